package org.sparsift.stats.bonus;

import java.io.Serializable;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A mixture of the null and a signal, which has this share. T is their log likelihood ratio. */
record TwoGroups(double share) implements Serializable {
  private static final int STARTS = 12;

  /** Keeps a share away from 0 and 1, which EM could never leave. */
  TwoGroups {
    share = Math.max(1e-12, Math.min(1 - 1e-12, share));
  }

  /** The likeliest of shares from 1/4 down by thirds, since EM is slow to move it far. */
  static TwoGroups start(Pool pool, Statistic statistic) {
    TwoGroups[] starts =
        IntStream.range(0, STARTS)
            .mapToObj(k -> new TwoGroups(0.25 / Math.pow(3, k)))
            .toArray(TwoGroups[]::new);
    double[] ratios = logLikelihoodRatios(pool, statistic, starts);
    return starts[
        IntStream.range(0, STARTS)
            .boxed()
            .max(Comparator.comparingDouble(k -> ratios[k]))
            .orElseThrow()];
  }

  /** The chance that a row is a signal: sigmoid(T + logit share). */
  double posterior(double t) {
    return share / (share + (1 - share) * Math.exp(-t));
  }

  /** ln(1 - share + share e^T). */
  double logDensityRatio(double t) {
    return logDensityRatio(t, Math.exp(-Math.abs(t)));
  }

  /** Takes e^-|T| too, which cannot overflow and serves any share. */
  private double logDensityRatio(double t, double small) {
    return t > 0 ? t + Math.log(share + (1 - share) * small) : Math.log(1 - share + share * small);
  }

  Fit fit(String name, Pool pool, Statistic statistic, double degreesOfFreedom) {
    return Fit.of(name, statistic)
        .withLikelihood(logLikelihoodRatios(pool, statistic, this)[0], degreesOfFreedom)
        .withSignalShare(share);
  }

  private static double[] logLikelihoodRatios(
      Pool pool, Statistic statistic, TwoGroups... mixtures) {
    return pool.sum(
        mixtures.length,
        (row, weight, sums) -> {
          double t = statistic.score(row);
          double small = Math.exp(-Math.abs(t));
          for (int k = 0; k < sums.length; k++) {
            sums[k] += weight * mixtures[k].logDensityRatio(t, small);
          }
        });
  }
}
