package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.analysis.Features;
import org.sparsift.analysis.Samples;
import org.sparsift.analysis.ScreenAnalysis;
import org.sparsift.analysis.ScreenOutcome;
import org.sparsift.cluster.Jobs;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.ScreenResult;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.models.Association;
import org.sparsift.stats.models.AssociationFit;
import org.sparsift.stats.models.Model;
import org.sparsift.stats.models.Solver;
import org.sparsift.stats.models.Variants;
import org.sparsift.study.cohorts.Genotypes;
import org.sparsift.study.cohorts.SimulatedGenotypes;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Filesets;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Sessions;

/** The models' options, output and refusals, on a made-up cohort of families. */
@Tag("slow")
class ModelsJobTest {
  private static final int SAMPLES = 300;
  private static final int[] EVERYONE = IntStream.range(0, SAMPLES).toArray();
  private static final Genotypes COHORT = SimulatedGenotypes.families(SAMPLES, 5000, new Random(1));
  private static final double[] HEIGHT = new double[SAMPLES];

  @TempDir static Path folder;
  private static Path genotypes;
  private static Path samples;

  @BeforeAll
  static void write() throws IOException {
    Random random = new Random(2);
    Arrays.setAll(HEIGHT, i -> random.nextGaussian());
    for (int variant = 0; variant < 5000; variant += 25) {
      byte[] calls = COHORT.calls()[variant];
      double effect = variant == 0 ? 1.5 : 0.12 * random.nextGaussian();
      Arrays.setAll(HEIGHT, i -> HEIGHT[i] + effect * calls[i]);
    }
    double[] sorted = Arrays.stream(HEIGHT).sorted().toArray();
    StringBuilder table = new StringBuilder("IID\theight\tweight\ttall\tgiant\tskewed\tlevel\n");
    for (int i = 0; i < SAMPLES; i++) {
      table.append(
          Stream.of(
                  "p" + i,
                  HEIGHT[i],
                  i % 7 == 0 ? "NA" : HEIGHT[i] + 2 * random.nextGaussian(),
                  HEIGHT[i] > sorted[200] ? "yes" : "no",
                  HEIGHT[i] > sorted[285] ? "yes" : "no",
                  Math.exp(1.5 * random.nextGaussian()),
                  1 + i % 3)
              .map(Object::toString)
              .collect(Collectors.joining("\t", "", "\n")));
    }
    genotypes = Filesets.write(folder.resolve("cohort"), COHORT, EVERYONE);
    samples = Files.writeString(folder.resolve("samples.tsv"), table);
  }

  private static Outcome run(String job, String trait, String options, Object... more) {
    return runOn(genotypes, job, trait, options, more);
  }

  private static Outcome runOn(
      Path features, String job, String trait, String options, Object... more) {
    return Outcome.ofJob(
        folder,
        job,
        "--features",
        features,
        "--samples",
        samples,
        "--trait",
        trait,
        options.split(" "),
        more);
  }

  @Test
  void oddsRatiosThatWouldMisleadAreWarnedOf() throws IOException {
    Path named =
        Files.writeString(
            folder.resolve("named.tsv"),
            Files.readString(samples).replace("yes", "case").replace("no", "control"));
    List<Object> job =
        List.of(
            "score",
            "--features",
            genotypes,
            "--samples",
            named,
            "--trait",
            "tall",
            "--model",
            "logistic");

    assertThat(Outcome.ofJob(folder, job).succeeded().err()).contains("--reference 'control'");
    assertThat(Outcome.ofJob(folder, job, "--reference", "control").succeeded().err())
        .doesNotContain("--reference");
    assertThat(run("score", "tall", "--model logistic-mixed").succeeded().err())
        .contains("can misjudge so large an effect");
  }

  private static Path chromosomeOne() throws IOException {
    return Filesets.write(
        folder.resolve("one"),
        new Genotypes(Arrays.copyOf(COHORT.calls(), 250), COHORT.chromosomes().subList(0, 250)),
        EVERYONE);
  }

  @ParameterizedTest
  @CsvSource({
    "height, --model mixed --pcs 2",
    "height, --model mixed --solver iterative",
    "giant, --model logistic --sided greater",
    "tall, --model logistic-mixed",
    "tall, --model logistic-mixed --solver iterative"
  })
  void theTableIsTheSameAtAnyPartitionCount(String trait, String options) throws IOException {
    String once =
        run("screen", trait, options, "--permutations", 100, "--partitions", 1).resultText();

    assertThat(run("screen", trait, options, "--permutations", 100, "--partitions", 7).resultText())
        .isEqualTo(once);
  }

  @ParameterizedTest
  @CsvSource({"EXACT, exact", "ITERATIVE, iterative"})
  void theLibraryUnderKryoAndPlainArraysGiveTheJobsResults(Solver solver, String flag)
      throws IOException {
    List<Line> job =
        run("screen", "height", "--model mixed --pcs 2 --permutations 100 --solver " + flag)
            .results();
    Variants all = COHORT.on(name -> true);
    AssociationFit fit =
        Association.of(Trait.of("height", HEIGHT))
            .withModel(Model.MIXED)
            .withSolver(solver)
            .withPcs(2)
            .fit(all);
    ScreenResult arrays = fit.screen(all, Screen.withDefaults().withPermutations(100));

    try (SparkSession spark =
            Sessions.builder()
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate();
        ScreenOutcome library =
            ScreenAnalysis.of(
                    Features.at(genotypes.toString()), Samples.at(samples.toString()), "height")
                .withModel(Model.MIXED)
                .withSolver(solver)
                .withPcs(2)
                .withPermutations(100)
                .run(spark)) {
      List<Row> rows = library.table().collectAsList();
      for (int variant = 0; variant < 5000; variant += 50) {
        assertThat(rows.get(variant).<Double>getAs("t"))
            .isCloseTo(job.get(variant).number("t"), within(1e-6));
        assertThat(arrays.scores().t(variant))
            .isCloseTo(job.get(variant).number("t"), within(1e-5));
        assertThat(arrays.fwerPValue(variant))
            .isCloseTo(job.get(variant).number("fwer_p_value"), within(1e-7));
      }
      assertThat(library.trait().orElseThrow().heritability()).isEqualTo(fit.heritability());
      assertThat(library.components().orElseThrow().first().<Double>getAs("PC2"))
          .isEqualTo(fit.components()[1][0]);
    }
  }

  @Test
  void eachOfSeveralTraitsIsFittedInItsOwnSamples() throws IOException {
    List<Line> both = run("score", "weight,height", "--model mixed").results();

    assertThat(both.get(0)).isEqualTo(run("score", "weight", "--model mixed").result("v0"));
    assertThat(both.get(1)).isEqualTo(run("score", "height", "--model mixed").result("v0"));
  }

  @Test
  void kinshipMayComeFromOtherGenotypesWithTheSamplesInAnotherOrder() throws IOException {
    Path reversed =
        Filesets.write(
            folder.resolve("reversed"),
            COHORT,
            IntStream.of(EVERYONE).map(i -> SAMPLES - 1 - i).toArray());
    Path fewer =
        Filesets.write(folder.resolve("fewer"), COHORT, Arrays.copyOf(EVERYONE, SAMPLES - 1));

    Jobs.assertSameTable(
        runOn(chromosomeOne(), "score", "weight", "--model mixed --kinship-features", reversed)
            .resultText(),
        run("score", "weight", "--model mixed")
            .resultText()
            .lines()
            .limit(251)
            .collect(Collectors.joining("\n")));
    run("score", "weight", "--model mixed --kinship-features", fewer)
        .refused("lacks 1", "'p299'", "--remove");
  }

  @Test
  void componentsArePlottedAndCanBeReadAgainAsCovariates() throws Exception {
    Outcome first = run("score", "height", "--pcs 2").succeeded();
    Outcome again =
        run(
            "score",
            "height",
            "--covariates PC1,PC2 --samples",
            first.folder().resolve("components.tsv"));

    assertThat(again.result("v0").number("t"))
        .isCloseTo(first.result("v0").number("t"), within(1e-6));
    assertThat(first.out()).contains("adjusted for 2 principal components");
    assertThat(Browser.open(first).text())
        .contains("Principal components", "Variance of the components");
  }

  @Test
  void theRarestVariantsAreTestedButNotRetained() throws IOException {
    Outcome run = run("screen", "giant", "--model logistic");

    List<Line> rare =
        run.results().stream()
            .filter(line -> line.text("too_rare_to_retain").equals("true"))
            .toList();
    assertThat(rare)
        .isNotEmpty()
        .allMatch(line -> line.text("retained").equals("false") && line.number("fwer_p_value") > 0)
        .allMatch(
            line ->
                28
                        * Math.min(
                            line.number("effect_allele_frequency"),
                            1 - line.number("effect_allele_frequency"))
                    < 5);
    assertThat(run.results().stream().filter(line -> line.text("tier").equals("candidate")))
        .hasSize((int) run.figure("candidates"));
    assertThat(run.results().stream().filter(line -> line.text("retained").equals("true")))
        .hasSize((int) run.figure("retained"));
  }

  @ParameterizedTest
  @CsvSource({"giant, --model logistic", "skewed, --inverse-normal"})
  void whereTheLinearModelMisleadsTheSummaryLeadsWithTheFlag(String trait, String flag) {
    assertThat(run("score", trait, "--pcs 2").succeeded().out().lines().findFirst().orElseThrow())
        .contains("may be far off", flag);
    assertThat(run("score", trait, "--pcs 2 " + flag).succeeded().out()).startsWith("Tested");
  }

  @Test
  void aKinshipThatMayMisleadIsWarnedOf() throws IOException {
    Path renamed =
        Filesets.write(
            folder.resolve("renamed"),
            new Genotypes(
                COHORT.calls(),
                COHORT.chromosomes().stream().map(name -> "scaffold" + name).toList()),
            EVERYONE);

    assertThat(
            runOn(chromosomeOne(), "score", "height", "--model mixed --kinship-features", renamed)
                .succeeded()
                .err())
        .contains("For 250 variants, the chromosome is missing, or is none of the kinship's");
    assertThat(
            runOn(chromosomeOne(), "score", "height", "--pcs 2")
                .succeeded()
                .out()
                .lines()
                .findFirst()
                .orElseThrow())
        .contains("too little of the genome", "--kinship-features");
  }

  @Test
  void theOtherJobsReadTheResults() throws IOException {
    Outcome mixed = run("screen", "height", "--model mixed --permutations 20");
    Outcome logistic = run("screen", "tall", "--model logistic --pcs 2 --permutations 20");

    for (Outcome earlier : List.of(mixed, logistic)) {
      Path table = earlier.succeeded().folder().resolve("results.tsv");
      Outcome again = Outcome.ofJob(folder, "screen", "--stats", table);
      assertThat(again.figure("discoveries")).isEqualTo(earlier.figure("discoveries"));
      assertThat(again.summary().get("diagnostics").findValuesAsText("code"))
          .doesNotContain("p_values_disagree");
      assertThat(Outcome.ofJob(folder, "intervals", "--stats", table).figure("selected"))
          .isEqualTo(earlier.figure("discoveries"));
    }
    Outcome bonus =
        Outcome.ofJob(
            folder,
            "bonus",
            "--stats",
            mixed.folder().resolve("results.tsv") + "," + logistic.folder().resolve("results.tsv"),
            "--allow-dependence");
    assertThat(bonus.results()).hasSize(5000);
    assertThat(
            bonus.results().stream()
                .max(
                    Comparator.comparingDouble(
                        line -> line.text("status").equals("ok") ? line.number("score") : 0))
                .orElseThrow()
                .text("id"))
        .isEqualTo("v0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "level | --model logistic-mixed | has 3",
        "tall | --model logistic --covariates height | separated by 'height'",
        "tall | --model logistic --inverse-normal | not for a logistic model",
        "tall | --inverse-normal | has two levels",
        "height | --solver exact | Add --model mixed",
        "height | --kinship-features x | has no effect",
        "height | --pcs -1 | from 0 to 200",
        "height | --model lmm | linear, logistic, mixed, logistic-mixed"
      })
  void anOptionThatCannotWorkIsRefused(String trait, String options, String message)
      throws IOException {
    run("screen", trait, options).refused(message);
  }

  @Test
  void genotypesThatCannotWorkAreRefused() throws IOException {
    byte[][] copied = Stream.of(COHORT.calls()).map(byte[]::clone).toArray(byte[][]::new);
    Stream.of(copied).forEach(variant -> variant[200] = variant[100]);

    runOn(chromosomeOne(), "score", "height", "--model mixed")
        .refused("chromosome '1'", "--kinship-features");
    runOn(
            Filesets.write(
                folder.resolve("copied"), new Genotypes(copied, COHORT.chromosomes()), EVERYONE),
            "score",
            "height",
            "--model mixed")
        .refused("'p100' and 'p200'", "--remove");
    Outcome.ofJob(folder, "score", org.sparsift.testing.Samples.GOLUB, "--model", "mixed")
        .refused("measurements");
    Outcome.ofJob(folder, "screen", "--stats", samples, "--model", "mixed")
        .refused("--model applies to raw data");
  }

  /** The tests' heap is 2 GB. */
  @Test
  void anExactSolveThatWouldRunOutOfMemoryIsRefused() throws IOException {
    int[] many = IntStream.range(0, 20_000).toArray();
    Path large =
        Filesets.write(
            folder.resolve("large"), SimulatedGenotypes.rare(many.length, 40, new Random(1)), many);
    Path traits =
        Files.write(
            folder.resolve("large.tsv"),
            Stream.concat(
                    Stream.of("IID y"), IntStream.of(many).mapToObj(i -> "p" + i + " " + i % 11))
                .toList());

    Outcome.ofJob(
            folder,
            "score",
            "--features",
            large,
            "--samples",
            traits,
            "--trait",
            "y",
            "--model",
            "mixed",
            "--solver",
            "exact")
        .refused("GB of heap for each core", "--solver iterative");
  }
}
