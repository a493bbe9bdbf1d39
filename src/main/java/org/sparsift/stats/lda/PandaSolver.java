package org.sparsift.stats.lda;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sparsift.numeric.Vectors;

/**
 * A primal active-set method for PANDA: min |b|_1 + c tau^2 subject to |Sb - d|_inf &lt;= a (tau +
 * 1) and |Zb| &lt;= tau. It follows a path of falling a, each solve starting from the last. Not
 * thread-safe.
 */
final class PandaSolver {
  private static final double TOLERANCE = 1e-10;
  private static final double ROUNDING = 1e-13;
  private static final int ATTEMPTS = 3;

  private final Scatter scatter;
  private final double[] d;
  private final double c;
  private final double[] b;
  private PandaFace face;
  private double[] residual;
  private double tau;
  private double a = Double.POSITIVE_INFINITY;

  PandaSolver(Scatter scatter, double[] d, double c) {
    this.scatter = scatter;
    this.d = d;
    this.c = c;
    b = new double[d.length];
    face = new PandaFace(scatter);
    residual = new double[d.length];
  }

  /** Solves for a bound no larger than the last. An answer without a certificate is an error. */
  Solution solve(double bound) {
    if (face.support.isEmpty()) {
      int largest = Vectors.largestMagnitude(d);
      tau = Math.abs(d[largest]) / bound - 1;
      if (tau <= 0) {
        return new Solution(b.clone(), 0, 0, 0);
      }
      face = new PandaFace(scatter);
      face.tight.add(largest);
      face.sides.add(d[largest] > 0 ? -1 : 1);
    } else {
      // With a (tau + 1) unchanged, the last point stays feasible and its rows stay tight.
      tau = a * (tau + 1) / bound - 1;
    }
    a = bound;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      face.rebuild(a);
      residual = Vectors.addScaled(scatter.transposeTimes(scatter.times(b)), -1, d);
      Optional<Solution> solution = descend().map(this::certify).filter(Solution::isCertified);
      if (solution.isPresent()) {
        return solution.get();
      }
    }
    throw Solution.uncertified("PANDA");
  }

  private Optional<FaceOptimum> descend() {
    for (int step = 0; step < 1000 + 200 * scatter.samples; step++) {
      FaceOptimum optimum = solveFace();
      if (stepTo(optimum.point()) && !widen(optimum)) {
        return Optional.of(optimum);
      }
    }
    return Optional.empty();
  }

  private FaceOptimum solveFace() {
    double[] drift =
        IntStream.range(0, face.tight.size())
            .mapToDouble(i -> a * (tau + 1) - face.sides.get(i) * residual[face.tight.get(i)])
            .toArray();
    double[] start = face.point(tau, b);
    if (Arrays.stream(drift).anyMatch(gap -> Math.abs(gap) > ROUNDING * a * (tau + 1))) {
      Vectors.addTo(start, face.rows().shortest(drift));
    }
    return FaceOptimum.of(
        face.rows(),
        start,
        face.inFaceCoordinates(0, face.signs.stream().mapToDouble(sign -> sign).toArray()),
        c);
  }

  /**
   * Moves towards a point until a coefficient reaches 0 or a row becomes tight. True if neither.
   */
  private boolean stepTo(double[] target) {
    double[] change = face.coefficientsAt(target);
    Arrays.setAll(change, k -> change[k] - b[face.support.get(k)]);
    double[] effect = scatter.combine(face.support, change);
    double widening = a * (target[0] - tau);
    int dropped = firstToVanish(change, 1);
    double length = dropped < 0 ? 1 : Math.max(0, -b[face.support.get(dropped)] / change[dropped]);
    BitSet passed = new BitSet();
    face.tight.forEach(passed::set);
    int blocking;
    double reach;
    do {
      blocking = -1;
      reach = length;
      double band = a * (tau + 1);
      for (int i = passed.nextClearBit(0); i < effect.length; i = passed.nextClearBit(i + 1)) {
        double side = Math.signum(residual[i] + effect[i]);
        double closing = side * effect[i] - widening;
        double slack = band - side * residual[i];
        if (closing * reach - slack > ROUNDING * band && closing > 0) {
          reach = Math.max(0, slack / closing);
          blocking = i;
        }
      }
      if (blocking >= 0) {
        passed.set(blocking);
      }
      // A row that the tight ones imply only seems to block, by rounding.
    } while (blocking >= 0
        && !face.tighten(blocking, residual[blocking] + effect[blocking] > 0 ? 1 : -1));
    move(change, reach);
    Vectors.addScaled(residual, reach, effect);
    tau += reach * (target[0] - tau);
    if (blocking < 0 && dropped >= 0) {
      b[face.support.get(dropped)] = 0;
      face.drop(dropped);
    }
    return blocking < 0 && dropped < 0;
  }

  /** The position of the first coefficient to reach 0 within so many steps, or -1. */
  private int firstToVanish(double[] change, double limit) {
    int first = -1;
    double nearest = limit;
    for (int k = 0; k < change.length; k++) {
      double steps = -b[face.support.get(k)] / change[k];
      if (face.signs.get(k) * change[k] < 0 && steps < nearest) {
        nearest = steps;
        first = k;
      }
    }
    return first;
  }

  private void move(double[] change, double length) {
    for (int k = 0; k < change.length; k++) {
      b[face.support.get(k)] += length * change[k];
    }
  }

  /**
   * Releases a row with a wrong-signed multiplier, or admits a coefficient. False at the optimum.
   */
  private boolean widen(FaceOptimum optimum) {
    double[] multipliers = optimum.multipliers(face.rows());
    int worst =
        IntStream.range(0, multipliers.length)
            .reduce((least, i) -> multipliers[i] < multipliers[least] ? i : least)
            .orElse(-1);
    if (worst >= 0
        && multipliers[worst]
            < -TOLERANCE / 100 * Math.abs(multipliers[Vectors.largestMagnitude(multipliers)])) {
      face.release(worst);
      return true;
    }
    double[] prices =
        scatter.combine(
            face.tight,
            IntStream.range(0, multipliers.length)
                .mapToDouble(i -> -face.sides.get(i) * multipliers[i])
                .toArray());
    // S b is the residual plus d.
    Vectors.addScaled(Vectors.addScaled(prices, -optimum.cone(), residual), -optimum.cone(), d);
    double noise = 0;
    for (int k = 0; k < face.support.size(); k++) {
      noise = Math.max(noise, Math.abs(prices[face.support.get(k)] - face.signs.get(k)));
      prices[face.support.get(k)] = 0;
    }
    int entering = Vectors.largestMagnitude(prices);
    // A fixed tolerance would cycle between duplicate columns.
    if (!(Math.abs(prices[entering]) > 1 + Math.max(TOLERANCE, 10 * noise))) {
      return false;
    }
    int sign = prices[entering] > 0 ? 1 : -1;
    return face.enter(entering, sign) || exchange(entering, sign);
  }

  /** A column that the support spans takes the place of one of them, with Zb unchanged. */
  private boolean exchange(int entering, int sign) {
    double[] change =
        Arrays.stream(face.expansion(entering)).map(weight -> -sign * weight).toArray();
    int leaving = firstToVanish(change, Double.POSITIVE_INFINITY);
    if (leaving < 0) {
      return false;
    }
    double length = -b[face.support.get(leaving)] / change[leaving];
    move(change, length);
    b[face.support.get(leaving)] = 0;
    b[entering] = sign * length;
    face.support.set(leaving, entering);
    face.signs.set(leaving, sign);
    face.rebuild(a);
    return true;
  }

  /**
   * Bounds the optimum from Z itself, not from the factorisations. The dual is max d'Y - a |Y|_1 -
   * (a |Y|_1 + |w|)^2 / 4c over |Z'(ZY - w)|_inf &lt;= 1, here with w = gZb and (Y, w) scaled to
   * fit.
   */
  private Solution certify(FaceOptimum optimum) {
    double[] dual = new double[d.length];
    double[] multipliers = optimum.multipliers(face.rows());
    IntStream.range(0, face.tight.size())
        .forEach(i -> dual[face.tight.get(i)] -= face.sides.get(i) * multipliers[i]);
    double[] fitted = scatter.times(b);
    double norm = Math.sqrt(Vectors.dot(fitted, fitted));
    double[] prices =
        scatter.transposeTimes(Vectors.addScaled(scatter.times(dual), -optimum.cone(), fitted));
    double scale = 1 / Math.max(1, Math.abs(prices[Vectors.largestMagnitude(prices)]));
    double charged = a * Vectors.sumOfMagnitudes(dual);
    double lower =
        scale * (Vectors.dot(d, dual) - charged)
            - Math.pow(scale * (charged + optimum.cone() * norm), 2) / (4 * c);
    double[] misfit = Vectors.addScaled(scatter.transposeTimes(fitted), -1, d);
    double feasibleTau = Math.max(norm, Math.abs(misfit[Vectors.largestMagnitude(misfit)]) / a - 1);
    return new Solution(
        b.clone(), Vectors.sumOfMagnitudes(b) + c * feasibleTau * feasibleTau, lower, feasibleTau);
  }
}
