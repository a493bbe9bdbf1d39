package org.sparsift.stats.lda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.numeric.Vectors;
import org.sparsift.testing.Samples;

/** The expected values are from R 4.2.2, on the same formula for the data. */
class PaperRulesTest {
  private static double[][] samples(int n, int p) {
    return IntStream.range(0, n)
        .mapToObj(
            i ->
                IntStream.range(0, p)
                    .mapToDouble(
                        j ->
                            Math.sin(1 + 0.7 * i * i * (j + 1) + j * j)
                                + (j < 3 ? 0.5 * (i % 2) : 0))
                    .toArray())
        .toArray(double[][]::new);
  }

  private static int[] labels(int n) {
    return IntStream.range(0, n).map(i -> i % 2).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "6, 20.18085278, 17.29744148, 28.09100162, -40.19518329",
    "30, -2.6972944835, 3.8750362333, 0.5799062070, 0.8103001945"
  })
  void naiveFisherIsThatOfMassGinv(
      int p, double first, double second, double third, double intercept) {
    LinearRule rule = new PaperRules(samples(20, p), labels(20)).naiveFisher();

    assertThat(Arrays.copyOf(rule.weights(), 3))
        .containsExactly(new double[] {first, second, third}, within(1e-6));
    assertThat(rule.intercept()).isCloseTo(intercept, within(1e-6));
  }

  /** glmnet 4.1.6. Ours stops at a squared step of 1e-7, as glmnet does by default. */
  @Test
  void lassoLogisticIsThatOfGlmnet() {
    LinearRule rule =
        new LassoLogistic(
                new TrainingData(TrainingData.byFeature(samples(60, 8)), labels(60), 2),
                IntStream.range(0, 60).toArray())
            .solve(0.05);

    assertThat(rule.weights())
        .containsExactly(
            new double[] {0.811748, 0.848719, 0.638546, 0, -0.037384, 0, 0.201040, -0.194891},
            within(1e-3));
    assertThat(rule.intercept()).isCloseTo(-0.810632, within(1e-3));
  }

  /** With shifts of variance v, Tweedie's formula shrinks a difference by v / (v + 2 / n). */
  @Test
  void empiricalBayesShrinksNormalShiftsAsTheirPosteriorDoes() {
    Random random = new Random(1);
    double[] shift =
        DoubleStream.generate(() -> 0.1 * random.nextGaussian()).limit(10_000).toArray();
    double[][] rows = new double[400][];
    Arrays.setAll(rows, i -> Vectors.addScaled(Samples.noise(random, shift.length), i % 2, shift));

    PaperRules rules = new PaperRules(rows, labels(400));
    double[] weights = rules.posteriorDifferences();

    // A posterior mean predicts the truth with slope 1; the raw difference would give 1/2.
    assertThat(Vectors.dot(weights, shift) / Vectors.dot(weights, weights))
        .isCloseTo(1, within(3 * Math.sqrt(3.0 / shift.length)));
    assertThat(Arrays.stream(rules.empiricalBayes().weights()).filter(w -> w != 0)).hasSize(200);
  }

  /** An error of 2.5% needs a squared distance of (2 x 1.96)^2 = 15.4, or about 15 shifts of 1. */
  @Test
  void empiricalBayesStopsAtItsTargetError() {
    Random random = new Random(1);
    double[] shift = IntStream.range(0, 1000).mapToDouble(j -> j < 100 ? 1 : 0).toArray();
    double[][] rows = new double[400][];
    Arrays.setAll(rows, i -> Vectors.addScaled(Samples.noise(random, shift.length), i % 2, shift));

    double[] weights = new PaperRules(rows, labels(400)).empiricalBayes().weights();

    // The largest estimates are up to two standard errors, or a fifth, too large.
    assertThat(IntStream.range(0, weights.length).filter(j -> weights[j] != 0))
        .hasSizeBetween(11, 16)
        .allMatch(j -> shift[j] == 1);
  }

  /**
   * With independent features, the Bayes rule's direction is the shift. At the largest lambda LPD's
   * is zero, and at the smallest it is nearly Fisher's, whose cosine with the shift is about 0.5.
   */
  @Test
  void crossValidationFindsALambdaBetweenNothingAndNoise() {
    Random random = new Random(1);
    double[] shift = IntStream.range(0, 200).mapToDouble(j -> j < 5 ? 1 : 0).toArray();
    double[][] rows = new double[400][];
    Arrays.setAll(rows, i -> Vectors.addScaled(Samples.noise(random, shift.length), i % 2, shift));

    double[] weights =
        new PaperRules(rows, labels(400)).crossValidated(Method.LPD, 1, 5, 1).weights();

    assertThat(Vectors.dot(weights, shift) / Math.sqrt(5 * Vectors.dot(weights, weights)))
        .isGreaterThan(0.9);
  }
}
