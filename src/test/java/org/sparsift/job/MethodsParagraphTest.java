package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Samples;

/** The paragraph that users paste into papers must say what was run, as the manual describes it. */
@Tag("slow")
class MethodsParagraphTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--folds 3 | a modified LASS | limited to the 200 features | graphical lasso",
        "--paper --top 20 | samples by LASS | limited to the 20 features | were not calibrated",
        "--method panda --top 30 --calibration conformal | PANDA | conformal calibration | 5-fold"
      })
  void trainingStatesItsDeparturesFromThePapers(
      String options, String first, String second, String third) throws IOException {
    assertThat(Outcome.ofJob(folder, "train", Samples.GOLUB, options.split(" ")).methods())
        .contains(first, second, third);
  }

  @Test
  void aScreenNamesItsTraitSamplesAndBounds() throws IOException {
    assertThat(Outcome.ofJob(folder, "screen", Samples.GOLUB, "--moderate", "trend").methods())
        .contains("against class in 38 samples", "for AML against ALL", "a trend in the mean")
        .contains("at a confidence of 0.95 (Blanchard et al. 2020)");
    assertThat(
            Outcome.ofJob(folder, "screen", Samples.SIMULATED, "--ld-block-size", "2Mb").methods())
        .contains("blocks of 2,000,000 base pairs");
  }

  @Test
  void theFalseSelectionRateIsForEachClass() throws IOException {
    Path model = Outcome.ofJob(folder, "train", Samples.GOLUB).succeeded().folder();

    assertThat(Outcome.ofJob(folder, "classify", Samples.GOLUB, "--model", model).methods())
        .contains("false selection rate of 0.1 within each class");
  }

  @Test
  void intervalsPromiseNothingForLeads() throws IOException {
    Path stats = Outcome.ofJob(folder, "score", Samples.SIMULATED).folder().resolve("results.tsv");

    assertThat(Outcome.ofJob(folder, "intervals", "--stats", stats).methods())
        .contains("selected at a false discovery rate of 5%, and given intervals with a false");
    assertThat(Outcome.ofJob(folder, "intervals", "--stats", stats, "--select", "loci").methods())
        .contains("as the leads of loci", "intervals aiming at a false coverage rate");
  }

  @Test
  void bonusSaysWhetherItTestedRowsOrBlocks() throws IOException {
    Path z = Samples.FOLDER.resolve("traits_z.tsv");

    assertThat(Outcome.ofJob(folder, "bonus", "--z", z).methods())
        .contains("each feature were tested jointly");
    assertThat(Outcome.ofJob(folder, "bonus", Samples.SIMULATED, "--trait", "age").methods())
        .contains("in blocks of variants", "competed against synthetic copies")
        .doesNotContain("each feature were tested jointly");
  }
}
