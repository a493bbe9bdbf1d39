package org.sparsift.stats.association;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.numeric.Sorted;

/** What the features are tested against: one number a sample, NaN where it is missing. */
@DefaultSerializer(JavaSerializer.class)
public final class Trait implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  final double[] values;

  private Trait(String name, double[] values) {
    this.name = name;
    this.values = values;
  }

  /** Code two groups as 0 and 1, so that an effect is the difference between them. */
  public static Trait of(String name, double... values) {
    return new Trait(name, requireNoInfinity("Trait", name, values));
  }

  public String name() {
    return name;
  }

  /** The number of samples, with a value or without. */
  @Internal
  public int samples() {
    return values.length;
  }

  /** A copy of the values. */
  @Internal
  public double[] values() {
    return values.clone();
  }

  @Internal
  public boolean hasTwoLevels() {
    return Arrays.stream(values)
            .filter(value -> !Double.isNaN(value))
            .map(value -> value + 0.0)
            .distinct()
            .limit(3)
            .count()
        == 2;
  }

  /** The trait of the samples at these positions. */
  @Internal
  public Trait select(int[] samples) {
    return new Trait(name, Design.pick(values, samples));
  }

  /** The trait, made missing wherever one of the covariates is. */
  @Internal
  public Trait among(List<Covariate> covariates) {
    BitSet complete = Regression.complete(this, covariates);
    double[] kept = new double[values.length];
    Arrays.setAll(kept, sample -> complete.get(sample) ? values[sample] : Double.NaN);
    return new Trait(name, kept);
  }

  /**
   * The trait as normal scores among the samples that have the covariates: the normal quantile of
   * (rank - 3/8) / (n + 1/4), which is Blom's formula. Ties share their mean rank.
   */
  @Internal
  public Trait inverseNormal(List<Covariate> covariates) {
    int[] analysed = Regression.complete(this, covariates).stream().toArray();
    double[] sorted =
        Arrays.stream(Design.pick(values, analysed)).map(value -> value + 0.0).sorted().toArray();
    if (among(covariates).hasTwoLevels()) {
      throw new InputException(
          "--inverse-normal is for a trait of numbers, but "
              + Words.quote(name)
              + " has two levels. Leave the option out.");
    }
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double[] scores = new double[values.length];
    Arrays.fill(scores, Double.NaN);
    for (int sample : analysed) {
      double rank = Sorted.meanRank(sorted, values[sample]);
      scores[sample] = normal.inverseCumulativeProbability((rank - 0.375) / (sorted.length + 0.25));
    }
    return new Trait(name, scores);
  }

  /** Returns a copy of the values. */
  static double[] requireNoInfinity(String role, String name, double[] values) {
    if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
      throw new InputException(
          role
              + " "
              + Words.quote(name)
              + " has an infinite value. Correct it, or mark it as missing.");
    }
    return values.clone();
  }
}
