package org.sparsift.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MixtureWeightsTest {
  /** When each cell can come from one component only, a weight is (n + a) / N. */
  @Test
  void separateComponentsGetTheirShares() {
    double[][] likelihoods = {{2, 0, 0}, {0, 1e-30, 0}, {0, 0, 0}};
    assertThat(MixtureWeights.fit(likelihoods, new double[] {81, 9, 0}, new double[] {9, 0, 1}))
        .containsExactly(new double[] {0.9, 0.09, 0.01}, within(1e-8));
  }

  /** Heads come up with chance 0.2 or 0.7, so 40% of heads needs the weights 0.6 and 0.4. */
  @Test
  void matchesAShareOfHeads() {
    double[][] likelihoods = {{0.2, 0.7}, {0.8, 0.3}};
    assertThat(MixtureWeights.fit(likelihoods, new double[] {400, 600}, new double[2]))
        .containsExactly(new double[] {0.6, 0.4}, within(1e-7));
  }

  /**
   * For a concave objective, the largest slope along a weight, less N, bounds how far the fit is
   * from the maximum (the Kiefer-Wolfowitz condition). Components may be equal, and counts huge.
   */
  @Test
  void reachesTheMaximumOfRandomProblems() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      int components = 1 + random.nextInt(60);
      double[] centres = random.ints(components, 0, 80).mapToDouble(at -> at / 5.0).toArray();
      double size = Math.pow(10, 9 * random.nextDouble());
      double[] values = random.doubles(1 + random.nextInt(150), 0, 12).toArray();
      double[] counts =
          Arrays.stream(values)
              .map(x -> Math.floor(size * Math.exp(-x * x / 2) + 2 * random.nextDouble()))
              .toArray();
      double[][] likelihoods = new double[values.length][];
      Arrays.setAll(
          likelihoods,
          b ->
              Arrays.stream(centres).map(c -> Math.exp(-Math.pow(values[b] - c, 2) / 2)).toArray());
      double[] pseudoCounts = new double[components];
      Arrays.fill(pseudoCounts, trial % 3 * 0.01);
      pseudoCounts[0] = 9;

      double[] weights = MixtureWeights.fit(likelihoods, counts, pseudoCounts);

      double total = Arrays.stream(counts).sum() + Arrays.stream(pseudoCounts).sum();
      assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-12));
      for (int k = 0; k < components; k++) {
        double slope = pseudoCounts[k] / weights[k];
        for (int b = 0; b < counts.length; b++) {
          slope += counts[b] * likelihoods[b][k] / Vectors.dot(likelihoods[b], weights);
        }
        assertThat(weights[k]).isPositive();
        assertThat(slope / total).as("trial %d", trial).isLessThan(1 + 1e-5);
      }
    }
  }
}
