package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Prerequisites;

/** Other tools' real output. Expected rows are as the files print them. */
class RealStatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "human/GCST006090.h.tsv.gz, 999, rs4320883, A, G, -1, 0.1814",
    "human/GCST006090.h.tsv.gz, 999, rs11252127, T, C, -1, 0.6076",
    "human/GCST90293086.h.tsv.gz, 999, rs3128126, G, A, 1, 0.000646772",
    "human/eduAttainOkbay.txt, 93, rs12987662, A, C, 1, 2.693e-24",
    "human/finngen_R9_AB1_ACTINOMYCOSIS.gz, 10, rs2691328, A, G, -1, 0.831495",
    "mouse/mice.ALBINO.assoc.gz, 10074, rs6344085, G, A, -1, 8.428e-07",
    "mouse/mice.ALBINO.glm.logistic.hybrid.gz, 10074, rs3683945, A, G, 1, 0.0786814",
    "mouse/mice.HDL.glm.linear.gz, 10074, rs3683945, A, G, 1, 0.219499",
    "mouse/mice.LDL.glm.linear.gz, 10074, rs3707673, G, A, 1, 0.555729",
    "mouse/mice.TC.glm.linear.gz, 10074, rs3683945, A, G, 1, 0.456951",
    "mouse/mice.TG.glm.linear.gz, 10074, rs3707673, G, A, -1, 0.000229213",
    "simulated/dummy.bolt.txt, 101, snp1, B, A, -1, 0.13",
    "simulated/firth.saige.txt, 32, rs4, C, A, -1, 0.932233",
    // Ten to the -0.133163, and twice R's pnorm(-1.101).
    "simulated/firth_Y1.regenie, 1000, 1, 1, 2, 1, 0.7359308",
    "simulated/ldsc_0.sumstats, 1000, rs0, A, G, 1, 0.2708967"
  })
  void aTableOfOneTraitNeedsNoOptions(
      String file, int tested, String id, String effect, String other, int sign, double p)
      throws IOException {
    Outcome run = screen("sumstats/" + file);
    Line row = run.result(id);
    assertThat(run.figure("tested")).isEqualTo(tested);
    assertThat(List.of(row.text("effect_allele"), row.text("other_allele")))
        .containsExactly(effect, other);
    assertThat(Math.signum(row.number("z"))).isEqualTo(sign);
    assertThat(row.number("p_value")).isCloseTo(p, withinPercentage(1e-4));
  }

  @Test
  void aTableOfSeveralTraitsNeedsItsColumnsNamed() throws IOException {
    screen("sumstats/human/ukb_4traits_p.tsv.gz").refused("--column p=NAME");
    assertThat(
            screen("sumstats/human/ukb_4traits_p.tsv.gz", "--column", "p=cholesterol")
                .result("2")
                .number("p_value"))
        .isEqualTo(0.898659);
    screen("sumstats/human/bmi_ukb_halves.tsv").refused("--column p=NAME");
    Line row =
        screen(
                "sumstats/human/bmi_ukb_halves.tsv",
                "--column",
                "p=pval.outcome",
                "--column",
                "beta=beta.outcome",
                "--column",
                "effect_allele=effect_allele.exposure")
            .result("rs10004698");
    assertThat(row.text("effect_allele")).isEqualTo("G");
    assertThat(row.number("z")).isNegative();
    assertThat(row.number("p_value")).isEqualTo(0.9);
  }

  /** From qvalue 2.30.0, whose spline matches its degrees of freedom only to about 1e-3. */
  @Test
  void hedenfalk() throws IOException {
    Outcome run = screen("expression/hedenfalk_p.tsv", "--fdr-method", "storey");
    assertThat(run.figure("null_proportion")).isCloseTo(0.669926, within(1e-5));
    assertThat(run.figure("discoveries")).isEqualTo(162);
  }

  /**
   * From NumPy 2.4 with the exact V. The range over seeds, 7,473 to 7,506, is widened by its width.
   */
  @Test
  void theMotorMap() throws Exception {
    Outcome run = screen("fmri/image_10426.nii.gz");
    assertThat(run.figure("tested")).isEqualTo(45_448);
    assertThat(run.figure("discoveries")).isEqualTo(4081);
    assertThat(run.figure("signal_proportion")).isCloseTo(0.133, within(5e-4));
    assertThat(run.figure("retained")).isBetween(7440.0, 7539.0);
    String script =
        """
        import nibabel, numpy
        given, tiers = nibabel.load('%s'), nibabel.load('tier.nii.gz')
        z, codes = abs(given.get_fdata()), tiers.get_fdata()
        print(numpy.array_equal(given.affine, tiers.affine), (codes == 2).sum(), (codes > 0).sum(),
              z[codes == 2].min() > z[codes == 1].max() and z[codes == 1].min() > z[codes == 0].max())
        """
            .formatted(Path.of(Prerequisites.data("fmri/image_10426.nii.gz")).toAbsolutePath());
    assertThat(Prerequisites.python(run.folder(), "nibabel", script))
        .isEqualTo("True 4081 " + (int) run.figure("retained") + " True");
    assertThat(Browser.drawnPlots(Browser.open(run)))
        .containsExactly("slices", "histogram", "quantiles", "errors", "signals");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000G.chr20.vcf.gz", "hail_sample.vcf.bgz"})
  void aVcfScoresAsItsConversionByPlink2Does(String name) throws Exception {
    Path vcf = Path.of(Prerequisites.data("genotypes/" + name)).toAbsolutePath();
    Outcome.ofProcess(
            folder,
            Map.of(),
            Prerequisites.program("plink2"),
            "--vcf",
            vcf,
            "--max-alleles",
            2,
            "--make-bed",
            "--memory",
            1000,
            "--out",
            "set")
        .succeeded();
    Random random = new Random(1);
    Path traits =
        Files.writeString(
            folder.resolve("traits.tsv"),
            Files.readAllLines(folder.resolve("set.fam")).stream()
                .skip(3)
                .map(line -> line.split("\t")[1] + "\t" + random.nextGaussian() + "\n")
                .collect(Collectors.joining("", "id\ty\n", "")));
    Outcome direct =
        Outcome.ofJob(folder, "score", "--features", vcf, "--samples", traits, "--trait", "y");
    assertThat(direct.figure("tested")).isGreaterThan(10);
    assertThat(direct.resultText())
        .isEqualTo(
            Outcome.ofJob(
                    folder,
                    "score",
                    "--features",
                    folder.resolve("set"),
                    "--samples",
                    traits,
                    "--trait",
                    "y")
                .resultText());
  }

  private Outcome screen(String file, Object... options) {
    return Outcome.ofJob(folder, "screen", "--stats", Prerequisites.data(file), options);
  }
}
