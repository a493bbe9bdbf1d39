package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.stats.interval.Effects;
import org.sparsift.stats.interval.FcrIntervals;
import org.sparsift.stats.interval.IntervalMethod;
import org.sparsift.stats.interval.Intervals;
import org.sparsift.stats.interval.Selector;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Prerequisites;

@Tag("slow")
class IntervalsJobTest {
  @TempDir Path folder;

  private Outcome intervals(Object table, Object... more) {
    return Outcome.ofJob(folder, "intervals", "--stats", table, more);
  }

  private Path table(String header, int rows, IntFunction<String> line) throws IOException {
    return Files.write(
        Files.createTempFile(folder, "table", ".tsv"),
        Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(line))
            .map(text -> text.replace(' ', '\t'))
            .toList());
  }

  /** Every tenth row has an effect of this standard deviation, and the errors are 1. */
  private static double[] mixture(int rows, double deviation) {
    Random random = new Random(3);
    return IntStream.range(0, rows)
        .mapToDouble(i -> random.nextGaussian() * (i % 10 == 0 ? Math.hypot(1, deviation) : 1))
        .toArray();
  }

  private Path effects(double[] z) throws IOException {
    return table("id beta se", z.length, i -> "g" + i + " " + z[i] / 4 + " 0.25");
  }

  @Test
  void followsOnFromScreen() throws Exception {
    Outcome screen =
        Outcome.ofJob(
            folder,
            "screen",
            "--features",
            "data-samples/golub.tsv",
            "--samples",
            "data-samples/golub_samples.tsv",
            "--trait",
            "class",
            "--permutations",
            100);
    Outcome run = intervals(screen.succeeded().folder().resolve("results.tsv"));
    assertThat(run.results())
        .extracting(line -> line.text("id"))
        .isEqualTo(
            screen.results().stream()
                .filter(line -> line.text("discovery").equals("true"))
                .map(line -> line.text("id"))
                .toList());
    assertThat(run.resultText())
        .startsWith(
            "id beta standard_error estimate lower upper slab_lower slab_upper includes_zero null_probability by_lower by_upper "
                .replace(' ', '\t'));
    assertThat(run.figure("degrees_of_freedom")).isEqualTo(38 - 2);
    assertThat(run.out()).contains("Method used: mixture");
    assertThat(run.resultText().lines().findFirst().orElseThrow()).endsWith("\tlfsr\ts_value");
    double quantile = TDistribution.of(36).inverseSurvivalProbability(0.025 * 681 / 3051);
    for (Line line : run.results()) {
      assertThat(line.number("by_upper"))
          .isCloseTo(line.number("beta") + quantile * line.number("standard_error"), within(1e-6));
      assertThat(
              line.number("lower") <= 0 && line.number("upper") >= 0
                  || line.text("includes_zero").equals("false"))
          .isTrue();
    }
    assertThat(Browser.drawnPlots(Browser.open(run)))
        .containsExactly("forest", "shrinkage", "mixture");
  }

  @Test
  void jobAgreesWithTheLibraryAtAnyPartitionCount() throws IOException {
    double[] z = mixture(600_000, 3);
    Path file = effects(z);
    Outcome run = intervals(file, "--select", "top:50", "--partitions", 1);
    assertThat(intervals(file, "--select", "top:50", "--partitions", 5).resultText())
        .isEqualTo(run.resultText());
    Intervals expected =
        FcrIntervals.atLevel(0.05)
            .withMethod(IntervalMethod.MIXTURE)
            .estimate(Effects.ofZScores(z), Selector.top(50));
    List<Line> lines = run.results();
    for (int k = 0; k < 50; k++) {
      assertThat(lines.get(k).text("id")).isEqualTo("g" + expected.rows()[k]);
      assertThat(4 * lines.get(k).number("slab_lower"))
          .isCloseTo(expected.intervals().get(k).slabLower(), within(1e-5));
    }
    assertThat(run.summary().get("diagnostics")).isEmpty();
  }

  @Test
  void topTakesExactlyThatManyOfTiedRows() throws IOException {
    Path file = table("id beta se p", 6, i -> "g" + i + " " + (i == 4 ? 1.01 : 1) + " 1 0.32");
    assertThat(intervals(file, "--select", "top:3").results())
        .extracting(line -> line.text("id"))
        .containsExactly("g0", "g1", "g4");
    assertThat(intervals(file, "--select", "top:30").results()).hasSize(6);
  }

  @Test
  void selectsByIds() throws IOException {
    Path file = effects(mixture(3000, 4));
    Outcome run =
        intervals(
            file,
            "--select",
            "ids:" + Files.writeString(folder.resolve("ids"), "g70\r\n\r\ng3\r\ng3\r\nabsent\r\n"));
    assertThat(run.results()).extracting(line -> line.text("id")).containsExactly("g3", "g70");
    assertThat(run.err()).contains("1 ID without a usable row");
    intervals(file, "--select", "ids:" + Files.writeString(folder.resolve("other"), "x\n"))
        .refused("other", "one ID a line");
  }

  @Test
  void pureNoiseSelectsNothingAndOneSlabFallsBack() throws Exception {
    Path file = effects(mixture(5000, 0));
    assertThat(intervals(file, "--select", "top:5").results())
        .hasSize(5)
        .allSatisfy(line -> assertThat(line.text("includes_zero")).isEqualTo("true"));
    Outcome run = intervals(file, "--method", "eb");
    assertThat(run.results()).isEmpty();
    assertThat(run.resultText()).doesNotContain("lfsr");
    assertThat(run.out())
        .contains(
            "None of 5,000 effects was selected",
            "Method used: by, since there is too little signal");
    assertThat(Browser.drawnPlots(Browser.open(run))).containsExactly("mixture");
    assertThat(
            intervals(file, "--format", "parquet").succeeded().folder().resolve("results.parquet"))
        .isNotEmptyFile();
    Outcome top = intervals(file, "--select", "top:5", "--method", "eb");
    assertThat(top.summary().get("reason").asText()).isEqualTo("weak_signal");
    assertThat(top.results())
        .hasSize(5)
        .allSatisfy(
            line -> {
              assertThat(line.text("lower")).isEqualTo(line.text("by_lower"));
              assertThat(line.text("null_probability")).isEqualTo("NA");
            });
  }

  @Test
  void hitsAloneGetByAndAWarning() throws IOException {
    String hits = Prerequisites.data("sumstats/human/eduAttainOkbay.txt");
    Outcome run = intervals(hits);
    assertThat(run.summary().get("method").asText()).isEqualTo("by");
    assertThat(run.err()).contains("list of hits", "--tests");
    assertThat(run.out()).contains("More than 5% of their intervals").doesNotContain("At most");
    Outcome told = intervals(hits, "--tests", 9_000_000, "--select", "top:9");
    double quantile = NormalDistribution.of(0, 1).inverseSurvivalProbability(0.025 * 9 / 9e6);
    assertThat(told.results())
        .hasSize(9)
        .allSatisfy(
            line ->
                assertThat(line.number("upper"))
                    .isCloseTo(
                        line.number("beta") + quantile * line.number("standard_error"),
                        within(1e-8)));
    assertThat(told.err()).doesNotContain("list of hits");
  }

  @Test
  void badErrorsAreLeftOutByName() throws IOException {
    double[] z = mixture(2000, 4);
    for (String p : List.of("", " p")) {
      Outcome run =
          intervals(
              table(
                  "id beta se" + p,
                  z.length,
                  i ->
                      "g"
                          + i
                          + " "
                          + z[i]
                          + (i == 7 ? " 0" : i == 9 ? " -1" : i == 11 ? " NA" : " 1")
                          + (p.isEmpty() ? "" : " 0.001")));
      assertThat(run.figure("tested")).isEqualTo(1997);
      assertThat(run.err()).contains("2 rows whose standard error is zero, negative", "'g7'");
      assertThat(run.err().contains("do not follow from beta")).isEqualTo(!p.isEmpty());
    }
    intervals(table("id beta se", 3, i -> "g" + i + " 1 0")).refused("3 invalid_standard_error");
  }

  @Test
  void wrongUsageIsRefused() throws IOException {
    intervals(table("id p", 3, i -> "g" + i + " 0.5"))
        .refused("p-values but no effects", "--column beta=NAME");
    Path file = effects(mixture(10, 1));
    for (String rule : List.of("top", "top:", "top:1.5", "best:3", "bh:x")) {
      intervals(file, "--select", rule).refused("bh:LEVEL, top:K, ids:FILE or loci");
    }
    intervals(file, "--select", "top:0").refused("At least 1");
    intervals(file, "--select", "bh:5").refused("between 0 and 1");
    intervals(file, "--fcr", 5).refused("--fcr");
    intervals(file, "--tests", 3).refused("cannot be only 3");
    Outcome.ofJob(folder, "intervals").refused("--stats");
  }

  /** Each layout holds the same t statistics on 8 degrees of freedom. */
  @Test
  void degreesOfFreedomAreFoundInEveryLayout() throws IOException {
    double[] beta = mixture(1500, 6);
    Random random = new Random(5);
    double[] se =
        DoubleStream.generate(
                () ->
                    Math.sqrt(
                        DoubleStream.generate(random::nextGaussian).limit(8).map(z -> z * z).sum()
                            / 8))
            .limit(beta.length)
            .toArray();
    IntFunction<String> p =
        i ->
            String.format(
                Locale.ROOT,
                " %.4g",
                2 * TDistribution.of(8).survivalProbability(Math.abs(beta[i] / se[i])));
    IntFunction<String> both = i -> "g" + i + " " + beta[i] + " " + se[i];
    List<Line> expected = intervals(table("id beta se", beta.length, both), "--df", 8).results();
    assertThat(expected).hasSizeGreaterThan(20);
    for (Outcome run :
        List.of(
            intervals(table("id beta se df", beta.length, i -> both.apply(i) + " 8")),
            intervals(table("id beta se n", beta.length, i -> both.apply(i) + " 10")),
            intervals(table("id beta se p", beta.length, i -> both.apply(i) + p.apply(i))),
            intervals(
                table(
                    "id beta t p",
                    beta.length,
                    i -> "g" + i + " " + beta[i] + " " + beta[i] / se[i] + p.apply(i))),
            intervals(
                table("id beta p", beta.length, i -> "g" + i + " " + beta[i] + p.apply(i)),
                "--df",
                8))) {
      List<Line> lines = run.results();
      assertThat(lines).hasSameSizeAs(expected);
      // A p-value of four digits moves the error that follows from it.
      IntStream.range(0, lines.size())
          .forEach(
              k ->
                  assertThat(lines.get(k).number("slab_upper"))
                      .as(run.out())
                      .isCloseTo(expected.get(k).number("slab_upper"), within(0.02)));
    }
  }

  @Test
  void roundedEffectsWithoutErrorsAreAllStillTests() throws IOException {
    double[] z = mixture(5000, 4);
    Outcome run =
        intervals(
            table(
                "id beta p",
                z.length,
                i ->
                    String.format(
                        Locale.ROOT,
                        "g%d %.2f %.2g",
                        i,
                        0.02 * z[i],
                        i == 5 ? 0 : twoSided(z[i]))));

    assertThat(run.figure("tested")).isEqualTo(4999);
    assertThat(run.summary().get("method").asText()).isEqualTo("mixture");
    assertThat(run.err()).contains("'g5'").doesNotContain("list of hits");
  }

  @Test
  void genomicControlIsNotTakenForFewDegreesOfFreedom() throws IOException {
    double[] z = mixture(20_000, 0);
    Outcome run =
        intervals(
            table(
                "id beta se p",
                z.length,
                i -> "g" + i + " " + z[i] + " 1 " + twoSided(z[i] / Math.sqrt(1.1))));

    assertThat(run.out()).contains("taken as known");
    assertThat(run.err()).contains("do not follow from beta");
  }

  @Test
  void theOptionOverridesAColumnOfDegreesOfFreedom() throws IOException {
    Line only = intervals(table("id beta se df", 1, i -> "g 9 1 100"), "--df", 5).results().get(0);

    // R's qt(0.975, 5).
    assertThat(only.number("by_upper")).isCloseTo(9 + 2.570582, within(1e-6));
  }

  private static double twoSided(double z) {
    return 2 * NormalDistribution.of(0, 1).survivalProbability(Math.abs(z));
  }

  @Test
  void effectsOfOneSignAreWarnedOf() throws IOException {
    double[] z = mixture(5000, 3);
    assertThat(intervals(table("id z", z.length, i -> "g" + i + " " + (z[i] + 0.3))).err())
        .contains("mostly share a sign");
  }

  @Test
  void aShortTableGetsByAndKeepsItsColumns() throws IOException {
    Outcome run = intervals(effects(mixture(30, 9)), "--select", "top:1");
    assertThat(run.err()).contains("Used by instead of mixture", "too few rows");
    assertThat(run.results().get(0).text("lfsr")).isEqualTo("NA");
  }

  @Test
  void heavyTailsFitTheMixtureButNotOneSlab() throws Exception {
    Random random = new Random(2);
    Path file =
        table(
            "id z",
            50_000,
            i ->
                "</script><b>"
                    + i
                    + " "
                    + (random.nextGaussian()
                        + (i % 5 > 0
                            ? 0
                            : 2
                                * TDistribution.of(3)
                                    .inverseCumulativeProbability(random.nextDouble()))));
    assertThat(intervals(file, "--method", "eb").succeeded().err())
        .contains("The prior fits poorly", "--method mixture");
    Outcome run = intervals(file);
    assertThat(run.summary().get("diagnostics")).isEmpty();
    assertThat(run.out()).contains("expected z-score");
    Document page = Browser.open(run);
    assertThat(page.select("td").first().text()).startsWith("</script><b>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sumstats/mouse/mice.HDL.glm.linear.gz",
        "sumstats/mouse/mice.ALBINO.assoc.gz",
        "sumstats/human/GCST90293086.h.tsv.gz",
        "sumstats/simulated/firth_Y1.regenie",
        "sumstats/simulated/ldsc_0.sumstats",
        "fmri/image_10426.nii.gz"
      })
  void takesRealTablesAndMaps(String name) throws IOException {
    assertThat(intervals(Prerequisites.data(name), "--select", "top:3").results())
        .hasSize(3)
        .allSatisfy(
            line -> {
              assertThat(line.number("estimate"))
                  .isBetween(line.number("lower"), line.number("upper"));
              assertThat(line.number("beta"))
                  .isStrictlyBetween(line.number("by_lower"), line.number("by_upper"));
            });
  }
}
