package org.sparsift.stats.lda;

import java.util.Arrays;
import java.util.stream.Stream;
import org.sparsift.numeric.Vectors;

/** Friedman, Hastie and Tibshirani's block coordinate descent, with no penalty on the diagonal. */
final class GraphicalLasso {
  private static final double TOLERANCE = 1e-7;
  private static final int MOST_SWEEPS = 1000;

  private GraphicalLasso() {}

  static double[][] precision(double[][] correlation, double penalty) {
    int p = correlation.length;
    double[][] w = Stream.of(correlation).map(double[]::clone).toArray(double[][]::new);
    double[][] beta = new double[p][p];
    double change = 1;
    for (int sweep = 0; change > TOLERANCE; sweep++) {
      if (sweep == MOST_SWEEPS) {
        throw Solution.uncertified("The graphical lasso");
      }
      // Early sweeps need no more precision than the next will undo.
      double tolerance = Math.max(TOLERANCE / 10, Math.min(1e-4, change / 100));
      change = tolerance * 9;
      for (int j = 0; j < p; j++) {
        double[] fitted = lasso(w, correlation[j], j, beta[j], penalty, tolerance);
        fitted[j] = w[j][j];
        for (int i = 0; i < p; i++) {
          if (fitted[i] != w[j][i]) {
            change = Math.max(change, Math.abs(fitted[i] - w[j][i]));
            w[i][j] = fitted[i];
          }
        }
        w[j] = fitted;
      }
    }
    for (int j = 0; j < p; j++) {
      double[] column = beta[j];
      double diagonal = 1 / (w[j][j] - Vectors.dot(w[j], column));
      Arrays.setAll(column, i -> -column[i] * diagonal);
      column[j] = diagonal;
    }
    return beta;
  }

  /** Regresses one variable on the others, from the last coefficients. Returns W times the new. */
  private static double[] lasso(
      double[][] w, double[] target, int own, double[] beta, double penalty, double tolerance) {
    double[] fitted = new double[beta.length];
    for (int k = 0; k < beta.length; k++) {
      Vectors.addScaled(fitted, beta[k], w[k]);
    }
    double largest = 1;
    for (int pass = 0; largest > tolerance && pass < MOST_SWEEPS; pass++) {
      largest = 0;
      for (int k = 0; k < beta.length; k++) {
        double free = target[k] - fitted[k] + w[k][k] * beta[k];
        if (k != own && (beta[k] != 0 || Math.abs(free) > penalty)) {
          double step =
              Math.signum(free) * Math.max(0, Math.abs(free) - penalty) / w[k][k] - beta[k];
          beta[k] += step;
          Vectors.addScaled(fitted, step, w[k]);
          largest = Math.max(largest, Math.abs(step));
        }
      }
    }
    return fitted;
  }
}
