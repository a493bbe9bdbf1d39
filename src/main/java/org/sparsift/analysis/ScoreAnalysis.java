package org.sparsift.analysis;

import org.sparsift.analysis.association.ScoreWork;
import org.sparsift.analysis.run.Settings;

/** Regresses one trait or many on each feature, with covariates, as the {@code score} job does. */
public final class ScoreAnalysis extends AssociationAnalysis<ScoreAnalysis, ScoreOutcome> {
  private ScoreAnalysis(Settings settings) {
    super(settings);
  }

  /** Takes the samples' columns to test against, each of numbers or of groups. */
  public static ScoreAnalysis of(Features features, Samples samples, String... traits) {
    return new ScoreAnalysis(rawData(features, samples, traits));
  }

  /** Tests each measurement of these samples for a mean of zero. */
  public static ScoreAnalysis ofOneSample(Features features, Samples samples) {
    return new ScoreAnalysis(oneSample(features, samples));
  }

  /** As the longer form, for every volume of a 4-D image or every sample of a DataFrame. */
  public static ScoreAnalysis ofOneSample(Features features) {
    return new ScoreAnalysis(oneSample(features, null));
  }

  @Override
  ScoreAnalysis copy(Settings changed) {
    return new ScoreAnalysis(changed);
  }

  @Override
  Prepared<?, ScoreOutcome> prepare() {
    return new Prepared<>(new ScoreWork(settings), ScoreOutcome::new);
  }
}
