package org.sparsift.stats.interval;

import java.io.Serializable;
import org.sparsift.numeric.Sorted;

/**
 * The s-values of a selection. A row's s-value is the mean local false sign rate of the selected
 * rows that are at least as sure of their sign: the expected share of wrong signs among them.
 */
final class SValues implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A row's rate is computed twice, perhaps by processors that round differently. */
  private static final double ROUNDING = 1e-12;

  private final double[] rates;
  private final double[] sums;

  /** Takes the selected rows' local false sign rates, in ascending order. */
  SValues(double[] rates) {
    this.rates = rates;
    sums = new double[rates.length + 1];
    for (int i = 0; i < rates.length; i++) {
      sums[i + 1] = sums[i] + rates[i];
    }
  }

  double at(double rate) {
    int count = Sorted.countAtMost(rates, rate * (1 + ROUNDING));
    return count == 0 ? rate : Math.min(rate, sums[count] / count);
  }
}
