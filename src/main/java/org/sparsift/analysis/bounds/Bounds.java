package org.sparsift.analysis.bounds;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.io.results.Column;
import org.sparsift.io.results.ResultFormat;
import org.sparsift.io.results.ResultTables;
import org.sparsift.io.results.StoredEnvelope;
import org.sparsift.io.sets.FeatureSets;
import org.sparsift.io.sets.MemberTests;
import org.sparsift.io.sets.SetTable;
import org.sparsift.report.BoundsReport;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.MissEstimate;
import org.sparsift.stats.testing.NullEnvelope;
import org.sparsift.stats.testing.TopLists;

/** What a screen's lists and sets are sure to hold, and what its retained list seems to miss. */
public final class Bounds {
  /** The diagnostics that put the bounds in doubt, each with its cause in a few words. */
  private static final Map<String, String> DOUBTS =
      Map.of(
          Words.label(DiagnosticCode.HITS_ONLY), BoundsReport.HITS_ONLY,
          Words.label(DiagnosticCode.RARE_IN_SMALLER_GROUP),
              "some variants are too rare for the model",
          Words.label(DiagnosticCode.SKEWED_TRAIT), "the trait is too skewed for rare variants",
          Words.label(DiagnosticCode.P_VALUES_DISAGREE),
              "the p-values disagree with the statistics",
          Words.label(DiagnosticCode.NULL_DRAWS_NOT_NORMAL), "the null draws are in doubt",
          Words.label(DiagnosticCode.GROUP_VARIANCES_DIFFER), "the groups differ in variance",
          Words.label(DiagnosticCode.SKEWED_ERRORS), "the errors are skewed",
          Words.label(DiagnosticCode.FEW_CASES), "the cases are too few for the model",
          Words.label(DiagnosticCode.INFLATION),
              "inflation is high, and what only follows relatives, ancestry or batches counts as"
                  + " real");

  private final Findings findings;
  private final SparkTests tests;
  private final NullEnvelope envelope;
  private final TopLists lists;
  private final @Nullable MissEstimate misses;
  private final @Nullable SetTable sets;

  Bounds(
      Findings findings,
      SparkTests tests,
      NullEnvelope envelope,
      @Nullable MissEstimate misses,
      @Nullable SetTable sets) {
    this.findings = findings;
    this.tests = tests;
    this.envelope = envelope;
    this.misses = misses;
    this.sets = sets;
    // The draws count only the retainable tests, so the envelope says nothing of the others.
    lists = envelope.topLists(findings.retainable());
  }

  static SetTable ofSets(FeatureSets sets, SparkTests tests, NullEnvelope envelope) {
    try (Shared<long[]> wanted = tests.blocks().workers().share(MemberTests.wanted(sets))) {
      return SetTable.of(
          sets,
          tests.blocks().map(block -> MemberTests.of(wanted.get(), block)).collect(),
          envelope);
    }
  }

  /** One warning, if a screen had any diagnostics that put its bounds in doubt. */
  public static List<Diagnostic> warnings(List<String> diagnosticCodes) {
    List<String> doubts = doubts(diagnosticCodes);
    return doubts.isEmpty()
        ? List.of()
        : List.of(
            DiagnosticCode.BOUNDS_IN_DOUBT
                .of("The bounds may be too high: " + String.join("; ", doubts) + ".")
                .withRemedy("See the screen's own diagnostics."));
  }

  private static List<String> doubts(List<String> diagnosticCodes) {
    return diagnosticCodes.stream().map(DOUBTS::get).filter(Objects::nonNull).distinct().toList();
  }

  /** Bounds further sets, in one pass over the tests. */
  public SetTable of(FeatureSets others) {
    return ofSets(others, tests, envelope);
  }

  public NullEnvelope envelope() {
    return envelope;
  }

  public Optional<MissEstimate> misses() {
    return Optional.ofNullable(misses);
  }

  public Optional<SetTable> sets() {
    return Optional.ofNullable(sets);
  }

  /** The column of bounds for the results. */
  public <B> Column<B> column(Column.Numeric<B> logP) {
    return ResultTables.trueAtLeast(lists, logP);
  }

  /** Records the figures, and puts them in words. It takes whether the features are variants. */
  public BoundsReport conclude(RunRecord record, boolean variants) {
    List<String> doubts = doubts(record.diagnostics().stream().map(Diagnostic::code).toList());
    BoundsReport report =
        new BoundsReport(findings, envelope, lists, misses, sets, variants, doubts);
    Map<String, Object> sure = new LinkedHashMap<>();
    sure.put("discoveries", report.amongDiscoveries());
    sure.put("retained", report.amongRetained());
    sure.put("all", report.amongAll());
    record.figure("true_at_least", sure);
    misses().ifPresent(estimate -> record.figure("miss_estimate", entries(estimate)));
    if (sets != null) {
      record.figure("sets", sets.rows().size());
      record.figure("sets_with_signal", sets.withSignal());
    }
    record.figure(StoredEnvelope.KEY, StoredEnvelope.entries(envelope));
    return report;
  }

  /** Adds the table of sets to a result, if there is one. */
  public <F> Result<F> withFiles(Result<F> result) {
    SetTable table = sets;
    return table == null
        ? result
        : result.withOtherFiles(
            (output, format) ->
                ResultFormat.TSV.write(
                    table.table(), List.of(table).iterator(), output.file(SetTable.FILE_NAME)));
  }

  private Map<String, Object> entries(MissEstimate estimate) {
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("signals_of_two_standard_errors", estimate.signals());
    entries.put("miss_rate", estimate.missRate());
    estimate.cautiousMissRate().ifPresent(rate -> entries.put("cautious_miss_rate", rate));
    entries.put("suggested_size", estimate.suggestedSize());
    entries.put(
        "suggested_p_value", Math.exp(findings.retainable().logAt(estimate.suggestedSize())));
    entries.put("suggested_false_share", estimate.suggestedFalseShare());
    estimate.cautiousSize().ifPresent(size -> entries.put("cautious_size", size));
    return entries;
  }
}
