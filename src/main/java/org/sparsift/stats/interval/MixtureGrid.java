package org.sparsift.stats.interval;

import java.util.ArrayList;
import java.util.List;
import org.sparsift.stats.interval.MixturePrior.Component;

/**
 * The components that a {@link MixturePrior} may use, each with the weight 1. They reach from below
 * what the precise rows can resolve to beyond the largest effect. Both figures are in the prior's
 * units, which are those of effect / s^c.
 *
 * @param resolution the tenth percentile of the standard errors
 * @param reach the largest estimate, or four median standard errors if that is more
 */
record MixtureGrid(double errorPower, double resolution, double reach) {
  private static final double PRECISE_SHARE = 0.1;
  private static final double LEAST_REACH_IN_ERRORS = 4;

  /** The first shifted component lies so many standard errors from zero. */
  private static final double FIRST_SHIFT = 2;

  /** The leaning components go down from there to a quarter of a standard error. */
  private static final int LEANING_STEPS = 6;

  /** A shifted component's standard deviation is at least this share of its mean. */
  private static final double LEAST_RELATIVE_WIDTH = 0.25;

  /**
   * Shifted components end at so many standard errors, so that one absurd row cannot call for
   * thousands of them. The centred ones still reach it.
   */
  private static final double FARTHEST_SHIFT = 1e4;

  static MixtureGrid of(List<StandardErrorGroup> groups, double errorPower) {
    double largest = 0;
    for (StandardErrorGroup group : groups) {
      double ratio = Math.sqrt(group.squares()[group.squares().length - 1]);
      largest = Math.max(largest, ratio * Math.pow(group.error(), 1 - errorPower));
    }
    double median = Math.pow(errorQuantile(groups, 0.5), 1 - errorPower);
    return new MixtureGrid(
        errorPower,
        Math.pow(errorQuantile(groups, PRECISE_SHARE), 1 - errorPower),
        Math.max(largest, LEAST_REACH_IN_ERRORS * median));
  }

  /** Zero, and normals about zero whose variances double from each to the next. */
  MixturePrior centred() {
    List<Component> components = new ArrayList<>(List.of(new Component(1, 0, 0)));
    double deviation = resolution / 2;
    for (; deviation < 2 * reach; deviation *= Math.sqrt(2)) {
      components.add(new Component(1, 0, deviation));
    }
    components.add(new Component(1, 0, deviation));
    return new MixturePrior(errorPower, components);
  }

  /** The centred components, and normals on either side that lie one deviation apart. */
  MixturePrior withShifted() {
    List<Component> components = new ArrayList<>(centred().components());
    double mean = FIRST_SHIFT * resolution;
    while (mean < Math.min(reach, FARTHEST_SHIFT * resolution)) {
      double deviation = Math.max(resolution, LEAST_RELATIVE_WIDTH * mean);
      components.add(new Component(1, -mean, deviation));
      components.add(new Component(1, mean, deviation));
      mean += deviation;
    }
    return new MixturePrior(errorPower, components);
  }

  /**
   * All of those, and normals on either side with means below the first shifted one. Small effects
   * that mostly share a sign need them: otherwise the fit explains their mean by too many large
   * ones. Each is as wide as its mean, so that none is sure of a small effect's sign.
   */
  MixturePrior withLeaning() {
    List<Component> components = new ArrayList<>(withShifted().components());
    for (int step = 1; step <= LEANING_STEPS; step++) {
      double mean = FIRST_SHIFT * resolution / Math.pow(Math.sqrt(2), step);
      components.add(new Component(1, -mean, mean));
      components.add(new Component(1, mean, mean));
    }
    return new MixturePrior(errorPower, components);
  }

  private static double errorQuantile(List<StandardErrorGroup> ascending, double share) {
    double left = share * StandardErrorGroup.rows(ascending);
    int at = 0;
    while (left > ascending.get(at).rows()) {
      left -= ascending.get(at++).rows();
    }
    return ascending.get(at).error();
  }
}
