package org.sparsift.stats.interval;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The distribution of true effects that {@link IntervalMethod#MIXTURE} fits: a mixture of zero and
 * of normal distributions. It describes a row's effect divided by s^c, where s is the row's
 * standard error.
 *
 * @param errorPower c: 0 if effects are independent of their standard errors, 1 if they are
 *     proportional to them, and 0.5 in between
 * @param components whose weights add up to 1. The first is zero itself.
 */
@DefaultSerializer(JavaSerializer.class)
public record MixturePrior(double errorPower, List<Component> components) implements Serializable {
  /** One normal distribution, with the share of the effects that come from it. */
  @DefaultSerializer(JavaSerializer.class)
  public record Component(double weight, double mean, double standardDeviation)
      implements Serializable {}

  public MixturePrior {
    components = List.copyOf(components);
  }

  /** A spike-and-slab prior as a mixture of two components. */
  static MixturePrior of(Prior prior) {
    return new MixturePrior(
        prior.scaling() == Prior.Scaling.PROPORTIONAL ? 1 : 0,
        List.of(
            new Component(1 - prior.signalShare(), 0, 0),
            new Component(prior.signalShare(), 0, Math.sqrt(prior.slabVariance()))));
  }

  /**
   * The share of the effects that are not zero. Data cannot tell zero from nearly zero, so this is
   * likelier to be too low than too high.
   */
  public double signalShare() {
    return signals().mapToDouble(Component::weight).sum();
  }

  /** The mean square of the effects that are not zero, each divided by s^c. */
  public double signalMeanSquare() {
    return signals()
            .mapToDouble(
                one -> one.weight() * Math.pow(Math.hypot(one.mean(), one.standardDeviation()), 2))
            .sum()
        / signalShare();
  }

  /** Whether any component is centred away from zero. If none is, the prior is symmetric. */
  public boolean hasShiftedComponents() {
    return signals().anyMatch(one -> one.mean() != 0);
  }

  private Stream<Component> signals() {
    return components.stream().skip(1);
  }
}
