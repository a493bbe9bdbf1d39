package org.sparsift.stats.lda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sparsift.stats.lda.Replicates.Reference;
import org.sparsift.stats.parallel.Workers;
import org.sparsift.testing.Line;
import org.sparsift.testing.Prerequisites;

/**
 * Published expression studies. The figures, and the standard errors that come with them, are from
 * an independent NumPy implementation.
 */
@Tag("slow")
class StudiesTest {
  private static final Trainer LASS = Trainer.of(Method.LASS);

  /**
   * R's glasso gives the one error too, by the sign of the score. The training priors, 27 to 11
   * against the test set's 20 to 14, move three more samples across, so they are left out.
   */
  @Test
  void golubsOwnSplitHasOneErrorIn34() throws IOException {
    Study golub = Study.read("golub", ".tsv.gz");
    int[] fitted =
        IntStream.range(0, 72)
            .filter(i -> golub.table().get(i).text("split").equals("train"))
            .toArray();
    int[] rest = golub.without(fitted);
    assertThat(rest).hasSize(34);
    assertThat(golub.percentWrong(golub.train(LASS.withPriors(1, 1), fitted), rest))
        .isCloseTo(100.0 / 34, within(1e-9));
  }

  @Test
  void gordonFrom32Samples() throws IOException {
    Study gordon = Study.read("gordon", ".tsv.bz2");
    Replicates.of(
            30,
            random -> {
              int[] fitted = gordon.pick(gordon.without(), random, 16, 16);
              return new double[] {
                gordon.percentWrong(
                    gordon.train(LASS.withPriors(1, 1), fitted), gordon.without(fitted))
              };
            })
        .assertNear(0, Reference.withStandardError(0.9, 0.2, 30), 0.05);
  }

  @ParameterizedTest
  @CsvSource({"SLOPE,4.5,9.8", "NONE,10.6,17.0"})
  void singhKeepsItsLevelOnlyWithTheSlope(Calibration calibration, double lower, double higher)
      throws IOException {
    Study singh = Study.read("singh", ".tsv.gz");
    Replicates runs =
        Replicates.of(
            30,
            random -> {
              int[] fitted = singh.pick(singh.without(), random, 34, 34);
              int[] rest = singh.without(fitted);
              return Arrays.stream(
                      Replicates.rates(
                          singh
                              .train(LASS.withCalibration(calibration), fitted)
                              .decide(singh.rows(rest), FsrRule.atLevel(0.1)),
                          singh.labels(rest)))
                  .map(rate -> 100 * rate)
                  .toArray();
            });
    // The reference does not say which class has which rate.
    int first = runs.mean(0) < runs.mean(1) ? 0 : 1;
    runs.assertNear(first, singhRate(lower), 0.05);
    runs.assertNear(1 - first, singhRate(higher), 0.05);
  }

  /**
   * The reference gives no standard error for these rates. Half of the 34 test samples are about
   * the most calls that a class gets, so this binomial deviation is about the least that a rate can
   * have.
   */
  private static Reference singhRate(double percent) {
    return new Reference(percent, 100 * Replicates.binomialDeviation(percent / 100, 17), 30);
  }

  @Test
  void pandaOnGolubWithAValidationSet() throws IOException {
    Study golub = Study.read("golub", ".tsv.gz");
    TrainingData data =
        new TrainingData(NormalClasses.transposed(golub.samples()), golub.labels(), 2);
    SparseLda panda = new SparseLda(Method.PANDA, 20, false, 2000);
    Replicates.of(
            60,
            random -> {
              int[] fitted = golub.pick(golub.without(), random, 29, 15);
              int[] held = golub.pick(golub.without(fitted), random, 9, 5);
              double lambda =
                  SparseLda.bestLambda(
                      panda
                          .heldOutErrors(
                              data,
                              List.of(new TrainingData.Split(fitted, held)),
                              Workers.inThisThread())
                          .get(0));
              List<Discriminant> rule = List.of(panda.fit(data, fitted, 1, lambda, true));
              int[] rest =
                  golub.without(
                      IntStream.concat(Arrays.stream(fitted), Arrays.stream(held)).toArray());
              return new double[] {
                100.0
                    * Arrays.stream(rest)
                        .filter(
                            i ->
                                LogOdds.likeliest(Discriminant.scores(rule, data, i))
                                    != golub.labels()[i])
                        .count()
                    / rest.length
              };
            })
        .assertNear(0, Reference.withStandardError(6.2, 0.8, 60), 0.05);
  }

  @Test
  void shuffledLabelsLeaveNearlyEverySampleUndecided() throws IOException {
    Study singh = Study.read("singh", ".tsv.gz");
    Replicates runs =
        Replicates.of(
            30,
            random -> {
              List<Integer> labels =
                  new ArrayList<>(Arrays.stream(singh.labels()).boxed().toList());
              Collections.shuffle(labels, random);
              Study noise =
                  new Study(
                      singh.samples(),
                      labels.stream().mapToInt(Integer::intValue).toArray(),
                      singh.table());
              int[] fitted = noise.pick(noise.without(), random, 34, 34);
              return new double[] {
                Arrays.stream(
                        noise
                            .train(LASS, fitted)
                            .decide(noise.rows(noise.without(fitted)), FsrRule.atLevel(0.1)))
                    .map(decision -> decision == Calls.UNDECIDED ? 1 : 0)
                    .average()
                    .orElseThrow()
              };
            });
    assertThat(runs.mean(0)).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theUnitChangesNoDecision(Method method) throws IOException {
    Study golub = Study.read("golub", ".tsv.gz");
    Study scaled =
        new Study(
            Stream.of(golub.samples())
                .map(row -> Arrays.stream(row).map(value -> 1000 * value).toArray())
                .toArray(double[][]::new),
            golub.labels(),
            golub.table());
    int[] fitted = golub.pick(golub.without(), new Random(1), 29, 15);
    FsrRule rule = FsrRule.atLevel(0.1);
    assertThat(scaled.train(Trainer.of(method), fitted).decide(scaled.samples(), rule))
        .containsExactly(golub.train(Trainer.of(method), fitted).decide(golub.samples(), rule))
        .contains(0, 1);
  }

  private record Study(double[][] samples, int[] labels, List<Line> table) {
    static Study read(String name, String ending) throws IOException {
      List<Line> table =
          Line.parse(
              Files.readString(Path.of(Prerequisites.data("expression/" + name + "_samples.tsv"))));
      List<String> classes =
          table.stream().map(row -> row.text("class")).distinct().sorted().toList();
      try (InputStream file =
              Files.newInputStream(Path.of(Prerequisites.data("expression/" + name + ending)));
          InputStream in =
              ending.endsWith("gz")
                  ? new GZIPInputStream(file)
                  : new BZip2CompressorInputStream(new BufferedInputStream(file))) {
        List<String[]> lines =
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.split("\t"))
                .toList();
        double[][] samples =
            table.stream()
                .map(row -> List.of(lines.get(0)).indexOf(row.text("sample")))
                .map(
                    at ->
                        lines.stream()
                            .skip(1)
                            .mapToDouble(cells -> Double.parseDouble(cells[at]))
                            .toArray())
                .toArray(double[][]::new);
        return new Study(
            samples,
            table.stream().mapToInt(row -> classes.indexOf(row.text("class"))).toArray(),
            table);
      }
    }

    int[] without(int... taken) {
      return IntStream.range(0, labels.length)
          .filter(i -> Arrays.stream(taken).noneMatch(k -> k == i))
          .toArray();
    }

    int[] pick(int[] from, Random random, int... counts) {
      List<Integer> order = new ArrayList<>(Arrays.stream(from).boxed().toList());
      Collections.shuffle(order, random);
      return IntStream.range(0, 2)
          .flatMap(
              label ->
                  order.stream()
                      .mapToInt(Integer::intValue)
                      .filter(i -> labels[i] == label)
                      .limit(counts[label]))
          .sorted()
          .toArray();
    }

    double[][] rows(int[] chosen) {
      return Arrays.stream(chosen).mapToObj(i -> samples[i]).toArray(double[][]::new);
    }

    int[] labels(int[] chosen) {
      return Arrays.stream(chosen).map(i -> labels[i]).toArray();
    }

    Classifier train(Trainer trainer, int[] chosen) {
      return trainer.train(rows(chosen), labels(chosen)).classifier();
    }

    double percentWrong(Classifier classifier, int[] chosen) {
      return 100.0
          * Arrays.stream(chosen).filter(i -> classifier.predict(samples[i]) != labels[i]).count()
          / chosen.length;
    }
  }
}
