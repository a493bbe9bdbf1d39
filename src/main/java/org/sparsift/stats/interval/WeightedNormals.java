package org.sparsift.stats.interval;

import java.util.Arrays;
import org.sparsift.numeric.Tails;
import org.sparsift.numeric.UnivariateSearch;

/** A weighted sum of normal distributions, for its tails and quantiles. */
record WeightedNormals(double[] weights, double[] means, double[] deviations) {
  /** The distribution of the value times a sign, which is 1 or -1. */
  WeightedNormals times(int sign) {
    double[] signed = new double[means.length];
    Arrays.setAll(signed, k -> sign * means[k]);
    return new WeightedNormals(weights, signed, deviations);
  }

  /** The weight that lies above a value. */
  double above(double value) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * Tails.upperNormal((value - means[k]) / deviations[k]);
    }
    return sum;
  }

  /**
   * The point that leaves as much weight above it as a standard normal leaves above z, if the
   * weights add up to 1. It lies between those of the normals themselves.
   */
  double quantileAt(double z) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < weights.length; k++) {
      double own = means[k] + z * deviations[k];
      low = Math.min(low, own);
      high = Math.max(high, own);
    }
    double wanted = Tails.upperNormal(z);
    return low == high ? low : UnivariateSearch.crossing(end -> above(end) - wanted, low, high);
  }
}
