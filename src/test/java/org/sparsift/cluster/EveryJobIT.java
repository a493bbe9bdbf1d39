package org.sparsift.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.testing.Outcome;

/**
 * Every job from the one jar, on each Spark with real executors and HDFS, and without native BLAS.
 */
class EveryJobIT {
  private static final Map<String, String> EXPECTED = new HashMap<>();

  @TempDir Path folder;

  @BeforeAll
  static void runLocally(@TempDir Path outputs) throws IOException {
    for (Map.Entry<String, List<Object>> job : Jobs.local(outputs).entrySet()) {
      EXPECTED.put(
          job.getKey(), Outcome.into(outputs.resolve(job.getKey()), job.getValue()).resultText());
    }
  }

  @Test
  void spark4GivesTheLocalResults() throws Exception {
    assertLocalResults(4);
  }

  @Test
  @Tag("exhaustive")
  void spark3GivesTheLocalResults() throws Exception {
    assumeTrue(SparkHome.USUAL == 3, "Spark 3.5 needs Java 17");
    assertLocalResults(3);
  }

  private void assertLocalResults(int line) throws Exception {
    Path jar = SparkHome.ROOT.resolve("target/sparsift.jar");
    FileTime built = Files.getLastModifiedTime(jar);
    try (Cluster cluster = new Cluster(folder, line)) {
      Map<String, List<Object>> jobs = cluster.hdfs.putJobs();
      for (Map.Entry<String, List<Object>> job : jobs.entrySet()) {
        Jobs.assertSameTable(
            cluster.run(job.getKey(), job.getValue(), "--partitions", 3),
            EXPECTED.get(job.getKey()));
        assertThat(cluster.hdfs.read(job.getKey() + "/report.html")).contains("</html>");
      }
      assertThat(cluster.hdfs.has(".*")).as("something left beside the outputs").isFalse();
    }
    assertThat(Files.getLastModifiedTime(jar)).isEqualTo(built);
  }

  @Test
  @Tag("exhaustive")
  void javasOwnBlasGivesTheSameToRounding() throws Exception {
    for (Map.Entry<String, List<Object>> job : Jobs.local(folder).entrySet()) {
      Path out = folder.resolve(job.getKey());
      Outcome.ofProcess(
              folder,
              Map.of(),
              SparkHome.ROOT.resolve("jobs/sparsift"),
              job.getValue(),
              "--out",
              out,
              "--conf",
              "spark.driver.extraJavaOptions=-Ddev.ludovic.netlib.blas.nativeLibPath=/absent.so"
                  + " -Ddev.ludovic.netlib.lapack.nativeLibPath=/absent.so")
          .succeeded();

      assertThat(Files.readString(out.resolve("summary.json"))).contains("\"Java (");
      Jobs.assertSameTable(
          Files.readString(out.resolve("results.tsv")), EXPECTED.get(job.getKey()));
    }
  }
}
