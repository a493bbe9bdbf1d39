package org.sparsift.stats.testing;

/** Points of the empirical distribution of p-values, as far as half of the tests. */
interface TailCurve {
  /** Takes one point. */
  @FunctionalInterface
  interface Visitor {
    /**
     * Says that {@code count} tests have a p-value at or below {@code u}.
     *
     * @param capped whether more do, and the count was cut to half of the tests
     */
    void point(int count, double u, boolean capped);
  }

  int tests();

  /** Visits, in ascending order, the points whose count is from 2 to half of the tests. */
  void forEach(Visitor visitor);
}
