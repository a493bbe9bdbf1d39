package org.sparsift.analysis.association;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Settings;
import org.sparsift.spark.features.ScoredFeatures;
import org.sparsift.spark.features.SelectedFeatures;
import org.sparsift.spark.sumstats.SparkVectors;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.testing.Sidedness;

/** Several traits scored against the same features, as rows of z-scores. */
public final class RawZScores {
  private final RawData raw;
  private final SparkVectors vectors;
  private final List<String> sentences = new ArrayList<>();

  public RawZScores(Run run, Settings settings) {
    raw = new RawData(run, plan(settings), /* severalPasses= */ true);
    if (raw.fitted.hasFTest()) {
      throw new InputException(
          "BONuS needs a z-score for each trait, and one with more than two groups has none. Give"
              + " each comparison a column of its own.");
    }
    run.step("score", "Scoring");
    ScoredFeatures scores = new ScoredFeatures(raw.features, raw.fitted);
    List<Map<String, Object>> figures = new ArrayList<>();
    for (int trait = 0; trait < raw.fitted.traits().size(); trait++) {
      SparkTests tests = scores.tests(trait);
      TraitCounts counts = raw.counts(run, trait, tests);
      double inflation =
          raw.advice.inflation(run, scores.retainable(trait, tests.pValues()), counts);
      run.record().warn(scores.diagnose(trait));
      figures.add(ScoreWork.entries(new ScoreWork.Figures(counts, inflation)));
      if (trait == 0) {
        sentences.add(raw.describe(counts).get(0) + " The other traits were tested likewise.");
      }
    }
    run.record().figure("traits", figures);
    vectors = SparkVectors.of(scores.blocks(), raw.fitted.traits(), raw.features.hasSites());
    scores.blocks().release();
  }

  /** Checks what can be checked without opening a file. */
  public static void check(Settings settings) {
    plan(settings);
  }

  private static RawData.Plan plan(Settings settings) {
    if (settings.get(RawData.TRAITS).size() < 2) {
      throw new InputException(
          "BONuS needs at least two traits. Name more with --trait, or screen the one.");
    }
    if (settings.get(RawData.SIDED) != Sidedness.TWO) {
      throw new InputException(
          "BONuS learns the directions of the effects, so --sided does not apply. Leave it out.");
    }
    return new RawData.Plan(settings);
  }

  public SparkVectors vectors() {
    return vectors;
  }

  /** The features, if they are genotypes with positions. */
  public @Nullable SelectedFeatures genotypes() {
    return raw.features.hasSites() ? raw.features : null;
  }

  public List<String> sentences() {
    return sentences;
  }

  public String assumptions() {
    return raw.assumptions();
  }

  /** Adds the model's advice and its components to a result. */
  public <F> Result<F> complete(Run run, Result<F> result) {
    return raw.complete(run, result);
  }
}
