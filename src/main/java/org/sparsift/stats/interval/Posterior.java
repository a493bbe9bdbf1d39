package org.sparsift.stats.interval;

import java.util.Arrays;
import org.sparsift.numeric.Vectors;

/**
 * The posterior distribution of one row's effect under a {@link Prior}. Given that the effect is
 * not zero, it is normal with mean M X and variance M s^2, for the estimate X, its standard error
 * s, and the shrinkage M = tau^2 / (tau^2 + s^2) ({@linkplain FcrIntervals Zhao}, section 2.2). If
 * s is itself estimated, it is a mixture of such normals, one for each candidate for the true s.
 */
final class Posterior {
  private final double error;
  private final double ratio;
  private final double nullProbability;

  /**
   * Each component's probability. The next two arrays hold its M, and its standard deviation over
   * s.
   */
  private final double[] weights;

  private final double[] shrinkages;
  private final double[] deviations;

  Posterior(Prior prior, StandardErrorPrior errors, Effects effects, int row) {
    error = effects.standardError(row);
    ratio = effects.ratio(row);
    VariancePosterior variances = errors.posterior(error, effects.degreesOfFreedom(row));
    double[] terms = variances.underSlab(prior, error).logTerms(ratio * ratio);
    double logSlab = Vectors.logSumExp(terms);
    double logOdds =
        Math.log(prior.signalShare() / (1 - prior.signalShare()))
            + logSlab
            - variances.underNull().logDensity(ratio * ratio);
    nullProbability = 1 / (1 + Math.exp(logOdds));
    weights = new double[terms.length];
    shrinkages = new double[terms.length];
    deviations = new double[terms.length];
    for (int k = 0; k < terms.length; k++) {
      double slab = variances.slabRatio(prior, error, k);
      weights[k] = Math.exp(terms[k] - logSlab);
      shrinkages[k] = slab / (slab + variances.ratios()[k]);
      deviations[k] = Math.sqrt(shrinkages[k] * variances.ratios()[k]);
    }
  }

  double nullProbability() {
    return nullProbability;
  }

  double mean() {
    return (1 - nullProbability) * Vectors.dot(weights, shrinkages) * ratio * error;
  }

  /**
   * An end of the slab interval, M X +- s sqrt(M (z^2 - ln M)) (equation 5). One normal leaves the
   * tail probability of sqrt(z^2 - ln M) beyond that end. A mixture's end is the point that leaves
   * the same probability, at the mean M.
   *
   * @param side -1 for the lower end, 1 for the upper
   */
  double end(double z, int side) {
    double width = Math.sqrt(z * z - Math.log(Vectors.dot(weights, shrinkages)));
    double[] means = new double[weights.length];
    Arrays.setAll(means, k -> side * shrinkages[k] * ratio);
    return side * error * new WeightedNormals(weights, means, deviations).quantileAt(width);
  }
}
