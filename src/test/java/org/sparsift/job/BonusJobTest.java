package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.bonus.Bonus;
import org.sparsift.stats.bonus.Discoveries;
import org.sparsift.stats.bonus.Learners;
import org.sparsift.testing.BonusSetting;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Line;
import org.sparsift.testing.Matrices;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Prerequisites;
import org.sparsift.testing.Samples;

@Tag("slow")
class BonusJobTest {
  private static final Path SAMPLE = Samples.FOLDER.resolve("traits_z.tsv");

  @TempDir Path folder;

  @Test
  void theSampleFindsItsPatternAndDrawsItsReport() throws Exception {
    Outcome run = Outcome.ofJob(folder, "bonus", "--z", SAMPLE);
    List<Line> found =
        run.results().stream().filter(row -> row.text("discovery").equals("true")).toList();
    assertThat(found.get(0).cells().keySet())
        .containsExactly("id", "score", "q_value", "discovery", "status");
    assertThat(found)
        .hasSize((int) run.figure("discoveries"))
        .hasSizeGreaterThan((int) run.figure("chi_square_discoveries"));
    assertThat(
            found.stream().filter(row -> row.text("id").startsWith("null")).count()
                / (double) found.size())
        .isLessThan(0.05 + 3 * Math.sqrt(0.0475 / found.size()));
    com.fasterxml.jackson.databind.JsonNode first = run.summary().get("loadings").get(0);
    double[] loadings = IntStream.range(0, 6).mapToDouble(j -> first.get(j).asDouble()).toArray();
    assertThat(
            Math.abs(
                Vectors.dot(loadings, Vectors.unit(new double[] {-0.5, 0.2, 0.6, 0.4, 0.4, 0}))))
        .isGreaterThan(0.95);
    assertThat(run.err()).isEmpty();
    assertThat(Browser.drawnPlots(Browser.open(run)))
        .containsExactly("levels", "loadings", "correlation");
  }

  /** Large enough for the pool to be thinned, and with missing traits. */
  @Test
  void theJobGivesWhatTheFunctionGivesAtAnyPartitionCount() throws IOException {
    double[][] rows = BonusSetting.gwas(new Random(1), 30_000).rows();
    IntStream.range(0, 3000).forEach(i -> rows[10 * i][i % 7] = Double.NaN);
    Path file = Matrices.write(folder.resolve("z.tsv"), rows, false);
    Discoveries expected = Bonus.atLevel(0.05).withSeed(7).test(rows);
    for (int partitions : new int[] {1, 3, 16}) {
      assertSame(
          Outcome.ofJob(
              folder,
              "bonus",
              "--z",
              file,
              "--seed",
              7,
              "--partitions",
              partitions,
              "--master",
              "local[" + Math.min(10, partitions) + "]"),
          expected);
    }
  }

  @Test
  void soDoCountsWithEveryOption() throws IOException {
    BonusSetting setting = BonusSetting.counts(new Random(2), 3000, 400, 4, 40, 0.5);
    List<Object> input =
        List.of(
            "bonus",
            "--counts",
            Matrices.write(folder.resolve("counts.tsv"), setting.rows(), false),
            "--proportions",
            "2,2,2,2");
    assertSame(
        Outcome.ofJob(
            folder,
            input,
            "--choose",
            "double",
            "--refits",
            1,
            "--fdr-method",
            "bh",
            "--synthetic-ratio",
            2.5),
        Bonus.atLevel(0.05)
            .withChoice(Bonus.Choice.DOUBLE)
            .withRefits(1)
            .withEstimator(Bonus.Estimator.BH)
            .withSyntheticRatio(2.5)
            .test(setting.rows(), setting.model()));
    assertSame(
        Outcome.ofJob(folder, input, "--derandomize", 3, "--learner", "pca", "--rank", 1),
        Bonus.atLevel(0.05)
            .withDerandomization(3)
            .withLearners(Learners.pca(1))
            .test(setting.rows(), setting.model()));
  }

  @Test
  void scoresResultsForSeveralTraits() throws IOException {
    Path results =
        Outcome.ofJob(folder, "score", Samples.SIMULATED, "--trait", "age")
            .succeeded()
            .folder()
            .resolve("results.tsv");
    Outcome run = Outcome.ofJob(folder, "bonus", "--stats", results);
    assertThat(run.figure("tested")).isEqualTo(3000);
    assertThat(run.summary().get("columns").toString()).isEqualTo("[\"height\",\"age\"]");
    assertThat(run.results().get(0).cells()).containsKeys("chromosome", "effect_allele");
    assertThat(run.figure("discoveries")).isGreaterThanOrEqualTo(5);
  }

  @Test
  void aGivenCovarianceIsMatchedByName() throws IOException {
    Path z =
        write(
            "z.csv",
            "id,a,b/"
                + IntStream.range(0, 10)
                    .mapToObj(i -> "r" + i + ",4," + (i == 0 ? 3 : i == 1 ? "Inf" : 0) + "/")
                    .collect(Collectors.joining())
                + "none,NA,NA/");
    Outcome run =
        Outcome.ofJob(
            folder,
            "bonus",
            "--z",
            z,
            "--learner",
            "chi-square",
            "--null-covariance",
            write("c.csv", ",b,c,a/b,9,0,0/c,0,1,0/a,0,0,4/"));
    assertThat(run.result("r0").number("score")).isCloseTo(16 / 4.0 + 9 / 9.0, within(1e-7));
    assertThat(
            List.of(
                run.result("r1").text("status"),
                run.result("none").text("status"),
                run.result("none").text("q_value")))
        .containsExactly("infinite_value", "all_missing", "NA");
    Outcome.ofJob(
            folder, "bonus", "--z", z, "--null-covariance", write("d.csv", ",x,y/x,1,0/y,0,1/"))
        .refused("a column for each of 'a', 'b'");
  }

  /** Rows in blocks of ten, 1 kb apart within a block and 1 Mb between blocks. */
  @ParameterizedTest
  @CsvSource({"0.8, columns", "0.8, ids", "0, columns", "0, ids", "0, none"})
  void sortingByZNeitherTripsNorDodgesTheGuard(double r, String positions) throws IOException {
    Random random = new Random(3);
    double[][] rows =
        Stream.generate(() -> Samples.correlatedNoise(random, 10, 3, r))
            .limit(400)
            .flatMap(Stream::of)
            .toArray(double[][]::new);
    Comparator<Integer> order =
        r == 0
            ? Comparator.comparingDouble(i -> rows[i][0])
            : Comparator.comparingLong(i -> RandomStreams.mix(i));
    IntFunction<String> label =
        i ->
            switch (positions) {
              case "columns" ->
                  "v" + i + ",chr" + (1 + i / 1000) + "," + (i / 10 * 1_000_000 + i % 10 * 1000);
              case "ids" -> (1 + i / 1000) + ":" + (i / 10 * 1_000_000 + i % 10 * 1000) + ":A:G";
              default -> "v" + i;
            };
    Path file =
        write(
            "z.csv",
            "id,"
                + (positions.equals("columns") ? "chr,pos," : "")
                + "a,b,c/"
                + IntStream.range(0, rows.length)
                    .boxed()
                    .sorted(order)
                    .map(
                        i ->
                            label.apply(i)
                                + ","
                                + rows[i][0]
                                + ","
                                + rows[i][1]
                                + ","
                                + rows[i][2]
                                + "/")
                    .collect(Collectors.joining()));
    List<Object> job = List.of("bonus", "--z", file, "--learner", "chi-square");
    if (r == 0) {
      assertThat(Outcome.ofJob(folder, job).succeeded().err()).isEmpty();
      return;
    }
    assertThat(Outcome.ofJob(folder, job).succeeded().summary().get("linkage").asText())
        .isEqualTo("distance");
    Outcome.ofJob(folder, job, "--no-loci")
        .refused("correlated", "--keep", "--thin", "--allow-dependence");
    Outcome.ofJob(folder, job, "--no-loci", "--thin", "2kb").refused("correlated");
    assertThat(Outcome.ofJob(folder, job, "--allow-dependence").succeeded().err())
        .contains("FDR is not guaranteed");
    assertThat(Outcome.ofJob(folder, job, "--thin", "0.5Mb").summary().get("not_tested").toString())
        .isEqualTo("{\"thinned\":3600}");
    Path keep =
        write(
            "keep.in",
            IntStream.range(0, 400)
                .mapToObj(i -> label.apply(10 * i + 3).split(",")[0] + "/")
                .collect(Collectors.joining()));
    assertThat(Outcome.ofJob(folder, job, "--keep", keep).summary().get("not_tested").toString())
        .isEqualTo("{\"not_kept\":3600}");
  }

  @Test
  void theMouseLipidsAreTestedOneByOneOnlyOnceThinned() throws IOException {
    String tables =
        Stream.of("HDL", "LDL", "TC", "TG")
            .map(name -> Prerequisites.data("sumstats/mouse/mice." + name + ".glm.linear.gz"))
            .collect(Collectors.joining(","));
    Outcome.ofJob(folder, "bonus", "--stats", tables, "--no-loci").refused("linkage", "--thin");
    Outcome run = Outcome.ofJob(folder, "bonus", "--stats", tables, "--thin", "10Mb");
    assertThat(run.summary().get("columns").toString())
        .isEqualTo("[\"HDL\",\"LDL\",\"TC\",\"TG\"]");
    assertThat(run.results()).hasSize(10_074);
    assertThat(run.figure("tested")).isBetween(100.0, 300.0);
  }

  @Test
  void selectedRowsGiveACovarianceThatCannotBeTrusted() {
    String doubt = "null covariance cannot be trusted";
    assertThat(
            Outcome.ofJob(
                    folder, "bonus", "--z", Prerequisites.data("zscores/gtex_strong_z.tsv.gz"))
                .succeeded()
                .err())
        .contains(doubt);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--z|id,a/x,1/y,2/||there is 1. For one trait, use screen --stats",
        "--stats|id,z/x,1/y,2/||there is 1",
        "--z|id,a,b/x,1,2/y,2,1/||too few to reject any",
        "--z|id,a,b/u,1,2/v,2,1/w,0,1/x,1,0/y,2,2/z,1,1/||too few rows to estimate",
        "--z|id,a,b/x,1,2/y,2,1/|--thin 1kb|--thin needs the rows' positions",
        "--z|id,a,b/x,1,2/y,2,1/|--thin far|--thin takes a distance",
        "--z|id,a,b/x,1,2/y,2,1/|--proportions 1,2|--proportions is for --counts",
        "--z|id,a,b/x,1,2/y,2,1/|--synthetic-ratio 0|synthetic ratio",
        "--z|id,a,b/x,1,2/y,2,1/|--counts other|exactly one of",
        "--counts|id,a,b/x,1,2/y,-2,1/||row 'y' has the count -2",
        "--counts|id,a,b/x,1,2/y,2.5,1/||row 'y' has the count 2.5",
        "--counts|id,a,b/x,0,0/y,NA,1/||Nothing could be tested: 1 missing, 1 no_counts",
        "--counts|id,a,b/x,1,2/y,2,1/|--synthetic-ratio 20 --proportions 1,2,3|3 null proportions,"
            + " but 2 columns",
        "--counts|id,a,b/x,1,2/y,2,1/|--synthetic-ratio 20 --proportions 0,1|positive number",
        "--counts|id,a,b/x,1,2/y,2,1/|--synthetic-ratio 20 --learner gaussian-em|is for z-scores"
      })
  void whatCannotWorkIsRefused(String option, String text, String more, String message)
      throws IOException {
    Outcome.ofJob(
            folder,
            "bonus",
            option,
            write("input.csv", text),
            more == null ? List.of() : List.of(more.split(" ")))
        .refused(message);
  }

  @Test
  void aSingularCovarianceNamesItsColumns() throws IOException {
    double[][] rows = Samples.correlatedNoise(new Random(4), 200, 4, 0);
    Stream.of(rows).forEach(row -> row[3] = row[1] - row[0]);
    Outcome.ofJob(folder, "bonus", "--z", Matrices.write(folder.resolve("z.tsv"), rows, false))
        .refused("singular: 's0', 's1', 's3' determine each other");
  }

  private static void assertSame(Outcome run, Discoveries expected) throws IOException {
    List<Line> rows = run.results();
    assertThat(expected.count()).isPositive();
    assertThat(run.summary().get("statistic").asText()).isEqualTo(expected.statistic());
    for (int row = 0; row < expected.tested(); row++) {
      assertThat(rows.get(row).text("discovery"))
          .isEqualTo(Boolean.toString(expected.isDiscovery(row)));
      assertThat(rows.get(row).number("q_value"))
          .isCloseTo(expected.qValue(row), withinPercentage(1e-5));
    }
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('/', '\n'));
  }
}
