package org.sparsift.analysis.association;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sparsift.Words;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.analysis.run.Work;
import org.sparsift.report.ScoreReport;
import org.sparsift.spark.features.ScoredFeatures;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.testing.PValues;

/** Tests each feature against each trait. */
public final class ScoreWork implements Work<ScoreWork.AllFigures> {
  /** Every trait's figures, and the samples' components if any were found. */
  public record AllFigures(List<Figures> traits, Optional<SparkTable<?>> components) {}

  /** One trait's figures. */
  public record Figures(TraitCounts counts, double inflation) {}

  private final RawData.Plan plan;

  public ScoreWork(Settings settings) {
    plan = new RawData.Plan(settings);
  }

  @Override
  public String name() {
    return "score";
  }

  @Override
  public List<Setting<?>> recorded() {
    return List.of(RawData.SIDED, RawData.MIN_MAF, RawData.MAX_MISSING);
  }

  @Override
  public Result<AllFigures> perform(Run run) {
    RawData raw = new RawData(run, plan, /* severalPasses= */ false);
    RunRecord record = run.record();
    List<String> traits = raw.fitted.traits();
    int plotted = Math.min(traits.size(), ScoreReport.PLOTTED_TRAITS);
    ScoreReport report = new ScoreReport();
    List<String> sentences = new ArrayList<>();
    List<Figures> figures = new ArrayList<>();

    run.step("score", "Scoring");
    ScoredFeatures scores = new ScoredFeatures(raw.features, raw.fitted);
    for (int trait = 0; trait < traits.size(); trait++) {
      SparkTests tests = scores.tests(trait);
      TraitCounts counts = raw.counts(run, trait, tests);
      PValues pValues = tests.pValues();
      double inflation = raw.advice.inflation(run, scores.retainable(trait, pValues), counts);
      record.warn(scores.diagnose(trait));
      report.addTrait(counts.name(), counts.samples(), pValues, inflation);
      if (trait < plotted) {
        report.addPlots(
            counts.name(), pValues, ScreenConclusion.plottedFeatures(tests, pValues, plotted));
        sentences.addAll(raw.describe(counts));
        sentences.addAll(raw.advice.explain(counts, inflation, record.diagnostics()));
      }
      figures.add(new Figures(counts, inflation));
    }
    scores.tests(0).rows().repeatedIds().ifPresent(record::warn);
    if (plotted < traits.size()) {
      sentences.add(
          "The same was done for " + Words.count(traits.size() - plotted, "more trait") + ".");
    }
    Optional<ImageResults> images = ImageResults.of(raw, scores, record);
    images.map(ImageResults::describe).ifPresent(sentences::add);
    record.figure(
        "tested", figures.stream().mapToLong(trait -> trait.counts().statuses().tested()).sum());
    record.figure("traits", figures.stream().map(ScoreWork::entries).toList());

    run.step("report", "Reporting");
    String title =
        "Scores for " + (traits.size() == 1 ? traits.get(0) : Words.count(traits.size(), "trait"));
    Result<AllFigures> result =
        new Result<>(
            new AllFigures(figures, raw.components(run)),
            scores
                .table()
                .plus(images.map(found -> found.voxels().layout().columns()).orElse(List.of())),
            sentences,
            report.report(
                title,
                sentences,
                List.of(raw.assumptions()),
                record.diagnostics(),
                record.facts()));
    return raw.complete(
        run,
        images
            .map(found -> result.withOtherFiles((output, format) -> found.maps().write(output)))
            .orElse(result));
  }

  static Map<String, Object> entries(Figures trait) {
    Map<String, Object> entries = trait.counts().figures();
    if (Double.isFinite(trait.inflation())) {
      entries.put("inflation", trait.inflation());
    }
    return entries;
  }
}
