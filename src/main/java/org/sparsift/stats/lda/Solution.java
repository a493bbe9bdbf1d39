package org.sparsift.stats.lda;

import java.util.Arrays;

/**
 * An optimum, with the bounds that prove it.
 *
 * @param tau PANDA's tau; otherwise NaN
 */
record Solution(double[] coefficients, double objective, double lowerBound, double tau) {
  private static final double GAP = 1e-8;

  /** Below this, an objective is rounding, and the gap is measured against this instead. */
  private static final double NEGLIGIBLE = 1e-6;

  boolean isCertified() {
    return objective - lowerBound <= GAP * Math.max(objective, NEGLIGIBLE);
  }

  int support() {
    return (int) Arrays.stream(coefficients).filter(value -> value != 0).count();
  }

  static ArithmeticException uncertified(String solver) {
    return new ArithmeticException(
        solver
            + " could not prove its answer optimal, so none is given. Features of very different"
            + " scales, or nearly identical ones, can cause this; try standardising them.");
  }
}
