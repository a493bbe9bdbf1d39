package org.sparsift.stats.lda;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.sparsift.numeric.UpdatedQr;
import org.sparsift.numeric.Vectors;

/**
 * The minimum of w'u + c tau^2 over |u| &lt;= tau, along the directions that keep a face's rows
 * tight. One such direction changes tau. For any tau, the others go as far against w as the cone
 * allows. That leaves a convex problem in tau alone.
 *
 * @param point the minimum, as x = (tau, u)
 * @param cone the multiplier g of (|u|^2 - tau^2) / 2 &lt;= 0
 * @param unbalanced the gradient of the objective and the cone, which the tight rows must cancel
 */
record FaceOptimum(double[] point, double cone, double[] unbalanced) {
  private static final double FLAT = 1e-13;

  /** Takes a feasible point, and w as the gradient (0, w). */
  static FaceOptimum of(UpdatedQr rows, double[] start, double[] gradient, double c) {

    double[] unitTau = new double[start.length];
    unitTau[0] = 1;
    // The free directions are few, so the work is done in their coordinates.
    double[] along = rows.freeCoordinates(unitTau);
    double[] w = rows.freeCoordinates(gradient);
    double[] origin = rows.freeCoordinates(start);
    double[] x = origin.clone();
    double reach = Vectors.dot(along, along);
    boolean moves = reach > 1e-22;
    double[] against = across(w, along, moves);
    double pull = Math.sqrt(Vectors.dot(against, against));
    boolean pulled =
        x.length > (moves ? 1 : 0) && pull > FLAT * Math.sqrt(Vectors.dot(gradient, gradient));
    if (pulled) {
      Vectors.addScaled(x, -1, across(x, along, moves));
    }
    double squares = Vectors.dot(start, start) - (Vectors.dot(origin, origin) - Vectors.dot(x, x));
    double room = Math.max(0, 2 * start[0] * start[0] - squares);
    double shift = 0;
    if (moves) {
      Line line = new Line(room, 2 * start[0] - Vectors.dot(x, along) / reach, 2 - 1 / reach);
      shift = line.minimum(Vectors.dot(w, along) / reach + 2 * c * start[0], c, pulled ? pull : 0);
      room = line.room(shift);
      Vectors.addScaled(x, shift / reach, along);
    }
    if (pulled) {
      Vectors.addScaled(x, -Math.sqrt(room) / pull, against);
    }
    double newTau = start[0] + shift;
    double[] objective = Vectors.addScaled(w, 2 * c * newTau, along);
    double[] freeNormal = Vectors.addScaled(x.clone(), -2 * newTau, along);
    double length = Vectors.dot(freeNormal, freeNormal);
    double cone =
        length > 0 && (pulled || room <= 1e-10 * newTau * newTau)
            ? Math.max(0, -Vectors.dot(objective, freeNormal) / length)
            : 0;
    double[] point = Vectors.addTo(rows.fromFree(Vectors.addScaled(x, -1, origin)), start);
    double[] unbalanced = Vectors.addScaled(gradient.clone(), cone, point);
    unbalanced[0] += 2 * (c - cone) * newTau;
    return new FaceOptimum(point, cone, unbalanced);
  }

  /** Those of the tight rows, which must be as they were. */
  double[] multipliers(UpdatedQr rows) {
    return Arrays.stream(rows.solve(unbalanced)).map(value -> -value).toArray();
  }

  /** The part along the free directions that leave tau alone. */
  private static double[] across(double[] coordinates, double[] along, boolean moves) {
    double[] part = coordinates.clone();
    for (int pass = 0; moves && pass < 2; pass++) {
      Vectors.addScaled(part, -Vectors.dot(part, along) / Vectors.dot(along, along), along);
    }
    return part;
  }

  /** The room tau^2 - |u|^2 after a shift t of tau, which is now + 2 slope t + curvature t^2. */
  private record Line(double now, double slope, double curvature) {
    double room(double t) {
      return Math.max(0, now + t * (2 * slope + curvature * t));
    }

    /** Minimises rate t + c t^2 - pull sqrt(room), by bisection on its derivative. */
    double minimum(double rate, double c, double pull) {
      double far = Math.abs(slope) + Math.sqrt(Math.max(0, slope * slope - curvature * now));
      if (far == 0) {
        return 0;
      }
      double behind = -now / far;
      double ahead = curvature < 0 ? -far / curvature : Double.POSITIVE_INFINITY;
      double low = slope >= 0 ? behind : -ahead;
      double high = slope >= 0 ? ahead : -behind;
      DoublePredicate rising =
          t ->
              (rate + 2 * c * t) * (pull == 0 ? 1 : Math.sqrt(room(t)))
                  > pull * (slope + curvature * t);
      for (double t = 1; Double.isInfinite(high) && t < 1e100; t *= 4) {
        high = rising.test(t) ? t : high;
      }
      for (double middle = (low + high) / 2;
          low < middle && middle < high && high - low > 1e-18;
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
