package org.sparsift.stats.interval;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Internal;

/** The prior that a family of effects gave, or why it gave none. */
@DefaultSerializer(JavaSerializer.class)
public final class PriorFit implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Why a prior was used, or was not. */
  public enum Reason {
    /** The method, or the prior itself, was asked for. */
    REQUESTED,
    /** The variance of z exceeds 1 by more than the threshold of {@link IntervalMethod#ZHAO}. */
    EXCESS_VARIANCE,
    /**
     * The variance of z is below that threshold, but the mixture is far likelier than any one
     * normal.
     */
    LIKELIHOOD_RATIO,
    /** There is too little signal, or there are too few rows, to estimate a prior. */
    WEAK_SIGNAL,
    /** The small effects were left out, so no prior can be estimated. */
    HITS_ONLY
  }

  /** What {@link IntervalMethod#MIXTURE} made of the estimates' signs. */
  @Internal
  public enum Signs {
    MIXED,
    /** The small effects mostly share a sign. */
    LEANING,
    /** Even the noise has one sign, so the rows must have been turned that way. */
    ORIENTED
  }

  /**
   * What the decision rested on; NaN for what was not needed.
   *
   * @param excess the variance of z, less 1
   * @param threshold the excess that is needed, Zhao's tau0^2
   * @param likelihoodRatio twice the log ratio of the spike and slab to the best single normal
   * @param byMoments whether the prior came from moments rather than the likelihood
   */
  @Internal
  public record Grounds(
      double excess, double threshold, double likelihoodRatio, boolean byMoments, Signs signs)
      implements Serializable {
    /**
     * {@link IntervalMethod#EB} trusts a sparse prior, and {@link IntervalMethod#MIXTURE} its
     * shifted components, when twice the log likelihood ratio exceeds this.
     */
    public static final double CONVINCING_RATIO = 20;

    static final Grounds NONE = new Grounds(Double.NaN, Double.NaN, Double.NaN, false, Signs.MIXED);
  }

  final StandardErrorPrior errors;
  private final IntervalMethod method;
  private final Reason reason;
  private final @Nullable Prior prior;
  private final @Nullable MixturePrior mixture;
  private final Grounds grounds;

  PriorFit(
      IntervalMethod asked,
      Reason reason,
      @Nullable Prior prior,
      StandardErrorPrior errors,
      Grounds grounds) {
    method = prior == null ? IntervalMethod.BY : asked;
    this.reason = reason;
    this.prior = prior;
    mixture = null;
    this.errors = errors;
    this.grounds = grounds;
  }

  PriorFit(MixtureFit.Choice choice, StandardErrorPrior errors) {
    method = IntervalMethod.MIXTURE;
    reason = Reason.REQUESTED;
    prior = null;
    mixture = choice.prior();
    this.errors = errors;
    grounds = new Grounds(Double.NaN, Double.NaN, Double.NaN, false, choice.signs());
  }

  /** Estimates a prior by one of the methods that use one. */
  static PriorFit estimate(
      List<StandardErrorGroup> groups,
      StandardErrorPrior errors,
      IntervalMethod method,
      double threshold) {
    if (method == IntervalMethod.MIXTURE) {
      return StandardErrorGroup.rows(groups) < MixtureFit.LEAST_ROWS
          ? new PriorFit(method, Reason.WEAK_SIGNAL, null, errors, Grounds.NONE)
          : new PriorFit(MixtureFit.of(groups, errors), errors);
    }
    Moments moments = Moments.of(groups);
    boolean enoughExcess = moments.excess() > threshold;
    if (!enoughExcess && method != IntervalMethod.EB) {
      return new PriorFit(
          method,
          Reason.WEAK_SIGNAL,
          null,
          errors,
          new Grounds(moments.excess(), threshold, Double.NaN, false, Signs.MIXED));
    }
    // With few degrees of freedom, the fourth moment of t says more about them than about the
    // effects, so the moment methods fit by likelihood too.
    boolean byMoments =
        method != IntervalMethod.EB
            && groups.stream().allMatch(group -> group.df() > StandardErrorPrior.FEW_DF);
    MarginalLikelihood likelihood = new MarginalLikelihood(groups, errors);
    // With a single group of standard errors the two scalings are one model, so only one is fitted.
    Prior prior =
        Stream.of(Prior.Scaling.values())
            .limit(groups.size())
            .map(
                scaling ->
                    byMoments ? moments.prior(groups, scaling) : likelihood.maximize(scaling))
            .max(Comparator.comparingDouble(likelihood::of))
            .orElseThrow();
    double ratio =
        enoughExcess ? Double.NaN : 2 * (likelihood.of(prior) - likelihood.ofSingleNormal());
    Reason reason =
        enoughExcess
            ? Reason.EXCESS_VARIANCE
            : ratio > Grounds.CONVINCING_RATIO ? Reason.LIKELIHOOD_RATIO : Reason.WEAK_SIGNAL;
    return new PriorFit(
        method,
        reason,
        reason == Reason.WEAK_SIGNAL ? null : prior,
        errors,
        new Grounds(moments.excess(), threshold, ratio, byMoments, Signs.MIXED));
  }

  /** The method that is really used: {@link IntervalMethod#BY} whenever there is no prior. */
  public IntervalMethod method() {
    return method;
  }

  public Reason reason() {
    return reason;
  }

  /** The spike-and-slab prior, if the method that is used has one. */
  public Optional<Prior> prior() {
    return Optional.ofNullable(prior);
  }

  /** The prior of {@link IntervalMethod#MIXTURE}, if that is used. */
  public Optional<MixturePrior> mixture() {
    return Optional.ofNullable(mixture);
  }

  @Internal
  public Grounds grounds() {
    return grounds;
  }

  @Internal
  public RatioHistogram histogram(EffectSums sums) {
    List<StandardErrorGroup> groups =
        sums.groups().stream()
            .map(group -> grounds.signs() == Signs.ORIENTED ? group.withoutSigns() : group)
            .toList();
    return RatioHistogram.of(groups, errors, prior == null ? mixture : MixturePrior.of(prior));
  }

  /**
   * The posterior probability that it is wrong to report a row: its local false sign rate under a
   * mixture, its null probability under a spike and slab, and NaN without a prior.
   */
  @Internal
  public double errorProbability(Effects effects, int row) {
    if (mixture != null) {
      return mixturePosterior(effects, row).falseSignRate();
    }
    return prior == null
        ? Double.NaN
        : new Posterior(prior, errors, effects, row).nullProbability();
  }

  MixturePosterior mixturePosterior(Effects effects, int row) {
    double error = effects.standardError(row);
    VariancePosterior variances = errors.posterior(error, effects.degreesOfFreedom(row));
    return new RowModel(Objects.requireNonNull(mixture), variances, error)
        .posterior(effects.ratio(row));
  }
}
