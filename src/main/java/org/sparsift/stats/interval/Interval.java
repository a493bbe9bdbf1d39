package org.sparsift.stats.interval;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * The estimate and confidence set of one selected effect. The set is the slab interval of {@link
 * FcrIntervals}, with zero added or taken out, so it need not be an interval. {@link #lower} and
 * {@link #upper} enclose it. Under {@link IntervalMethod#MIXTURE} it is always one interval.
 *
 * @param estimate the posterior mean; the observed effect when no prior is used
 * @param slabLower the lower end of the interval for the effect if it is not zero; {@code byLower}
 *     when no prior is used
 * @param includesZero whether the set holds zero
 * @param nullProbability the posterior probability that the effect is zero; NaN without a prior
 * @param byLower the lower end of the interval of {@link IntervalMethod#BY}
 * @param localFalseSignRate the posterior probability that the effect is zero or lacks its likelier
 *     sign; NaN unless the method is {@link IntervalMethod#MIXTURE}
 * @param sValue the mean of that rate over the selected effects where it is no larger
 */
@DefaultSerializer(JavaSerializer.class)
public record Interval(
    double estimate,
    double slabLower,
    double slabUpper,
    boolean includesZero,
    double nullProbability,
    double byLower,
    double byUpper,
    double localFalseSignRate,
    double sValue)
    implements Serializable {

  /** An interval by a method that gives no false sign rate. */
  public Interval(
      double estimate,
      double slabLower,
      double slabUpper,
      boolean includesZero,
      double nullProbability,
      double byLower,
      double byUpper) {
    this(
        estimate,
        slabLower,
        slabUpper,
        includesZero,
        nullProbability,
        byLower,
        byUpper,
        Double.NaN,
        Double.NaN);
  }

  public double lower() {
    return includesZero ? Math.min(0, slabLower) : slabLower;
  }

  public double upper() {
    return includesZero ? Math.max(0, slabUpper) : slabUpper;
  }

  /** The slab interval's length over that of Benjamini and Yekutieli's. */
  public double slabLengthRatio() {
    return lengthRatio(slabUpper - slabLower);
  }

  /** The length from {@link #lower} to {@link #upper}, over that of Benjamini and Yekutieli's. */
  public double hullLengthRatio() {
    return lengthRatio(upper() - lower());
  }

  /** Beside a vast estimate, a margin can be lost to rounding. */
  private double lengthRatio(double length) {
    return byUpper == byLower ? 1 : length / (byUpper - byLower);
  }

  /** Whether the confidence set itself, not its hull, holds this value. */
  public boolean covers(double effect) {
    return effect == 0 ? includesZero : slabLower <= effect && effect <= slabUpper;
  }
}
