package org.sparsift.analysis.association;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.io.samples.CodedTrait;
import org.sparsift.report.ExperimentPlots;
import org.sparsift.report.Report;
import org.sparsift.spark.features.SelectedFeatures;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.designs.FittedDesign;
import org.sparsift.stats.designs.SampleProjection;
import org.sparsift.stats.designs.VariancePrior;

/** What a summary and a report tell of an experiment on measurements. */
final class DesignAccount {
  /** With fewer degrees of freedom, a feature's own variance is too rough. */
  private static final int FEW_DF = 30;

  /** Fewer features than this say too little of each other's variance. */
  private static final int MANY_FEATURES = 100;

  private DesignAccount() {}

  /** The prior of a trait whose variances are moderated. */
  static Optional<VariancePrior> prior(FittedModel model, String trait) {
    return model instanceof FittedDesign design
        ? Optional.of(design.prior(trait)).filter(prior -> prior.df() > 0)
        : Optional.empty();
  }

  static Optional<String> describeModeration(FittedModel model, String trait) {
    return prior(model, trait)
        .map(
            prior ->
                "Each feature's variance was moderated towards "
                    + (prior.hasTrend() ? "a trend in its mean" : "one common value")
                    + ", which adds "
                    + Words.number(prior.df())
                    + " degrees of freedom to its own "
                    + Words.number(model.residualDf(trait))
                    + ".");
  }

  /** Advice for a small experiment whose variances are not moderated. */
  static Optional<Diagnostic> adviseModeration(FittedModel model, String trait, long tested) {
    double df = model.residualDf(trait);
    if (!(df < FEW_DF) || tested < MANY_FEATURES || prior(model, trait).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        DiagnosticCode.MODERATION_ADVISED
            .of(
                "For "
                    + Words.quote(trait)
                    + ", each feature's variance rests on "
                    + Words.count((long) df, "degree")
                    + " of freedom. Sharing the variances usually finds far more.")
            .withRemedy("Use --moderate trend, or keep the ordinary t with --moderate none.")
            .withFigure("df", df));
  }

  /** The samples' components, and the first trait's variance prior if it has one. */
  static List<Report.Plot> plots(
      FittedModel model, MatrixValues values, CodedTrait first, List<String> ids) {
    List<Report.Plot> plots = new ArrayList<>();
    SelectedFeatures features = values.features();
    if (showsSamples(features)) {
      SampleProjection projection = SampleProjection.of(features.blocks(), features.samples());
      if (Double.isFinite(projection.shares()[0])) {
        plots.add(ExperimentPlots.samples(projection, ids, groups(first)));
      }
    }
    if (model instanceof FittedDesign design) {
      String unit = values.counts() ? "log2 count per million" : "value";
      prior(model, first.trait().name())
          .ifPresent(
              prior -> plots.add(ExperimentPlots.variances(design.residuals(), prior, unit)));
    }
    return plots;
  }

  /** Whether {@link #plots} makes a pass over these features. */
  static boolean showsSamples(SelectedFeatures features) {
    return !features.kind().countsAlleles() && features.samples() <= SampleProjection.MOST_SAMPLES;
  }

  private static List<String> groups(CodedTrait coded) {
    boolean twoLevels = coded.trait().hasTwoLevels();
    return DoubleStream.of(coded.trait().values())
        .mapToObj(
            code -> {
              if (coded.groups().isEmpty() && !twoLevels) {
                return "";
              }
              return Double.isNaN(code)
                  ? "NA"
                  : coded.groups().isEmpty() ? Words.value(code) : coded.groups().get((int) code);
            })
        .toList();
  }
}
