package org.sparsift.analysis.association;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.analysis.loci.LocusFindings;
import org.sparsift.analysis.run.FamilyChecks;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.results.ScoredBlock;
import org.sparsift.numeric.OneDnn;
import org.sparsift.spark.features.ScoredFeatures;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.models.Model;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullDraws;

/** A screen of raw data, whose null comes from permuting the samples. */
final class RawScreen extends ScreenWork {
  private static final String ROUNDED =
      " Where that is faster, the draws are rounded to 8 bits, which moves a null z-score by about"
          + " 0.01, or up to 0.07 for a trait with very heavy tails. --kernel float turns that off.";

  private final RawData.Plan plan;

  RawScreen(Settings settings) {
    super(settings);
    settings.refuse(List.of(NULL_DRAWS, CORRELATION), "applies only with --stats. Leave it out.");
    plan = new RawData.Plan(settings);
  }

  @Override
  public Result<Figures> perform(Run run) {
    RawData raw = new RawData(run, plan, /* severalPasses= */ true);
    RunRecord record = run.record();
    int permutations = settings.get(PERMUTATIONS);
    Screen screen =
        Screen.withDefaults()
            .withTiering(tiering)
            .withPermutations(permutations)
            .withKernel(settings.get(KERNEL))
            .withSeed(run.seed())
            .withStrata(raw.cohort.strata());
    warnOfPermutations(record, screen.distinctPermutations(raw.fitted));

    if (!raw.features.hasSites()) {
      locusInput.refuseWithoutSites();
    }

    run.step("score", "Scoring");
    ScoredFeatures scores = new ScoredFeatures(raw.features, raw.fitted);
    SparkTests tests = scores.tests(0);
    TraitCounts trait = raw.counts(0, FamilyChecks.countStatuses(run, tests.rows()));
    tests.rows().repeatedIds().ifPresent(record::warn);
    record.warn(scores.diagnose(0));
    trait.figures().forEach(record::figure);
    record.figure("null", "permutation");

    LocusFindings loci = raw.features.hasSites() ? findLoci(run, tests, raw.features) : null;

    run.step("permute", "Permuting");
    ScoredFeatures.Screened screened = scores.screen(screen);
    Findings findings = screened.findings();
    if (screened.plan().repaysNativeCode()) {
      record.warn(run.workers().onExecutor(() -> OneDnn.fallbackWarning().stream().toList()));
    }
    double inflation = raw.advice.inflation(run, findings.retainable(), trait);
    boolean rounded = screened.plan().mayRound();
    record.figure("rounding_allowed", rounded);
    ScreenConclusion conclusion =
        new ScreenConclusion(
            trait.name(),
            findings,
            tests,
            Stream.concat(
                    Stream.concat(
                        raw.describe(trait).stream(), describeShortcut(findings).stream()),
                    raw.advice.explain(trait, inflation, record.diagnostics()).stream())
                .toList(),
            List.of(
                describeDraws(raw.advice.model()) + (rounded ? ROUNDED : ""), raw.assumptions()),
            Optional.empty());
    Figures figures =
        new Figures(findings, inflation, trait.statuses(), trait, raw.components(run), loci);
    SparkTable<ScoredBlock> table = scores.table(findings.decisions());
    return raw.complete(
        run,
        conclusion.conclude(
            run,
            loci == null ? table : loci.mark(table, (block, row) -> block.annotation()),
            figures));
  }

  private static Optional<String> describeShortcut(Findings findings) {
    NullDraws draws = findings.nullDraws();
    return draws.sizeInFull() == draws.size()
        ? Optional.empty()
        : Optional.of(
            "Family-wise p-values are from all "
                + Words.count(draws.size(), "null draw")
                + ". The bounds and the p-value for any signal are from the first "
                + Words.count(draws.sizeInFull())
                + "; --kernel float would use all.");
  }

  private String describeDraws(Model model) {
    int count = settings.get(PERMUTATIONS);
    String strata = settings.find(RawData.STRATA);
    return "The null is from "
        + (model.isLogistic()
            ? Words.count(count, "draw") + " of the same number of cases, by their fitted chances"
            : Words.count(count, "permutation") + " of the samples")
        + (strata == null ? "" : " within each " + strata)
        + ", which keeps the correlation between features. It assumes that the samples are"
        + " exchangeable given the covariates"
        + (model.isMixed() ? " and the kinship." : ". Related or stratified samples are not.");
  }

  private void warnOfPermutations(RunRecord record, double distinct) {
    if (distinct < settings.get(PERMUTATIONS)) {
      record.warn(
          DiagnosticCode.FEW_DISTINCT_PERMUTATIONS
              .of(
                  "These samples allow only "
                      + Words.count((long) distinct)
                      + " different permutations, so permutation p-values are coarse.")
              .withFigure("permutations", distinct));
    }
    String strata = settings.find(RawData.STRATA);
    if (strata != null
        && settings.get(RawData.COVARIATES).stream().noneMatch(strata::equalsIgnoreCase)) {
      record.warn(
          DiagnosticCode.STRATA_NOT_ADJUSTED_FOR
              .of(
                  "The permutations keep to "
                      + Words.quote(strata)
                      + ", but p-values and q-values are not adjusted for it.")
              .withRemedy("Add it to --covariates if it affects the trait."));
    }
  }
}
