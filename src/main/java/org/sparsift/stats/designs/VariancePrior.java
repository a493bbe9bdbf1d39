package org.sparsift.stats.designs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.sparsift.Internal;
import org.sparsift.numeric.NaturalSpline;
import org.sparsift.numeric.Sorted;
import org.sparsift.numeric.UnivariateSearch;

/**
 * What the features together say of each one's variance, for {@link Moderation}. It is as if each
 * had so many more degrees of freedom, with a variance that may depend on its mean.
 *
 * <p>It is fitted by the moments of the log variances. Their spread beyond what sampling explains
 * gives the degrees of freedom, and their level gives the variance.
 *
 * @param meanLog the mean log variance, without the bias that sampling gives it
 */
@Internal
public record VariancePrior(double df, NaturalSpline meanLog) implements Serializable {
  static final VariancePrior NONE =
      new VariancePrior(0, new NaturalSpline(new double[] {0}, new double[] {0}));

  /** With fewer features than this, a trend's four coefficients would follow the noise. */
  private static final int FEWEST_FOR_TREND = 30;

  /** A variance of zero has no log, so each is raised to this share of their median. */
  private static final double FLOOR = 1e-5;

  private static final double FEWEST_DF = 1e-6;

  /** Takes each feature's mean, and its residual variance on so many degrees of freedom. */
  static VariancePrior fit(Moderation moderation, double[] means, double[] variances, int df) {
    int features = variances.length;
    if (moderation == Moderation.NONE || features < 2) {
      return NONE;
    }
    double floor = Math.max(Double.MIN_NORMAL, FLOOR * Sorted.quantile(variances, 0.5));
    double bias = biasOfLog(df);
    double[] logs =
        Arrays.stream(variances).map(one -> Math.log(Math.max(one, floor)) - bias).toArray();
    double[] knots =
        moderation == Moderation.TREND && features >= FEWEST_FOR_TREND
            ? DoubleStream.of(0, 1 / 3.0, 2 / 3.0, 1)
                .map(share -> Sorted.quantile(means, share) + 0.0)
                .distinct()
                .toArray()
            : new double[1];
    NaturalSpline meanLog = NaturalSpline.fit(means, logs, knots);
    double squares =
        IntStream.range(0, features)
            .mapToDouble(feature -> Math.pow(logs[feature] - meanLog.at(means[feature]), 2))
            .sum();
    double excess = squares / (features - knots.length) - Trigamma.value(df / 2.0);
    // The prior cannot know more than all the other features do.
    double logDf =
        UnivariateSearch.crossing(
            log -> Trigamma.value(Math.exp(log) / 2) - excess,
            Math.log(FEWEST_DF),
            Math.log((features - 1.0) * df));
    return new VariancePrior(Math.exp(logDf), meanLog);
  }

  /** The variance that a feature with this mean is shrunk towards. */
  public double variance(double mean) {
    return df == 0 ? 0 : Math.exp(meanLog.at(mean) + biasOfLog(df));
  }

  public boolean hasTrend() {
    return meanLog.knots().length > 1;
  }

  /** The mean log of a chi-square over its degrees of freedom. */
  private static double biasOfLog(double df) {
    return Digamma.value(df / 2) - Math.log(df / 2);
  }
}
