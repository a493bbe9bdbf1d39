package org.sparsift.stats.interval;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sparsift.numeric.Tails;
import org.sparsift.numeric.Vectors;

/** The posterior of one row's effect under a {@link MixturePrior}, in standard errors. */
final class MixturePosterior {
  /**
   * An interval that holds zero also holds so many standard errors on each side of it. The fit
   * takes tiny effects for zero, and an interval that ended there would miss half of those.
   */
  private static final double LEAST_MARGIN = 0.5;

  /**
   * A normal with less than this share of a tail's weight is left out of the search for its end.
   */
  private static final double NEGLIGIBLE = 1e-10;

  private final double zero;
  private final double total;
  private final WeightedNormals signals;
  private final double mean;
  private final double positive;
  private final double negative;

  /** Takes the weight at zero and the rest of the distribution, with any common factor. */
  MixturePosterior(double zero, WeightedNormals signals) {
    this.zero = zero;
    this.signals = signals;
    double signalWeight = Vectors.sumOfMagnitudes(signals.weights());
    total = zero + signalWeight;
    mean = Vectors.dot(signals.weights(), signals.means()) / total;

    // The unlikely side is summed directly, since a difference would lose it to rounding.
    double unlikely = (mean < 0 ? signals : signals.times(-1)).above(0);
    positive = mean < 0 ? unlikely : signalWeight - unlikely;
    negative = mean < 0 ? signalWeight - unlikely : unlikely;
  }

  double mean() {
    return mean;
  }

  double nullProbability() {
    return zero / total;
  }

  /** The smaller of P(effect &lt;= 0) and P(effect &gt;= 0). */
  double falseSignRate() {
    return (zero + Math.min(positive, negative)) / total;
  }

  /**
   * An end of the interval that leaves out half the level on each side, after any widening.
   *
   * @param side -1 for the lower end, 1 for the upper
   */
  double end(double level, int side) {
    double tail = level / 2 * total;
    WeightedNormals outward = signals.times(side);
    double outside = side > 0 ? positive : negative;
    double inside = side > 0 ? negative : positive;
    if (outside + zero < tail) {
      return side * quantile(outward, tail - zero);
    }
    boolean holdsZero = inside + zero >= tail;
    if (holdsZero && (outside <= tail || outward.above(LEAST_MARGIN) <= tail)) {
      return side * LEAST_MARGIN;
    }
    return side * quantile(outward, tail);
  }

  /** The point that leaves this weight of the normals above it. */
  private static double quantile(WeightedNormals all, double tail) {
    double[] weights = all.weights();
    int[] kept =
        IntStream.range(0, weights.length).filter(k -> weights[k] > NEGLIGIBLE * tail).toArray();
    double sum = Vectors.sumOfMagnitudes(weights);
    double share = tail / sum;
    double z = Tails.normalQuantile(Math.log(2 * Math.min(share, 1 - share)));
    return new WeightedNormals(
            Arrays.stream(kept).mapToDouble(k -> weights[k] / sum).toArray(),
            Arrays.stream(kept).mapToDouble(k -> all.means()[k]).toArray(),
            Arrays.stream(kept).mapToDouble(k -> all.deviations()[k]).toArray())
        .quantileAt(share < 0.5 ? z : -z);
  }
}
