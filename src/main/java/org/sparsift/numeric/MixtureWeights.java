package org.sparsift.numeric;

import java.util.Arrays;

/**
 * Fits the weights of a mixture whose components are fixed, by penalised maximum likelihood.
 *
 * <p>Cell b holds n(b) observations, and has the likelihood L(b, k) under component k. With a(k)
 * imaginary observations known to come from component k, the weights maximise
 *
 * <pre>sum n(b) ln (Lw)(b) + sum a(k) ln w(k) - N sum w(k),  where N = sum n + sum a.</pre>
 *
 * <p>The last term makes them add up to 1, with no constraint. The function is concave, and the
 * imaginary observations are a logarithmic barrier against negative weights. So this is a
 * primal-dual interior-point method, whose barrier starts high and is lowered to a(k).
 */
public final class MixtureWeights {
  /** Stands in for a pseudo-count of zero, which would be no barrier. */
  private static final double LEAST_PSEUDO_COUNT = 1e-8;

  /** The barrier falls by this factor after each step that was taken nearly in full. */
  private static final double BARRIER_FALL = 5;

  /** The fit ends when Newton's step promises no more than this gain in log likelihood. */
  private static final double TOLERANCE = 1e-9;

  /** A step goes at most this share of the way to zero. */
  private static final double TO_BOUNDARY = 0.99;

  /** A step must gain this share of what its slope promises (Armijo's rule). */
  private static final double SUFFICIENT_GAIN = 1e-4;

  /** Keeps the scaled Hessian positive definite when two components are alike to rounding. */
  private static final double RIDGE = 1e-13;

  private static final int MOST_STEPS = 300;
  private static final int MOST_HALVINGS = 40;

  private final double[][] likelihoods;
  private final double[] counts;
  private final double[] weights;

  /** The dual variables. At the optimum each is its component's barrier over its weight. */
  private final double[] multipliers;

  /** Each cell's likelihood under the current weights. */
  private final double[] mixed;

  /** A column for each cell, whose outer products add up to the Hessian. */
  private final double[] hessianFactor;

  private MixtureWeights(double[][] likelihoods, double[] counts, int components) {
    this.likelihoods = likelihoods;
    this.counts = counts;
    weights = new double[components];
    Arrays.fill(weights, 1.0 / components);
    multipliers = new double[components];
    mixed = new double[counts.length];
    hessianFactor = new double[Math.multiplyExact(components, counts.length)];
  }

  /**
   * Returns the weights, which are positive and add up to 1.
   *
   * @param likelihoods by cell and then by component. Each cell's may be scaled by any factor, and
   *     one of them must be positive if the cell holds anything.
   * @param counts the observations in each cell, which need not be whole
   * @param pseudoCounts the imaginary observations of each component, zero or more
   * @throws ArithmeticException if the fit does not converge
   */
  public static double[] fit(double[][] likelihoods, double[] counts, double[] pseudoCounts) {
    double[] floor =
        Arrays.stream(pseudoCounts).map(a -> Math.max(a, LEAST_PSEUDO_COUNT)).toArray();
    double[] weights = new MixtureWeights(likelihoods, counts, floor.length).solve(floor);
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  private double[] solve(double[] pseudoCounts) {
    double observations = Arrays.stream(counts).sum();
    double height = observations / weights.length;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] barrier = new double[weights.length];
      for (int k = 0; k < barrier.length; k++) {
        barrier[k] = Math.max(pseudoCounts[k], height);
        multipliers[k] = step == 0 ? barrier[k] / weights[k] : multipliers[k];
      }
      double total = observations + Arrays.stream(barrier).sum();
      double[] gradient = gradient(barrier, total);
      double[] direction = newtonDirection(gradient);
      double slope = Vectors.dot(gradient, direction);
      double length = stepLength(direction, slope, barrier, total);
      move(direction, length, barrier);
      boolean centred = slope < TOLERANCE || length == 0;
      if (centred && Arrays.equals(barrier, pseudoCounts)) {
        return weights;
      }
      height /= centred || length > 0.5 ? BARRIER_FALL : 1;
    }
    throw new ArithmeticException("The weights of a mixture did not converge.");
  }

  /** Also brings {@link #mixed} and {@link #hessianFactor} up to date. */
  private double[] gradient(double[] barrier, double total) {
    double[] gradient = new double[weights.length];
    Arrays.setAll(gradient, k -> barrier[k] / weights[k] - total);
    for (int cell = 0; cell < counts.length; cell++) {
      if (counts[cell] > 0) {
        mixed[cell] = Vectors.dot(likelihoods[cell], weights);
        Vectors.addScaled(gradient, counts[cell] / mixed[cell], likelihoods[cell]);
        double scale = Math.sqrt(counts[cell]) / mixed[cell];
        for (int k = 0; k < weights.length; k++) {
          hessianFactor[cell * weights.length + k] = scale * likelihoods[cell][k];
        }
      }
    }
    return gradient;
  }

  /** The weights span many orders of magnitude, so the system is scaled to a unit diagonal. */
  private double[] newtonDirection(double[] gradient) {
    int order = weights.length;
    double[] hessian = Blas.outerProduct(hessianFactor, order);
    double[] scales = new double[order];
    Arrays.setAll(scales, k -> 1 / Math.sqrt(hessian[k * order + k] + multipliers[k] / weights[k]));
    BandMatrix scaled =
        new BandMatrix(
            order,
            order - 1,
            (i, j) -> i.equals(j) ? 1 + RIDGE : hessian[j * order + i] * scales[i] * scales[j]);
    return Vectors.multiplyBy(scaled.solve(Vectors.multiplyBy(gradient.clone(), scales)), scales);
  }

  /** The longest of 1, 1/2, 1/4 and so on that gains enough; 0 if rounding hides every gain. */
  private double stepLength(double[] direction, double slope, double[] barrier, double total) {
    double[] change = Vectors.times(likelihoods, direction);
    double length = longestStep(weights, direction);
    for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
      double gain = 0;
      for (int cell = 0; cell < counts.length; cell++) {
        if (counts[cell] > 0) {
          gain += counts[cell] * Math.log1p(length * change[cell] / mixed[cell]);
        }
      }
      for (int k = 0; k < weights.length; k++) {
        double step = length * direction[k];
        gain += barrier[k] * Math.log1p(step / weights[k]) - total * step;
      }
      if (gain >= SUFFICIENT_GAIN * length * slope) {
        return length;
      }
    }
    return 0;
  }

  private void move(double[] direction, double length, double[] barrier) {
    double[] dual = new double[weights.length];
    Arrays.setAll(
        dual, k -> (barrier[k] - multipliers[k] * direction[k]) / weights[k] - multipliers[k]);
    Vectors.addScaled(multipliers, longestStep(multipliers, dual), dual);
    Vectors.addScaled(weights, length, direction);
  }

  /** The share of a step, at most 1, that keeps every value well above zero. */
  private static double longestStep(double[] values, double[] direction) {
    double length = 1;
    for (int k = 0; k < values.length; k++) {
      if (direction[k] < 0) {
        length = Math.min(length, -TO_BOUNDARY * values[k] / direction[k]);
      }
    }
    return length;
  }
}
