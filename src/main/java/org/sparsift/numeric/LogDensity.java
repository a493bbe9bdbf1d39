package org.sparsift.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A smooth estimate of a sample's log density, by Lindsey's method: Poisson regression of a
 * histogram on a natural cubic spline with seven degrees of freedom.
 */
public final class LogDensity {
  private static final int BINS = 120;
  private static final int KNOTS = 8;
  private static final int ROUNDS = 50;

  /** Keeps the fit finite across a run of empty bins. */
  private static final double RIDGE = 1e-10;

  private final double first;
  private final double span;
  private final double logTotal;
  private final double[] coefficients;

  /** The sample must not be constant. */
  public LogDensity(double[] sample) {
    double low = Arrays.stream(sample).min().orElseThrow();
    double width = (Arrays.stream(sample).max().orElseThrow() - low) / BINS;
    first = low + width / 2;
    span = width * (BINS - 1);
    logTotal = Math.log(width * sample.length);
    double[] counts = new double[BINS];
    Arrays.stream(sample).forEach(x -> counts[Math.min(BINS - 1, (int) ((x - low) / width))]++);
    coefficients =
        regress(
            IntStream.range(0, BINS)
                .mapToObj(bin -> basis(bin / (BINS - 1.0)))
                .toArray(double[][]::new),
            counts);
  }

  public double at(double x) {
    return Vectors.dot(coefficients, basis((x - first) / span)) - logTotal;
  }

  /** The derivative, which Tweedie's formula adds to a z-score. */
  public double slopeAt(double x) {
    double step = 1e-4 * span;
    return (at(x + step) - at(x - step)) / (2 * step);
  }

  /** Iteratively reweighted least squares, from the counts themselves. */
  private static double[] regress(double[][] design, double[] counts) {
    double[] logs = Arrays.stream(counts).map(count -> Math.log(count + 0.1)).toArray();
    double[] fitted = new double[KNOTS];
    for (int round = 0; round < ROUNDS; round++) {
      double[] information = new double[KNOTS * KNOTS];
      double[] target = new double[KNOTS];
      for (int bin = 0; bin < BINS; bin++) {
        double mean = Math.exp(logs[bin]);
        Vectors.addOuter(design[bin], mean, information);
        Vectors.addScaled(target, mean * logs[bin] + counts[bin] - mean, design[bin]);
      }
      IntStream.range(0, KNOTS).forEach(k -> information[k * KNOTS + k] += RIDGE);
      fitted = Vectors.times(Spectrum.of(information, KNOTS, 1).power(-1), target);
      logs = Vectors.times(design, fitted);
    }
    return fitted;
  }

  /** The truncated power basis for evenly spaced knots from 0 to 1. */
  private static double[] basis(double x) {
    double[] values = new double[KNOTS];
    Arrays.setAll(values, k -> k == 0 ? 1 : k == 1 ? x : bend(x, k - 2) - bend(x, KNOTS - 2));
    return values;
  }

  private static double bend(double x, int knot) {
    double at = knot / (KNOTS - 1.0);
    return (Math.pow(Math.max(0, x - at), 3) - Math.pow(Math.max(0, x - 1), 3)) / (1 - at);
  }
}
