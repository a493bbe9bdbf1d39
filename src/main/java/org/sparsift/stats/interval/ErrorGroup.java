package org.sparsift.stats.interval;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Rows with nearly the same standard error and degrees of freedom, in bins.
 *
 * @param squares each bin's mean of (estimate / error)^2, ascending
 * @param negatives how many of each bin's estimates are below zero
 */
record ErrorGroup(
    double error, double df, double rows, double[] squares, double[] counts, double[] negatives) {
  /** The sum over the rows of a function of that square. */
  double sum(DoubleUnaryOperator ofSquare) {
    double sum = 0;
    for (int bin = 0; bin < squares.length; bin++) {
      sum += counts[bin] * ofSquare.applyAsDouble(squares[bin]);
    }
    return sum;
  }

  static double rows(List<ErrorGroup> groups) {
    return groups.stream().mapToDouble(ErrorGroup::rows).sum();
  }
}
