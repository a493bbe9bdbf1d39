package org.sparsift.stats.interval;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.Trigamma;
import org.sparsift.numeric.EstimatedDeviation;
import org.sparsift.numeric.Vectors;

/**
 * The distribution of the true standard errors, behind those that were estimated. This extends
 * {@linkplain FcrIntervals Zhao}'s model, in which they are known.
 *
 * <p>Selection on t favours rows whose error came out too small. How much too small depends on how
 * alike the true errors are, so with few degrees of freedom their distribution is estimated, on a
 * grid and without a parametric form. Otherwise it is taken as flat in the log, which gives the
 * usual t distribution.
 */
final class StandardErrorPrior implements Serializable {
  private static final long serialVersionUID = 1L;
  static final StandardErrorPrior FLAT = new StandardErrorPrior(new double[0], new double[0]);

  /**
   * The distribution is fitted to rows with at most so many degrees of freedom. With more, an
   * estimated error is too close to the true one to matter, or for the bins of {@link EffectSums}
   * to resolve.
   */
  static final double FEW_DF = 100;

  /**
   * From so many degrees of freedom, an error counts as known: at t = 6, t and z then give null
   * probabilities within 3% of each other.
   */
  private static final double MANY_DF = 1e4;

  private static final int LEAST_ROWS = 50;
  private static final int EM_ITERATIONS = 200;

  /**
   * The grid has one point below the smallest estimated error, and five or six steps above the
   * largest, because an estimate falls far below the true error more often than far above it.
   */
  private static final int GRID_PADDING = 8;

  /**
   * Log errors whose variance is below this share of their sampling variance are too alike to fit.
   */
  private static final double LEAST_VARIANCE_SHARE = 0.7;

  /** Under the flat prior, candidates for a true log error are at most this far apart. */
  private static final double WIDEST_LOG_STEP = 0.25;

  /** Within that limit, they are so many standard deviations of an estimated log error apart. */
  private static final double STEP_IN_DEVIATIONS = 0.8;

  private final double[] logErrors;
  private final double[] logWeights;

  private StandardErrorPrior(double[] logErrors, double[] logWeights) {
    this.logErrors = logErrors;
    this.logWeights = logWeights;
  }

  static double effectiveDf(double df) {
    return df < MANY_DF ? df : Double.POSITIVE_INFINITY;
  }

  /**
   * Fits the grid's weights by maximum likelihood, with EM. One imaginary row is spread evenly over
   * the grid, so that no weight in the tails falls to 0.
   */
  static StandardErrorPrior fit(List<StandardErrorGroup> all) {
    List<StandardErrorGroup> groups = all.stream().filter(group -> group.df() <= FEW_DF).toList();
    double rows = StandardErrorGroup.rows(groups);
    if (rows < LEAST_ROWS || areTooAlike(groups, rows)) {
      return FLAT;
    }
    double step =
        EstimatedDeviation.spreadOfLog(
                groups.stream().mapToDouble(StandardErrorGroup::df).max().orElseThrow())
            / 2;
    double low = Math.log(groups.get(0).error());
    double range = Math.log(groups.get(groups.size() - 1).error()) - low;
    double[] grid = new double[(int) (range / step) + GRID_PADDING];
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
    for (int round = 0; round < EM_ITERATIONS; round++) {
      double[] gains = new double[grid.length];
      for (int g = 0; g < likelihoods.length; g++) {
        Vectors.addScaled(
            gains, groups.get(g).rows() / Vectors.dot(weights, likelihoods[g]), likelihoods[g]);
      }
      Arrays.setAll(weights, k -> weights[k] * gains[k] + 1.0 / grid.length);
    }
    return new StandardErrorPrior(grid, Arrays.stream(weights).map(Math::log).toArray());
  }

  boolean isFitted() {
    return logErrors.length > 0;
  }

  /** The posterior of one row's true sampling variance, given its estimated standard error. */
  VariancePosterior posterior(double error, double df) {
    if (Double.isInfinite(effectiveDf(df))) {
      return VariancePosterior.KNOWN;
    }
    boolean fitted = isFitted() && df <= FEW_DF;
    double logError = Math.log(error);
    double[] excess =
        fitted
            ? Arrays.stream(logErrors).map(truth -> truth - logError).toArray()
            : plausibleExcess(df);
    double[] logs = new double[excess.length];
    Arrays.setAll(logs, k -> logLikelihood(excess[k], df) + (fitted ? logWeights[k] : 0));
    return VariancePosterior.of(
        Arrays.stream(excess).map(log -> Math.exp(2 * log)).toArray(), logs);
  }

  /**
   * Whether the errors vary less than sampling alone would make them, as they do when they have
   * been shrunk together already. The log of an estimated error has the variance trigamma(df / 2) /
   * 4.
   */
  private static boolean areTooAlike(List<StandardErrorGroup> groups, double rows) {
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
    return observed < LEAST_VARIANCE_SHARE * sampling;
  }

  /**
   * A grid of the values of ln(true error / estimated error) whose likelihood is not negligible.
   */
  private static double[] plausibleExcess(double df) {
    double step =
        Math.min(WIDEST_LOG_STEP, STEP_IN_DEVIATIONS * EstimatedDeviation.spreadOfLog(df));
    return Arrays.stream(EstimatedDeviation.plausibleLogs(df, step)).map(log -> -log).toArray();
  }

  /**
   * The log likelihood that ln(true error / estimated error) is {@code excess}, relative to its
   * peak at 0.
   */
  private static double logLikelihood(double excess, double df) {
    return EstimatedDeviation.logDensity(-excess, df);
  }
}
