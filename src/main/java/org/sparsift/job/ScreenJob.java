package org.sparsift.job;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.results.Census;
import org.sparsift.io.samples.SampleRequest;
import org.sparsift.report.Highlights;
import org.sparsift.report.ScreenStory;
import org.sparsift.spark.SparkScores;
import org.sparsift.spark.SparkScreen;
import org.sparsift.spark.SparkTests;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.testing.FdrMethod;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.Levels;
import org.sparsift.stats.testing.NullBounds;
import org.sparsift.stats.testing.Tiering;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code screen} job. */
@Command(
    name = "screen",
    description = "Find the sure discoveries, and the weaker candidates worth following up.")
final class ScreenJob extends Job {
  private static final int PLOTTED_IN_FULL = 4000;

  @Mixin DataOptions data;

  @Option(
      names = "--permutations",
      paramLabel = "N",
      description = "How many null draws to make (default: ${DEFAULT-VALUE}).")
  int permutations = 1000;

  @Option(
      names = "--strata",
      paramLabel = "COLUMN",
      description = "Permute only within the groups of this column.")
  @Nullable String strata;

  @Option(
      names = "--fdr",
      paramLabel = "X",
      description = "The false discovery level (default: ${DEFAULT-VALUE}).")
  double fdr = Tiering.withDefaults().falseDiscoveryLevel();

  @Option(
      names = "--fnp",
      paramLabel = "X",
      description = "The share of signals that may be missed (default: ${DEFAULT-VALUE}).")
  double fnp = Tiering.withDefaults().falseNegativeLevel();

  @Option(
      names = "--fdr-method",
      paramLabel = "bh|by|storey",
      description = "Whose q-values to use (default: bh).")
  FdrMethod fdrMethod = FdrMethod.BH;

  @Option(
      names = "--bound-level",
      paramLabel = "X",
      description = "The chance that noise exceeds each bound (default: 1 / sqrt(ln tests)).")
  @Nullable Double boundLevel;

  @Mixin CommonOptions common;

  @Override
  CommonOptions common() {
    return common;
  }

  @Override
  Work prepare() {
    Screen screen =
        Screen.withDefaults()
            .withTiering(tiering())
            .withPermutations(permutations)
            .withSeed(common.seed);
    SampleRequest request = data.request(strata);
    if (request.traits().size() > 1) {
      throw new InputException(
          "screen takes one --trait. Run it once for each, or use score for several.");
    }
    return run -> screen(run, new RawData(run, data, request), screen);
  }

  private Tiering tiering() {
    Tiering tiering =
        Tiering.withDefaults()
            .withFalseDiscoveryLevel(Levels.check("--fdr", fdr))
            .withFalseNegativeLevel(Levels.check("--fnp", fnp))
            .withFdrMethod(fdrMethod);
    return boundLevel == null
        ? tiering
        : tiering.withBoundLevel(Levels.check("--bound-level", boundLevel));
  }

  private List<String> screen(Run run, RawData raw, Screen unstratified) throws IOException {
    Screen screen = unstratified.withStrata(raw.cohort.strata());
    warnOfPermutations(run.journal(), screen.distinctPermutations(raw.regression));
    run.step("score", "Scoring");
    try (SparkScores scores = SparkScores.keepingFeatures(raw.features, raw.regression)) {
      SparkTests tests = scores.tests(0);
      Census census = Checks.census(run, tests);
      tests.repeatedIds().ifPresent(run.journal()::warn);
      raw.warnOfRareVariants(scores, 0);
      run.journal().figure("features", census.rows());
      raw.figures(0, census).forEach(run.journal()::figure);

      run.step("permute", "Permuting");
      SparkScreen result = SparkScreen.run(screen, scores);
      run.writeResults(result.table());

      String trait = raw.regression.traits().get(0);
      String exchangeable =
          "The null is from "
              + Words.count(permutations, "permutation")
              + " of the samples"
              + (strata == null ? "" : " within each " + strata)
              + ", which keeps the correlation between features. It assumes that the samples are"
              + " exchangeable given the covariates. Related or stratified samples are not.";
      return conclude(
          run,
          trait,
          result.findings(),
          tests,
          raw.describe(0, census),
          List.of(exchangeable, RawData.ASSUMPTION));
    }
  }

  private void warnOfPermutations(Journal journal, double distinct) {
    if (distinct < permutations) {
      journal.warn(
          "These samples allow only "
              + Words.count((long) distinct)
              + " different permutations, so permutation p-values are coarse.");
    }
    if (strata != null && data.covariates.stream().noneMatch(strata::equalsIgnoreCase)) {
      journal.warn(
          "The permutations keep to "
              + Words.quote(strata)
              + ", but p-values and q-values are not adjusted for it. Add it to --covariates if it"
              + " affects the trait.");
    }
  }

  /** Records the findings and writes the report. */
  private List<String> conclude(
      Run run,
      String subject,
      Findings findings,
      SparkTests tests,
      List<String> context,
      List<String> assumptions)
      throws IOException {
    run.step("report", "Reporting");
    Journal journal = run.journal();
    journal.figure("discoveries", findings.discoveries());
    journal.figure("retained", findings.retention().count());
    journal.figure("candidates", findings.candidates());
    journal.figure("signal_proportion", findings.retention().signalProportion());
    journal.figure("estimated_signals", findings.retention().signals());
    journal.figure("any_signal_p_value", findings.anySignalPValue());
    journal.figure(
        "fwer_discoveries", findings.familyWiseDiscoveries(ScreenStory.CONVENTIONAL_LEVEL));
    journal.figure(
        "inflation", Checks.inflation(run, findings.pValues(), data.sided, Words.quote(subject)));
    journal.figure("null_proportion", findings.qValues().nullProportion());
    NullBounds bounds = findings.bounds();
    journal.figure(
        "bounds",
        new TreeMap<>(
            Map.of("level", bounds.level(), "root", bounds.root(), "linear", bounds.linear())));
    ScreenStory story = new ScreenStory(findings);
    journal.warn(story.warnings());
    Highlights highlights = run.highlights(tests, findings.pValues(), PLOTTED_IN_FULL);
    run.writeReport(
        story.report(
            "Screen for " + subject,
            highlights,
            context,
            assumptions,
            journal.warnings(),
            journal.facts()));
    return Stream.concat(story.sentences().stream(), context.stream()).toList();
  }
}
