package org.sparsift.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.sparsift.job.Main;

/** What a command did, and the output that it left. */
public record Outcome(int status, String out, String err, Path folder) {
  /** Runs a job in this JVM, into a new folder below the given one. */
  public static Outcome ofJob(Path parent, Object... args) {
    return into(parent.resolve("out-" + UUID.randomUUID()), args);
  }

  /** Runs a job in this JVM. An argument that is a list stands for its items. */
  public static Outcome into(Path folder, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] line = flatten(args, "--out", folder).toArray(String[]::new);
    int status = Main.run(line, new PrintWriter(out), new PrintWriter(err));
    return new Outcome(status, out.toString(), err.toString(), folder);
  }

  /** Runs a process in a folder. Its output, if any, is expected in "out" there. */
  public static Outcome ofProcess(Path folder, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "stdout", ".txt");
    Path err = Files.createTempFile(folder, "stderr", ".txt");
    ProcessBuilder builder = builder(folder, environment, command);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    if (!process.waitFor(10, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new AssertionError("no end to " + builder.command());
    }
    return new Outcome(
        process.exitValue(), Files.readString(out), Files.readString(err), folder.resolve("out"));
  }

  /** A process that sees no Spark installation but the one in this environment. */
  public static ProcessBuilder builder(
      Path folder, Map<String, String> environment, Object... command) {
    ProcessBuilder builder = new ProcessBuilder(flatten(command)).directory(folder.toFile());
    builder.environment().remove("SPARK_HOME");
    builder.environment().putAll(environment);
    return builder;
  }

  public Outcome succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts exit status 2, one line that has all these parts, and no output of any kind. */
  public void refused(String... parts) throws IOException {
    assertThat(status).as(out + err).isEqualTo(2);
    assertThat(err).startsWith("Error: ").hasLineCount(1).doesNotContain("Exception");
    Stream.of(parts).forEach(part -> assertThat(err).contains(part));
    assertThat(out).isEmpty();
    assertThat(folder).doesNotExist();
    try (Stream<Path> siblings = Files.list(folder.getParent())) {
      assertThat(siblings).noneMatch(path -> path.getFileName().toString().contains(".sparsift-"));
    }
  }

  public JsonNode summary() throws IOException {
    succeeded();
    return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
  }

  public double figure(String key) throws IOException {
    return summary().required(key).asDouble();
  }

  /** The report's paragraph for a paper, as HTML. */
  public String methods() throws IOException {
    String page = Files.readString(succeeded().folder.resolve("report.html"));
    int start = page.indexOf("<p>", page.indexOf("id=\"methods\""));
    return page.substring(start, page.indexOf("</p>", start));
  }

  public String resultText() throws IOException {
    succeeded();
    return Files.readString(folder.resolve("results.tsv"));
  }

  public List<Line> results() throws IOException {
    return Line.parse(resultText());
  }

  public Line result(String id) throws IOException {
    return results().stream().filter(line -> line.text("id").equals(id)).findFirst().orElseThrow();
  }

  public static List<String> flatten(Object... args) {
    List<String> flat = new ArrayList<>();
    for (Object arg : args) {
      if (arg instanceof Object[] array) {
        flat.addAll(flatten(array));
      } else if (arg instanceof List<?> list) {
        flat.addAll(flatten(list.toArray()));
      } else {
        flat.add(arg.toString());
      }
    }
    return flat;
  }
}
