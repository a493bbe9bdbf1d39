package org.sparsift.analysis.intervals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.analysis.inputs.StatisticsInput;
import org.sparsift.analysis.run.Run;
import org.sparsift.io.effects.EffectReader;
import org.sparsift.io.effects.EffectSource;
import org.sparsift.io.nifti.StatisticalMap;
import org.sparsift.io.sumstats.ColumnRole;
import org.sparsift.io.sumstats.SummaryTable;
import org.sparsift.spark.sumstats.SparkEffects;
import org.sparsift.spark.sumstats.SparkSummaries;
import org.sparsift.spark.sumstats.SparkVoxels;
import org.sparsift.spark.sumstats.SummarySource;
import org.sparsift.stats.interval.ImpliedDf;
import org.sparsift.stats.testing.Sidedness;

/**
 * A table or a map of statistics, read as effects with standard errors.
 *
 * @param context how they were read, in sentences
 * @param student whether the standard errors are estimates
 * @param moderated whether those were already shrunk together
 */
record EffectInput(
    SparkEffects effects,
    List<String> context,
    boolean student,
    boolean moderated,
    boolean positions,
    boolean alleles) {
  private static final ImpliedDf KNOWN = ImpliedDf.KNOWN;
  private static final double TOLERATED_DISAGREEMENT = 0.03;

  /** A regression on one variable spends two degrees of freedom. */
  private static final double SPENT = 2;

  static EffectInput ofMap(Run run, StatisticsInput input) {
    StatisticalMap map = input.map(Sidedness.TWO);
    if (!map.statistic().form().isSigned()) {
      throw input
          .location()
          .fault("it has no effects to estimate: intervals needs a map of z or t.");
    }
    return new EffectInput(
        SparkEffects.of(new SparkVoxels(run.workers(), map)),
        List.of(input.describe(map), EffectSource.Z.sentence()),
        false,
        false,
        false,
        false);
  }

  /** Takes the degrees of freedom that the user gave, if any. */
  static EffectInput ofTable(Run run, StatisticsInput input, @Nullable Double df) {
    SummarySource rows = input.table(Sidedness.TWO);
    SummaryTable table = rows.table();
    EffectSource declared = EffectSource.of(table);
    SparkSummaries summaries = new SparkSummaries(rows);
    EffectSource source = declared.given(summaries.tally());
    summaries.disagreement().ifPresent(run.record()::warn);
    List<String> context =
        new ArrayList<>(List.of(run.record().reading(table.describe()), source.sentence()));
    if (source != EffectSource.Z && !table.has(ColumnRole.BETA)) {
      context.add("Beta is the log of the odds ratio, and so are the estimates and intervals.");
    }
    boolean stated = source != EffectSource.Z && (df != null || table.has(ColumnRole.DF));
    ImpliedDf freedom =
        source == EffectSource.Z
            ? KNOWN
            : stated ? stated(df, context) : implied(run, table, summaries, context);
    run.record().figure("degrees_of_freedom", freedom.df());
    return new EffectInput(
        SparkEffects.of(summaries, new EffectReader(source, freedom, table.hasOwnSignificance())),
        context,
        stated || !freedom.equals(KNOWN),
        table.isModerated() || freedom.isFractional(),
        table.hasPositions(),
        table.hasAlleles());
  }

  private static ImpliedDf stated(@Nullable Double df, List<String> context) {
    context.add(
        "The standard errors are estimates, on "
            + (df == null ? "each row's" : Words.number(df))
            + " degrees of freedom.");
    return df == null ? KNOWN : ImpliedDf.constant(df);
  }

  private static ImpliedDf implied(
      Run run, SummaryTable table, SparkSummaries summaries, List<String> context) {
    List<ImpliedDf.Probe> probes =
        table.hasOwnSignificance() ? SparkEffects.probes(summaries) : List.of();
    Optional<ImpliedDf> found = ImpliedDf.of(probes);
    if (found.isEmpty()) {
      if (table.has(ColumnRole.N) && table.has(ColumnRole.BETA) && !table.hasOwnSignificance()) {
        context.add(
            "The standard errors are taken as estimates on n - 2 degrees of freedom. --df sets"
                + " another number.");
        return new ImpliedDf(Double.POSITIVE_INFINITY, SPENT);
      }
      if (table.has(ColumnRole.T)) {
        run.record()
            .warn(
                DiagnosticCode.DF_UNKNOWN
                    .of("The table has t statistics, but nothing tells their degrees of freedom.")
                    .withRemedy("If those are few, the intervals are too short: give --df."));
      }
    }
    ImpliedDf freedom = found.orElse(KNOWN);
    if (found.isPresent()
        && summaries.disagreement().isEmpty()
        && Math.abs(freedom.agreement(probes) - 1) > TOLERATED_DISAGREEMENT) {
      run.record()
          .warn(
              DiagnosticCode.P_VALUES_DISAGREE
                  .of(
                      "The p-values do not follow from beta and its standard error. Selection goes"
                          + " by the p-values, and the intervals by the standard errors.")
                  .withRemedy("If the tests have few degrees of freedom, give --df."));
    }
    context.add(
        freedom.equals(KNOWN)
            ? "The standard errors are taken as known. For a small sample, give --df."
            : "The p-values show that the standard errors are estimates, on "
                + (Double.isNaN(freedom.lost()) ? "" : "typically ")
                + Words.number(freedom.df())
                + " degrees of freedom.");
    return freedom;
  }
}
