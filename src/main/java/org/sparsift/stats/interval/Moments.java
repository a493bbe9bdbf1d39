package org.sparsift.stats.interval;

import java.util.List;
import org.sparsift.numeric.Search;
import org.sparsift.numeric.Tails;

/**
 * The moments of the z-scores, and Zhao's estimates from them (equation 9).
 *
 * @param excess A = m2 - 1, which estimates pi1 tau^2
 * @param fourth (m4 - 6 m2 + 3) / 3, which estimates pi1 tau^4
 */
record Moments(double excess, double fourth) {
  private static final double LARGEST_THRESHOLD = 1e6;

  /** A t statistic counts as the z-score with its tail probability. */
  static Moments of(List<ErrorGroup> groups) {
    double second = 0;
    double fourth = 0;
    for (ErrorGroup group : groups) {
      for (int bin = 0; bin < group.squares().length; bin++) {
        double square = group.squares()[bin];
        if (Double.isFinite(group.df())) {
          square = Math.pow(Tails.normalQuantile(Effects.logP(Math.sqrt(square), group.df())), 2);
        }
        second += group.counts()[bin] * square;
        fourth += group.counts()[bin] * square * square;
      }
    }
    double rows = ErrorGroup.rows(groups);
    return new Moments(second / rows - 1, (fourth - 6 * second) / rows / 3 + 1);
  }

  /**
   * The excess tau0^2 below which the estimates fail with more than this probability. It solves t^2
   * = z_q sqrt((32 v^4 / 3 - 16 v^3 + 8 v^2) / p) with v = 1 + t, and is infinite for a very small
   * p.
   */
  static double threshold(double tests, double level) {
    double z = Tails.normalQuantile(Math.log(Math.min(1, 2 * level)));
    double root =
        Search.crossing(
            t ->
                z
                        * Math.sqrt(
                            (32 * Math.pow(1 + t, 4) / 3
                                    - 16 * Math.pow(1 + t, 3)
                                    + 8 * Math.pow(1 + t, 2))
                                / tests)
                    - t * t,
            0,
            LARGEST_THRESHOLD);
    return root < LARGEST_THRESHOLD ? root : Double.POSITIVE_INFINITY;
  }

  /**
   * Needs a positive excess. An effect independent of its error s has a z of variance tau^2 / s^2.
   */
  Prior prior(List<ErrorGroup> groups, Prior.Scaling scaling) {
    double unit = scaling == Prior.Scaling.PROPORTIONAL ? 1 : groups.get(0).error();
    double product = excess / meanPrecision(groups, scaling, unit, 2);
    double variance = Math.max(product, fourth / meanPrecision(groups, scaling, unit, 4) / product);
    return new Prior(
        Math.min(Likelihood.LARGEST_SHARE, product / variance), variance * unit * unit, scaling);
  }

  private static double meanPrecision(
      List<ErrorGroup> groups, Prior.Scaling scaling, double unit, int power) {
    return scaling == Prior.Scaling.PROPORTIONAL
        ? 1
        : groups.stream()
                .mapToDouble(group -> group.rows() * Math.pow(unit / group.error(), power))
                .sum()
            / ErrorGroup.rows(groups);
  }
}
