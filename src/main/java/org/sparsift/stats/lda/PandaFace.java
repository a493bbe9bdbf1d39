package org.sparsift.stats.lda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.numeric.UpdatedQr;
import org.sparsift.numeric.Vectors;

/**
 * A face of PANDA's problem: a signed support A, and signed tight rows E. With S_AA = R'R and u =
 * Rb, the cone is |u| &lt;= tau and each tight row is linear in x = (tau, u). R, and a QR
 * factorisation of those rows, are updated as the face changes.
 */
final class PandaFace {
  private static final double DEPENDENT_COLUMN = 1e-12;
  private static final double DEPENDENT_ROW = 1e-11;

  final List<Integer> support = new ArrayList<>();
  final List<Integer> signs = new ArrayList<>();
  final List<Integer> tight = new ArrayList<>();
  final List<Integer> sides = new ArrayList<>();

  private final Scatter scatter;
  private final int capacity;

  /** R by columns. */
  private final List<double[]> factor = new ArrayList<>();

  private UpdatedQr rows;
  private double bound;

  PandaFace(Scatter scatter) {
    this.scatter = scatter;
    capacity = Math.min(scatter.samples, scatter.size()) + 3;
    rows = new UpdatedQr(1, capacity);
  }

  UpdatedQr rows() {
    return rows;
  }

  /** Factorises afresh, for a new bound a. That also clears the rounding of past updates. */
  void rebuild(double a) {
    bound = a;
    List<Integer> oldTight = List.copyOf(tight);
    List<Integer> oldSides = List.copyOf(sides);
    tight.clear();
    sides.clear();
    factor.clear();
    for (int k = 0; k < support.size(); k++) {
      factor.add(nextColumn(support.get(k)));
    }
    rows = new UpdatedQr(support.size() + 1, capacity);
    IntStream.range(0, oldTight.size()).forEach(i -> tighten(oldTight.get(i), oldSides.get(i)));
  }

  /** Adds the row side (S b - d)_i = a (tau + 1), unless the others imply it. */
  boolean tighten(int row, int side) {
    double[] column =
        inFaceCoordinates(
            -bound, Arrays.stream(onSupport(row)).map(value -> side * value).toArray());
    boolean added = rows.addColumn(column, DEPENDENT_ROW);
    if (added) {
      tight.add(row);
      sides.add(side);
    }
    return added;
  }

  void release(int position) {
    rows.removeColumn(position);
    tight.remove(position);
    sides.remove(position);
  }

  /** The weights with which the support's columns of Z come nearest to another. */
  double[] expansion(int feature) {
    return backward(forward(onSupport(feature)));
  }

  /** Adds a coefficient, unless its column of Z depends on the support's. */
  boolean enter(int feature, int sign) {
    double[] column = nextColumn(feature);
    int k = support.size();
    double[] own = scatter.column(feature);
    if (k + 3 >= capacity || !(column[k] * column[k] > DEPENDENT_COLUMN * own[feature])) {
      return false;
    }
    double[] explained = scatter.combine(support, backward(Arrays.copyOf(column, k)));
    rows.addRow(
        IntStream.range(0, tight.size())
            .mapToDouble(
                i -> sides.get(i) * (own[tight.get(i)] - explained[tight.get(i)]) / column[k])
            .toArray());
    factor.add(column);
    support.add(feature);
    signs.add(sign);
    return true;
  }

  /** Drops a coefficient. The rotations that restore R's shape turn u, and so the rows, too. */
  void drop(int position) {
    factor.remove(position);
    support.remove(position);
    signs.remove(position);
    for (int k = position; k < factor.size(); k++) {
      double length = Math.hypot(factor.get(k)[k], factor.get(k)[k + 1]);
      double cosine = factor.get(k)[k] / length;
      double sine = factor.get(k)[k + 1] / length;
      for (double[] column : factor.subList(k, factor.size())) {
        double upper = column[k];
        column[k] = cosine * upper + sine * column[k + 1];
        column[k + 1] = cosine * column[k + 1] - sine * upper;
      }
      factor.set(k, Arrays.copyOf(factor.get(k), k + 1));
      rows.rotateRows(k + 1, cosine, sine);
    }
    rows.removeLastRow();
  }

  /** The point (tau, Rb). */
  double[] point(double tau, double[] coefficients) {
    double[] u = new double[support.size()];
    for (int k = 0; k < u.length; k++) {
      double value = coefficients[support.get(k)];
      double[] column = factor.get(k);
      for (int i = 0; i <= k; i++) {
        u[i] += value * column[i];
      }
    }
    return prepend(tau, u);
  }

  /** A linear function of tau and the support's coefficients, as one of x. */
  double[] inFaceCoordinates(double ofTau, double[] ofCoefficients) {
    return prepend(ofTau, forward(ofCoefficients));
  }

  /** The support's coefficients at a point x. */
  double[] coefficientsAt(double[] x) {
    return backward(Arrays.copyOfRange(x, 1, x.length));
  }

  private double[] onSupport(int feature) {
    double[] column = scatter.column(feature);
    double[] values = new double[factor.size()];
    Arrays.setAll(values, k -> column[support.get(k)]);
    return values;
  }

  private double[] nextColumn(int feature) {
    double[] known = forward(onSupport(feature));
    double[] column = Arrays.copyOf(known, known.length + 1);
    column[known.length] = Math.sqrt(scatter.column(feature)[feature] - Vectors.dot(known, known));
    return column;
  }

  /** Solves R'y = v, in place. */
  private double[] forward(double[] v) {
    for (int k = 0; k < v.length; k++) {
      double[] column = factor.get(k);
      v[k] = (v[k] - Vectors.dot(column, v, 0, k)) / column[k];
    }
    return v;
  }

  /** Solves Ry = v, in place. */
  private double[] backward(double[] v) {
    for (int k = v.length - 1; k >= 0; k--) {
      double[] column = factor.get(k);
      v[k] /= column[k];
      double value = v[k];
      for (int i = 0; i < k; i++) {
        v[i] -= column[i] * value;
      }
    }
    return v;
  }

  private static double[] prepend(double first, double[] rest) {
    double[] all = new double[rest.length + 1];
    all[0] = first;
    System.arraycopy(rest, 0, all, 1, rest.length);
    return all;
  }
}
