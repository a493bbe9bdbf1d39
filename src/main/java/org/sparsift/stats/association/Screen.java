package org.sparsift.stats.association;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.stats.testing.NullDraw;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.StatisticBins;
import org.sparsift.stats.testing.Tiering;

/**
 * Scores features against one trait, draws their joint null by Freedman-Lane permutation, and sorts
 * them into discoveries and candidates.
 *
 * <p>Permuting keeps the correlation between features. It assumes that the samples are exchangeable
 * given the covariates and strata, which related or stratified samples are not.
 *
 * <p>The permutations calibrate the {@link org.sparsift.stats.testing.BoundingSequence}, which
 * bounds the number of signals from below, and {@link org.sparsift.stats.testing.DualControl} then
 * sets the length of the retained list. Those classes give the paper and its equations.
 */
@DefaultSerializer(JavaSerializer.class)
public final class Screen implements Serializable {

  private static final long serialVersionUID = 1L;

  private final Tiering tiering;
  private final int permutations;
  private final long seed;
  private final List<String> strata;

  /** Null in a screen that was serialized before there was a choice. */
  private final @Nullable Kernel kernel;

  private Screen(
      Tiering tiering, int permutations, long seed, List<String> strata, @Nullable Kernel kernel) {
    this.kernel = kernel;
    this.tiering = tiering;
    this.permutations = permutations;
    this.seed = seed;
    this.strata = strata;
  }

  /** 1,000 permutations of all the samples, and {@link Tiering#withDefaults}. */
  public static Screen withDefaults() {
    return new Screen(
        Tiering.withDefaults(), 1000, RandomStreams.DEFAULT_SEED, List.of(), Kernel.AUTO);
  }

  public Screen withTiering(Tiering levels) {
    return new Screen(levels, permutations, seed, strata, kernel);
  }

  /** If the samples allow no more different permutations than this, each is used once. */
  public Screen withPermutations(int count) {
    NullDraws.requireCount(count);
    return new Screen(tiering, count, seed, strata, kernel);
  }

  public Screen withSeed(long key) {
    return new Screen(tiering, permutations, key, strata, kernel);
  }

  /**
   * Permutes only among samples with the same label. This does not adjust the scores: for that,
   * make the labels a covariate too.
   */
  public Screen withStrata(List<String> labels) {
    return new Screen(tiering, permutations, seed, List.copyOf(labels), kernel);
  }

  /** The default is {@link Kernel#AUTO}. */
  public Screen withKernel(Kernel arithmetic) {
    return new Screen(tiering, permutations, seed, strata, arithmetic);
  }

  public Tiering tiering() {
    return tiering;
  }

  /** Runs in this thread. The regression must have exactly one trait. */
  public ScreenResult run(FeatureBlock features, Regression regression) {
    return run(MappedFeatures.unplaced(features), LinearModel.fitted(regression));
  }

  /** Runs in this thread, under any model. */
  @Internal
  public ScreenResult run(MappedFeatures features, FittedModel model) {
    Scores scores = model.score(features).get(0);
    PValues pValues = PValues.ofLogs(scores.logPValues());
    PValues retainable = PValues.ofLogsIfAny(scores.retainableLogPValues());
    PermutationPlan plan =
        plan(
            model,
            retainable.size(),
            new PermutationPlan.Features(pValues.size(), features.values().countsAlleles()));
    List<NullDraw> draws = new ArrayList<>();
    for (int number = 0; number < plan.batches(); number++) {
      try (DrawBatch batch = plan.batch(number)) {
        batch.add(features, scores);
        batch.counts().forEach(counts -> draws.add(plan.bins().summarize(counts)));
      }
    }
    return new ScreenResult(
        scores,
        tiering.apply(pValues, retainable, plan.complete(plan.bins().gather(draws), retainable)));
  }

  /**
   * The null draws for some tested features.
   *
   * @param retainable how many of them take part in false-negative control
   */
  @Internal
  public PermutationPlan plan(
      FittedModel model, int retainable, PermutationPlan.Features features) {
    NullSampler sampler = sampler(model);
    return new PermutationPlan(
        sampler,
        permutations,
        features,
        new StatisticBins(retainable, sampler.statistic(), model.sidedness()),
        Objects.requireNonNullElse(kernel, Kernel.AUTO),
        tiering.enoughDraws());
  }

  /** How many different permutations these samples allow; infinite if too many to count. */
  @Internal
  public double distinctPermutations(FittedModel model) {
    return Math.rint(Math.exp(sampler(model).logDistinctDraws()));
  }

  private NullSampler sampler(FittedModel model) {
    if (model.traits().size() != 1) {
      throw new InputException(
          "A screen takes one trait, but was given " + Words.examples(model.traits(), 5) + ".");
    }
    NullSampler sampler = model.nullSampler(seed, strata);
    // There is a whole number of arrangements, so this asks whether there is only one.
    if (sampler.logDistinctDraws() < Math.log(1.5)) {
      throw new InputException(
          "The trait does not vary within any stratum, so permuting within strata changes nothing."
              + " Use coarser strata, or none.");
    }
    return sampler;
  }
}
