package org.sparsift.numeric;

import java.util.Arrays;

/**
 * A square matrix that gains and loses rows and columns, as a solver's factors do. It is kept by
 * columns with room to grow, in the form that BLAS takes: at the sizes of such factors, Java's own
 * loops are several times slower.
 */
public final class SquareMatrix {
  /** Room is made for this many more rows and columns at a time, which fill whole cache lines. */
  private static final int GROWTH = 40;

  private int room = GROWTH;
  private double[] entries = new double[room * room];
  private int order;

  public int order() {
    return order;
  }

  public double get(int row, int column) {
    return entries[column * room + row];
  }

  public void set(int row, int column, double value) {
    entries[column * room + row] = value;
  }

  public double[] row(int row) {
    double[] values = new double[order];
    for (int column = 0; column < order; column++) {
      values[column] = get(row, column);
    }
    return values;
  }

  public double[] column(int column) {
    return Arrays.copyOfRange(entries, column * room, column * room + order);
  }

  /** Sets the first entries of a row. */
  public void setRow(int row, double[] values) {
    for (int column = 0; column < values.length; column++) {
      set(row, column, values[column]);
    }
  }

  /** Sets the first entries of a column. */
  public void setColumn(int column, double[] values) {
    System.arraycopy(values, 0, entries, column * room, values.length);
  }

  /** Appends a row and a column of zeros. */
  public void grow() {
    if (order == room) {
      double[] wider = new double[Math.multiplyExact(room + GROWTH, room + GROWTH)];
      for (int column = 0; column < order; column++) {
        System.arraycopy(entries, column * room, wider, column * (room + GROWTH), order);
      }
      entries = wider;
      room += GROWTH;
    }
    double[] zeros = new double[++order];
    setRow(order - 1, zeros);
    setColumn(order - 1, zeros);
  }

  /** Removes a row and a column. The later ones move up. */
  public void remove(int row, int column) {
    if (row < order - 1) {
      clearRow(row);
    }
    order--;
    System.arraycopy(entries, (column + 1) * room, entries, column * room, (order - column) * room);
  }

  /** Removes a row. The later ones move up, and zeros fill the last. */
  public void clearRow(int row) {
    for (int start = 0; start < order * room; start += room) {
      System.arraycopy(entries, start + row + 1, entries, start + row, order - row - 1);
      entries[start + order - 1] = 0;
    }
  }

  /**
   * The sum of the columns from one on, each times its weight, for as many as there are weights.
   */
  public double[] times(int firstColumn, double[] weights) {
    double[] sum = new double[order];
    if (weights.length > 0) {
      Blas.NETLIB.dgemv(
          "N",
          order,
          weights.length,
          1,
          entries,
          firstColumn * room,
          room,
          weights,
          0,
          1,
          0,
          sum,
          0,
          1);
    }
    return sum;
  }

  /** The products of a range of columns with a vector. */
  public double[] transposeTimes(int from, int to, double[] x) {
    double[] products = new double[to - from];
    if (to > from) {
      Blas.NETLIB.dgemv(
          "T", order, to - from, 1, entries, from * room, room, x, 0, 1, 0, products, 0, 1);
    }
    return products;
  }

  /** Adds a multiple of xy'. */
  public void addOuter(double factor, double[] x, double[] y) {
    if (order > 0) {
      Blas.NETLIB.dger(order, order, factor, x, 1, y, 1, entries, room);
    }
  }

  /** Replaces x by L'x, and returns it. L is the first lower triangle of x's length. */
  public double[] lowerTransposeTimes(double[] x) {
    if (x.length > 0) {
      Blas.NETLIB.dtrmv("L", "T", "N", x.length, entries, room, x, 1);
    }
    return x;
  }

  /** Solves Ly = x or L'y = x in place, for the first lower triangle L of x's length. */
  public double[] solveLower(boolean transposed, double[] x) {
    if (x.length > 0) {
      Blas.NETLIB.dtrsv("L", transposed ? "T" : "N", "N", x.length, entries, room, x, 1);
    }
    return x;
  }

  /** Turns a range of two columns by a plane rotation. */
  public void rotateColumns(int first, int second, int from, int to, double cosine, double sine) {
    if (to > from) {
      Blas.NETLIB.drot(
          to - from,
          entries,
          first * room + from,
          1,
          entries,
          second * room + from,
          1,
          cosine,
          sine);
    }
  }

  /** Turns a row and the next by a plane rotation. */
  public void rotateRows(int first, double cosine, double sine) {
    Blas.NETLIB.drot(order, entries, first, room, entries, first + 1, room, cosine, sine);
  }
}
