package org.sparsift.numeric;

import java.util.List;

/** Arithmetic on short vectors, where a call to BLAS would cost more than the work. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The product over a long range. Four running sums let the processor overlap the additions. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return first + second + (third + fourth);
  }

  /** The matrix with these rows, times a vector. */
  public static double[] times(double[][] rows, double[] x) {
    double[] product = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      product[i] = dot(rows[i], x);
    }
    return product;
  }

  /** Multiplies each entry of the first array by that of the second, and returns the first. */
  public static double[] multiplyBy(double[] x, double[] factors) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factors[i];
    }
    return x;
  }

  /** Writes a vector in single precision, as one column of a matrix. */
  public static void setColumn(float[] matrix, int column, double[] x) {
    for (int i = 0; i < x.length; i++) {
      matrix[column * x.length + i] = (float) x[i];
    }
  }

  /**
   * Reads one column of a single-precision matrix into an array of its length, and returns that.
   */
  public static double[] readColumn(float[] matrix, int column, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = matrix[column * x.length + i];
    }
    return x;
  }

  /** The matrix with these columns, which have one length. */
  public static double[] matrixOf(List<double[]> columns) {
    int rows = columns.isEmpty() ? 0 : columns.get(0).length;
    double[] matrix = new double[Math.multiplyExact(rows, columns.size())];
    for (int column = 0; column < columns.size(); column++) {
      System.arraycopy(columns.get(column), 0, matrix, column * rows, rows);
    }
    return matrix;
  }

  /** Subtracts the entries' mean from each, and returns the array. */
  public static double[] subtractMean(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    double mean = sum / x.length;
    for (int i = 0; i < x.length; i++) {
      x[i] -= mean;
    }
    return x;
  }

  public static double[] unit(double[] x) {
    double norm = Math.sqrt(dot(x, x));
    double[] unit = new double[x.length];
    for (int i = 0; i < x.length && norm != 0; i++) {
      unit[i] = x[i] / norm;
    }
    return unit;
  }

  /** Adds weight times x x' to the upper triangle, column-major, at the start of the sums. */
  public static void addOuter(double[] x, double weight, double[] sums) {
    addOuter(x, weight, sums, 0);
  }

  /**
   * Adds weight times x x' to the upper triangle, column-major, of a matrix that starts at an
   * offset.
   */
  public static void addOuter(double[] x, double weight, double[] sums, int offset) {
    for (int j = 0; j < x.length; j++) {
      double scaled = weight * x[j];
      int column = offset + j * x.length;
      for (int i = 0; i <= j; i++) {
        sums[column + i] += scaled * x[i];
      }
    }
  }

  /**
   * Adds a multiple of the second array to the first, and returns the first. The second may be
   * longer.
   */
  public static double[] addScaled(double[] sums, double factor, double[] more) {
    if (factor == 0) {
      return sums;
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * more[i];
    }
    return sums;
  }

  /** The log of the sum of the exponentials, without overflow. */
  public static double logSumExp(double[] logs) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - largest);
    }
    return Double.isInfinite(largest) ? largest : largest + Math.log(sum);
  }

  public static double sumOfMagnitudes(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += Math.abs(value);
    }
    return sum;
  }

  /** The position of the entry that is farthest from 0. */
  public static int largestMagnitude(double[] x) {
    int best = 0;
    double largest = x.length == 0 ? 0 : Math.abs(x[0]);
    for (int i = 1; i < x.length; i++) {
      if (Math.abs(x[i]) > largest) {
        largest = Math.abs(x[i]);
        best = i;
      }
    }
    return best;
  }

  /** Adds the second array to the first, and returns the first. */
  public static double[] addTo(double[] sums, double[] more) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += more[i];
    }
    return sums;
  }
}
