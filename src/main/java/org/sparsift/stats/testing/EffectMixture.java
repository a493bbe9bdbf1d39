package org.sparsift.stats.testing;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sparsift.numeric.EstimatedDeviation;
import org.sparsift.numeric.MixtureWeights;
import org.sparsift.numeric.Tails;

/**
 * A model for a histogram of z-scores: each is normal with variance 1, about one of a fixed set of
 * means. The bins are 0.1 wide, and run from the most significant to the least. Two-sided tests are
 * binned by |z|, and one-sided tests by z in their own direction.
 *
 * <p>A z-score that stands for a t on few degrees of freedom is smaller and less variable under an
 * effect. Each mean is then that of the numerator of a noncentral t.
 */
final class EffectMixture {
  /** The first bin holds everything above this z. */
  private static final int HIGHEST_Z = 12;

  /** The last bin of one-sided tests holds everything below this z, where no signal can be. */
  private static final int LOWEST_Z = -4;

  private static final int BINS_PER_UNIT = 10;
  private static final double MEAN_STEP = 0.5;

  /** The pseudo-rows favour no effect, and keep every other weight just above 0. */
  private static final double PSEUDO_ROWS_AT_ZERO = 9;

  private static final double PSEUDO_ROWS_ELSEWHERE = 0.01;

  /** From here on, an effect of three standard errors gives a z-score within 1% of its t. */
  private static final double MANY_DF = 250;

  private static final double LEAST_CHANCE_OF_HIGHEST = 1e-9;

  private final boolean twoSided;

  /** Descending: the lower end of each bin. */
  private final double[] edges;

  /** The first is 0. A mean of 1 is no signal: it absorbs small effects and correlated noise. */
  private final double[] means;

  /** The probability of each bin under each mean. */
  private final double[][] chances;

  /** Takes the degrees of freedom of the tests: infinite, or NaN, for plain z-scores. */
  EffectMixture(Sidedness sidedness, double df) {
    twoSided = sidedness == Sidedness.TWO;
    edges =
        DoubleStream.concat(
                IntStream.rangeClosed(0, (HIGHEST_Z - (twoSided ? 0 : LOWEST_Z)) * BINS_PER_UNIT)
                    .mapToDouble(bin -> HIGHEST_Z - (double) bin / BINS_PER_UNIT),
                twoSided ? DoubleStream.empty() : DoubleStream.of(Double.NEGATIVE_INFINITY))
            .toArray();
    means =
        DoubleStream.concat(
                twoSided ? DoubleStream.of(0, 1) : DoubleStream.of(0, 1, -1, -2, -3, -4, -6),
                DoubleStream.iterate(
                    MissEstimate.LEAST_SIGNAL, mean -> mean <= HIGHEST_Z, mean -> mean + MEAN_STEP))
            .toArray();
    chances = new double[edges.length][means.length];
    for (int bin = 0; bin < edges.length; bin++) {
      double upper = bin == 0 ? Double.POSITIVE_INFINITY : edges[bin - 1];
      for (int k = 0; k < means.length; k++) {
        chances[bin][k] =
            between(edges[bin] - means[k], upper - means[k])
                + (twoSided ? between(edges[bin] + means[k], upper + means[k]) : 0);
      }
    }
    if (df < MANY_DF) {
      useStudent(Math.max(1, df));
    }
  }

  /** The chances under the mean of 0 stand, since its z-scores are normal by construction. */
  private void useStudent(double df) {
    EstimatedDeviation deviation = new EstimatedDeviation(df);
    double[] before = new double[means.length];
    for (int bin = 0; bin < edges.length; bin++) {
      boolean last = bin == edges.length - 1;
      double t =
          last
              ? 0
              : Math.copySign(Tails.studentQuantile(Tails.logNormal(edges[bin]), df), edges[bin]);
      for (int k = 1; k < means.length; k++) {
        double beyond =
            last
                ? 1
                : deviation.upperNoncentral(t, means[k])
                    + (twoSided ? deviation.upperNoncentral(t, -means[k]) : 0);
        chances[bin][k] = Math.max(0, beyond - before[k]);
        before[k] = beyond;
      }
      // The highest mean stands for every larger effect, so no bin is beyond its reach.
      int highest = means.length - 1;
      chances[bin][highest] = Math.max(chances[bin][highest], LEAST_CHANCE_OF_HIGHEST);
    }
  }

  /** The count in each bin, from a function that counts the log p-values up to a given one. */
  double[] histogram(DoubleUnaryOperator countAtMost) {
    double[] counts = new double[edges.length];
    double before = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      double count = countAtMost.applyAsDouble(bin == counts.length - 1 ? 0 : logP(edges[bin]));
      counts[bin] = Math.max(0, count - before);
      before = count;
    }
    return counts;
  }

  /** The weight of each mean. */
  double[] fit(double[] counts) {
    double[] pseudoRows = new double[means.length];
    Arrays.fill(pseudoRows, PSEUDO_ROWS_ELSEWHERE);
    pseudoRows[0] = PSEUDO_ROWS_AT_ZERO;
    int[] filled = IntStream.range(0, counts.length).filter(bin -> counts[bin] > 0).toArray();
    return MixtureWeights.fit(
        IntStream.of(filled).mapToObj(bin -> chances[bin]).toArray(double[][]::new),
        IntStream.of(filled).mapToDouble(bin -> counts[bin]).toArray(),
        pseudoRows);
  }

  /** Each bin's count times the posterior probability that one of its tests is a signal. */
  double[] expectedSignals(double[] counts, double[] weights) {
    double[] signals = new double[counts.length];
    for (int bin = 0; bin < counts.length; bin++) {
      double ofSignals = 0;
      double ofAll = 0;
      for (int k = 0; k < means.length; k++) {
        ofAll += weights[k] * chances[bin][k];
        ofSignals += means[k] >= MissEstimate.LEAST_SIGNAL ? weights[k] * chances[bin][k] : 0;
      }
      signals[bin] = counts[bin] * ofSignals / ofAll;
    }
    return signals;
  }

  /** The probability that a test falls in a bin and has a mean other than 0. */
  double chanceWithEffect(int bin, double[] weights) {
    double chance = 0;
    for (int k = 1; k < means.length; k++) {
      chance += weights[k] * chances[bin][k];
    }
    return chance;
  }

  private double logP(double z) {
    return (twoSided ? Sidedness.TWO : Sidedness.GREATER).logP(z, Tails.logNormal(z));
  }

  /** A standard normal's probability of a range, from the nearer tail, which keeps its digits. */
  private static double between(double from, double to) {
    return from > 0
        ? Tails.upperNormal(from) - Tails.upperNormal(to)
        : Tails.upperNormal(-to) - Tails.upperNormal(-from);
  }
}
