package org.sparsift.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.testing.Outcome;

/** Executors and drivers that are killed outright, on a standalone cluster with HDFS. */
class FaultsIT {
  @TempDir static Path folder;
  private static Cluster cluster;
  private static Map<String, List<Object>> jobs;

  @BeforeAll
  static void start() throws Exception {
    cluster = new Cluster(folder, SparkHome.USUAL);
    jobs = cluster.hdfs.putJobs();
  }

  @AfterAll
  static void stop() {
    if (cluster != null) {
      cluster.close();
    }
  }

  /** By then the executor holds cached blocks, shuffle files or set-up that later tasks need. */
  @ParameterizedTest
  @CsvSource({"screen, 12", "bonus, 12", "simulate, 2"})
  void losingAnExecutorChangesNothing(String job, int tasks) throws Exception {
    try (Running driver = cluster.submit(job, jobs.get(job), "--partitions", 4, "--verbose")) {
      driver.await(
          () -> {
            String log = driver.text();
            return log.split("Finished task").length > tasks
                && log.split("Registered executor").length > 2;
          });
      cluster.killExecutor();
      driver.finish();

      assertThat(driver.text()).containsPattern("(?s)Lost executor.*Finished task");
    }
    Jobs.assertSameTable(
        cluster.hdfs.read(job + "/results.tsv"),
        Outcome.ofJob(folder, Jobs.local(folder).get(job)).resultText());
  }

  /** By then the executor holds half of the kinship's panels, and several passes are done. */
  @ParameterizedTest
  @CsvSource({"iterative, 50", "exact, 24"})
  @Tag("exhaustive")
  void losingAnExecutorDuringASolveChangesNothing(String solver, int tasks) throws Exception {
    List<Object> model = List.of("--model", "mixed", "--solver", solver, "--pcs", 2);
    try (Running driver =
        cluster.submit(solver, jobs.get("screen"), model, "--partitions", 4, "--verbose")) {
      driver.await(() -> driver.text().split("Finished task").length > tasks);
      cluster.killExecutor();
      driver.finish();

      assertThat(driver.text())
          .containsPattern("(?s)Lost executor.*Got job \\d+ \\(collect at SparkBlocks");
    }
    assertThat(cluster.hdfs.read(solver + "/results.tsv"))
        .isEqualTo(Outcome.ofJob(folder, Jobs.local(folder).get("screen"), model).resultText());
  }

  @Test
  void aJobThatGetsNoExecutorSaysSo() throws Exception {
    try (Running driver =
        cluster.submit("starved", jobs.get("score"), "--conf", "spark.executor.memory=64g")) {
      assertThat(driver.awaitText("(WARN).*has not accepted any resources")).isEqualTo("WARN");
    }
  }

  @Test
  void anExecutorWithoutTheNativeBlasIsReported() throws Exception {
    cluster.run(
        "slow",
        jobs.get("score"),
        "--conf",
        "spark.executor.extraJavaOptions=-Ddev.ludovic.netlib.blas.nativeLibPath=/absent.so");
    assertThat(cluster.hdfs.read("slow/summary.json"))
        .contains("On an executor: The bundled OpenBLAS");
  }

  @Test
  void aBareNameIsShownWhereItLed() throws Exception {
    String setting = "spark.hadoop.fs.defaultFS=" + cluster.hdfs.uri("");
    Path table = Files.writeString(folder.resolve("z.tsv"), "id\tz\na\t1\nb\t5\n");
    Outcome.ofJob(folder, "screen", "--stats", table, "--conf", setting)
        .refused(cluster.hdfs.uri(table.toString().substring(1)), "put file:// before");
    Outcome found = Outcome.ofJob(folder, "screen", "--stats", table.toUri(), "--conf", setting);
    assertThat(found.succeeded().out()).contains("Wrote " + cluster.hdfs.uri(""));
  }

  @Test
  @Tag("exhaustive")
  void aDriverKilledWhileWritingLeavesTheEarlierResultOrNone() throws Exception {
    Random random = new Random(1);
    String table =
        cluster.hdfs.put(
            Files.writeString(
                folder.resolve("long.tsv"),
                IntStream.range(0, 400_000)
                    .mapToObj(row -> "test" + row + "\t" + random.nextGaussian())
                    .collect(Collectors.joining("\n", "id\tz\n", "\n"))));
    String earlier = cluster.run("kept", jobs.get("score"));

    for (String out : List.of("kept", "fresh")) {
      try (Running driver = cluster.submit(out, "screen", "--stats", table, "--overwrite")) {
        // A folder that exists is staged inside itself, and a new one beside its place.
        String above = out.equals("kept") ? "kept/" : "";
        driver.await(() -> cluster.hdfs.has(above + "." + out + ".*.partial/_parts/part-*"));
      }
    }

    assertThat(cluster.hdfs.read("kept/results.tsv")).isEqualTo(earlier);
    assertThat(cluster.hdfs.read("kept/summary.json")).contains("\"score\"");
    assertThat(cluster.hdfs.has("fresh")).isFalse();
  }

  @Test
  @Tag("exhaustive")
  void aKilledScreenResumesToTheSameTable() throws Exception {
    List<Object> options = List.of("--model", "mixed", "--permutations", 60_000);
    String saved = "long.checkpoint/*/*counts*.saved";
    try (Running driver = cluster.submit("long", jobs.get("screen"), options, "--resume")) {
      driver.await(() -> cluster.hdfs.count(saved) >= 8);
    }
    assertThat(cluster.hdfs.has("long")).isFalse();

    String resumed =
        cluster.run("long", jobs.get("screen"), options, "--resume", "--partitions", 5);

    assertThat(resumed)
        .isEqualTo(Outcome.ofJob(folder, Jobs.local(folder).get("screen"), options).resultText());
    JsonNode summary = new ObjectMapper().readTree(cluster.hdfs.read("long/summary.json"));
    assertThat(summary.get("null_model_resumed").asBoolean()).isTrue();
    assertThat(summary.get("draws_resumed").asDouble()).isStrictlyBetween(0.1, 1.0);
    assertThat(cluster.hdfs.has("long.checkpoint")).isFalse();
  }

  @Test
  @Tag("exhaustive")
  void aKilledStudyResumesToTheSameTablesAtAnotherPartitionCount() throws Exception {
    Path study =
        Files.writeString(
            folder.resolve("slow.conf"),
            "replicates=600, model { type=z-scores, tests=20000, strength=[2, 3] }, methods=[bh],"
                + " metrics=[fdp]");
    List<Object> job = List.of("simulate", "--study", cluster.hdfs.put(study));
    try (Running driver = cluster.submit("study", job, "--partitions", 50)) {
      driver.await(() -> cluster.hdfs.has("study.checkpoint/*.part"));
    }
    assertThat(cluster.hdfs.has("study")).isFalse();

    String resumed = cluster.run("study", job, "--resume", "--partitions", 7);

    Outcome whole = Outcome.ofJob(folder, "simulate", "--study", study, "--partitions", 1);
    assertThat(resumed).isEqualTo(whole.resultText());
    assertThat(cluster.hdfs.read("study/replicates.tsv"))
        .isEqualTo(Files.readString(whole.folder().resolve("replicates.tsv")));
    assertThat(
            new ObjectMapper()
                .readTree(cluster.hdfs.read("study/summary.json"))
                .get("replicates_run")
                .asInt())
        .isBetween(1, 1199);
  }
}
