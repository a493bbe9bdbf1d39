package org.sparsift.stats.interval;

import java.util.function.IntToDoubleFunction;

/** Chooses k2, the null probability from which a set includes zero (Zhao's Theorem 3.1). */
final class ZeroRule {
  /**
   * A null probability below this part of the level never adds zero. The rule alone would add it to
   * the weakest of any list, however certain; sparing those costs a thousandth of the level at
   * most.
   */
  private static final double NEGLIGIBLE = 1e-3;

  private ZeroRule() {}

  /**
   * Zero leaves the sets with the smallest null probabilities, for as long as those add up to at
   * most the level times the sum of all. Tied sets go together.
   *
   * @param ascending the selected rows' null probabilities
   * @param weight by position: the same for one data set, 1 / R where several are pooled
   */
  static double threshold(double[] ascending, IntToDoubleFunction weight, double level) {
    double total = 0;
    for (int i = 0; i < ascending.length; i++) {
      total += weight.applyAsDouble(i) * ascending[i];
    }
    double spent = 0;
    for (int i = 0; i < ascending.length; i++) {
      spent += weight.applyAsDouble(i) * ascending[i];
      if (spent > level * total) {
        return Math.max(ascending[i], NEGLIGIBLE * level);
      }
    }
    return NEGLIGIBLE * level;
  }
}
