package org.sparsift.stats.association;

import org.sparsift.Internal;
import org.sparsift.numeric.Tails;
import org.sparsift.numeric.UnivariateSearch;
import org.sparsift.stats.testing.NullStatistic;

/**
 * A partial correlation r, for which t = r sqrt(df / (1 - r^2)) is Student's under the null. With a
 * trait of several columns it is the multiple correlation, and t^2 over their number is Fisher's F.
 */
@Internal
public record NullCorrelation(double df, int columns) implements NullStatistic {
  /**
   * A perfect fit leaves only rounding. Flooring it keeps t finite, and equal for all such fits.
   */
  private static final double LEAST_UNEXPLAINED = 1e-26;

  /** The standard error of r, where {@code unexplained} is 1 - r^2. Then t is r over this. */
  static double standardError(double unexplained, double df) {
    return Math.sqrt(Math.max(unexplained, LEAST_UNEXPLAINED) / df);
  }

  /** The t of a correlation or, with several columns, the root of its F. */
  public double studentized(double r, double unexplained) {
    return r / standardError(unexplained, df / columns);
  }

  @Override
  public double twoSidedLogP(double r) {
    double t = studentized(r, 1 - r * r);
    return columns == 1 ? Tails.logStudent(t, df) : Tails.logFisher(t * t, columns, df);
  }

  @Override
  public double magnitudeAt(double twoSidedLogP) {
    if (columns > 1) {
      return UnivariateSearch.crossing(r -> twoSidedLogP(r) - twoSidedLogP, 0, 1);
    }
    double t = Tails.studentQuantile(twoSidedLogP, df);
    return t / Math.sqrt(df + t * t);
  }
}
