package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Prerequisites;
import org.sparsift.testing.Samples;

/** Counts, moderation and designs, through the jobs. */
@Tag("slow")
class ExperimentJobTest {
  private static final int SAMPLES = 10;

  @TempDir static Path folder;

  /**
   * Ten samples in five pairs. No gene of the counts differs between the groups, but the treated
   * samples have three times the reads.
   */
  @BeforeAll
  static void writeData() throws IOException {
    Random random = new Random(1);
    write(
        "counts.tsv",
        Stream.generate(() -> Math.exp(4 + 2 * random.nextGaussian()))
            .limit(1500)
            .map(
                mean ->
                    IntStream.range(0, SAMPLES)
                        .mapToDouble(
                            i -> mean * (1 + 2 * (i % 2)) * Math.exp(0.2 * random.nextGaussian()))
                        .map(
                            rate ->
                                PoissonDistribution.of(rate)
                                    .inverseCumulativeProbability(random.nextDouble()))
                        .toArray()));
    write("noise.tsv", Stream.generate(() -> Samples.noise(random, SAMPLES)).limit(300));
    Files.writeString(
        folder.resolve("design.tsv"),
        IntStream.range(0, SAMPLES)
            .mapToObj(
                i ->
                    String.join(
                        "\t",
                        "s" + i,
                        i % 2 == 0 ? "control" : "treated",
                        "p" + i / 2,
                        i < 4 ? "f" : "m",
                        "abc".substring(i % 3, i % 3 + 1),
                        i < 6 ? "g" + i % 2 : "NA"))
            .collect(Collectors.joining("\n", "sample\tgroup\tpair\tsex\tdose\tsmall\n", "\n")));
  }

  private static Path write(String name, Stream<double[]> features) throws IOException {
    List<double[]> rows = features.toList();
    StringBuilder text = new StringBuilder("gene");
    IntStream.range(0, SAMPLES).forEach(i -> text.append("\ts").append(i));
    for (int row = 0; row < rows.size(); row++) {
      text.append("\ng").append(row);
      for (double value : rows.get(row)) {
        text.append('\t').append(value);
      }
    }
    return Files.writeString(folder.resolve(name), text + "\n");
  }

  private static Outcome run(String job, String matrix, Object... more) {
    return Outcome.ofJob(
        folder,
        job,
        "--features",
        folder.resolve(matrix),
        "--samples",
        folder.resolve("design.tsv"),
        more);
  }

  private static Outcome real(String data, String options) throws IOException {
    String samples = Prerequisites.data("expression/" + data + "_samples.tsv");
    if (data.equals("gordon")) {
      List<String> lines = Files.readAllLines(Path.of(samples));
      List<String> ten =
          Stream.concat(lines.subList(0, 6).stream(), lines.subList(32, 37).stream()).toList();
      samples = Files.write(folder.resolve("ten.tsv"), ten).toString();
    }
    String matrix =
        Prerequisites.data("expression/" + data + (data.equals("gordon") ? ".tsv.bz2" : ".tsv.gz"));
    return Outcome.ofJob(
        folder, "screen", "--features", matrix, "--samples", samples, options.split(" "));
  }

  /** From limma 3.54.1's eBayes, after edgeR 3.40.2's filterByExpr, calcNormFactors and cpm. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pasilla | --trait condition --reference untreated                     | 4.754999 | FBgn0039155 | t | -33.800371 | 675
          pasilla | --trait condition --contrast treated,untreated --blocks type | 6.513217 | FBgn0025111 | t | 36.512523  | 1112
          gordon  | --trait class --moderate trend                              | 1.875841 | 33282_at    | t | -14.507765 | 193
          gordon  | --trait class --moderate constant                           | 1.065711 | 33282_at    | t | -14.150734 | 178
          golub   | --trait source --contrast St-Jude,CCG --moderate trend      | 1.706604 | U57721_at   | t | -7.044364  | 89
          golub   | --trait source --moderate trend                             | 1.706604 | M16038_at   | f | 37.287349  | 1320
          """)
  void moderatedTestsAreLimmas(
      String data,
      String options,
      double priorDf,
      String top,
      String column,
      double statistic,
      int discoveries)
      throws IOException {
    Outcome run = real(data, options);
    Line best =
        run.results().stream()
            .filter(line -> line.text("status").equals("ok"))
            .max(Comparator.comparingDouble(line -> line.number("neg_log_10_p_value")))
            .orElseThrow();

    assertThat(run.figure("prior_df")).isCloseTo(priorDf, within(1e-5));
    assertThat(best.text("id")).isEqualTo(top);
    assertThat(best.number(column)).isCloseTo(statistic, within(1e-5));
    assertThat(run.figure("discoveries")).isEqualTo(discoveries);
  }

  @Test
  void countsAreFilteredAndNormalisedAsByEdgeRAndTheSummarySaysSoFirst() throws Exception {
    Outcome run = real("pasilla", "--trait condition");

    assertThat(run.out())
        .startsWith("The values were read as counts.")
        .contains("give --reference 'untreated'");
    assertThat(run.figure("tested")).isEqualTo(7919);
    assertThat(run.summary().at("/not_tested/low_count").asInt()).isEqualTo(14_599 - 7919);
    assertThat(run.summary().at("/libraries/0/factor").asDouble())
        .isCloseTo(1.025133, within(1e-6));
    // Three treated samples can be chosen from seven in 35 ways.
    assertThat(run.figure("null_draws")).isEqualTo(35);
    assertThat(Browser.drawnPlots(Browser.open(run))).contains("volcano", "samples", "variances");
  }

  @Test
  void aDeeperGroupIsNoDiscovery() throws IOException {
    Outcome normalised = run("screen", "counts.tsv", "--trait", "group");
    Outcome raw = run("screen", "counts.tsv", "--trait", "group", "--values", "measurements");
    List<Line> tested =
        normalised.results().stream().filter(line -> line.text("status").equals("ok")).toList();

    assertThat(raw.figure("discoveries")).isGreaterThan(1000);
    // Null p-values are uniform, and the share below 0.05 has a binomial standard error.
    assertThat(
            tested.stream().filter(line -> line.number("p_value") < 0.05).count()
                / (double) tested.size())
        .isCloseTo(0.05, within(3 * Math.sqrt(0.05 * 0.95 / tested.size())));
    assertThat(codes(raw)).contains("moderation_advised").doesNotContain("values_may_need_logs");
  }

  @Test
  void countsGiveTheSameResultAtAnyPartitionCount() throws IOException {
    assertThat(real("pasilla", "--trait condition --partitions 1").resultText())
        .isEqualTo(real("pasilla", "--trait condition --partitions 5").resultText());
  }

  @Test
  void pairsGiveThePairedTestOfAnIndicatorForEach() throws IOException {
    Outcome blocked = run("screen", "noise.tsv", "--trait", "group", "--blocks", "pair");
    List<Line> indicated =
        run("screen", "noise.tsv", "--trait", "group", "--covariates", "pair", "--strata", "pair")
            .results();
    List<Line> found = blocked.results();

    assertThat(blocked.figure("null_draws")).isEqualTo(16);
    assertThat(blocked.methods()).contains("16 permutations within each pair.");
    for (int row = 0; row < found.size(); row++) {
      for (String column : List.of("beta", "t", "q_value", "fwer_p_value")) {
        assertThat(found.get(row).number(column))
            .isCloseTo(indicated.get(row).number(column), within(1e-6));
      }
    }
  }

  @Test
  void oneSampleIsTheTTestOfTheMean() throws IOException {
    write("sleep.tsv", Stream.of(new double[] {1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4}));
    Outcome run = run("screen", "sleep.tsv", "--one-sample");
    Line found = run.result("g0");

    // The differences in Student's sleep data, for which R's t.test gives these.
    assertThat(found.number("beta")).isCloseTo(1.58, within(1e-7));
    assertThat(found.number("t")).isCloseTo(4.0621, within(1e-4));
    assertThat(found.number("p_value")).isCloseTo(0.002833, within(1e-6));
    // Of the 512 flips up to a mirror, only that of the one zero ties with the data.
    assertThat(found.number("fwer_p_value")).isCloseTo(2 / 512.0, within(1e-9));
  }

  @Test
  void aGroupThatIsMissingShowsNoEffectWhateverTheThirdGroupsLevel() throws IOException {
    double no = Double.NaN;
    write("gaps.tsv", Stream.of(new double[] {20, no, 30, 20.1, no, 30.1, 19.9, no, 29.9, 20}));

    assertThat(
            run("score", "gaps.tsv", "--trait", "dose", "--contrast", "b,a")
                .result("g0")
                .number("beta"))
        .isCloseTo(0, within(1e-8));
  }

  @Test
  void threeAgainstThreeLeadsWithTheQValues() throws IOException {
    Outcome run = run("screen", "noise.tsv", "--trait", "small", "--moderate", "constant");

    assertThat(run.figure("null_draws")).isEqualTo(10);
    assertThat(run.out())
        .startsWith("0 discoveries")
        .contains("can reach 0.05")
        .doesNotContain("No clear");
    assertThat(codes(run)).contains("few_distinct_permutations").doesNotContain("few_null_draws");
    assertThat(run.results())
        .allSatisfy(
            line -> {
              double tenths = 10 * line.number("fwer_p_value");
              assertThat(tenths)
                  .isGreaterThanOrEqualTo(1)
                  .isCloseTo(Math.rint(tenths), within(1e-6));
            });
  }

  @Test
  void oddValuesAndDesignsAreWarnedOf() throws IOException {
    Random random = new Random(2);
    write(
        "skewed.tsv",
        Stream.generate(() -> random.doubles(SAMPLES).map(u -> 1 / u).toArray()).limit(200));
    write(
        "quiet.tsv",
        Stream.generate(
                () ->
                    IntStream.range(0, SAMPLES)
                        .mapToDouble(i -> random.nextGaussian() / (i % 3 == 2 ? 3 : 1))
                        .toArray())
            .limit(200));

    assertThat(codes(run("score", "skewed.tsv", "--one-sample")))
        .contains("values_may_need_logs", "skewed_errors");
    assertThat(codes(run("score", "quiet.tsv", "--trait", "dose", "--contrast", "b,a")))
        .contains("group_variances_differ");
    assertThat(codes(run("score", "noise.tsv", "--trait", "dose", "--moderate", "none"))).isEmpty();
    assertThat(codes(run("score", "noise.tsv", "--one-sample")))
        .containsExactly("moderation_advised");
    Path list = Files.writeString(folder.resolve("drop.txt"), "s0\n");
    assertThat(
            codes(
                run(
                    "score",
                    "noise.tsv",
                    "--trait",
                    "group",
                    "--blocks",
                    "pair",
                    "--remove",
                    list)))
        .contains("blocks_of_one");
  }

  @Test
  void classifiersWarnOfRawCounts() throws IOException {
    Outcome trained = run("train", "counts.tsv", "--label", "group");

    assertThat(codes(trained)).contains("raw_counts");
    assertThat(
            codes(
                Outcome.ofJob(
                    folder,
                    "classify",
                    "--model",
                    trained.folder(),
                    "--features",
                    folder.resolve("counts.tsv"))))
        .contains("raw_counts");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          noise.tsv  | --trait sex --blocks pair                      | Average each block's samples
          noise.tsv  | --trait group --blocks pair --covariates sex   | the blocks adjust for it already
          noise.tsv  | --trait group --blocks pair --covariates pair  | Take it out of --covariates
          noise.tsv  | --trait group --blocks sample                  | Every block has only one sample
          noise.tsv  | --trait dose --sided less                      | has no direction
          noise.tsv  | --trait dose --contrast a,d                    | which is not a value of trait 'dose'
          noise.tsv  | --trait dose --contrast a                      | takes two groups
          noise.tsv  | --trait dose --reference a                     | name them with --contrast
          noise.tsv  | --trait sample                                 | nothing to estimate the variance from
          noise.tsv  | --trait group --values counts                  | counts cannot be negative
          noise.tsv  | --trait group --one-sample                     | takes no --trait
          noise.tsv  | --trait group --model logistic --moderate trend | only to a linear model
          noise.tsv  | --trait group --clusters mass                  | needs subjects' images
          counts.tsv | --one-sample                                   | Counts cannot be tested for a mean of zero
          """)
  void aDesignThatCannotBeTestedIsRefusedWithItsRemedy(String matrix, String options, String remedy)
      throws IOException {
    run("screen", matrix, (Object) options.split(" ")).refused(remedy);
  }

  @Test
  void genotypesAreToldWhatToUseInstead() throws IOException {
    Outcome.ofJob(folder, "score", Samples.SIMULATED, "--blocks", "height")
        .refused("--covariates and to --strata");
    Outcome.ofJob(folder, "score", Samples.SIMULATED, "--moderate", "trend")
        .refused("does not apply to genotypes");
  }

  static List<String> codes(Outcome run) throws IOException {
    return run.summary().get("diagnostics").findValues("code").stream()
        .map(JsonNode::asText)
        .toList();
  }
}
