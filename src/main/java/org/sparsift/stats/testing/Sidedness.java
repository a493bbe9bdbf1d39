package org.sparsift.stats.testing;

import org.sparsift.Internal;

/** The direction in which a test looks. */
public enum Sidedness {
  /** Effects of either sign. */
  TWO,
  /** Positive effects. */
  GREATER,
  /** Negative effects. */
  LESS;

  private static final double LOG_2 = Math.log(2);

  /** The statistic, turned so that larger is more significant. */
  @Internal
  public double orient(double statistic) {
    return switch (this) {
      case TWO -> Math.abs(statistic);
      case GREATER -> statistic;
      case LESS -> -statistic;
    };
  }

  /** The log p-value in this direction, for a statistic whose null is symmetric about zero. */
  @Internal
  public double logP(double statistic, double twoSidedLogP) {
    if (this == TWO) {
      return twoSidedLogP;
    }
    return orient(statistic) >= 0 ? twoSidedLogP - LOG_2 : Math.log1p(-Math.exp(twoSidedLogP) / 2);
  }

  /** The two-sided log p-value of the statistic that has this log p-value. */
  @Internal
  public double twoSidedLogP(double logP) {
    if (this == TWO) {
      return logP;
    }
    return Math.min(0, LOG_2 + (logP <= -LOG_2 ? logP : Math.log(-Math.expm1(logP))));
  }
}
