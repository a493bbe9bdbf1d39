package org.sparsift;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DocsTest {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "```java\n(.*?public class (\\w+).*?)```.*?```text\n(.*?)```", Pattern.DOTALL);

  @TempDir Path folder;

  static Stream<Arguments> examples() throws IOException {
    return EXAMPLE
        .matcher(Files.readString(Path.of("docs", "java-api.md")))
        .results()
        .map(match -> Arguments.of(match.group(2), match.group(1), match.group(3)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("examples")
  void anExampleCompilesAndPrintsWhatThePageSays(String name, String source, String expected)
      throws Exception {
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    file.toString()))
        .isZero();
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(original);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8).strip()).isEqualTo(expected.strip());
  }
}
