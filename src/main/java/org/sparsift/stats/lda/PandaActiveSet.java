package org.sparsift.stats.lda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.numeric.SquareMatrix;
import org.sparsift.numeric.UpdatedQr;
import org.sparsift.numeric.Vectors;

/**
 * The constraints that a {@link PandaSolver} holds at equality, with their factorisations.
 *
 * <p>The support A lists the coefficients that may be nonzero, each with its sign. The tight rows
 * are the entries of Sb - d that are at their bound, each with its side: 1 at the upper bound and
 * -1 at the lower.
 *
 * <p>With the Cholesky factorisation S_AA = R'R and u = Rb, PANDA's constraint sqrt(b'Sb) &lt;= tau
 * becomes the round cone |u| &lt;= tau, and each tight row is linear in x = (tau, u). Both R and a
 * QR factorisation of the tight rows are updated as the set changes.
 */
final class PandaActiveSet {

  /** A feature depends on the support if that explains all but this share of its variance. */
  private static final double DEPENDENT_COLUMN = 1e-12;

  /** A row is implied by the tight ones if less than this share of it is new. */
  private static final double DEPENDENT_ROW = 1e-11;

  final List<Integer> support = new ArrayList<>();
  final List<Integer> signs = new ArrayList<>();
  final List<Integer> tightRows = new ArrayList<>();
  final List<Integer> sides = new ArrayList<>();

  private final PooledCovariance covariance;

  /** The transpose of R. */
  private SquareMatrix cholesky = new SquareMatrix();

  /** The gradient of |b|_1 in x, which is (0, w) with R'w equal to the signs. It follows R. */
  private double[] gradient = {0};

  private UpdatedQr tightRowsQr;
  private double bound;

  PandaActiveSet(PooledCovariance covariance) {
    this.covariance = covariance;
    tightRowsQr = new UpdatedQr(1);
  }

  UpdatedQr tightRowsQr() {
    return tightRowsQr;
  }

  double[] gradient() {
    return gradient;
  }

  /** Factorises anew for the bound a, which also clears the rounding error of past updates. */
  void refactorise(double a) {
    bound = a;
    List<Integer> oldTight = List.copyOf(tightRows);
    List<Integer> oldSides = List.copyOf(sides);
    tightRows.clear();
    sides.clear();
    cholesky = new SquareMatrix();
    support.forEach(feature -> extendCholesky(nextCholeskyColumn(feature)));
    findGradient();
    tightRowsQr = new UpdatedQr(support.size() + 1);
    IntStream.range(0, oldTight.size()).forEach(i -> tighten(oldTight.get(i), oldSides.get(i)));
  }

  /**
   * Makes a row tight, as side (Sb - d)_row = a (tau + 1). False if the other tight rows imply it.
   */
  boolean tighten(int row, int side) {
    double[] column =
        inOwnCoordinates(
            -bound, Vectors.addScaled(new double[support.size()], side, onSupport(row)));
    boolean added = tightRowsQr.addColumn(column, DEPENDENT_ROW);
    if (added) {
      tightRows.add(row);
      sides.add(side);
    }
    return added;
  }

  void release(int position) {
    tightRowsQr.removeColumn(position);
    tightRows.remove(position);
    sides.remove(position);
  }

  /** The least-squares coefficients of a feature on the support's features. */
  double[] regressionOnSupport(int feature) {
    return solveUpper(solveLower(onSupport(feature)));
  }

  /** Adds a feature to the support. False if it depends linearly on those that are there. */
  boolean enter(int feature, int sign) {
    double[] column = nextCholeskyColumn(feature);
    int k = support.size();
    double[] own = covariance.column(feature);
    if (k >= Math.min(covariance.samples, covariance.size())
        || !(column[k] * column[k] > DEPENDENT_COLUMN * own[feature])) {
      return false;
    }
    double[] explained = covariance.combineColumns(support, solveUpper(Arrays.copyOf(column, k)));
    double[] added = new double[tightRows.size()];
    for (int i = 0; i < added.length; i++) {
      added[i] = sides.get(i) * (own[tightRows.get(i)] - explained[tightRows.get(i)]) / column[k];
    }
    tightRowsQr.addRow(added);
    double known = Vectors.dot(Arrays.copyOfRange(gradient, 1, k + 1), column);
    gradient = Arrays.copyOf(gradient, k + 2);
    gradient[k + 1] = (sign - known) / column[k];
    extendCholesky(column);
    support.add(feature);
    signs.add(sign);
    return true;
  }

  /**
   * Removes a feature from the support. Givens rotations make R triangular again. They change the
   * coordinates u, so the tight rows are rotated with them.
   */
  void drop(int position) {
    cholesky.clearRow(position);
    support.remove(position);
    signs.remove(position);
    int size = support.size();
    for (int k = position; k < size; k++) {
      double x = cholesky.get(k, k);
      double y = cholesky.get(k, k + 1);
      double length = Math.sqrt(x * x + y * y);
      double cosine = x / length;
      double sine = y / length;
      cholesky.rotateColumns(k, k + 1, k, size, cosine, sine);
      tightRowsQr.rotateRows(k + 1, cosine, sine);
    }
    cholesky.remove(size, size);
    findGradient();
    tightRowsQr.removeLastRow();
  }

  /** The point (tau, Rb). */
  double[] point(double tau, double[] coefficients) {
    return prepend(tau, cholesky.lowerTransposeTimes(onSupport(coefficients)));
  }

  /** Rewrites a linear function of tau and the support's coefficients as one of x = (tau, u). */
  private double[] inOwnCoordinates(double ofTau, double[] ofCoefficients) {
    return prepend(ofTau, solveLower(ofCoefficients));
  }

  /** The support's coefficients at a point x. */
  double[] coefficientsAt(double[] x) {
    return solveUpper(Arrays.copyOfRange(x, 1, x.length));
  }

  private double[] onSupport(int feature) {
    return onSupport(covariance.column(feature));
  }

  /** The entries for those of the support's features that are in the factorisation so far. */
  private double[] onSupport(double[] byFeature) {
    double[] values = new double[cholesky.order()];
    for (int k = 0; k < values.length; k++) {
      values[k] = byFeature[support.get(k)];
    }
    return values;
  }

  private void findGradient() {
    gradient = inOwnCoordinates(0, signs.stream().mapToDouble(sign -> sign).toArray());
  }

  private void extendCholesky(double[] column) {
    cholesky.grow();
    cholesky.setRow(column.length - 1, column);
  }

  private double[] nextCholeskyColumn(int feature) {
    double[] known = solveLower(onSupport(feature));
    double[] column = Arrays.copyOf(known, known.length + 1);
    column[known.length] =
        Math.sqrt(covariance.column(feature)[feature] - Vectors.dot(known, known));
    return column;
  }

  /** Solves R'y = v, in place. */
  private double[] solveLower(double[] v) {
    return cholesky.solveLower(/* transposed= */ false, v);
  }

  /** Solves Ry = v, in place. */
  private double[] solveUpper(double[] v) {
    return cholesky.solveLower(/* transposed= */ true, v);
  }

  private static double[] prepend(double first, double[] rest) {
    double[] all = new double[rest.length + 1];
    all[0] = first;
    System.arraycopy(rest, 0, all, 1, rest.length);
    return all;
  }
}
