package org.sparsift.numeric;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A natural cubic spline: cubic between its knots, and straight beyond the outer two. It has one
 * coefficient for each knot, so with one knot it is a constant, and with two a line.
 */
public record NaturalSpline(double[] knots, double[] coefficients) implements Serializable {
  /** A basis function that keeps less than this share of its length adds nothing to the others. */
  private static final double REDUNDANT = 1e-9;

  /** Fits points by least squares. The knots must ascend, and be distinct. */
  public static NaturalSpline fit(double[] x, double[] y, double[] knots) {
    // Each orthonormal vector is kept with the combination of basis functions that makes it.
    List<double[]> units = new ArrayList<>();
    List<double[]> recipes = new ArrayList<>();
    double[] coefficients = new double[knots.length];
    for (int k = 0; k < knots.length; k++) {
      int index = k;
      double[] unit = Arrays.stream(x).map(at -> basis(knots, index, at)).toArray();
      double[] recipe = new double[knots.length];
      recipe[k] = 1;
      double length = Math.sqrt(Vectors.dot(unit, unit));
      // The second round removes what rounding left of the first.
      for (int step = 0; step < 2 * units.size(); step++) {
        double overlap = Vectors.dot(unit, units.get(step % units.size()));
        Vectors.addScaled(unit, -overlap, units.get(step % units.size()));
        Vectors.addScaled(recipe, -overlap, recipes.get(step % units.size()));
      }
      double left = Math.sqrt(Vectors.dot(unit, unit));
      if (left > REDUNDANT * length) {
        Blas.scale(unit, 1 / left);
        Blas.scale(recipe, 1 / left);
        Vectors.addScaled(coefficients, Vectors.dot(unit, y), recipe);
        units.add(unit);
        recipes.add(recipe);
      }
    }
    return new NaturalSpline(knots, coefficients);
  }

  public double at(double x) {
    double sum = 0;
    for (int k = 0; k < knots.length; k++) {
      sum += coefficients[k] * basis(knots, k, x);
    }
    return sum;
  }

  /**
   * The basis is 1, x, and differences of truncated cubes, in which the cubes and squares cancel
   * beyond the last knot. Distances are in units of the knots' range.
   */
  private static double basis(double[] knots, int k, double x) {
    if (k < 2) {
      return k == 0 ? 1 : (x - knots[0]) / (knots[knots.length - 1] - knots[0]);
    }
    return cubes(knots, k - 2, x) - cubes(knots, knots.length - 2, x);
  }

  private static double cubes(double[] knots, int k, double x) {
    double last = knots[knots.length - 1];
    double range = last - knots[0];
    double own = Math.max(0, x - knots[k]) / range;
    double outer = Math.max(0, x - last) / range;
    return (own * own * own - outer * outer * outer) * range / (last - knots[k]);
  }
}
