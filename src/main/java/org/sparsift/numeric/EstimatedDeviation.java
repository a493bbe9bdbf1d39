package org.sparsift.numeric;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/**
 * The distribution of S, an estimated standard deviation over the true one, for which df S^2 is
 * chi-square. It is held on an even grid of ln S.
 */
public final class EstimatedDeviation {
  /** The grid ends where the log density is this far below its peak. */
  private static final double NEGLIGIBLE = 25;

  /** A wider step would show as lumps in the distribution of t, for effects of ten errors. */
  private static final double WIDEST_STEP = 0.08;

  private final double[] values;
  private final double[] weights;

  public EstimatedDeviation(double df) {
    double step = Math.min(WIDEST_STEP, spreadOfLog(df));
    double[] logs = plausibleLogs(df, step);
    double[] densities = Arrays.stream(logs).map(log -> logDensity(log, df)).toArray();
    double total = Vectors.logSumExp(densities);
    values = Arrays.stream(logs).map(Math::exp).toArray();
    weights = Arrays.stream(densities).map(density -> Math.exp(density - total)).toArray();
  }

  /** The log density of ln S, relative to its peak at 0. */
  public static double logDensity(double log, double df) {
    return -df * (-log + Math.expm1(2 * log) / 2);
  }

  /** About the standard deviation of ln S. */
  public static double spreadOfLog(double df) {
    return 1 / Math.sqrt(2 * df);
  }

  /** The multiples of a step, of either sign, at which ln S has more than a negligible density. */
  public static double[] plausibleLogs(double df, double step) {
    DoublePredicate plausible = log -> logDensity(log, df) > -NEGLIGIBLE;
    return DoubleStream.concat(
            DoubleStream.iterate(0, plausible, log -> log - step),
            DoubleStream.iterate(step, plausible, log -> log + step))
        .toArray();
  }

  /** P(T &gt; t) for the noncentral T = (Z + mean) / S, to an absolute error. */
  public double upperNoncentral(double t, double mean) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += weights[k] * Tails.upperNormal(t * values[k] - mean);
    }
    return sum;
  }
}
