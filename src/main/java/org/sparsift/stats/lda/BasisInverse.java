package org.sparsift.stats.lda;

import java.util.Arrays;
import java.util.List;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.SquareMatrix;
import org.sparsift.numeric.Vectors;

/**
 * The inverse of the basis matrix B of a {@link DualSimplex}. Each pivot adds, removes or replaces
 * a row or a column of B, and the inverse follows by a rank-one update instead of being computed
 * anew.
 */
final class BasisInverse {
  /** The inverse's transpose, whose rows and columns stand for those of B. */
  private final SquareMatrix transposed = new SquareMatrix();

  /** Inverts afresh a matrix of the present size, which is given by its rows. */
  void reset(List<double[]> rows) {
    int k = rows.size();
    double[] flat = Vectors.matrixOf(rows);
    if (k > 0 && !Blas.invert(flat, k)) {
      throw Solution.notCertified("The dual simplex");
    }
    for (int j = 0; j < k; j++) {
      transposed.setColumn(j, Arrays.copyOfRange(flat, j * k, (j + 1) * k));
    }
  }

  /** Solves Bx = v. */
  double[] solve(double[] v) {
    return transposed.transposeTimes(0, v.length, v);
  }

  /** Solves B'y = v. */
  double[] solveTransposed(double[] v) {
    return transposed.times(0, v);
  }

  /** A row of the inverse. */
  double[] row(int index) {
    return transposed.column(index);
  }

  /**
   * Appends a row and a column to B.
   *
   * @param y what {@link #solveTransposed} gives for the row
   * @param corner the entry that they share
   */
  void grow(double[] row, double[] y, double[] column, double corner) {
    double[] u = solve(column);
    double pivot = corner - Blas.dot(row, u);
    transposed.grow();
    transposed.addOuter(1 / pivot, withMinusOne(y), withMinusOne(u));
  }

  /** Removes a row and a column from B. */
  void shrink(int row, int column) {
    transposed.addOuter(
        -1 / transposed.get(row, column), transposed.column(column), transposed.row(row));
    transposed.remove(row, column);
  }

  /** Takes what {@link #solveTransposed} gives for the new row. */
  void replaceRow(int index, double[] y) {
    double[] ratios = transposed.row(index);
    Blas.scale(ratios, 1 / y[index]);
    transposed.addOuter(-1, y, ratios);
    transposed.setRow(index, ratios);
  }

  void replaceColumn(int index, double[] column) {
    double[] u = solve(column);
    double[] pivots = transposed.column(index);
    Blas.scale(pivots, 1 / u[index]);
    transposed.addOuter(-1, pivots, u);
    transposed.setColumn(index, pivots);
  }

  private static double[] withMinusOne(double[] x) {
    double[] longer = Arrays.copyOf(x, x.length + 1);
    longer[x.length] = -1;
    return longer;
  }
}
