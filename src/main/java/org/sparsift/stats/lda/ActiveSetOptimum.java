package org.sparsift.stats.lda;

import java.util.function.DoublePredicate;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.UpdatedQr;
import org.sparsift.numeric.Vectors;

/**
 * The optimum of PANDA's problem while its {@link PandaActiveSet} stays as it is.
 *
 * <p>With the coefficients' signs fixed, |b|_1 is a linear function w'u of the set's coordinates u.
 * So the problem is to minimise w'u + c tau^2 inside the cone |u| &lt;= tau, moving only in the
 * free directions, which are those that keep every tight row at its bound. These split into one
 * direction that changes tau, and others that do not. At any tau, the best move in the others is
 * straight against w until the cone is reached. What remains is a convex problem in tau alone.
 *
 * @param point the optimum, as x = (tau, u)
 * @param coneMultiplier the Lagrange multiplier of the cone, written as (|u|^2 - tau^2) / 2 &lt;= 0
 * @param lagrangianGradient the objective's gradient plus the cone's times its multiplier. At the
 *     optimum the tight rows, each times its own multiplier, cancel this.
 */
record ActiveSetOptimum(double[] point, double coneMultiplier, double[] lagrangianGradient) {
  /** A part of the gradient below this share of the whole is rounding. */
  private static final double NEGLIGIBLE_GRADIENT = 1e-13;

  /** The tight rows fix tau if the free part of its axis has a squared length below this. */
  private static final double LEAST_TAU_FREEDOM = 1e-22;

  /** The point is on the cone if its slack is below this share of tau squared. */
  private static final double ON_CONE = 1e-10;

  /** The search for a bracket around the best step in tau gives up at this length. */
  private static final double LONGEST_STEP = 1e100;

  /** Bisection ends at this width, since near 0 it would take long to run out of doubles. */
  private static final double STEP_RESOLUTION = 1e-18;

  /**
   * Finds the optimum.
   *
   * @param tightRows the QR factorisation whose columns are the tight rows
   * @param start a point inside the cone at which those rows are tight
   * @param gradient (0, w)
   */
  static ActiveSetOptimum of(UpdatedQr tightRows, double[] start, double[] gradient, double c) {
    double[] unitTau = new double[start.length];
    unitTau[0] = 1;
    // The free directions are few, so the work is done in their coordinates.
    double[] tauDirection = tightRows.freeCoordinates(unitTau);
    double[] w = tightRows.freeCoordinates(gradient);
    double[] origin = tightRows.freeCoordinates(start);
    double[] x = origin.clone();
    double tauFreedom = Vectors.dot(tauDirection, tauDirection);
    boolean tauCanMove = tauFreedom > LEAST_TAU_FREEDOM;
    double[] gradientAtFixedTau = atFixedTau(w, tauDirection, tauCanMove);
    double gradientNorm = Math.sqrt(Vectors.dot(gradientAtFixedTau, gradientAtFixedTau));
    boolean descendsAtFixedTau =
        x.length > (tauCanMove ? 1 : 0)
            && gradientNorm > NEGLIGIBLE_GRADIENT * Math.sqrt(Vectors.dot(gradient, gradient));
    // Removing the part of x that is free at a fixed tau gives the shortest u, and so most slack.
    if (descendsAtFixedTau) {
      Vectors.addScaled(x, -1, atFixedTau(x, tauDirection, tauCanMove));
    }
    double squaredNorm =
        Vectors.dot(start, start) - (Vectors.dot(origin, origin) - Vectors.dot(x, x));
    double slack = Math.max(0, 2 * start[0] * start[0] - squaredNorm);
    // Next comes the best tau, given that all the slack at that tau will be spent on descent.
    double tauStep = 0;
    if (tauCanMove) {
      ConeSlack coneSlack =
          new ConeSlack(
              slack, 2 * start[0] - Vectors.dot(x, tauDirection) / tauFreedom, 2 - 1 / tauFreedom);
      tauStep =
          coneSlack.minimum(
              Vectors.dot(w, tauDirection) / tauFreedom + 2 * c * start[0],
              c,
              descendsAtFixedTau ? gradientNorm : 0);
      slack = coneSlack.slack(tauStep);
      Vectors.addScaled(x, tauStep / tauFreedom, tauDirection);
    }
    // Moving against the gradient by the root of the slack ends exactly on the cone.
    if (descendsAtFixedTau) {
      Vectors.addScaled(x, -Math.sqrt(slack) / gradientNorm, gradientAtFixedTau);
    }
    double newTau = start[0] + tauStep;
    // On the cone, the multiplier is the one with which its normal (-tau, u) cancels the
    // objective's gradient in the free directions. Inside the cone it is 0.
    double[] objectiveGradient = Vectors.addScaled(w, 2 * c * newTau, tauDirection);
    double[] coneNormal = Vectors.addScaled(x.clone(), -2 * newTau, tauDirection);
    double squaredNormal = Vectors.dot(coneNormal, coneNormal);
    double coneMultiplier =
        squaredNormal > 0 && (descendsAtFixedTau || slack <= ON_CONE * newTau * newTau)
            ? Math.max(0, -Vectors.dot(objectiveGradient, coneNormal) / squaredNormal)
            : 0;
    double[] point = Vectors.addTo(tightRows.fromFree(Vectors.addScaled(x, -1, origin)), start);
    double[] lagrangianGradient = Vectors.addScaled(gradient.clone(), coneMultiplier, point);
    lagrangianGradient[0] += 2 * (c - coneMultiplier) * newTau;
    return new ActiveSetOptimum(point, coneMultiplier, lagrangianGradient);
  }

  /** The tight rows' Lagrange multipliers. The rows must not have changed since this was found. */
  double[] multipliers(UpdatedQr tightRows) {
    double[] multipliers = tightRows.solve(lagrangianGradient);
    Blas.scale(multipliers, -1);
    return multipliers;
  }

  /**
   * The part of a vector that is at right angles to the direction that changes tau. It is projected
   * twice, because once can leave a rounding error as large as the result.
   */
  private static double[] atFixedTau(
      double[] coordinates, double[] tauDirection, boolean tauCanMove) {
    double[] part = coordinates.clone();
    for (int pass = 0; tauCanMove && pass < 2; pass++) {
      Vectors.addScaled(
          part,
          -Vectors.dot(part, tauDirection) / Vectors.dot(tauDirection, tauDirection),
          tauDirection);
    }
    return part;
  }

  /** The cone's slack tau^2 - |u|^2 after a step t in tau: initial + 2 slope t + curvature t^2. */
  private record ConeSlack(double initial, double slope, double curvature) {
    double slack(double t) {
      return Math.max(0, initial + t * (2 * slope + curvature * t));
    }

    /**
     * The step t that minimises linear t + c t^2 - gradientNorm sqrt(slack(t)), by bisection on the
     * sign of the derivative.
     */
    double minimum(double linear, double c, double gradientNorm) {
      // The step must lie between the roots of the slack. They are computed in the form of the
      // quadratic formula that subtracts no nearly equal numbers.
      double rootTerm =
          Math.abs(slope) + Math.sqrt(Math.max(0, slope * slope - curvature * initial));
      if (rootTerm == 0) {
        return 0;
      }
      double nearRoot = -initial / rootTerm;
      double farRoot = curvature < 0 ? -rootTerm / curvature : Double.POSITIVE_INFINITY;
      double low = slope >= 0 ? nearRoot : -farRoot;
      double high = slope >= 0 ? farRoot : -nearRoot;
      // The derivative is multiplied by sqrt(slack), which keeps its sign and is finite at a root.
      DoublePredicate rising =
          t ->
              (linear + 2 * c * t) * (gradientNorm == 0 ? 1 : Math.sqrt(slack(t)))
                  > gradientNorm * (slope + curvature * t);
      for (double t = 1; Double.isInfinite(high) && t < LONGEST_STEP; t *= 4) {
        high = rising.test(t) ? t : high;
      }
      for (double middle = (low + high) / 2;
          low < middle && middle < high && high - low > STEP_RESOLUTION;
          middle = (low + high) / 2) {
        if (rising.test(middle)) {
          high = middle;
        } else {
          low = middle;
        }
      }
      return (low + high) / 2;
    }
  }
}
