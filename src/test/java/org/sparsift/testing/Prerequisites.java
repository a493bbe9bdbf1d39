package org.sparsift.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What some tests need from outside the repository. Its absence skips them, except under CI. */
public final class Prerequisites {
  private Prerequisites() {}

  /** A path under the reference data, which lies beside the checkout. */
  public static String data(String name) {
    Path folder = Path.of("..", "shared", "data");
    require(Files.isDirectory(folder), "the reference data in " + folder);
    return folder.resolve(name).toString();
  }

  /** The path of the first of these programs that is installed. */
  public static String program(String... names) {
    Optional<Path> found =
        Stream.of(names)
            .flatMap(
                name ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), names[0] + " on the PATH");
    return found.orElseThrow().toString();
  }

  /** Runs a script in a folder with Debian's Python, which must have this module. */
  public static String python(Path folder, String module, String script)
      throws IOException, InterruptedException {
    String python = "/usr/bin/python3";
    require(
        Files.isExecutable(Path.of(python))
            && Outcome.ofProcess(folder, Map.of(), python, "-c", "import " + module).status() == 0,
        "python3-" + module);
    return Outcome.ofProcess(folder, Map.of(), python, "-c", script).succeeded().out().strip();
  }

  public static void require(boolean present, String what) {
    if (Boolean.getBoolean("sparsift.requireAll")) {
      assertThat(present).as(what).isTrue();
    }
    assumeTrue(present, "needs " + what);
  }
}
