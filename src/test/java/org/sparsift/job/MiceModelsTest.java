package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Packing;
import org.sparsift.testing.Prerequisites;

/** The models on the mice, adjusted for sex and age, against other programs' results. */
@Tag("slow")
class MiceModelsTest {
  @TempDir Path folder;

  private Outcome mice(String job, String trait, Object... more) {
    String mice = Prerequisites.data("genotypes/mice");
    return Outcome.ofJob(
        folder,
        job,
        "--features",
        mice,
        "--samples",
        mice + ".pheno," + mice + ".covar",
        "--trait",
        trait,
        "--covariates",
        "SEX,AGE",
        more);
  }

  /**
   * The root mean square of our t less GEMMA 0.98.5's, which refits the heritability for each
   * variant.
   */
  private static double distanceFromGemma(Outcome run) throws IOException {
    Map<String, Line> gemma =
        Line.parse(Packing.gunzip(Prerequisites.data("sumstats/mouse/mice.HDL.gemma.tsv.gz")))
            .stream()
            .collect(Collectors.toMap(line -> line.text("rs"), line -> line));
    assertThat(run.results()).hasSize(gemma.size());
    return Math.sqrt(
        run.results().stream()
            .mapToDouble(
                ours -> {
                  Line theirs = gemma.get(ours.text("id"));
                  int sign = theirs.text("allele").equals(ours.text("effect_allele")) ? 1 : -1;
                  return Math.pow(
                      ours.number("t") - sign * theirs.number("beta") / theirs.number("se"), 2);
                })
            .average()
            .orElseThrow());
  }

  @Test
  void theExactSolverGivesGemmasResults() throws IOException {
    Outcome run = mice("screen", "HDL", "--model", "mixed");

    assertThat(run.summary().get("solver").asText()).isEqualTo("exact");
    assertThat(run.figure("discoveries")).isCloseTo(129, within(2.0));
    assertThat(distanceFromGemma(run)).isLessThan(0.01);
    assertThat(run.figure("inflation")).isCloseTo(1.78, within(0.005));
    assertThat(run.err()).doesNotContain("Warning");
    assertThat(run.out()).contains("129 discoveries").contains("do not divide by it");
  }

  /**
   * A NumPy prototype's heritability was 0.499 with a standard error of 0.005, and its z off by
   * 0.09.
   */
  @Test
  void theIterativeSolverComesCloseAndWarnsOfTheMicesCloseKinship() throws IOException {
    Outcome run = mice("score", "HDL", "--model", "mixed", "--solver", "iterative", "--pcs", 0);

    assertThat(run.summary().at("/traits/0/heritability").asDouble()).isCloseTo(0.5, within(0.015));
    assertThat(distanceFromGemma(run)).isLessThan(0.12);
    assertThat(run.err()).contains("Use --solver exact.");
  }

  /** The eigenvalues are GEMMA's. */
  @Test
  void componentsDoNotCorrectFamiliesAndTheSummaryLeadsWithThat() throws IOException {
    Outcome run = mice("score", "HDL", "--pcs", 3);

    double[] expected = {68.90733, 56.61896, 49.86902};
    for (int k = 0; k < 3; k++) {
      assertThat(run.summary().get("component_eigenvalues").get(k).asDouble())
          .isCloseTo(expected[k], within(1e-3));
    }
    assertThat(run.out().lines().findFirst().orElseThrow())
        .contains("error rates may be far off", "--model mixed");
  }

  /** The p-values are SPAtest 3.1.2's, and the effects those of brglm2 0.9 with type AS_mean. */
  @Test
  void albinoMatchesSpaTestAndBrglm() throws IOException {
    Outcome run = mice("score", "ALBINO", "--model", "logistic");

    Map.of(
            "rs6180537", new double[] {2.8207e-110, 11.29711, 1.67971},
            "rs3663343", new double[] {1.2163e-4, -2.52409, 0.82329},
            "rs8267764", new double[] {3.0490e-13, -0.90687, 0.12600})
        .forEach(
            (id, expected) ->
                assertThatCode(
                        () -> {
                          Line line = run.result(id);
                          assertThat(line.number("p_value") / expected[0])
                              .isCloseTo(1, within(2e-4));
                          assertThat(line.number("beta")).isCloseTo(expected[1], within(1e-5));
                          assertThat(line.number("standard_error"))
                              .isCloseTo(expected[2], within(1e-5));
                          assertThat(line.text("effect_method")).isEqualTo("firth");
                        })
                    .doesNotThrowAnyException());
    assertThat(run.out().lines().findFirst().orElseThrow()).contains("--model logistic-mixed");
  }
}
