package org.sparsift.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.sparsift.testing.Outcome;

/** A process that a test has started, with all its output in one file. */
public record Running(Process process, Path log) implements AutoCloseable {
  public static Running start(Path folder, Map<String, String> environment, Object... command)
      throws IOException {
    Path log = Files.createTempFile(folder, "log", ".txt");
    return new Running(
        Outcome.builder(folder, environment, command)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start(),
        log);
  }

  public String text() throws IOException {
    return Files.readString(log, StandardCharsets.ISO_8859_1);
  }

  /** Waits for something that must happen while the process lives. */
  public void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
    while (!condition.call()) {
      if (!process.isAlive() || System.nanoTime() > deadline) {
        throw new AssertionError("It never happened:\n" + text());
      }
      Thread.sleep(10);
    }
  }

  /** The first group of a pattern, once the process has printed it. */
  String awaitText(String pattern) throws Exception {
    Pattern wanted = Pattern.compile(pattern);
    await(() -> wanted.matcher(text()).find());
    return wanted.matcher(text()).results().findFirst().orElseThrow().group(1);
  }

  void finish() throws IOException, InterruptedException {
    assertThat(process.waitFor(10, TimeUnit.MINUTES) && process.exitValue() == 0)
        .as(text())
        .isTrue();
  }

  /** Kills it and its children outright, with no chance to clean up. */
  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
