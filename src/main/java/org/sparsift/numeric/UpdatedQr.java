package org.sparsift.numeric;

/**
 * A full QR factorisation that follows its matrix as rows and columns come and go, at a quadratic
 * cost for each change. The matrix has at least as many rows as columns.
 */
public final class UpdatedQr {
  private final SquareMatrix q = new SquareMatrix();

  /** The transpose of R, so that a rotation runs down two columns. Zeros fill it up to a square. */
  private final SquareMatrix lower = new SquareMatrix();

  private int columns;

  /** Starts with some rows and no columns. */
  public UpdatedQr(int rows) {
    while (rows() < rows) {
      addRow(new double[0]);
    }
  }

  /**
   * The coordinates of x along the columns of Q that are orthogonal to every column of the matrix.
   */
  public double[] freeCoordinates(double[] x) {
    return q.transposeTimes(columns, rows(), x);
  }

  /** The vector with these {@link #freeCoordinates}. */
  public double[] fromFree(double[] coordinates) {
    return q.times(columns, coordinates);
  }

  /** The least-squares coefficients of a vector on the matrix's columns. */
  public double[] solve(double[] target) {
    return lower.solveLower(/* transposed= */ true, q.transposeTimes(0, columns, target));
  }

  /** The minimum-norm solution x of A'x = products, where A is the matrix. */
  public double[] shortest(double[] products) {
    return q.times(0, lower.solveLower(/* transposed= */ false, products.clone()));
  }

  /**
   * Appends a column, unless its part outside the span of the others is at most {@code least} times
   * its length. Returns whether it was appended.
   */
  public boolean addColumn(double[] column, double least) {
    double[] z = q.transposeTimes(0, rows(), column);
    double outside = Math.sqrt(Vectors.dot(z, z, columns, rows()));
    if (!(outside > least * Math.sqrt(Vectors.dot(z, z)))) {
      return false;
    }
    lower.setRow(columns++, z);
    for (int r = rows() - 1; r >= columns; r--) {
      eliminate(r - 1, r, columns - 1);
    }
    return true;
  }

  public void removeColumn(int index) {
    columns--;
    lower.clearRow(index);
    for (int c = index; c < columns; c++) {
      eliminate(c, c + 1, c);
    }
  }

  public void addRow(double[] values) {
    int last = rows();
    q.grow();
    q.set(last, last, 1);
    lower.grow();
    lower.setColumn(last, values);
    for (int c = 0; c < columns; c++) {
      eliminate(c, last, c);
    }
  }

  /** Follows a rotation of two neighbouring rows of the matrix. */
  public void rotateRows(int first, double cosine, double sine) {
    q.rotateRows(first, cosine, sine);
  }

  /**
   * Removes the matrix's last row. Givens rotations gather the last row of Q into Q's first column,
   * which is then dropped together with the first row of R.
   */
  public void removeLastRow() {
    int last = rows() - 1;
    for (int c = last; c >= 1; c--) {
      rotate(c - 1, c, q.get(last, c - 1), q.get(last, c), Math.min(c - 1, columns));
    }
    q.remove(last, 0);
    lower.remove(last, 0);
  }

  private int rows() {
    return q.order();
  }

  /** Zeroes one entry of R by a Givens rotation of its row with another. */
  private void eliminate(int kept, int zeroed, int column) {
    rotate(kept, zeroed, lower.get(column, kept), lower.get(column, zeroed), column);
    lower.set(column, zeroed, 0);
  }

  private void rotate(int first, int second, double x, double y, int fromColumn) {
    double length = Math.sqrt(x * x + y * y);
    if (y != 0 && length > 0) {
      q.rotateColumns(first, second, 0, rows(), x / length, y / length);
      lower.rotateColumns(first, second, fromColumn, columns, x / length, y / length);
    }
  }
}
