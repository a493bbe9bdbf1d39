package org.sparsift.stats.testing;

import java.util.function.Consumer;

/**
 * Points of the empirical distribution of p-values, as far as half of the tests.
 *
 * @param points visits, in ascending order, those whose count is from 2 to half of the tests
 */
record TailCurve(int tests, Consumer<Visitor> points) {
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

  void forEach(Visitor visitor) {
    points.accept(visitor);
  }
}
