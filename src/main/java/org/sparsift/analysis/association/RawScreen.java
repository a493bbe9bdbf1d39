package org.sparsift.analysis.association;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.analysis.bounds.Bounds;
import org.sparsift.analysis.bounds.BoundsInput;
import org.sparsift.analysis.loci.LocusFindings;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.nifti.ClusterTable;
import org.sparsift.io.nifti.ScoreMaps;
import org.sparsift.io.results.ScoredBlock;
import org.sparsift.numeric.OneDnn;
import org.sparsift.spark.features.ScoredFeatures;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.clusters.ClusterRule;
import org.sparsift.stats.designs.Comparison;
import org.sparsift.stats.models.Model;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullDraws;

/** A screen of raw data, whose null comes from permuting the samples. */
final class RawScreen extends ScreenWork {
  private static final String ROUNDED =
      " Where that is faster, the draws are rounded to 8 bits, which moves a null z-score by about"
          + " 0.01, or up to 0.07 for a trait with very heavy tails. --kernel float turns that"
          + " off.";

  private final RawData.Plan plan;
  private final ClusterInput clusterInput;

  RawScreen(Settings settings) {
    super(settings);
    settings.refuse(List.of(NULL_DRAWS, CORRELATION), "applies only with --stats. Leave it out.");
    ResumableScreen.check(settings);
    plan = new RawData.Plan(settings);
    clusterInput = new ClusterInput(settings);
  }

  @Override
  public Result<Figures> perform(Run run) {
    ResumableScreen resumable = new ResumableScreen(run, settings);
    BoundsInput boundsInput = new BoundsInput(run, settings);
    RawData raw = new RawData(run, plan, /* severalPasses= */ true, resumable);
    RunRecord record = run.record();
    Screen screen = screen(run, raw);
    double distinct = screen.distinctPermutations(raw.fitted);
    Optional<ClusterRule> rule = clusterInput.rule(raw);
    warnOfStrata(record);
    if (!raw.features.hasSites()) {
      locusInput.refuseWithoutSites();
    }

    run.step("score", "Scoring");
    ScoredFeatures scores = new ScoredFeatures(raw.features, raw.fitted);
    SparkTests tests = scores.tests(0);
    TraitCounts trait = raw.counts(run, 0, tests);
    tests.rows().repeatedIds().ifPresent(record::warn);
    record.warn(scores.diagnose(0));
    trait.figures().forEach(record::figure);
    record.figure("null", settings.get(DesignInput.ONE_SAMPLE) ? "sign_flips" : "permutation");
    Optional<ImageResults> images = ImageResults.of(raw, scores, record);

    LocusFindings loci = raw.features.hasSites() ? findLoci(run, tests, raw.features) : null;

    run.step("permute", "Permuting");
    ScoredFeatures.Screened screened = scores.screen(screen, rule.orElse(null), resumable);
    Findings findings = screened.findings();
    warnOfFewPermutations(record, distinct, findings.nullDraws());
    if (screened.plan().repaysNativeCode()) {
      record.warn(run.workers().onExecutor(() -> OneDnn.fallbackWarning().stream().toList()));
    }
    double inflation = raw.advice.inflation(run, findings.retainable(), trait);
    boolean rounded = screened.plan().mayRound();
    record.figure("rounding_allowed", rounded);
    double df = raw.fitted.testDf(trait.name());
    Bounds bounds = boundsInput.apply(findings, tests, raw.fitted.sidedness(), () -> df);
    Optional<ClusterTable> clusters =
        rule.map(
            chosen ->
                ClusterInput.test(
                    chosen,
                    images.orElseThrow(),
                    screened.clusterMaxima(),
                    bounds.envelope(),
                    record));

    List<String> context = new ArrayList<>(raw.describe(trait));
    images.map(ImageResults::describe).ifPresent(context::add);
    describeShortcut(findings).ifPresent(context::add);
    context.addAll(raw.advice.explain(trait, inflation, record.diagnostics()));
    ScreenConclusion conclusion =
        new ScreenConclusion(
            settings.get(DesignInput.ONE_SAMPLE) ? "the mean" : trait.name(),
            findings,
            bounds,
            tests,
            raw.features.hasSites(),
            context,
            List.of(
                describeDraws(raw, findings.nullDraws()) + (rounded ? ROUNDED : ""),
                raw.assumptions()),
            images.map(found -> found.slices(findings.decisions())));
    Figures figures =
        new Figures(
            findings,
            bounds,
            inflation,
            trait.statuses(),
            trait,
            raw.components(run),
            loci,
            clusters.orElse(null));
    Result<Figures> result = conclusion.conclude(run, table(scores, images, figures), figures);
    return resumable.complete(
        raw.complete(run, images.map(found -> withMaps(result, found.maps())).orElse(result)));
  }

  private Screen screen(Run run, RawData raw) {
    return Screen.withDefaults()
        .withTiering(tiering)
        .withPermutations(settings.get(PERMUTATIONS))
        .withKernel(settings.get(KERNEL))
        .withSeed(run.seed())
        .withStrata(raw.cohort.strata());
  }

  private static SparkTable<ScoredBlock> table(
      ScoredFeatures scores, Optional<ImageResults> images, Figures figures) {
    ClusterTable clusters = figures.clusters();
    LocusFindings loci = figures.loci();
    SparkTable<ScoredBlock> table =
        scores
            .table(figures.findings().decisions())
            .plus(images.map(found -> found.voxels().layout().columns()).orElse(List.of()))
            .plus(clusters == null ? List.of() : clusters.voxelColumns());
    return (loci == null ? table : loci.mark(table, (block, row) -> block.annotation()))
        .plus(figures.bounds().column((block, row) -> block.scores().get(0).logP(row)));
  }

  private static Result<Figures> withMaps(Result<Figures> result, ScoreMaps maps) {
    ClusterTable clusters = result.figures().clusters();
    Result<Figures> mapped =
        result.withOtherFiles(
            (output, format) -> {
              maps.write(output);
              maps.write(result.figures().findings().decisions(), output);
            });
    return clusters == null ? mapped : ClusterInput.complete(mapped, clusters, maps);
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

  private String describeDraws(RawData raw, NullDraws draws) {
    Model model = raw.advice.model();
    String count = (draws.isExhaustive() ? "all " : "") + Words.count(draws.size());
    String plural = draws.size() == 1 ? "" : "s";
    if (settings.get(DesignInput.ONE_SAMPLE)) {
      return "The null is from "
          + count
          + " flip"
          + plural
          + " of the samples' signs, which keeps the correlation between features. It"
          + " assumes that the samples are independent, with errors that are symmetric about zero.";
    }
    String within =
        Stream.concat(
                Stream.ofNullable(settings.find(DesignInput.BLOCKS)),
                Stream.ofNullable(settings.find(RawData.STRATA)))
            .distinct()
            .collect(Collectors.joining(" and "));
    return "The null is from "
        + count
        + (model.isLogistic()
            ? " draw" + plural + " of the same number of cases, by their fitted chances"
            : " permutation" + plural + " of the samples")
        + (raw.cohort.traits().get(0).comparison() == Comparison.CONTRAST
            ? " of the two groups"
            : "")
        + (within.isEmpty() ? "" : " within each " + within)
        + ", which keeps the correlation between features. It assumes that the samples are"
        + " exchangeable given the covariates"
        + (model.isMixed() ? " and the kinship." : ". Related or stratified samples are not.");
  }

  /** Takes the number of arrangements, among which mirror images count apart. */
  private void warnOfFewPermutations(RunRecord record, double arrangements, NullDraws draws) {
    double distinct = draws.isExhaustive() ? draws.size() : arrangements;
    if (distinct < Math.min(settings.get(PERMUTATIONS), PERMUTATIONS.fallback())) {
      record.warn(
          DiagnosticCode.FEW_DISTINCT_PERMUTATIONS
              .of(
                  "These samples allow only "
                      + Words.count((long) distinct)
                      + " different permutations, so permutation p-values are coarse"
                      + (draws.isExhaustive()
                          ? ": each was used once, and none of those p-values can be below "
                              + Words.number(1 / distinct)
                              + ". The q-values do not rest on them."
                          : "."))
              .withFigure("permutations", distinct));
    }
  }

  private void warnOfStrata(RunRecord record) {
    String strata = settings.find(RawData.STRATA);
    if (strata != null
        && !strata.equals(settings.find(DesignInput.BLOCKS))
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
