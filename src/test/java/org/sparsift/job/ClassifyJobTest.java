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
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.stats.lda.FsrRule;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Line;
import org.sparsift.testing.Matrices;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Samples;

@Tag("slow")
class ClassifyJobTest {
  private static final Path STORED = Path.of("src/test/resources/models/format-1.json");

  @TempDir Path folder;

  /** The log odds of b are -1 + 2 g0 - g1, and g1's mean is 0.5. */
  private Path handModel() throws IOException {
    return write(
        "hand.json",
        """
        {"format": "sparsift-classifier", "format_version": 1, "classes": ["a", "b"], "intercepts": [0, -1], "held_out": [],
         "features": [{"id": "g0", "index": 0, "mean": 0, "weights": [0, 2], "effect_allele": "A", "other_allele": "G"},
                      {"id": "g1", "index": 1, "mean": 0.5, "weights": [0, -1]}]}\
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,x,y,z/g1,1,NA,0/other,5,5,5/g0,4,-2,0.6",
        "id,note,g1,g0/x,ok,1,4/y,ok,NA,-2/z,late,0,0.6",
        "x,y,z,gene/1,NA,0,g1/4,-2,0.6,g0"
      })
  void featuresAreFoundByNameEitherWayRound(String table) throws IOException {
    Outcome run =
        classify(
                handModel(),
                write("new.csv", table.replace('/', '\n')),
                "--fsr",
                "0.05",
                "--samples",
                write("known.csv", "id,group\ny,b\nx,b\nz,a"),
                "--label",
                "group")
            .succeeded();
    assertThat(run.resultText().lines().map(line -> line.replaceAll("\t0\\.\\d{5,}", "")))
        .containsExactly(
            "id\tdecision\tpredicted\tprobability\tlog_odds\tmissing",
            "x\tb\tb\t6\t0",
            "y\ta\ta\t5.5\t1",
            "z\tNA\tb\t0.2\t0");
    assertThat(run.figure("fsr")).isEqualTo(0.5);
    assertThat(run.figure("power")).isCloseTo(1.0 / 3, within(1e-9));
    assertThat(run.err()).contains("In 1 sample, missing values");
  }

  @Test
  void measurementsAreNeverTakenForSampleIds() throws IOException {
    assertThat(
            classify(handModel(), write("last.csv", "g1,other,g0,name\n1,0.5,4,x\n2,1.5,3,y"))
                .succeeded()
                .result("x")
                .number("log_odds"))
        .isEqualTo(6);
    classify(handModel(), write("none.csv", "g1,g0\n1,4\n2,3"))
        .refused("no column names the samples");
    classify(handModel(), write("huge.csv", "id,g1,g0\nx,1,Inf"))
        .refused("'g0' has an infinite value");
  }

  @Test
  void aVariantThatCountsTheOtherAlleleIsTurnedRound() throws IOException {
    String vcf =
        "##fileformat=VCFv4.2\n"
            + "#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT x\n"
            + "1 1 g0 %s . . . GT %s\n"
            + "1 2 g1 C T . . . GT 0/0\n";
    for (String[] site : new String[][] {{"G A", "1/1"}, {"A G", "0/0"}}) {
      assertThat(
              classify(
                      handModel(),
                      write("new.vcf", vcf.formatted(site[0], site[1]).replace(' ', '\t')))
                  .succeeded()
                  .result("x")
                  .number("log_odds"))
          .isEqualTo(3);
    }
    classify(handModel(), write("new.vcf", vcf.formatted("C T", "0/1").replace(' ', '\t')))
        .refused("g0", "in training");
  }

  @Test
  void manySamplesHaveOneThresholdAtAnyPartitioning() throws IOException {
    double[][] features = Samples.correlatedNoise(new Random(1), 2, 9000, 0);
    int[] expected =
        FsrRule.atLevel(0.1)
            .decide(
                IntStream.range(0, 9000)
                    .mapToDouble(i -> 1 / (1 + Math.exp(1 - 2 * features[0][i] + features[1][i])))
                    .mapToObj(p -> new double[] {1 - p, p})
                    .toArray(double[][]::new));
    for (int partitions : new int[] {1, 5}) {
      Outcome run =
          classify(
                  handModel(),
                  Matrices.write(folder.resolve("many.tsv"), features, partitions > 1),
                  "--partitions",
                  partitions)
              .succeeded();
      assertThat(
              run.results().stream()
                  .mapToInt(row -> List.of("a", "b").indexOf(row.text("decision")))
                  .toArray())
          .containsExactly(expected);
    }
  }

  /** The stored predictions are R's, from the stored weights. */
  @Test
  void aModelOfFormat1PredictsTheSame() throws IOException {
    Outcome run = classify(STORED, Samples.FOLDER.resolve("golub.tsv")).succeeded();
    List<Line> stored = Line.parse(Files.readString(STORED.resolveSibling("format-1.tsv")));
    assertThat(stored).hasSize(38);
    for (Line row : stored) {
      assertThat(run.result(row.text("id")).text("predicted"))
          .isEqualTo(row.number("aml") > 0 ? "AML" : "ALL");
      assertThat(run.result(row.text("id")).number("log_odds"))
          .isCloseTo(Math.abs(row.number("aml")), within(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"format_version\": 1|\"format_version\": 2|newer Sparsift",
        "}]}|}|not whole JSON",
        "[0, 2]|[0]|one number a class",
        "[0, 2]|[0, null]|a number is missing",
        "\"g1\"|\"g0\"|no ID of its own",
        "sparsift-classifier|other|no model",
        "\"g1\"|\"g7\"|lack 1 of the model's 2 features: "
      })
  void aDamagedOrNewerModelIsRefused(String from, String to, String message) throws IOException {
    classify(
            write("bad.json", Files.readString(handModel()).replace(from, to)),
            write("new.csv", "id,x\ng0,1\ng1,2"))
        .refused(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lass",
        "panda",
        "lpd",
        "adalda",
        "lass --paper --top 30",
        "lass --calibration conformal --fsr 0.2"
      })
  void aTrainedModelSeparatesTheSampleData(String method) throws IOException {
    Outcome trained = train(Samples.GOLUB, ("--method " + method).split(" ")).succeeded();
    assertThat(trained.figure("cross_validated_error")).isLessThan(0.25);
    Outcome called = classify(trained.folder(), Samples.FOLDER.resolve("golub.tsv")).succeeded();
    assertThat(called.result("s01").text("predicted")).isEqualTo("ALL");
    assertThat(called.result("s38").text("predicted")).isEqualTo("AML");
  }

  @Test
  void threeClassesGetPandaAndAReport() throws Exception {
    double[][] features = Samples.correlatedNoise(new Random(1), 30, 60, 0);
    IntStream.range(0, 60).forEach(i -> features[i % 3][i] += 5);
    features[9][9] = Double.NaN;
    List<Object> data =
        Matrices.options(
            Matrices.write(folder.resolve("three.tsv"), features, false), groups(60, 3));
    Outcome trained = train(data).succeeded();
    assertThat(trained.figure("cross_validated_error")).isLessThan(0.1);
    assertThat(trained.err()).contains("Replaced 1 missing value");
    assertThat(train(data, "--partitions", "3", "--master", "local[1]").succeeded().resultText())
        .isEqualTo(trained.resultText());
    assertThat(Browser.drawnPlots(Browser.open(trained))).contains("curves", "coefficients");
    assertThat(Browser.drawnPlots(Browser.open(classify(trained.folder(), (Path) data.get(1)))))
        .isNotEmpty();
    Outcome.into(
        trained.folder(),
        "classify",
        "--model",
        trained.folder(),
        "--features",
        data.get(1),
        "--overwrite");
    assertThat(trained.folder().resolve("model.json")).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "20|1|--folds 5|only one class",
        "8|2|--folds 5|too few for 5 folds",
        "30|3|--method lass|LASS takes two classes",
        "20|2|--priors 1|one prior for each",
        "20|2|--fsr 0.1,0.1,0.1|each of the 2 classes",
        "20|2|--lambda 1|LASS has none"
      })
  void whatCannotBeTrainedIsRefused(int samples, int classes, String options, String message)
      throws IOException {
    Path matrix =
        Matrices.write(
            folder.resolve("matrix.tsv"),
            Samples.correlatedNoise(new Random(1), 5, samples, 0),
            false);
    train(Matrices.options(matrix, groups(samples, classes)), options.split(" ")).refused(message);
  }

  private Path groups(int samples, int classes) throws IOException {
    return write(
        "groups.csv",
        IntStream.range(0, samples)
            .mapToObj(i -> "s" + i + ",<b>" + i % classes)
            .collect(Collectors.joining("\n", "id,group\n", "")));
  }

  private Outcome train(List<Object> data, String... options) {
    return Outcome.ofJob(folder, "train", data, List.of(options));
  }

  private Outcome classify(Path model, Path features, Object... options) {
    return Outcome.ofJob(
        folder, "classify", "--model", model, "--features", features, List.of(options));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text + "\n");
  }
}
