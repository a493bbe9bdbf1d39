package org.sparsift.stats.interval;

import java.util.Arrays;
import org.sparsift.numeric.Vectors;

/** A mixture of centred normal distributions. Densities omit the factor 1 / sqrt(2 pi). */
final class NormalMixture {
  private final double[] variances;

  /** The log of each component's weighted density at zero. */
  private final double[] logHeights;

  NormalMixture(double[] variances, double[] logWeights) {
    this.variances = variances;
    logHeights = new double[variances.length];
    Arrays.setAll(logHeights, k -> logWeights[k] - Math.log(variances[k]) / 2);
  }

  /** Each component's weighted log density, at a value with this square. */
  double[] logTerms(double square) {
    double[] terms = new double[variances.length];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = logHeights[k] - square / (2 * variances[k]);
    }
    return terms;
  }

  double logDensity(double square) {
    return variances.length == 1
        ? logHeights[0] - square / (2 * variances[0])
        : Vectors.logSumExp(logTerms(square));
  }
}
