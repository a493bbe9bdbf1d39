package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Prerequisites;
import org.sparsift.testing.Samples;

/** Studies that plant signals in a user's own features. Tolerances are four standard errors. */
@Tag("slow")
class PlantedJobTest {
  private static final String GENOTYPES = "features = \"data-samples/simulated\"";
  private static final String MATRIX =
      "features = \"data-samples/golub.tsv\", sample-table = \"data-samples/golub_samples.tsv\"";

  @TempDir Path folder;

  /**
   * For independent normal features, BH's false discovery rate is its level times the share of
   * nulls (Benjamini and Hochberg 1995), and max-T's error is at most its level, by the same share.
   */
  @Test
  void independentFeaturesGiveTheRatesOfTheory() throws IOException {
    Outcome run =
        study(
            normalMatrix(400, 30) + ", causes = 40, effect = 1.5",
            "{ type = screen, level = 0.2, draws = 99 }, { type = intervals, method = by }",
            "fdr, fwer, coverage",
            400);

    assertNear(cell(run, "screen", "fdr"), 0.2 * 0.9);
    assertNear(cell(run, "screen", "fwer"), 0.2 * 0.9);
    Line coverage = cell(run, "intervals", "coverage");
    assertThat(coverage.number("nominal")).isEqualTo(0.95);
    assertThat(coverage.number("mean")).isBetween(0.95 - 4 * coverage.number("mc_se"), 0.999);
    assertThat(run.out()).contains("screen: fdr 0.1", "(nominal 0.2)").doesNotContain("broken");
  }

  /**
   * Donors differ by five deviations of the noise, which pairing removes. A change of 2 in six
   * pairs is a noncentrality of 2 sqrt(3) on 5 degrees of freedom. With 99% of the features
   * changed, BH at 0.05 settles at the threshold t = 0.05 (0.99 power(t) + 0.01 t), where R's pt
   * gives a power of 0.716.
   */
  @Test
  void pairsAreTakenWholeAndShuffledWithin() throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("sample\tdonor\n");
    StringBuilder matrix = new StringBuilder("id");
    for (int i = 0; i < 80; i++) {
      table.append("s" + i + "\td" + i / 2 + "\n");
      matrix.append("\ts" + i);
    }
    for (int row = 0; row < 1000; row++) {
      matrix.append("\nf" + row);
      for (int donor = 0; donor < 40; donor++) {
        double level = 5 * random.nextGaussian();
        random.ints(2).forEach(unused -> matrix.append("\t" + (level + random.nextGaussian())));
      }
    }
    String model =
        "features = \"%s\", sample-table = \"%s\", blocks = donor, samples = 12, change = 2"
            .formatted(
                Files.writeString(folder.resolve("m.tsv"), matrix + "\n"),
                Files.writeString(folder.resolve("s.tsv"), table));

    Outcome run = study(model + ", causes = 990", "screen", "power", 20);
    Outcome nulls = study(model + ", causes = 0", "{ type = screen, level = 0.25 }", "fwer", 100);

    assertNear(cell(run, "screen", "power"), 0.716);
    assertNear(cell(nulls, "screen", "fwer"), 0.25);
    assertThat(run.methods()).contains("at random, within any blocks");
    study(model + ", samples = 13", "screen", "power", 2).refused("a multiple of 2");
    study(model + ", case-share = 0.3", "screen", "power", 2).refused("no effect with blocks");
  }

  /**
   * A scenario's subset is part of the chance, so giving each replicate a set-up changes nothing.
   */
  @Test
  void eachReplicateTakesItsOwnSamples() throws IOException {
    String model = MATRIX + ", causes = 100, effect = 2, samples = 8, redraw = [false, true]";

    List<Line> rows = study(model, "screen", "power", 200).results();

    assertThat(rows.get(0).number("mean"))
        .isCloseTo(
            rows.get(1).number("mean"),
            within(4 * Math.hypot(rows.get(0).number("mc_se"), rows.get(1).number("mc_se"))));
  }

  /**
   * Two deviations between groups of four are a noncentrality of 2 sqrt(2) on 6 degrees of freedom.
   * With every feature a cause, BH settles at t = 0.05 power(t), where R's pt gives 0.499.
   */
  @Test
  void aSmallSubsampleHasThePowerOfTheNoncentralT() throws IOException {
    String model = normalMatrix(1000, 400) + ", causes = 1000, effect = 2, samples = 8";

    assertNear(cell(study(model, "screen", "power", 20), "screen", "power"), 0.499);
  }

  @Test
  void aListOfCovariatesIsExplained() throws IOException {
    String model =
        GENOTYPES
            + ", sample-table = \"data-samples/simulated_samples.tsv\", covariates = [age, site]";

    Outcome run = study(model, "screen", "power", 2);

    assertThat(run.out()).contains("is a scenario of its own", "+/-");
    assertThat(run.methods()).contains("Traits with known causes were planted");
  }

  /** The bundled samples are unrelated, so the chromosomes without causes are truly null. */
  @Test
  void unrelatedSamplesKeepTheirLevels() throws IOException {
    Outcome run =
        study(
            GENOTYPES
                + ", sample-table = \"data-samples/simulated_samples.tsv\", covariates ="
                + " \"age,site\", heritability = 0.3",
            "{ type = screen, level = 0.2, draws = 49 }",
            "fdr, fwer, inflation",
            200);

    assertNear(cell(run, "screen", "fwer"), 0.2);
    assertNear(cell(run, "screen", "fdr"), 0.2);
  }

  /**
   * One cause that explains 3% of the variance has a z-score of about sqrt(n 0.03 / 0.97): 2.2 in
   * 150 samples, and 4.3 in 600. Family-wise significance among 3,000 variants begins near 4.2.
   */
  @Test
  void powerGrowsWithTheSample() throws IOException {
    Outcome run =
        study(
            GENOTYPES + ", causes = 1, heritability = 0.03, samples = [150, 600]",
            "{ type = screen, draws = 99 }",
            "fwer-power",
            60);

    assertNear(run.results().get(1), 0.54);
    assertThat(run.results().get(0).number("mean")).isLessThan(0.02 + 4 * Math.sqrt(0.02 / 60));
  }

  /** The mice's linkage reaches 10 Mb, so in blocks of 100 kb each cause gives many loci. */
  @Test
  void aSecondLocusForOneCauseIsFalse() throws IOException {
    Outcome run =
        study(
            "features = \"%s\", samples = 500, causes = 2, heritability = 0.4"
                .formatted(Prerequisites.data("genotypes/mice")),
            "{ type = loci, model = mixed, block-size = 100000 }",
            "fdr",
            10);

    Line fdr = cell(run, "loci", "fdr");
    assertThat(fdr.number("mean")).isGreaterThan(0.05 + 4 * fdr.number("mc_se"));
  }

  @Test
  void variantsWithNoChromosomeAreLeftOut() throws IOException {
    for (String extension : List.of(".bed", ".fam")) {
      Files.copy(
          Samples.FOLDER.resolve("simulated" + extension), folder.resolve("own" + extension));
    }
    Files.write(
        folder.resolve("own.bim"),
        Files.readAllLines(Samples.FOLDER.resolve("simulated.bim")).stream()
            .map(line -> line.replaceFirst("^(?!1\\s)\\S+", "0"))
            .toList());

    study("features = \"%s\"".formatted(folder.resolve("own")), "screen", "fdr", 2)
        .refused("two autosomes");
  }

  /**
   * Half of the genes have reads in only 6 of the 10 samples. The filter of Chen, Lun and Smyth
   * (2016) keeps them for groups of 5, so all 200 can be causes.
   */
  @Test
  void countsAreFilteredForTheMadeUpGroups() throws IOException {
    Random random = new Random(1);
    String header = IntStream.range(0, 10).mapToObj(i -> "\ts" + i).collect(Collectors.joining());
    StringBuilder matrix = new StringBuilder("id" + header + "\n");
    for (int row = 0; row < 200; row++) {
      matrix.append("g" + row);
      for (int i = 0; i < 10; i++) {
        matrix.append(
            "\t" + (row % 2 == 0 && (row / 2 + i) % 10 < 4 ? 0 : random.nextInt(50, 500)));
      }
      matrix.append("\n");
    }
    String model = matrixModel(matrix, header) + ", values = counts, causes = 200";

    assertThat(study(model, "screen", "power", 2).figure("replicates_failed")).isZero();
  }

  @Test
  void everyMethodRunsAndNoResultDependsOnThePartitions() throws IOException {
    String model =
        GENOTYPES
            + ", traits = 2, heritability = 0.4, background = 0.1, samples = 300, case-share = [0,"
            + " 0.4]";
    String methods = "{ type = screen, model = mixed, draws = 19 }, loci, bonus, intervals";
    String metrics = "fdr, power, fwer, miss-rate, fcr";

    Outcome run = study(model, methods, metrics, 3, "--partitions", 1);

    assertThat(run.figure("replicates_failed")).as(run.err()).isZero();
    assertThat(run.resultText())
        .isEqualTo(study(model, methods, metrics, 3, "--partitions", 5).resultText());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "features = absent | screen | absent: no such file",
        GENOTYPES + ", samples = 601 | screen | the data has 600",
        GENOTYPES + ", heritability = 0.6, background = 0.5 | screen | would explain all",
        GENOTYPES + " | { type = screen, moderate = trend } | does not apply to genotypes",
        GENOTYPES + " | { type = screen, model = logistic } | needs case-share",
        GENOTYPES + " | bonus | traits = 2",
        GENOTYPES + ", change = 1 | screen | are for a matrix",
        GENOTYPES + ", model = mixed | screen | belongs to a method",
        GENOTYPES + ", samples = own.tsv | screen | as sample-table",
        GENOTYPES + ", covariates = age,site | screen | needs quotes",
        MATRIX + ", background = 0.2 | screen | are for genotypes",
        MATRIX + " | loci | loci need genotypes",
        MATRIX + " | { type = screen, model = mixed } | need genotypes",
        MATRIX + ", covariates = absent | screen | no column is named 'absent'",
        "features = \"data-samples/golub.tsv\" | screen | needs a sample-table"
      })
  void whatCannotRunIsRefusedBeforeAnyReplicate(String model, String method, String message)
      throws IOException {
    study(model, method, "fdr", 2).refused(message);
  }

  @Test
  void aStudyIsNotExtendedOnOtherData() throws IOException {
    Path copy = Files.copy(Samples.FOLDER.resolve("golub.tsv"), folder.resolve("own.tsv"));
    Outcome first =
        study(MATRIX.replace("data-samples/golub.tsv", copy.toString()), "screen", "fdr", 2)
            .succeeded();
    Object[] extend = {
      "simulate", "--study", folder.resolve("study.conf"), "--resume", "--replicates", 3
    };
    assertThat(Outcome.into(first.folder(), extend).figure("replicates_run")).isEqualTo(1);

    Files.write(copy, Files.readAllLines(copy).subList(0, 3000));

    assertThat(Outcome.into(first.folder(), extend).err()).contains("has changed", "checksum");
  }

  private String normalMatrix(int features, int samples) throws IOException {
    Random random = new Random(1);
    String header =
        IntStream.range(0, samples).mapToObj(i -> "\ts" + i).collect(Collectors.joining());
    StringBuilder matrix = new StringBuilder("id" + header + "\n");
    for (int row = 0; row < features; row++) {
      matrix.append("f" + row);
      random.ints(samples).forEach(unused -> matrix.append("\t" + random.nextGaussian()));
      matrix.append("\n");
    }
    return matrixModel(matrix, header);
  }

  /** Writes a matrix, and a table of the samples that its header names after tabs. */
  private String matrixModel(CharSequence matrix, String header) throws IOException {
    return "features = \"%s\", sample-table = \"%s\""
        .formatted(
            Files.writeString(folder.resolve("m.tsv"), matrix),
            Files.writeString(
                folder.resolve("s.tsv"),
                "sample\tnote" + header.replaceAll("\t(\\w+)", "\n$1\tnone") + "\n"));
  }

  private Outcome study(
      String model, String methods, String metrics, int replicates, Object... more)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("study.conf"),
            "model { type = planted, %s }, methods = [%s], metrics = [%s], replicates = %d"
                .formatted(model, methods, metrics, replicates));
    return Outcome.ofJob(folder, "simulate", "--study", file, more);
  }

  private static Line cell(Outcome run, String method, String metric) throws IOException {
    return run.results().stream()
        .filter(row -> row.text("method").equals(method) && row.text("metric").equals(metric))
        .findFirst()
        .orElseThrow();
  }

  private static void assertNear(Line cell, double expected) {
    assertThat(cell.number("mean"))
        .as(cell.toString())
        .isCloseTo(expected, within(4 * cell.number("mc_se")));
  }
}
