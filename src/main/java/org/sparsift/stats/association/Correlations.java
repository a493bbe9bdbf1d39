package org.sparsift.stats.association;

import org.sparsift.numeric.Tails;
import org.sparsift.stats.testing.Sidedness;

/** Between a partial correlation r and Student's t = r sqrt(df / (1 - r^2)). */
final class Correlations {
  /**
   * A perfect fit leaves only rounding. Flooring it keeps t finite, and equal for all such fits.
   */
  private static final double LEAST_UNEXPLAINED = 1e-26;

  private Correlations() {}

  /** The standard error of r, where {@code unexplained} is 1 - r^2. Then t is r over this. */
  static double standardError(double unexplained, int df) {
    return Math.sqrt(Math.max(unexplained, LEAST_UNEXPLAINED) / df);
  }

  /** The log p-value of a correlation that is oriented so that larger is more significant. */
  static double logP(double oriented, int df, Sidedness sidedness) {
    double t = oriented / standardError(1 - oriented * oriented, df);
    return sidedness.logP(sidedness.orient(t), Tails.logStudent(t, df));
  }

  /** The inverse of {@link #logP}, for a p-value below 1. */
  static double at(double logP, int df, Sidedness sidedness) {
    double t = Tails.studentQuantile(sidedness.twoSidedLogP(logP), df);
    double r = t / Math.sqrt(df + t * t);
    return sidedness != Sidedness.TWO && logP > Math.log(0.5) ? -r : r;
  }
}
