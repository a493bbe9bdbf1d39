package org.sparsift.stats.designs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.LinearModel;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.parallel.Blocks;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.testing.Sidedness;

/**
 * The linear model of measurements, for the designs that a plain regression lacks: blocks, several
 * groups, one sample, and variances that the features share.
 *
 * @param comparisons by the trait's name
 * @param blocks each sample's block; empty if there are none
 * @param features all that are to be tested. The fit may make one pass over them for each trait.
 */
@Internal
public record DesignModel(
    Map<String, Comparison> comparisons,
    List<String> blocks,
    Moderation moderation,
    Blocks<? extends MappedFeatures> features)
    implements AssociationModel {

  @Override
  public void check(Request request) {
    request.traits().forEach(trait -> experiment(trait, request));
  }

  @Override
  public FittedDesign fit(Request request) {
    List<Experiment> experiments =
        request.traits().stream().map(trait -> experiment(trait, request)).toList();
    List<FittedDesign.Part> parts = new ArrayList<>();
    Residuals first = Residuals.NONE;
    for (Experiment experiment : experiments) {
      Residuals residuals =
          moderation == Moderation.NONE && experiment.comparison == Comparison.SLOPE
              ? Residuals.NONE
              : residuals(experiment, request.filter());
      // With one sample the mean is the effect, so a trend in it would follow the signals.
      Moderation kind =
          moderation == Moderation.TREND && experiment.comparison == Comparison.ONE_SAMPLE
              ? Moderation.CONSTANT
              : moderation;
      first = parts.isEmpty() ? residuals : first;
      parts.add(
          new FittedDesign.Part(
              experiment,
              VariancePrior.fit(kind, residuals.means(), residuals.variances(), experiment.df),
              DesignChecks.of(experiment, residuals)));
    }
    return new FittedDesign(parts, request.sidedness(), request.filter(), first);
  }

  @Override
  public String assumptions() {
    return (comparisons.containsValue(Comparison.ONE_SAMPLE)
            ? "Each p-value is from a one-sample t test, and assumes independent samples with"
                + " normal errors."
            : "Each p-value is from a linear model, and assumes normal errors, with the same"
                + " variance in every group, that are independent"
                + (blocks.isEmpty() ? "." : " given the blocks."))
        + " Missing feature values were replaced by what the model predicts with no effect."
        + (moderation == Moderation.NONE
            ? ""
            : " Each feature's variance was shrunk towards that of the others. Null draws keep the"
                + " observed prior, so their p-values are close to exact, but not quite.");
  }

  @Override
  public String describeEffect(String trait, List<String> groups, ValueKind kind) {
    return switch (Objects.requireNonNullElse(comparisons.get(trait), Comparison.SLOPE)) {
      case SLOPE, CONTRAST -> new LinearModel().describeEffect(trait, groups, kind);
      case ONE_SAMPLE -> "the feature's mean";
      case ALL_GROUPS ->
          "not given, because the F test asks only whether any of the "
              + groups.size()
              + " groups ("
              + Words.examples(groups, 6)
              + ") differ. To compare two, name them with --contrast";
    };
  }

  private Experiment experiment(Trait trait, Request request) {
    Comparison comparison = Objects.requireNonNull(comparisons.get(trait.name()));
    if (comparison == Comparison.ALL_GROUPS && request.sidedness() != Sidedness.TWO) {
      throw new InputException(
          "Trait "
              + Words.quote(trait.name())
              + " has several groups, and their F test has no direction. Leave out --sided, or"
              + " name two groups with --contrast.");
    }
    return new Experiment(trait, comparison, request.covariates(), blocks);
  }

  private Residuals residuals(Experiment experiment, FeatureFilter filter) {
    try (Shared<Experiment> shared = features.workers().share(experiment)) {
      return Residuals.join(
          features
              .map(
                  block ->
                      Residuals.of(shared.get(), AdjustedBlock.of(shared.get(), block, filter)))
              .collect());
    }
  }
}
