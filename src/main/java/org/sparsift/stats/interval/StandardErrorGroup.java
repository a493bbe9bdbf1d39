package org.sparsift.stats.interval;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The rows that have nearly the same standard error and degrees of freedom, in bins of |estimate /
 * error|. The arrays have an entry for each bin that is not empty.
 *
 * @param error the geometric mean of the rows' standard errors
 * @param df the fewest degrees of freedom among them
 * @param squares each bin's mean of (estimate / error)^2, ascending
 * @param negatives how many of each bin's estimates are below zero
 */
record StandardErrorGroup(
    double error, double df, double rows, double[] squares, double[] counts, double[] negatives) {
  /** The sum over the rows of a function of (estimate / error)^2. */
  double sum(DoubleUnaryOperator ofSquare) {
    double sum = 0;
    for (int bin = 0; bin < squares.length; bin++) {
      sum += counts[bin] * ofSquare.applyAsDouble(squares[bin]);
    }
    return sum;
  }

  /** The same rows as if each had either sign with equal chance. */
  StandardErrorGroup withoutSigns() {
    double[] halves = Arrays.stream(counts).map(count -> count / 2).toArray();
    return new StandardErrorGroup(error, df, rows, squares, counts, halves);
  }

  static double rows(List<StandardErrorGroup> groups) {
    return groups.stream().mapToDouble(StandardErrorGroup::rows).sum();
  }
}
