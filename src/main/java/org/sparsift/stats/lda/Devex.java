package org.sparsift.stats.lda;

import java.util.Arrays;

/**
 * Harris's rule for which broken constraint a dual simplex mends next. It weighs each by how far
 * earlier pivots have moved it, which takes far fewer pivots than choosing the worst.
 */
final class Devex {
  private final int size;

  /** For the rows, and then for the coefficients. */
  private final double[] weights;

  private double[] lastRows = new double[0];
  private double[] lastCoefficients = new double[0];

  /** The last choice's weight over its squared violation; 0 before the first. */
  private double gain;

  Devex(int size) {
    this.size = size;
    weights = new double[2 * size];
    Arrays.fill(weights, 1);
  }

  /**
   * Takes the values of the rows and of the coefficients, each with its violation, and keeps them.
   *
   * @return a row, the size plus a coefficient, or -1 if no violation is above what is allowed
   */
  int choose(
      double[] rows, double[] excess, double[] coefficients, double[] wrongness, double allowed) {
    if (gain > 0) {
      reweigh(rows, lastRows, 0);
      reweigh(coefficients, lastCoefficients, size);
    }
    lastRows = rows;
    lastCoefficients = coefficients;
    int chosen = -1;
    double best = 0;
    for (int i = 0; i < 2 * size; i++) {
      double violation = i < size ? excess[i] : wrongness[i - size];
      if (violation > allowed && violation * violation > best * weights[i]) {
        best = violation * violation / weights[i];
        chosen = i;
      }
    }
    gain = chosen < 0 ? 0 : 1 / best;
    if (gain > 0) {
      weights[chosen] = 1;
    }
    return chosen;
  }

  private void reweigh(double[] now, double[] before, int offset) {
    for (int i = 0; i < size; i++) {
      double moved = (now[i] - before[i]) * (now[i] - before[i]) * gain;
      if (moved > weights[offset + i]) {
        weights[offset + i] = moved;
      }
    }
  }
}
