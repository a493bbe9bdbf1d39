package org.sparsift.stats.bonus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.numeric.Binomial;
import org.sparsift.numeric.KeyedRandom;
import org.sparsift.numeric.Sorted;
import org.sparsift.numeric.Vectors;
import org.sparsift.testing.Samples;

class NullModelTest {
  /** Under mild inflation and strong signals, the estimate is the null's own covariance. */
  @Test
  void theEstimateKeepsInflationAndIgnoresStrongSignals() {
    Random random = new Random(1);
    int n = 100_000;
    double[][] rows =
        Stream.generate(
                () ->
                    Stream.of(Samples.correlatedNoise(random, 3, 1, 0.4))
                        .mapToDouble(trait -> Math.sqrt(1.15) * trait[0])
                        .toArray())
            .limit(n)
            .toArray(double[][]::new);
    IntStream.range(0, 200).forEach(i -> rows[i][0] += 12);
    IntStream.range(200, 5000).forEach(i -> rows[i][1] = Double.NaN);
    double[][] covariance = GaussianNull.estimate(rows).covariance();
    // Trimming costs some efficiency: half as much again as the plain standard error allows for it.
    double error = 1.5 * 1.15 * Math.sqrt(2.0 / n);
    assertThat(covariance[0]).containsExactly(new double[] {1.15, 0.46, 0.46}, within(3 * error));
    assertThat(covariance[2][2]).isCloseTo(1.15, within(3 * error));
  }

  /** If missing traits are filled from the right conditional, whitened null rows are standard. */
  @Test
  void filledRowsHaveTheNullDistribution() {
    Random random = new Random(2);
    int n = 40_000;
    GaussianNull model =
        GaussianNull.of(
            IntStream.range(0, 4)
                .mapToObj(i -> IntStream.range(0, 4).mapToDouble(j -> i == j ? 1 : 0.7).toArray())
                .toArray(double[][]::new));
    double[] sums = new double[16];
    for (int i = 0; i < n; i++) {
      double[] row =
          Stream.of(Samples.correlatedNoise(random, 4, 1, 0.7))
              .mapToDouble(trait -> random.nextBoolean() ? Double.NaN : trait[0])
              .toArray();
      Vectors.addOuter(model.prepare(row, random), 1.0 / n, sums);
    }
    assertThat(sums)
        .containsExactly(
            IntStream.range(0, 16).mapToDouble(cell -> cell % 5 == 0 ? 1 : 0).toArray(),
            within(3.5 * Math.sqrt(2.0 / n)));
  }

  /** Kolmogorov's distance to Commons Statistics' distribution, against its 0.1% critical value. */
  @ParameterizedTest
  @CsvSource({"1, 0.5", "7, 0.93", "2000, 0.0333", "50000, 0.00001", "1000000000, 0.3"})
  void binomialDraws(int trials, double p) {
    KeyedRandom random = new KeyedRandom(1, "test");
    int n = 5000;
    double[] draws =
        IntStream.range(0, n)
            .mapToDouble(i -> Binomial.draw(random.at(i), trials, p))
            .sorted()
            .toArray();
    BinomialDistribution exact = BinomialDistribution.of(trials, p);
    for (int i = 0; i < n; i += 25) {
      assertThat(Sorted.countAtMost(draws, draws[i]) / (double) n)
          .isCloseTo(exact.cumulativeProbability((int) draws[i]), within(1.95 / Math.sqrt(n)));
    }
  }

  @Test
  void syntheticCountsMatchTheRealTotalAndTheProportions() {
    MultinomialNull model = MultinomialNull.of(1, 2, 7);
    Random random = new Random(3);
    double[] sums = new double[3];
    double[] drawn = new double[3];
    for (int total = 0; total < 1000; total++) {
      model.draw(new double[] {0, total, 0}, random, drawn);
      assertThat(Arrays.stream(drawn).sum()).isEqualTo(total);
      Vectors.addTo(sums, drawn);
    }
    assertThat(Arrays.stream(sums).map(sum -> sum / 499_500).toArray())
        .containsExactly(new double[] {0.1, 0.2, 0.7}, within(3 * Math.sqrt(0.25 / 499_500)));
  }
}
