package org.sparsift.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Samples;

/** What reaches spark-submit from the site, the settings file and the command line. */
class SubmitIT {
  private static final Path SCRIPT = SparkHome.ROOT.resolve("jobs/submit-standalone");
  private static final List<Object> SCREEN =
      List.of("screen", Samples.GOLUB, "--permutations", 50, "--out", "out");

  @TempDir Path folder;
  private SparkHome home;

  @BeforeEach
  void install() throws Exception {
    home = SparkHome.create(folder.resolve("spark"), SparkHome.USUAL);
  }

  /** The event log holds the settings that were in force, and the jobs as the UI lists them. */
  @Test
  void theSitesSettingsStandUnlessOverridden() throws Exception {
    Path events = Files.createDirectory(folder.resolve("events"));
    home.setDefaults(
        """
        spark.eventLog.enabled true
        spark.eventLog.compress false
        spark.eventLog.rolling.enabled false
        spark.eventLog.dir %s
        spark.executor.extraJavaOptions -Dsite=yes
        spark.x.file site
        """
            .formatted(events.toUri()));
    Map<String, String> environment = new HashMap<>(home.environment());
    environment.put(
        "SPARSIFT_PROPERTIES",
        Files.writeString(
                folder.resolve("mine.conf"),
                "# A comment.\r\n\r\n"
                    + "spark.x.file = a b=c\r\n"
                    + "spark.x.key c2VjcmV0cw=\r\n"
                    + "spark.driver.memory 2g")
            .toString());

    Outcome.ofProcess(
            folder,
            environment,
            SCRIPT,
            "local[2]",
            "--name",
            "my run",
            SCREEN,
            "--conf",
            "spark.driver.memory=1g")
        .succeeded();

    try (Stream<Path> logs = Files.list(events)) {
      assertThat(Files.readString(logs.findFirst().orElseThrow()))
          .contains(
              "\"spark.x.file\":\"a b=c\"",
              "\"spark.x.key\":\"c2VjcmV0cw=\"",
              "\"spark.driver.memory\":\"1g\"",
              "\"App Name\":\"my run\"",
              "GCLockerRetryAllocationCount=100 -Dsite=yes",
              "\"spark.job.description\":\"Sparsift: Writing\"");
    }
  }

  @Test
  void aDriversSettingAfterTheJarIsRefused() throws Exception {
    Outcome run =
        Outcome.ofProcess(
            folder,
            home.environment(),
            home.folder().resolve("bin/spark-submit"),
            SparkHome.ROOT.resolve("target/sparsift.jar"),
            SCREEN,
            "--conf",
            "spark.driver.memory=8g");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("spark.driver.memory came too late");
  }

  @Test
  void aMissingJobIsRefused() throws Exception {
    Outcome run = Outcome.ofProcess(folder, home.environment(), SCRIPT, "local", "--queue", "q");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("Name a job");
  }
}
