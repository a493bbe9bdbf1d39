package org.sparsift.stats.interval;

import java.io.Serializable;
import org.sparsift.Internal;
import org.sparsift.numeric.Tails;

/** A fitted prior with the levels that one selection sets: all that a row's interval needs. */
@Internal
public final class IntervalRule implements Serializable {
  private static final long serialVersionUID = 1L;
  private final PriorFit fit;
  private final double level;
  private final double z;
  private final double logByLevel;
  private final double zeroThreshold;
  private final SValues sValues;

  IntervalRule(PriorFit fit, double level, double byLevel, double zeroThreshold, SValues sValues) {
    this.fit = fit;
    this.level = level;
    this.sValues = sValues;
    z = Tails.normalQuantile(Math.log(level));
    logByLevel = Math.log(byLevel);
    this.zeroThreshold = zeroThreshold;
  }

  public PriorFit fit() {
    return fit;
  }

  /** The null probability from which a set includes zero, Zhao's k2; NaN without a slab. */
  public double zeroThreshold() {
    return zeroThreshold;
  }

  public Interval interval(Effects effects, int row) {
    double observed = effects.estimate(row);
    double margin =
        effects.standardError(row) * Effects.quantile(logByLevel, effects.degreesOfFreedom(row));
    double byLower = observed - margin;
    double byUpper = observed + margin;
    if (fit.mixture().isPresent()) {
      MixturePosterior posterior = fit.mixturePosterior(effects, row);
      double error = effects.standardError(row);
      double lower = error * posterior.end(level, -1);
      double upper = error * posterior.end(level, 1);
      return new Interval(
          error * posterior.mean(),
          lower,
          upper,
          lower <= 0 && upper >= 0,
          posterior.nullProbability(),
          byLower,
          byUpper,
          posterior.falseSignRate(),
          sValues.at(posterior.falseSignRate()));
    }
    if (fit.prior().isEmpty()) {
      return new Interval(
          observed, byLower, byUpper, byLower <= 0 && byUpper >= 0, Double.NaN, byLower, byUpper);
    }
    Posterior posterior = new Posterior(fit.prior().get(), fit.errors, effects, row);
    return new Interval(
        posterior.mean(),
        posterior.end(z, -1),
        posterior.end(z, 1),
        posterior.nullProbability() >= zeroThreshold,
        posterior.nullProbability(),
        byLower,
        byUpper);
  }
}
