package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Packing;
import org.sparsift.testing.Prerequisites;

/**
 * Against independent results on public data: NumPy 2.4 and SciPy 1.17 with the exact V, and PLINK
 * 2. The reference ranges span three or four seeds, so each is widened by its own width.
 */
class RealDataTest {
  @TempDir Path folder;

  @Test
  void golub() throws IOException {
    Outcome run = expression("golub");
    assertThat(run.figure("tested")).isEqualTo(7129);
    assertThat(top(run).text("id")).isEqualTo("X95735_at");
    assertThat(top(run).number("t")).isCloseTo(10.923121, within(1e-6));
    assertThat(run.figure("discoveries")).isEqualTo(1072);
    assertNear(run.figure("signal_proportion"), 0.296, 0.299);
    assertNear(run.figure("retained"), 2182, 2200);
    assertNear(run.figure("fwer_discoveries"), 155, 167);
  }

  @Test
  void singh() throws IOException {
    Outcome run = expression("singh");
    assertThat(run.figure("tested")).isEqualTo(6033);
    assertThat(top(run).text("id")).isEqualTo("g610");
    assertThat(top(run).number("t")).isCloseTo(-5.645761, within(1e-6));
    assertThat(run.figure("discoveries")).isEqualTo(21);
    assertThat(expression("singh", "--fdr", 0.1).figure("discoveries")).isEqualTo(59);
    assertNear(run.figure("signal_proportion"), 0.026, 0.027);
    assertNear(run.figure("retained"), 253, 277);
  }

  @Test
  void mice() throws IOException {
    Outcome run = mice("screen", "HDL");
    Line top = top(run);
    assertThat(top.text("id")).isEqualTo("rs13476237");
    assertThat(top.number("n")).isEqualTo(1381);
    assertThat(top.number("beta")).isCloseTo(0.237102, within(5e-7));
    assertThat(top.number("standard_error")).isCloseTo(0.0148109, within(5e-8));
    assertThat(top.number("p_value")).isCloseTo(4.9784e-53, within(5e-58));
    assertThat(run.figure("discoveries")).isEqualTo(4459);
    assertNear(run.figure("signal_proportion"), 0.459, 0.460);
    assertNear(run.figure("retained"), 4246, 4258);
    assertThat(run.figure("inflation")).isCloseTo(9.2, within(0.05));
    assertThat(run.err()).contains("Inflation", "near its cap");
  }

  @Test
  void everyMouseVariantAgreesWithPlink2ForFourTraitsInOnePass() throws IOException {
    List<String> traits = List.of("HDL", "LDL", "TC", "TG");
    List<Line> ours = mice("score", String.join(",", traits)).results();
    assertThat(ours).hasSize(4 * 10_074);
    for (int k = 0; k < traits.size(); k++) {
      List<Line> theirs =
          Line.parse(
              Packing.gunzip(
                  Prerequisites.data("sumstats/mouse/mice." + traits.get(k) + ".glm.linear.gz")));
      for (int j = 0; j < theirs.size(); j++) {
        Line row = ours.get(4 * j + k);
        Line plink = theirs.get(j);
        int sign = row.text("effect_allele").equals(plink.text("A1")) ? 1 : -1;
        assertThat(
                List.of(
                    row.text("id"),
                    row.text("trait"),
                    row.text("n"),
                    row.text("base_pair_location")))
            .containsExactly(
                plink.text("ID"), traits.get(k), plink.text("OBS_CT"), plink.text("POS"));
        assertAsPrinted(sign * row.number("t"), plink.number("T_STAT"));
        assertAsPrinted(sign * row.number("beta"), plink.number("BETA"));
        assertAsPrinted(row.number("standard_error"), plink.number("SE"));
        // PLINK's last digit of P can be one off: for HDL at rs13475757 it prints 0.000701753, and
        // R 4.2.2's lm gives 0.00070175248.
        assertThat(row.number("p_value"))
            .isCloseTo(plink.number("P"), within(lastDigit(plink.number("P"))));
      }
    }
  }

  /**
   * PLINK prints six digits and we print eight: half a unit of each one's last. Near zero PLINK's
   * own arithmetic shows: for HDL at gnf10.124.898 it prints t = 7.34898e-5, and R 4.2.2's lm gives
   * 7.3489749e-5.
   */
  private static void assertAsPrinted(double ours, double printed) {
    assertThat(ours).isCloseTo(printed, within(0.5051 * lastDigit(printed) + 1e-12));
  }

  private static double lastDigit(double printed) {
    return Math.pow(10, Math.floor(Math.log10(Math.abs(printed))) - 5);
  }

  private static void assertNear(double value, double low, double high) {
    assertThat(value).isBetween(low - (high - low), high + (high - low));
  }

  private static Line top(Outcome run) throws IOException {
    return Collections.max(
        run.results(), Comparator.comparingDouble(row -> row.number("neg_log_10_p_value")));
  }

  private Outcome expression(String name, Object... more) {
    String stem = Prerequisites.data("expression/" + name);
    return Outcome.ofJob(
        folder,
        "screen",
        "--features",
        stem + ".tsv.gz",
        "--samples",
        stem + "_samples.tsv",
        "--trait",
        "class",
        more);
  }

  private Outcome mice(String job, String traits) {
    String stem = Prerequisites.data("genotypes/mice");
    return Outcome.ofJob(
        folder,
        job,
        "--features",
        stem,
        "--samples",
        stem + ".pheno," + stem + ".covar",
        "--trait",
        traits,
        "--covariates",
        "SEX,AGE");
  }
}
