package org.sparsift.study.papers;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sparsift.Words;
import org.sparsift.study.parts.Model;
import org.sparsift.study.parts.Options;

/**
 * The simulation model of {@linkplain org.sparsift.stats.testing.DualControl Jeng and Hu}'s
 * equation 17: p correlated z-scores, of which p^(1 - gamma) are signals with one mean. The option
 * {@code sparsity} is gamma, and the numerical defaults are those of their section 3.
 */
final class ZScoreModel implements Model<ZScores> {
  /** Section 3.2 has so many blocks, of random sizes between the next two constants. */
  private static final int RANDOM_BLOCKS = 20;

  private static final int SMALLEST_BLOCK = 10;
  private static final int LARGEST_BLOCK = 100;

  private final int tests;
  private final int signals;
  private final double strength;
  private final double spread;

  /** A smaller effect is no signal. Nor is a negative one, unless this is two-sided. */
  private final double leastEffect;

  private final boolean twoSided;
  private final Dependence dependence;
  private final double correlation;
  private final int blockSize;
  private final double factorVariance;

  private enum Dependence {
    NONE,
    AR,
    BLOCK,
    FACTOR,
    RANDOM_BLOCKS
  }

  ZScoreModel(Options options) {
    tests = options.whole("tests", 2000, 4);
    signals =
        Sampling.signals(
            options,
            (int) Math.round(Math.pow(tests, 1 - options.number("sparsity", 0.3, 0, 1))),
            tests);
    strength = options.number("strength", 3, 0, 1000);
    spread = options.number("spread", 0, 0, 1000);
    leastEffect = options.number("least-effect", 0, 0, 1000);
    twoSided = !options.flag("positive-only", false);
    dependence = options.choice("dependence", Dependence.NONE);
    correlation = options.number("correlation", dependence == Dependence.AR ? 0.2 : 0.5, 0, 0.999);
    blockSize = options.whole("block-size", 40, 1);
    factorVariance = options.number("factor-variance", 0.5, 0, 1000);
    String setting = "dependence = " + Words.spelling(dependence);
    options.refuseWhen(
        dependence == Dependence.NONE || dependence == Dependence.FACTOR, setting, "correlation");
    options.refuseWhen(dependence != Dependence.BLOCK, setting, "block-size");
    options.refuseWhen(dependence != Dependence.FACTOR, setting, "factor-variance");
    options.refuseWhen(options.whole("signals", -1, 0) >= 0, "signals", "sparsity");
  }

  @Override
  public Model.Generator<ZScores> prepare(RandomGenerator setUp) {
    Function<RandomGenerator, double[]> noise =
        switch (dependence) {
          case NONE -> random -> Sampling.normals(tests, random);
          case AR -> new Covariance.Autoregressive(tests, correlation, false)::draw;
          case BLOCK ->
              blocks(
                  IntStream.generate(() -> blockSize).limit((tests - 1) / blockSize + 1).toArray());
          case RANDOM_BLOCKS ->
              blocks(
                  IntStream.generate(
                          () ->
                              SMALLEST_BLOCK
                                  + (int)
                                      (setUp.nextDouble() * (LARGEST_BLOCK - SMALLEST_BLOCK + 1)))
                      .limit(RANDOM_BLOCKS)
                      .toArray());
          case FACTOR -> factor(Sampling.normals(tests, setUp));
        };
    return random -> {
      double[] z = noise.apply(random);
      BitSet places = Sampling.subset(tests, signals, random);
      for (int test : places.stream().toArray()) {
        double effect = spread == 0 ? strength : strength + spread * random.nextGaussian();
        z[test] += effect;
        places.set(test, (twoSided ? Math.abs(effect) : effect) >= leastEffect);
      }
      return new ZScores(z, places, noise);
    };
  }

  /** Noise with one correlation within each block. Tests past the last block are independent. */
  private Function<RandomGenerator, double[]> blocks(int[] sizes) {
    double own = Math.sqrt(1 - correlation);
    return random -> {
      double[] z = Sampling.normals(tests, random);
      int test = 0;
      for (int size : sizes) {
        double shared = Math.sqrt(correlation) * random.nextGaussian();
        for (int k = 0; k < size && test < tests; k++, test++) {
          z[test] = shared + own * z[test];
        }
      }
      return z;
    };
  }

  /** Noise with one common factor, scaled to unit variances: the paper's Model 3. */
  private Function<RandomGenerator, double[]> factor(double[] loadings) {
    return random -> {
      double[] z = Sampling.normals(tests, random);
      double shared = Math.sqrt(factorVariance) * random.nextGaussian();
      Arrays.setAll(
          z,
          j ->
              (z[j] + shared * loadings[j])
                  / Math.sqrt(1 + factorVariance * loadings[j] * loadings[j]));
      return z;
    };
  }
}
