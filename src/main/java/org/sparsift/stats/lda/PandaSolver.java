package org.sparsift.stats.lda;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sparsift.numeric.Vectors;

/**
 * Solves {@link Method#PANDA} by a primal active-set method, where S = Z'Z:
 *
 * <pre>
 * minimise |b|_1 + c tau^2 subject to |Sb - d|_inf &lt;= a (tau + 1) and |Zb| &lt;= tau
 * </pre>
 *
 * <p>Each step finds the exact optimum for the current {@link PandaActiveSet}, and moves towards it
 * until another constraint is met. On arrival, the multipliers show which constraint to let go, if
 * any. This takes the place of the paper's Algorithm 1 (ADMM), which as printed does not reach the
 * optimum.
 *
 * <p>It follows a path of falling a, and each solve starts from the last. Not thread-safe.
 */
final class PandaSolver {
  /** A coefficient enters the support only if its price exceeds 1 by more than this. */
  private static final double PRICE_TOLERANCE = 1e-10;

  /** Nor does it enter unless the excess is this many times the rounding error in the prices. */
  private static final double NOISE_MARGIN = 10;

  /** A row is released only if its multiplier is negative by this share of the largest. */
  private static final double MULTIPLIER_TOLERANCE = PRICE_TOLERANCE / 100;

  /** A row is at its bound if it differs from it by less than this share. */
  private static final double ROUNDING = 1e-13;

  /** An answer that fails its certificate is improved from new factorisations, up to this often. */
  private static final int ATTEMPTS = 3;

  /** With {@link #STEPS_PER_SAMPLE}, a limit that only a solve which cycles should reach. */
  private static final int BASE_STEPS = 1000;

  private static final int STEPS_PER_SAMPLE = 200;

  private final PooledCovariance covariance;
  private final double[] d;
  private final double c;
  private final double[] b;
  private PandaActiveSet active;
  private double[] residual;
  private double tau;
  private double a = Double.POSITIVE_INFINITY;

  PandaSolver(PooledCovariance covariance, double[] d, double c) {
    this.covariance = covariance;
    this.d = d;
    this.c = c;
    b = new double[d.length];
    active = new PandaActiveSet(covariance);
    residual = new double[d.length];
  }

  /**
   * Solves for a bound a that is no larger than the last.
   *
   * @throws ArithmeticException if the answer cannot be certified as optimal
   */
  Solution solve(double bound) {
    if (active.support.isEmpty()) {
      int largest = Vectors.largestMagnitude(d);
      tau = Math.abs(d[largest]) / bound - 1;
      if (tau <= 0) {
        return new Solution(b.clone(), 0, 0, 0);
      }
      active = new PandaActiveSet(covariance);
      active.tightRows.add(largest);
      active.sides.add(d[largest] > 0 ? -1 : 1);
    } else {
      // With a (tau + 1) unchanged, the last point stays feasible and its rows stay tight.
      tau = a * (tau + 1) / bound - 1;
    }
    a = bound;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      active.refactorise(a);
      residual = Vectors.addScaled(covariance.transposeTimes(covariance.times(b)), -1, d);
      Optional<Solution> solution = descend().map(this::certify).filter(Solution::isCertified);
      if (solution.isPresent()) {
        return solution.get();
      }
    }
    throw Solution.notCertified("PANDA");
  }

  private Optional<ActiveSetOptimum> descend() {
    for (int step = 0; step < BASE_STEPS + STEPS_PER_SAMPLE * covariance.samples; step++) {
      ActiveSetOptimum optimum = optimumOfActiveSet();
      if (stepTo(optimum.point()) && !relaxActiveSet(optimum)) {
        return Optional.of(optimum);
      }
    }
    return Optional.empty();
  }

  private ActiveSetOptimum optimumOfActiveSet() {
    // Rounding lets the tight rows drift, so the start is first moved back onto their bound.
    double[] drift = new double[active.tightRows.size()];
    boolean drifted = false;
    for (int i = 0; i < drift.length; i++) {
      drift[i] = a * (tau + 1) - active.sides.get(i) * residual[active.tightRows.get(i)];
      drifted |= Math.abs(drift[i]) > ROUNDING * a * (tau + 1);
    }
    double[] start = active.point(tau, b);
    if (drifted) {
      Vectors.addTo(start, active.tightRowsQr().shortest(drift));
    }
    return ActiveSetOptimum.of(active.tightRowsQr(), start, active.gradient(), c);
  }

  /**
   * Moves towards a point, but stops to change the active set if a coefficient reaches 0 or a row
   * reaches its bound.
   *
   * @return whether it arrived
   */
  private boolean stepTo(double[] target) {
    double[] change = active.coefficientsAt(target);
    for (int k = 0; k < change.length; k++) {
      change[k] -= b[active.support.get(k)];
    }
    double[] residualChange = covariance.combineColumns(active.support, change);
    double boundChange = a * (target[0] - tau);
    int dropped = firstToVanish(change, 1);
    double length =
        dropped < 0 ? 1 : Math.max(0, -b[active.support.get(dropped)] / change[dropped]);
    BitSet implied = new BitSet();
    int blocking;
    double stepLength;
    do {
      blocking = -1;
      stepLength = length;
      double bound = a * (tau + 1);
      for (int i = 0; i < residualChange.length; i++) {
        double reached = Math.abs(residual[i] + stepLength * residualChange[i]);
        // Few rows end beyond their bound, so the processor predicts this test.
        if (reached - stepLength * boundChange <= (1 + ROUNDING / 2) * bound
            || implied.get(i)
            || active.tightRows.contains(i)) {
          continue;
        }
        double side = Math.signum(residual[i] + residualChange[i]);
        double approachRate = side * residualChange[i] - boundChange;
        double slack = bound - side * residual[i];
        if (approachRate * stepLength - slack > ROUNDING * bound && approachRate > 0) {
          stepLength = Math.max(0, slack / approachRate);
          blocking = i;
        }
      }
      if (blocking >= 0) {
        implied.set(blocking);
      }
      // A row that the tight rows imply can block only through rounding, so it is passed over.
    } while (blocking >= 0
        && !active.tighten(blocking, residual[blocking] + residualChange[blocking] > 0 ? 1 : -1));
    move(change, stepLength);
    Vectors.addScaled(residual, stepLength, residualChange);
    tau += stepLength * (target[0] - tau);
    if (blocking < 0 && dropped >= 0) {
      b[active.support.get(dropped)] = 0;
      active.drop(dropped);
    }
    return blocking < 0 && dropped < 0;
  }

  /**
   * The position in the support of the first coefficient to reach 0 as b moves by up to {@code
   * limit} times the change; -1 if none does.
   */
  private int firstToVanish(double[] change, double limit) {
    int first = -1;
    double nearest = limit;
    for (int k = 0; k < change.length; k++) {
      double steps = -b[active.support.get(k)] / change[k];
      if (steps < nearest && active.signs.get(k) * change[k] < 0) {
        nearest = steps;
        first = k;
      }
    }
    return first;
  }

  private void move(double[] change, double length) {
    for (int k = 0; k < change.length; k++) {
      b[active.support.get(k)] += length * change[k];
    }
  }

  /**
   * Releases a row whose multiplier is negative, or else admits a coefficient that would lower the
   * objective.
   *
   * @return false if there is neither, so that the point is optimal
   */
  private boolean relaxActiveSet(ActiveSetOptimum optimum) {
    double[] multipliers = optimum.multipliers(active.tightRowsQr());
    int worst = multipliers.length - 1;
    double[] weights = new double[multipliers.length];
    for (int i = multipliers.length - 1; i >= 0; i--) {
      worst = multipliers[i] <= multipliers[worst] ? i : worst;
      weights[i] = -active.sides.get(i) * multipliers[i];
    }
    if (worst >= 0
        && multipliers[worst]
            < -MULTIPLIER_TOLERANCE
                * Math.abs(multipliers[Vectors.largestMagnitude(multipliers)])) {
      active.release(worst);
      return true;
    }
    // A coefficient's price is how much the constraints gain from a unit of it. That unit costs 1
    // in |b|_1, so at the optimum no price is outside [-1, 1].
    double[] prices = covariance.combineColumns(active.tightRows, weights);
    // S b is the residual plus d.
    Vectors.addScaled(
        Vectors.addScaled(prices, -optimum.coneMultiplier(), residual),
        -optimum.coneMultiplier(),
        d);
    double noise = 0;
    for (int k = 0; k < active.support.size(); k++) {
      noise = Math.max(noise, Math.abs(prices[active.support.get(k)] - active.signs.get(k)));
      prices[active.support.get(k)] = 0;
    }
    int entering = Vectors.largestMagnitude(prices);
    // On the support each price should equal its sign, so the gap there measures the rounding. With
    // a fixed tolerance, two copies of a feature could replace each other for ever.
    if (!(Math.abs(prices[entering]) > 1 + Math.max(PRICE_TOLERANCE, NOISE_MARGIN * noise))) {
      return false;
    }
    int sign = prices[entering] > 0 ? 1 : -1;
    return active.enter(entering, sign) || exchange(entering, sign);
  }

  /**
   * Admits a feature that depends linearly on the support, in place of one that is there. Zb stays
   * as it is, so every constraint still holds.
   */
  private boolean exchange(int entering, int sign) {
    double[] change =
        Arrays.stream(active.regressionOnSupport(entering)).map(weight -> -sign * weight).toArray();
    int leaving = firstToVanish(change, Double.POSITIVE_INFINITY);
    if (leaving < 0) {
      return false;
    }
    double length = -b[active.support.get(leaving)] / change[leaving];
    move(change, length);
    b[active.support.get(leaving)] = 0;
    b[entering] = sign * length;
    active.support.set(leaving, entering);
    active.signs.set(leaving, sign);
    active.refactorise(a);
    return true;
  }

  /**
   * Pairs b with a lower bound on the optimum, computed from Z itself so that errors in the
   * factorisations cannot affect it. The dual problem is
   *
   * <pre>
   * maximise d'Y - a |Y|_1 - (a |Y|_1 + |w|)^2 / (4c) subject to |Z'(ZY - w)|_inf &lt;= 1
   * </pre>
   *
   * <p>Y comes from the rows' multipliers, and w is Zb times the cone's. Both are scaled down until
   * they meet the constraint.
   */
  private Solution certify(ActiveSetOptimum optimum) {
    double[] dual = new double[d.length];
    double[] multipliers = optimum.multipliers(active.tightRowsQr());
    IntStream.range(0, active.tightRows.size())
        .forEach(i -> dual[active.tightRows.get(i)] -= active.sides.get(i) * multipliers[i]);
    double[] fitted = covariance.times(b);
    double norm = Math.sqrt(Vectors.dot(fitted, fitted));
    double[] prices =
        covariance.transposeTimes(
            Vectors.addScaled(covariance.times(dual), -optimum.coneMultiplier(), fitted));
    double scale = 1 / Math.max(1, Math.abs(prices[Vectors.largestMagnitude(prices)]));
    double dualPenalty = a * Vectors.sumOfMagnitudes(dual);
    double lower =
        scale * (Vectors.dot(d, dual) - dualPenalty)
            - Math.pow(scale * (dualPenalty + optimum.coneMultiplier() * norm), 2) / (4 * c);
    double[] exactResidual = Vectors.addScaled(covariance.transposeTimes(fitted), -1, d);
    double feasibleTau =
        Math.max(norm, Math.abs(exactResidual[Vectors.largestMagnitude(exactResidual)]) / a - 1);
    return new Solution(
        b.clone(), Vectors.sumOfMagnitudes(b) + c * feasibleTau * feasibleTau, lower, feasibleTau);
  }
}
