package org.sparsift.stats.interval;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.Trigamma;
import org.sparsift.numeric.Vectors;

/**
 * The distribution of the true standard errors, behind those that were estimated.
 *
 * <p>Selection on t favours rows whose error came out too small. How much too small depends on how
 * alike the true errors are, so with few degrees of freedom their distribution is estimated, on a
 * grid and without a parametric form. Otherwise it is taken as flat in the log, which gives the
 * usual t distribution.
 */
final class ErrorPrior implements Serializable {
  private static final long serialVersionUID = 1L;
  static final ErrorPrior FLAT = new ErrorPrior(new double[0], new double[0]);

  /** Up to here, an error's own noise is wide enough to see through the bins, and to matter. */
  static final double FEW = 100;

  /** From here, t and z give null probabilities within 3% of each other at t = 6. */
  private static final double MANY = 1e4;

  private static final int LEAST_ROWS = 50;
  private static final int ROUNDS = 200;

  private final double[] logErrors;
  private final double[] logWeights;

  private ErrorPrior(double[] logErrors, double[] logWeights) {
    this.logErrors = logErrors;
    this.logWeights = logWeights;
  }

  static double effectiveFreedom(double df) {
    return df < MANY ? df : Double.POSITIVE_INFINITY;
  }

  /** Maximum likelihood by EM, with one imaginary row spread over the grid to keep its tails. */
  static ErrorPrior fit(List<ErrorGroup> all) {
    List<ErrorGroup> groups = all.stream().filter(group -> group.df() <= FEW).toList();
    double rows = ErrorGroup.rows(groups);
    if (rows < LEAST_ROWS || areTooAlike(groups, rows)) {
      return FLAT;
    }
    double step = spread(groups.stream().mapToDouble(ErrorGroup::df).max().orElseThrow()) / 2;
    double low = Math.log(groups.get(0).error());
    double range = Math.log(groups.get(groups.size() - 1).error()) - low;
    double[] grid = new double[(int) (range / step) + 8];
    Arrays.setAll(grid, k -> low + (k - 1) * step);
    double[][] likelihoods = new double[groups.size()][];
    Arrays.setAll(
        likelihoods,
        g ->
            Arrays.stream(grid)
                .map(
                    truth ->
                        Math.exp(
                            logLikelihood(
                                truth - Math.log(groups.get(g).error()), groups.get(g).df())))
                .toArray());
    double[] weights = new double[grid.length];
    Arrays.fill(weights, 1);
    for (int round = 0; round < ROUNDS; round++) {
      double[] gains = new double[grid.length];
      for (int g = 0; g < likelihoods.length; g++) {
        Vectors.addScaled(
            gains, groups.get(g).rows() / Vectors.dot(weights, likelihoods[g]), likelihoods[g]);
      }
      Arrays.setAll(weights, k -> weights[k] * gains[k] + 1.0 / grid.length);
    }
    return new ErrorPrior(grid, Arrays.stream(weights).map(Math::log).toArray());
  }

  boolean isFitted() {
    return logErrors.length > 0;
  }

  Variances given(double error, double df) {
    if (Double.isInfinite(effectiveFreedom(df))) {
      return Variances.KNOWN;
    }
    boolean fitted = isFitted() && df <= FEW;
    double logError = Math.log(error);
    double[] excess =
        fitted
            ? Arrays.stream(logErrors).map(truth -> truth - logError).toArray()
            : plausibleExcess(df);
    double[] logs = new double[excess.length];
    Arrays.setAll(logs, k -> logLikelihood(excess[k], df) + (fitted ? logWeights[k] : 0));
    return Variances.of(Arrays.stream(excess).map(log -> Math.exp(2 * log)).toArray(), logs);
  }

  /** Errors that vary less than sampling alone would make them were smoothed already. */
  private static boolean areTooAlike(List<ErrorGroup> groups, double rows) {
    double mean =
        groups.stream().mapToDouble(group -> group.rows() * Math.log(group.error())).sum() / rows;
    double observed =
        groups.stream()
            .mapToDouble(group -> group.rows() * Math.pow(Math.log(group.error()) - mean, 2))
            .sum();
    double sampling =
        groups.stream()
            .mapToDouble(group -> group.rows() * Trigamma.value(group.df() / 2) / 4)
            .sum();
    return observed < 0.7 * sampling;
  }

  private static double[] plausibleExcess(double df) {
    double step = Math.min(0.25, 0.8 * spread(df));
    DoublePredicate plausible = excess -> logLikelihood(excess, df) > -Variances.NEGLIGIBLE;
    return DoubleStream.concat(
            DoubleStream.iterate(0, plausible, excess -> excess + step),
            DoubleStream.iterate(-step, plausible, excess -> excess - step))
        .toArray();
  }

  /** The chi-square likelihood that the true log error exceeds the estimated one by so much. */
  private static double logLikelihood(double excess, double df) {
    return -df * (excess + Math.expm1(-2 * excess) / 2);
  }

  /** About the standard deviation of an estimated error's log. */
  private static double spread(double df) {
    return 1 / Math.sqrt(2 * df);
  }
}
