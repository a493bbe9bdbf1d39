package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sparsift.Words;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.Tiering;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Matrices;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Packing;
import org.sparsift.testing.Samples;

@Tag("slow")
class StatsJobTest {
  @TempDir Path folder;

  @Test
  void ourOwnResultsReadBackWithTheirIds() throws IOException {
    Path matrix =
        Files.writeString(
            folder.resolve("m.tsv"),
            Files.readString(Samples.FOLDER.resolve("golub.tsv"))
                .replace("M27891_at", "=1+1")
                .replace("D88422_at", "'-x")
                .replace("X95735_at", "007")
                .replace("M23197_at", "5\" a"));
    for (String side : List.of("two", "less")) {
      Outcome scored =
          Outcome.ofJob(
              folder, "screen", "--features", matrix, Samples.GOLUB.subList(2, 6), "--sided", side);
      Outcome again = screen(scored.succeeded().folder().resolve("results.tsv"), "--sided", side);
      for (String column : List.of("id", "beta", "z", "discovery")) {
        assertThat(again.results())
            .extracting(row -> row.text(column))
            .isEqualTo(scored.results().stream().map(row -> row.text(column)).toList());
      }
      assertThat(again.resultText()).contains("\n'=1+1\t", "\n''-x\t");
      assertThat(again.out()).contains("Sparsift table", "p=p_value");
      assertThat(again.err()).contains("assumed to be independent");
      assertThat(again.summary().get("null").asText()).isEqualTo("independence");
    }
  }

  @Test
  void oneTraitOfSeveralMustBeChosen() throws IOException {
    Path results =
        Outcome.ofJob(folder, "score", Samples.SIMULATED, "--trait", "age")
            .succeeded()
            .folder()
            .resolve("results.tsv");
    screen(results).refused("several traits ('age', 'height')", "--trait");
    screen(results, "--trait", "weight").refused("no trait 'weight'");
    Outcome run = screen(results, "--trait", "age");
    assertThat(run.figure("tested")).isEqualTo(3000);
    assertThat(run.summary().get("not_tested").get("other_trait").asInt()).isEqualTo(3000);
    assertThat(run.err()).doesNotContain("repeated");
  }

  @Test
  void exactRepeatsCountOnceAndOtherAllelesAreDistinct() throws IOException {
    Outcome run =
        screen(write(",SNP,A1,A2,P/1,rs1,A,G,0.01/2,rs1,T,G,0.01/3,rs2,A,G,0.9/4,rs1,A,G,0.01/"));
    assertThat(run.results())
        .extracting(row -> row.text("status"))
        .containsExactly("ok", "ok", "ok", "duplicate");
    assertThat(run.results().get(0).number("q_value")).isEqualTo(0.015);
    assertThat(run.results().get(3).text("discovery")).isEqualTo("false");
    assertThat(screen(write("p/0.5/0.5/")).results())
        .extracting(row -> row.text("id") + row.text("status"))
        .containsExactly("1ok", "2ok");
  }

  @Test
  void aListOfHitsIsFlaggedAndTakesTheTrueNumberOfTests() throws IOException {
    Path hits =
        write(
            "id,p/"
                + IntStream.rangeClosed(1, 30)
                    .mapToObj(i -> "g" + i + "," + i * i + "e-9/")
                    .collect(Collectors.joining())
                + "zero,0/");
    assertThat(screen(hits).err()).contains("looks like a list of hits", "p-value of 0 first");
    Outcome run = screen(hits, "--tests", 5_000_000, "--fdr-method", "storey");
    // At rank j = i + 1, q = 5e6 i^2 1e-9 / (i + 1), which is at most 0.05 up to i = 10.
    assertThat(run.figure("discoveries")).isEqualTo(11);
    assertThat(run.result("g1").number("q_value")).isEqualTo(0.0025);
    assertThat(run.result("zero").text("neg_log_10_p_value")).isEqualTo("Inf");
    assertThat(run.figure("retained")).isBetween(1.0, 31.0);
    assertThat(run.err()).doesNotContain("list of hits");
    screen(hits, "--tests", 5).refused("31 tests are listed");
  }

  @Test
  void aLargeTableGivesOneResultWhateverItsPackingAndPartitions() throws Exception {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("rsid\tchr\tpos\tea\toa\tz\n");
    IntStream.range(0, 40_000)
        .forEach(
            i ->
                text.append(
                    "rs%d\t%d\t%d\tA\tG\t%s\n"
                        .formatted(
                            i, 1 + i / 4000, i, random.nextGaussian() + (i % 50 == 0 ? 4 : 0))));
    text.append(text.toString().lines().toList().get(1)).append('\n');
    Outcome expected = screen(Packing.GZIP.write(folder.resolve("a"), text.toString()));
    assertThat(expected.figure("tested")).isEqualTo(40_000);
    assertThat(
            screen(Packing.PLAIN.write(folder.resolve("b"), text.toString()), "--partitions", 16)
                .resultText())
        .isEqualTo(expected.resultText());
    assertThat(
            screen(Packing.BGZF.write(folder.resolve("c"), text.toString()), "--partitions", 3)
                .resultText())
        .isEqualTo(expected.resultText());
    assertThat(Browser.drawnPlots(Browser.open(expected)).stream().distinct())
        .containsExactly("manhattan", "region", "histogram", "quantiles", "errors", "signals");
  }

  /** The reference is the exact V of the same draws. */
  @ParameterizedTest
  @EnumSource(names = {"TWO", "LESS"})
  void nullDrawsAreMatchedByIdOrTakenWhole(Sidedness sidedness) throws IOException {
    Random random = new Random(2);
    double[][] draws = Samples.correlatedNoise(random, 1001, 200, 0.3);
    double[] z =
        IntStream.range(0, 1000)
            .mapToDouble(j -> random.nextGaussian() - (j < 300 ? 4 : 0))
            .toArray();
    Findings exact =
        Tiering.withDefaults()
            .apply(
                PValues.ofZScores(z, sidedness),
                NullDraws.of(
                    IntStream.range(0, 200)
                        .mapToObj(
                            k ->
                                PValues.ofZScores(
                                    IntStream.range(0, 1000)
                                        .mapToDouble(j -> draws[j][k])
                                        .toArray(),
                                    sidedness))
                        .toList()));
    Path stats = zTable(z);
    Arrays.fill(draws[1000], 50);
    Path named = Matrices.write(folder.resolve("named.tsv"), draws, false);
    for (Path file : List.of(named, bare("bare.txt", Arrays.copyOf(draws, 1000)))) {
      Outcome run =
          screen(stats, "--null-draws", file, "--sided", Words.label(sidedness), "--partitions", 3);
      assertThat(run.summary().get("bounds").get("root").asDouble())
          .isCloseTo(exact.bounds().root(), withinPercentage(2));
      assertThat(run.figure("signal_proportion"))
          .isCloseTo(exact.retention().signalProportion(), withinPercentage(2));
      assertThat(run.figure("fwer_discoveries")).isEqualTo(exact.familyWiseDiscoveries(0.05));
      assertThat(run.err()).doesNotContain("independent", "does not look like");
    }
    screen(stats, "--null-draws", bare("long.txt", draws)).refused("1,001 rows", "1,000 tests");
    screen(stats, "--null-draws", Matrices.write(named, Arrays.copyOf(draws, 999), false))
        .refused("999 of its rows");
    draws[7][3] = Double.NaN;
    screen(stats, "--null-draws", Matrices.write(named, draws, false))
        .refused("row 'g7' has a missing");
  }

  @Test
  void pValuesGivenAsNullDrawsAreFlagged() throws IOException {
    Random random = new Random(3);
    double[][] uniforms =
        Stream.generate(() -> random.doubles(30).toArray()).limit(200).toArray(double[][]::new);
    assertThat(
            screen(zTable(Samples.noise(random, 200)), "--null-draws", bare("p.txt", uniforms))
                .succeeded()
                .err())
        .contains("does not look like standard normal");
  }

  /** Blocks of 20 at 0.5 among 400 tests have a mean absolute correlation of 10.5 / 400. */
  @Test
  void aCorrelationMatrixWidensTheNullAndGivesEta() throws IOException {
    Random random = new Random(4);
    double[][] matrix = new double[400][400];
    IntStream.range(0, 400)
        .forEach(i -> Arrays.setAll(matrix[i], j -> i == j ? 1 : i / 20 == j / 20 ? 0.5 : 0));
    Path stats =
        zTable(
            IntStream.range(0, 400)
                .mapToDouble(j -> random.nextGaussian() + (j % 8 == 0 ? 4 : 0))
                .toArray());
    Outcome run = screen(stats, "--correlation", bare("ld.txt", matrix));
    assertThat(run.figure("eta")).isCloseTo(-Math.log(10.5 / 400) / Math.log(400), within(1e-9));
    assertThat(run.figure("mu_min"))
        .isCloseTo(Math.sqrt(2 * Math.log(400 / run.figure("estimated_signals"))), within(1e-9));
    assertThat(run.figure("signal_proportion"))
        .isLessThan(screen(stats).figure("signal_proportion"));
    assertThat(run.out()).contains("eta is 0.608", "mu_min");

    Path named = Matrices.write(folder.resolve("named.tsv"), matrix, false);
    assertThat(screen(stats, "--correlation", named).resultText()).isEqualTo(run.resultText());
    assertThat(screen(write("id,z/g399,1/g0,2/g398,1/"), "--correlation", named).figure("eta"))
        .isCloseTo(-Math.log(4.0 / 9) / Math.log(3), within(1e-9));
    screen(write("id,z/g1,1/other,2/"), "--correlation", named).refused("no row for test 'other'");
    screen(stats, "--correlation", bare("oblong.txt", Arrays.copyOf(matrix, 399)))
        .refused("must be square");
    screen(stats, "--correlation", bare("wide.txt", new double[2][10_001]))
        .refused("past the limit of 10,000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--covariates age|--covariates applies to raw data",
        "--strata site|--strata applies to raw data",
        "--mask m.nii|not a NIfTI map",
        "--sided greater|direction of an effect",
        "--column significance=p|no role 'significance'",
        "--column p=pvl|no column is named 'pvl'",
        "--null-draws a --correlation b|only one of",
        "--null-draws absent.tsv|no such file",
        "--df 0|--df must be"
      })
  void wrongOptions(String options, String message) throws IOException {
    screen(write("id,p/a,0.1/b,0.7/"), List.of(options.split(" "))).refused(message);
  }

  private Path zTable(double[] z) throws IOException {
    return write(
        "id,z/"
            + IntStream.range(0, z.length)
                .mapToObj(j -> "g" + j + "," + z[j] + "/")
                .collect(Collectors.joining()));
  }

  /** With neither header nor names, as NumPy's savetxt and PLINK's --r square write. */
  private Path bare(String name, double[][] rows) throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.of(rows)
            .map(
                row ->
                    Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(" ")))
            .toList());
  }

  private Path write(String text) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "stats", ".csv"), text.replace('/', '\n'));
  }

  private Outcome screen(Path stats, Object... options) {
    return Outcome.ofJob(folder, "screen", "--stats", stats, options);
  }
}
