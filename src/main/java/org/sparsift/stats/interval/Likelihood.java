package org.sparsift.stats.interval;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.sparsift.numeric.Search;
import org.sparsift.numeric.Vectors;

/** The likelihood of a prior, given binned effects, relative to that of no effects at all. */
final class Likelihood {
  /** At a share of 1, zero would leave every set. */
  static final double LARGEST_SHARE = 0.99;

  private static final double SMALLEST_SHARE = 1e-12;
  private static final double SMALLEST_SLAB = 1e-3;
  private static final int MOST_STEPS = 60;

  private final List<ErrorGroup> groups;
  private final List<Variances> variances;
  private final double[] counts;
  private final double[] logNull;

  Likelihood(List<ErrorGroup> groups, ErrorPrior errors) {
    this.groups = groups;
    variances = groups.stream().map(group -> errors.given(group.error(), group.df())).toList();
    counts = groups.stream().flatMapToDouble(group -> Arrays.stream(group.counts())).toArray();
    logNull = logDensities(g -> variances.get(g).underNull());
  }

  double of(Prior prior) {
    return new Slab(prior).logLikelihood(prior.signalShare());
  }

  /**
   * The likeliest prior. For a given variance the likelihood is concave in the share, so the search
   * is over the variance alone; a joint search collapses on sparse data.
   */
  Prior maximize(Prior.Scaling scaling) {
    ToDoubleFunction<ErrorGroup> unit =
        group -> scaling == Prior.Scaling.PROPORTIONAL ? 1 : group.error() * group.error();
    double low = Math.log(SMALLEST_SLAB * groups.stream().mapToDouble(unit).min().orElseThrow());
    double high =
        Math.log(
            groups.stream()
                .mapToDouble(group -> reach(group) * unit.applyAsDouble(group))
                .max()
                .orElseThrow());
    double variance =
        Math.exp(
            Search.peak(
                log -> {
                  Slab slab = new Slab(new Prior(1, Math.exp(log), scaling));
                  return slab.logLikelihood(slab.bestShare());
                },
                low,
                high,
                (int) Math.min(MOST_STEPS, Math.ceil(high - low))));
    return new Prior(new Slab(new Prior(1, variance, scaling)).bestShare(), variance, scaling);
  }

  /** The likelihood of the best single normal: no signals, but every error off by one factor. */
  double ofSingleNormal() {
    DoubleUnaryOperator atLogFactor =
        log -> {
          double sum = 0;
          for (int g = 0; g < groups.size(); g++) {
            Normals noise = variances.get(g).underNull();
            double factor = Math.exp(log);
            sum += groups.get(g).sum(square -> noise.logDensity(square / factor) - log / 2);
          }
          return sum;
        };
    double high = Math.log(groups.stream().mapToDouble(Likelihood::reach).max().orElseThrow());
    return atLogFactor.applyAsDouble(Search.peak(atLogFactor, Math.log(SMALLEST_SLAB), high, 2))
        - Vectors.dot(counts, logNull);
  }

  /** No variance of the ratios can be likelier than the largest of their squares. */
  private static double reach(ErrorGroup group) {
    return 2 * group.squares()[group.squares().length - 1] + 1;
  }

  private double[] logDensities(IntFunction<Normals> ofGroup) {
    double[] logs = new double[counts.length];
    int at = 0;
    for (int g = 0; g < groups.size(); g++) {
      Normals normals = ofGroup.apply(g);
      for (double square : groups.get(g).squares()) {
        logs[at++] = normals.logDensity(square);
      }
    }
    return logs;
  }

  /** Each bin's densities under zero and under one slab, scaled so that the larger is 1. */
  private final class Slab {
    private final double[] ofNull = new double[counts.length];
    private final double[] ofSlab = new double[counts.length];
    private final double logScale;

    Slab(Prior prior) {
      double[] logSlab =
          logDensities(g -> variances.get(g).underSlab(prior, groups.get(g).error()));
      double sum = 0;
      for (int bin = 0; bin < counts.length; bin++) {
        double logRatio = logSlab[bin] - logNull[bin];
        double smaller = Math.exp(-Math.abs(logRatio));
        ofNull[bin] = logRatio > 0 ? smaller : 1;
        ofSlab[bin] = logRatio > 0 ? 1 : smaller;
        sum += counts[bin] * Math.max(0, logRatio);
      }
      logScale = sum;
    }

    double bestShare() {
      return Math.min(
          LARGEST_SHARE,
          Math.exp(
              Search.crossing(
                  log -> slope(Math.exp(log)), Math.log(SMALLEST_SHARE), Math.log(LARGEST_SHARE))));
    }

    double logLikelihood(double share) {
      double sum = logScale;
      for (int bin = 0; bin < counts.length; bin++) {
        sum += counts[bin] * Math.log(mixed(bin, share));
      }
      return sum;
    }

    private double slope(double share) {
      double sum = 0;
      for (int bin = 0; bin < counts.length; bin++) {
        sum += counts[bin] * (ofSlab[bin] - ofNull[bin]) / mixed(bin, share);
      }
      return sum;
    }

    private double mixed(int bin, double share) {
      return (1 - share) * ofNull[bin] + share * ofSlab[bin];
    }
  }
}
