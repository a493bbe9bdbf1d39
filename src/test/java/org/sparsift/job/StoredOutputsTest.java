package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Samples;

/** Folders that Sparsift 0.1.0 wrote. The expected tables are what that release made of them. */
class StoredOutputsTest {
  private static final Path STORED = Path.of("src/test/resources");

  @TempDir Path folder;

  /** Reports are too large to store and are never read, so a stand-in takes the name. */
  private Path copyOf(String name) throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    try (Stream<Path> files = Files.list(STORED.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, out.resolve(file.getFileName()));
      }
    }
    Files.writeString(out.resolve("report.html"), "stand-in");
    return out;
  }

  /** The table is a screen of the first 40 genes of the Golub data. */
  @ParameterizedTest
  @ValueSource(strings = {"screen", "intervals"})
  void aStoredTableGivesTheSameResults(String job) throws IOException {
    // The expected intervals are by the method that was then the default.
    List<String> method = job.equals("intervals") ? List.of("--method", "eb") : List.of();
    Path table = STORED.resolve("results/screen-1/results.tsv");
    Outcome run = Outcome.ofJob(folder, job, "--stats", table, method);

    // A screen has since gained a last column.
    assertThat(
            job.equals("screen")
                ? run.resultText().replaceAll("\t[^\t\n]*\n", "\n")
                : run.resultText())
        .isEqualTo(Files.readString(STORED.resolve("results/screen-1-reused/" + job + ".tsv")));
  }

  @Test
  void aStoredFolderIsReplacedOnlyOnRequest() throws IOException {
    Path out = copyOf("results/screen-1");
    assertThat(Outcome.into(out, "score", Samples.GOLUB).err()).contains("an earlier result");

    Outcome run = Outcome.into(out, "score", Samples.GOLUB, "--overwrite", "--format", "parquet");

    assertThat(run.summary().path("job").asText()).isEqualTo("score");
    assertThat(out.toFile().list()).containsOnly("report.html", "results.parquet", "summary.json");
  }

  /** Three replicates of two scenarios are stored. The expected table is from one run of five. */
  @Test
  void aStoredStudyIsExtended() throws IOException {
    Outcome run =
        Outcome.into(
            copyOf("studies/finished-1"),
            "simulate",
            "--study",
            STORED.resolve("studies/finished-1.conf"),
            "--resume",
            "--replicates",
            5);

    assertThat(run.figure("replicates_run")).isEqualTo(2 * 2);
    // The last column, reference_p, is newer than the stored table.
    assertThat(run.resultText().replaceAll("\t[^\t\n]*\n", "\n"))
        .isEqualTo(Files.readString(STORED.resolve("studies/finished-1-extended.tsv")));
  }
}
