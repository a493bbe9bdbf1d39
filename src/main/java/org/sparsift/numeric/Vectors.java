package org.sparsift.numeric;

import java.util.Arrays;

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

  /** The matrix with these rows, times a vector. */
  public static double[] times(double[][] rows, double[] x) {
    double[] product = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      product[i] = dot(rows[i], x);
    }
    return product;
  }

  public static double[] unit(double[] x) {
    double norm = Math.sqrt(dot(x, x));
    return Arrays.stream(x).map(value -> norm == 0 ? 0 : value / norm).toArray();
  }

  /** Adds weight times x x' to the upper triangle, column-major, at the start of the sums. */
  public static void addOuter(double[] x, double weight, double[] sums) {
    addOuter(x, weight, sums, 0);
  }

  /** As the other form, for a triangle that starts at an offset. */
  public static void addOuter(double[] x, double weight, double[] sums, int offset) {
    for (int j = 0; j < x.length; j++) {
      double scaled = weight * x[j];
      int column = offset + j * x.length;
      for (int i = 0; i <= j; i++) {
        sums[column + i] += scaled * x[i];
      }
    }
  }

  /** Adds the second array to the first, and returns the first. */
  public static double[] addTo(double[] sums, double[] more) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += more[i];
    }
    return sums;
  }
}
