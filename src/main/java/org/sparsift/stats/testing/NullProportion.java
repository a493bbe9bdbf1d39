package org.sparsift.stats.testing;

import org.sparsift.numeric.SmoothingSpline;

/** Storey and Tibshirani's (2003) estimate of the share of null tests, as in R's qvalue. */
final class NullProportion {
  private static final int CUTS = 19;
  private static final double STEP = 0.05;
  private static final double SPLINE_DEGREES_OF_FREEDOM = 3;

  private NullProportion() {}

  /**
   * Smooths #{u &gt;= lambda} / (p (1 - lambda)) over lambda = 0.05 ... 0.95 and takes the last
   * value. Where that cannot be had, for want of large p-values, it takes 1, which is always safe.
   */
  static double estimate(PValues pValues) {
    if (pValues.listed() < pValues.size()) {
      return 1;
    }
    double[] ratios = new double[CUTS];
    for (int i = 0; i < CUTS; i++) {
      double lambda = (i + 1) * STEP;
      int atLeast = pValues.size() - pValues.countAtMost(Math.nextDown(Math.log(lambda)));
      ratios[i] = atLeast / (pValues.size() * (1 - lambda));
    }
    double smoothed = SmoothingSpline.fit(ratios, SPLINE_DEGREES_OF_FREEDOM)[CUTS - 1];
    return ratios[CUTS - 1] > 0 && smoothed > 0 ? Math.min(1, smoothed) : 1;
  }
}
