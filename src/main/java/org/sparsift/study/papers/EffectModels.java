package org.sparsift.study.papers;

import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.sparsift.Internal;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.interval.Effects;
import org.sparsift.stats.interval.Prior;
import org.sparsift.study.parts.Model;
import org.sparsift.study.parts.Options;

/** Data models of effects that are observed with normal errors. */
@Internal
public final class EffectModels {
  /** The standard deviation of clustered effects about their size. */
  private static final double CLUSTER_WIDTH = 0.5;

  private EffectModels() {}

  /** The distribution of a signal's effect. */
  public enum Shape {
    /** Normal, with the size as its standard deviation. */
    NORMAL,
    /** The size times Student's t on three degrees of freedom. */
    HEAVY,
    /** Close to the size, with either sign. */
    CLUSTERED;

    public double draw(double size, RandomGenerator random) {
      return switch (this) {
        case NORMAL -> size * random.nextGaussian();
        case HEAVY -> size * random.nextGaussian() / errorFactor(3, random);
        case CLUSTERED ->
            (random.nextBoolean() ? size : -size) + CLUSTER_WIDTH * random.nextGaussian();
      };
    }
  }

  /** Draws the true effect of a row with this true standard error. */
  @FunctionalInterface
  private interface Truth {
    double draw(int row, double error);
  }

  /**
   * How the effects are observed.
   *
   * @param spread the standard deviation of the log standard errors
   * @param df the degrees of freedom on which they are estimated; 0 if they are known
   * @param correlation that of any two rows' noise
   */
  private record Errors(int tests, double spread, int df, double correlation) {
    static Errors of(Options options, int tests) {
      return new Errors(
          tests,
          options.number("error-spread", 0, 0, 10),
          options.whole("df", 0, 1),
          options.number("correlation", 0, 0, 0.999));
    }

    Means observe(Truth effect, Prior prior, RandomGenerator random) {
      double[] truth = new double[tests];
      double[] observed = new double[tests];
      double[] errors = new double[tests];
      double shared = correlation == 0 ? 0 : Math.sqrt(correlation) * random.nextGaussian();
      for (int i = 0; i < tests; i++) {
        double error = spread == 0 ? 1 : Math.exp(spread * random.nextGaussian());
        truth[i] = effect.draw(i, error);
        observed[i] =
            truth[i] + error * (shared + Math.sqrt(1 - correlation) * random.nextGaussian());
        errors[i] = df == 0 ? error : error * errorFactor(df, random);
      }
      Effects effects = Effects.of(observed, errors);
      return new Means(truth, df == 0 ? effects : effects.withDegreesOfFreedom(df), prior);
    }
  }

  /**
   * The model of {@linkplain org.sparsift.stats.interval.FcrIntervals Zhao}'s equation 1. The
   * option {@code shrinkage} is the paper's M = tau^2 / (1 + tau^2). Unequal standard errors and
   * estimated ones go beyond the paper.
   */
  static Model<Means> spikeAndSlab(Options options) {
    int tests = options.whole("tests", 1000, 1);
    double shrinkage = options.number("shrinkage", 0.9, 1e-6, 0.999999);
    Prior prior =
        new Prior(
            1 - options.number("null-share", 0.9, 0, 0.9999999),
            shrinkage / (1 - shrinkage),
            options.choice("scaling", Prior.Scaling.INDEPENDENT));
    Errors errors = Errors.of(options, tests);
    return setUp ->
        random ->
            errors.observe(
                (row, error) ->
                    random.nextDouble() < prior.signalShare()
                        ? Math.sqrt(prior.slabVarianceAt(error * error)) * random.nextGaussian()
                        : 0,
                prior,
                random);
  }

  /** A fixed number of signals of any shape, among effects that are zero or small. */
  static Model<Means> shaped(Options options) {
    int tests = options.whole("tests", 10_000, 1);
    int signals = Sampling.signals(options, 1000, tests);
    Shape shape = options.choice("shape", Shape.NORMAL);
    double size = options.number("size", 3, 1e-6, 1e6);
    boolean positive = options.flag("positive", false);
    double background = options.number("background", 0, 0, 1e6);
    double power = options.number("error-power", 0, 0, 1);
    Errors errors = Errors.of(options, tests);
    Prior nearest =
        new Prior(Math.max(1.0, signals) / tests, size * size, Prior.Scaling.INDEPENDENT);
    return setUp ->
        random -> {
          BitSet places = Sampling.subset(tests, signals, random);
          Truth effect =
              (row, error) -> {
                double drawn =
                    places.get(row)
                        ? shape.draw(size, random)
                        : background == 0 ? 0 : background * random.nextGaussian();
                return Math.pow(error, power) * (positive ? Math.abs(drawn) : drawn);
              };
          return errors.observe(effect, nearest, random);
        };
  }

  /** An estimated standard deviation over the true one. */
  private static double errorFactor(int df, RandomGenerator random) {
    double[] residuals = Sampling.normals(df, random);
    return Math.sqrt(Vectors.dot(residuals, residuals) / df);
  }
}
