package org.sparsift.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.testing.Outcome;

/** Jobs on YARN, in both deploy modes. Each mode meets each Spark that this Java can run. */
class YarnIT {
  private static final Map<Integer, SparkHome> SPARKS = new HashMap<>();

  @TempDir static Path folder;
  private static Yarn yarn;
  private static Map<String, List<Object>> jobs;

  @BeforeAll
  static void start() throws Exception {
    yarn = new Yarn(folder);
    for (int line = SparkHome.USUAL; line <= 4; line++) {
      SPARKS.put(line, yarn.install(line));
    }
    jobs = yarn.hdfs.putJobs();
  }

  @AfterAll
  static void stop() {
    if (yarn != null) {
      yarn.close();
    }
  }

  @ParameterizedTest(name = "{0} {1} in {2} mode on Spark {3}")
  @CsvSource({
    "screen, linear, cluster, 3",
    "screen, linear, client, 4",
    "screen, mixed, cluster, 4",
    "screen, mixed, client, 3",
    "simulate, , cluster, 3",
    "simulate, , client, 4"
  })
  void yarnGivesTheLocalResults(String job, String model, String mode, int line) throws Exception {
    List<Object> options = model == null ? List.of() : List.of("--model", model);
    String out = job + "-" + model + "-" + mode;
    try (Running driver =
        yarn.submit(spark(line), mode, jobs.get(job), options, "--out", "/" + out)) {
      driver.finish();
    }

    Jobs.assertSameTable(
        yarn.hdfs.read(out + "/results.tsv"),
        Outcome.ofJob(folder, Jobs.local(folder).get(job), options).resultText());
  }

  /** In cluster mode, spark-submit has one status for every failure. */
  @ParameterizedTest(name = "{2} in {0} mode on Spark {1}")
  @CsvSource({
    "cluster, 3, --strata, 1, no column is named 'absent'",
    "cluster, 4, --startum, 1, Unknown options: '--startum'",
    "client, 3, --strata, 2, no column is named 'absent'"
  })
  void wrongInputReachesTheUser(String mode, int line, String option, int status, String message)
      throws Exception {
    try (Running driver =
        yarn.submit(spark(line), mode, jobs.get("screen"), option, "absent", "--out", "/no")) {
      assertThat(driver.process().waitFor(10, TimeUnit.MINUTES)).isTrue();

      assertThat(driver.text()).contains(message).doesNotContain("at org.sparsift");
      assertThat(driver.process().exitValue()).isEqualTo(status);
    }
    assertThat(yarn.hdfs.has("no")).isFalse();
  }

  private static SparkHome spark(int line) {
    return SPARKS.get(Math.max(line, SparkHome.USUAL));
  }
}
