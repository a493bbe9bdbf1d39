package org.sparsift.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.sparsift.testing.Prerequisites;

/** A real distribution of Spark, which .ci/sparks unpacks, with site settings of a test's own. */
public record SparkHome(Path folder) {
  public static final Path ROOT = Path.of("").toAbsolutePath();

  /** The Spark that this Java runs by default. */
  public static final int USUAL = Runtime.version().feature() > 17 ? 4 : 3;

  /** These JVMs live for seconds, and would spend most of them compiling. */
  static final String BRIEF_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  public static SparkHome create(Path folder, int line) throws IOException {
    Path distribution = ROOT.resolve("target/sparks/" + line + "/pyspark");
    Prerequisites.require(Files.isDirectory(distribution), "Spark " + line + ", from .ci/sparks");
    Files.createDirectories(folder.resolve("conf"));
    for (String part : List.of("bin", "jars")) {
      Files.createSymbolicLink(folder.resolve(part), distribution.resolve(part));
    }
    return new SparkHome(folder);
  }

  /** Writes the site's spark-defaults.conf. */
  public void setDefaults(String settings) throws IOException {
    Files.writeString(folder.resolve("conf/spark-defaults.conf"), settings);
  }

  public Map<String, String> environment() {
    return Map.of(
        "SPARK_HOME",
        folder.toString(),
        "JAVA_HOME",
        System.getProperty("java.home"),
        "JAVA_TOOL_OPTIONS",
        BRIEF_JVM,
        "SPARK_LOCAL_IP",
        "127.0.0.1",
        "SPARK_LOCAL_HOSTNAME",
        "127.0.0.1");
  }
}
