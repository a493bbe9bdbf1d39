package org.sparsift.stats.testing;

import java.io.Serializable;

/**
 * How far p-values stray from uniform: the V of Jeng and Hu's Algorithm 1, over the ranks j from 2
 * to p/2.
 *
 * @param root the largest |j/p - u(j)| / sqrt(u(j))
 * @param linear the largest |j/p - u(j)| / u(j)
 * @param excess as {@code root} without the absolute value, so that only a surplus of small
 *     p-values raises it
 */
record Deviation(double root, double linear, double excess) implements Serializable {
  static Deviation of(TailCurve curve) {
    double[] largest = {0, 0, Double.NEGATIVE_INFINITY};
    double perTest = 1.0 / curve.tests();
    curve.forEach(
        (count, u, capped) -> {
          double gap = count * perTest - u;
          // A shortfall at a capped count is the cap's doing, not the data's.
          double size = capped ? gap : Math.abs(gap);
          double inverseRoot = 1 / Math.sqrt(u);
          raise(largest, 0, size * inverseRoot);
          raise(largest, 1, size * inverseRoot * inverseRoot);
          raise(largest, 2, gap * inverseRoot);
        });
    return new Deviation(largest[0], largest[1], largest[2]);
  }

  private static void raise(double[] largest, int index, double value) {
    if (value > largest[index]) {
      largest[index] = value;
    }
  }
}
