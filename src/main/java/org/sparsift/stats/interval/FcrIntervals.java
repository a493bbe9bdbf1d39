package org.sparsift.stats.interval;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.stats.testing.ErrorLevels;

/**
 * Shrunken estimates and confidence sets for effects that were selected for being large, with
 * control of the false coverage rate (FCR): the expected share of the selected effects that their
 * sets miss.
 *
 * <p>An estimate X is normal about its effect, with standard error s. Under the {@link Prior}, the
 * effect is zero or, with probability pi1, drawn from the slab N(0, tau^2) (equation 1). At level
 * q, the slab interval is
 *
 * <pre>M X +- s sqrt(M (z^2 - ln M)),  where M = tau^2 / (tau^2 + s^2)</pre>
 *
 * <p>and z is the upper q/2 normal quantile. Zero is added to it if the posterior probability of a
 * zero effect is at least a threshold k2, and is otherwise taken out (equation 5, or equation 10
 * with an estimated prior).
 *
 * <p>The FCR is at most q under any selection, on average over true effects from the prior (Theorem
 * 3.1), and nearly so when the prior is estimated from many rows (Theorem 4.1). Where it cannot be
 * estimated, the intervals are those of {@link IntervalMethod#BY}, which hold for any effects with
 * independent estimates. The paper has one known standard error; unequal and estimated ones are an
 * extension.
 *
 * <p>One slab shrinks heavy-tailed effects too far, and takes small ones for zero, so that its sets
 * miss more often than q. {@link IntervalMethod#MIXTURE} fits a flexible prior instead, and is the
 * better choice for real data.
 *
 * <p>Reference: Zhigen Zhao, "Decision approach and empirical Bayes FCR-controlling interval for
 * mixed prior model".
 */
@DefaultSerializer(JavaSerializer.class)
public final class FcrIntervals implements Serializable {
  private static final long serialVersionUID = 1L;
  private final double level;
  private IntervalMethod method = IntervalMethod.EB;
  private @Nullable Prior prior;
  private double zeroThreshold = Double.NaN;
  private int tests;
  private boolean moderated;
  private boolean fallback = true;

  private FcrIntervals(double level) {
    this.level = level;
  }

  /**
   * Uses {@link IntervalMethod#EB} at the level q.
   *
   * @throws InputException unless the level lies strictly between 0 and 1
   */
  public static FcrIntervals atLevel(double falseCoverageLevel) {
    return new FcrIntervals(ErrorLevels.check("The false coverage level", falseCoverageLevel));
  }

  public FcrIntervals withMethod(IntervalMethod value) {
    return with(copy -> copy.method = value);
  }

  /** Uses a known prior instead of estimating one, which gives the Bayes interval (equation 5). */
  public FcrIntervals withPrior(Prior value) {
    return with(copy -> copy.prior = value);
  }

  /**
   * Fixes k2, the null probability from which a set includes zero. By default it follows from the
   * selected rows' own null probabilities. {@link IntervalMethod#MIXTURE} has no use for it.
   *
   * @throws InputException unless it lies from 0 to 1
   */
  public FcrIntervals withZeroThreshold(double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new InputException("k2 must lie from 0 to 1, but is " + Words.number(value) + ".");
    }
    return with(copy -> copy.zeroThreshold = value);
  }

  /**
   * Says how many tests were made. If that is more than there are effects, they are a table of
   * hits, and no prior is estimated from them.
   *
   * @throws InputException unless the total is positive
   */
  public FcrIntervals amongTests(int total) {
    if (total < 1) {
      throw new InputException("The number of tests must be positive, but is " + total + ".");
    }
    return with(copy -> copy.tests = total);
  }

  /**
   * The standard errors were already shrunk together, as limma's are, so that is not done again.
   */
  public FcrIntervals withModeratedErrors() {
    return with(copy -> copy.moderated = true);
  }

  /**
   * Uses equation 10 whenever the variance of z exceeds 1, without equation 12's threshold. That
   * does not keep the level when the signal is weak.
   */
  @Internal
  public FcrIntervals withoutFallback() {
    return with(copy -> copy.fallback = false);
  }

  /**
   * Fits the prior to all the effects, and gives intervals for those that are selected.
   *
   * @throws InputException if there are no effects, or more than {@link #amongTests} allows, or a
   *     selected index has none, or {@link IntervalMethod#MIXTURE} was given a known prior
   */
  public Intervals estimate(Effects effects, Selector selector) {
    return estimate(fit(new EffectSums(effects.smallestError()).add(effects)), effects, selector);
  }

  /** Gives the intervals of one selection, under a prior that this procedure has fitted. */
  @Internal
  public Intervals estimate(PriorFit fit, Effects effects, Selector selector) {
    int total =
        Math.max(
            tests, (int) IntStream.range(0, effects.size()).filter(effects::isPresent).count());
    int[] rows = selector.among(effects, total);
    double[] doubts =
        Arrays.stream(rows).mapToDouble(row -> fit.errorProbability(effects, row)).toArray();
    return new Intervals(rule(fit, doubts, total), effects, rows);
  }

  /**
   * The k2 of Theorem 3.1 for the known prior (of equation 8 under {@link
   * IntervalMethod#QIU_HWANG}), for use in {@link #withZeroThreshold}. The expectation is taken
   * over simulated families of {@code size} effects with standard errors of 1.
   *
   * @throws InputException without {@link #withPrior}, or if the size or the replicates are below 1
   */
  public double simulateZeroThreshold(int size, Selector selector, int replicates, long seed) {
    if (prior == null || size < 1 || replicates < 1) {
      throw new InputException(
          "Simulating k2 needs a known prior, at least 1 effect and at least 1 replicate.");
    }
    PriorFit fit = knownFit(StandardErrorPrior.FLAT);
    double slab = Math.sqrt(1 + prior.slabVariance());
    double share = prior.signalShare();
    List<double[]> pooled = new ArrayList<>();
    for (int replicate = 0; replicate < replicates; replicate++) {
      UniformRandomProvider random = RandomStreams.of(seed, "zero threshold", replicate);
      ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
      Effects effects =
          Effects.ofZScores(
              DoubleStream.generate(
                      () -> normal.sample() * (random.nextDouble() < share ? slab : 1))
                  .limit(size)
                  .toArray());
      int[] rows = selector.among(effects, size);
      // Equation 8 sums over the selected rows, and Theorem 3.1 averages over them.
      double weight = method == IntervalMethod.QIU_HWANG ? 1 : 1.0 / rows.length;
      Arrays.stream(rows)
          .forEach(row -> pooled.add(new double[] {fit.errorProbability(effects, row), weight}));
    }
    pooled.sort(Comparator.comparingDouble(pair -> pair[0]));
    return ZeroThreshold.threshold(
        pooled.stream().mapToDouble(pair -> pair[0]).toArray(),
        i -> pooled.get(i)[1],
        slabLevel((double) pooled.size() / replicates));
  }

  /** Decides, from the sums over every row, whether to use a prior, and which. */
  @Internal
  public PriorFit fit(EffectSums sums) {
    List<StandardErrorGroup> groups = sums.groups();
    double rows = StandardErrorGroup.rows(groups);
    if (rows == 0 || (tests > 0 && tests < rows)) {
      throw new InputException(
          rows == 0
              ? "There are no effects to work with."
              : Words.count((long) rows, "effect")
                  + " are listed, so there cannot be only "
                  + Words.count(tests)
                  + " in all.");
    }
    boolean hitsOnly = tests > rows || RatioHistogram.lacksSmallRatios(groups);
    StandardErrorPrior errors =
        moderated || hitsOnly ? StandardErrorPrior.FLAT : StandardErrorPrior.fit(groups);
    if (prior != null) {
      return knownFit(errors);
    }
    if (hitsOnly || method == IntervalMethod.BY) {
      return new PriorFit(
          method,
          hitsOnly ? PriorFit.Reason.HITS_ONLY : PriorFit.Reason.REQUESTED,
          null,
          errors,
          PriorFit.Grounds.NONE);
    }
    return PriorFit.estimate(groups, errors, method, fallback ? Moments.threshold(rows, level) : 0);
  }

  /**
   * Sets the levels for a selection among so many tests, given {@link PriorFit#errorProbability} of
   * its rows.
   */
  @Internal
  public IntervalRule rule(PriorFit fit, double[] errorProbabilities, int total) {
    int selected = Math.max(1, errorProbabilities.length);
    double[] ascending = errorProbabilities.clone();
    Arrays.sort(ascending);
    double threshold =
        Double.isNaN(zeroThreshold)
            ? ZeroThreshold.threshold(ascending, i -> 1, slabLevel(selected))
            : zeroThreshold;
    return new IntervalRule(
        fit,
        slabLevel(selected),
        level * selected / total,
        fit.prior().isEmpty() ? Double.NaN : threshold,
        new SValues(fit.mixture().isPresent() ? ascending : new double[0]));
  }

  private PriorFit knownFit(StandardErrorPrior errors) {
    if (method == IntervalMethod.MIXTURE) {
      throw new InputException(
          "The method MIXTURE fits its own prior. Leave out withPrior, or use the method EB.");
    }
    return new PriorFit(
        method,
        PriorFit.Reason.REQUESTED,
        method == IntervalMethod.BY ? null : prior,
        errors,
        PriorFit.Grounds.NONE);
  }

  /**
   * The chance with which one slab interval may miss: q, or q / R for R sets that cover together.
   */
  private double slabLevel(double selected) {
    return method == IntervalMethod.QIU_HWANG ? level / Math.max(1, selected) : level;
  }

  private FcrIntervals with(Consumer<FcrIntervals> change) {
    FcrIntervals copy = new FcrIntervals(level);
    copy.method = method;
    copy.prior = prior;
    copy.zeroThreshold = zeroThreshold;
    copy.tests = tests;
    copy.moderated = moderated;
    copy.fallback = fallback;
    change.accept(copy);
    return copy;
  }
}
