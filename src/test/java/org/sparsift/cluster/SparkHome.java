package org.sparsift.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.sparsift.testing.Outcome;

/**
 * A Spark installation, made of the jars that Maven has. It lacks those that only Sparsift needs,
 * so the job's jar must bring them.
 */
public record SparkHome(Path folder, int line) {
  public static final Path ROOT = Path.of("").toAbsolutePath();

  /** The Spark that this Java runs by default. */
  public static final int USUAL = Runtime.version().feature() > 17 ? 4 : 3;

  public static SparkHome create(Path folder, int line) throws IOException, InterruptedException {
    Path jars = Files.createDirectories(folder.resolve("jars"));
    Outcome.ofProcess(
            folder,
            Map.of("SPARSIFT_SPARK", Integer.toString(line)),
            ROOT.resolve("jobs/sparsift"),
            "--version")
        .succeeded();
    for (String name :
        Files.readString(ROOT.resolve("target/spark" + line + ".classpath")).split(":")) {
      if (!name.matches(".*/commons-(rng|numbers|statistics)-.*")) {
        // Two groups can have jars of one name.
        Files.createSymbolicLink(
            jars.resolve(Integer.toHexString(name.hashCode()) + "-" + Path.of(name).getFileName()),
            Path.of(name));
      }
    }
    Files.createFile(folder.resolve("RELEASE"));
    SparkHome home = new SparkHome(folder, line);
    Path submit =
        Files.writeString(
            Files.createDirectory(folder.resolve("bin")).resolve("spark-submit"),
            "#!/bin/sh\ntouch \"$0.called\"\nexec '%s' org.apache.spark.deploy.SparkSubmit \"$@\"\n"
                .formatted(String.join("' '", home.java())));
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    return home;
  }

  /** The command up to the main class. */
  List<String> java() {
    return Stream.of(
            Stream.of(System.getProperty("java.home") + "/bin/java"),
            Stream.of(JavaModuleOptions.defaultModuleOptions().split(" ")),
            Stream.of("-cp", folder + "/jars/*"))
        .flatMap(words -> words)
        .toList();
  }

  public Map<String, String> environment() {
    return Map.of(
        "SPARK_HOME",
        folder.toString(),
        "SPARK_SCALA_VERSION",
        line == 3 ? "2.12" : "2.13",
        // These JVMs live for seconds, and would spend most of them compiling.
        "JAVA_TOOL_OPTIONS",
        "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
        "SPARK_LOCAL_IP",
        "127.0.0.1",
        "SPARK_LOCAL_HOSTNAME",
        "127.0.0.1");
  }
}
