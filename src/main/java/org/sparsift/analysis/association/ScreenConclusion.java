package org.sparsift.analysis.association;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.analysis.bounds.Bounds;
import org.sparsift.analysis.loci.LocusFindings;
import org.sparsift.analysis.run.FamilyChecks;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.io.results.StatusCounts;
import org.sparsift.io.results.TestBlock;
import org.sparsift.report.PlottedFeatures;
import org.sparsift.report.Report;
import org.sparsift.report.ScreenReport;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullBounds;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;

/**
 * A finished screen, from whatever input, with what its report needs.
 *
 * @param subject what was screened, for the title
 * @param variants whether the features have positions in a genome
 * @param context sentences on what was tested and how it was read
 * @param overview the plot that leads the report, if not the usual Manhattan or volcano plot
 */
record ScreenConclusion(
    String subject,
    Findings findings,
    Bounds bounds,
    SparkTests tests,
    boolean variants,
    List<String> context,
    List<String> assumptions,
    Optional<Report.Plot> overview) {
  /** A report plots about this many of the best features, and only a sample of the rest. */
  private static final int PLOTTED_IN_FULL = 4000;

  /** The features to plot of one family, in a report that plots so many families. */
  static PlottedFeatures plottedFeatures(SparkTests tests, PValues pValues, int families) {
    PlottedFeatures.Thinning thinning =
        PlottedFeatures.Thinning.of(pValues, PLOTTED_IN_FULL / families);
    return tests
        .blocks()
        .summarize(
            PlottedFeatures.empty(),
            block -> PlottedFeatures.of(block, thinning),
            PlottedFeatures::plus);
  }

  /** Concludes a screen of given statistics. */
  <B extends TestBlock> Result<ScreenWork.Figures> conclude(
      Run run,
      Sidedness sidedness,
      SparkTable<B> table,
      StatusCounts statuses,
      @Nullable LocusFindings loci) {
    double inflation = FamilyChecks.inflation(run, findings.pValues(), sidedness, subject);
    return conclude(
        run,
        table.plus(bounds.column((block, row) -> block.logP(row))),
        new ScreenWork.Figures(
            findings, bounds, inflation, statuses, null, Optional.empty(), loci, null));
  }

  /** Records the findings, and makes the report. */
  Result<ScreenWork.Figures> conclude(Run run, SparkTable<?> table, ScreenWork.Figures figures) {
    run.step("report", "Reporting");
    RunRecord record = run.record();
    record.figure("discoveries", findings.discoveries());
    record.figure("retained", findings.retention().count());
    record.figure("candidates", findings.candidates());
    record.figure("signal_proportion", findings.retention().signalProportion());
    record.figure("estimated_signals", findings.retention().signals());
    record.figure("any_signal_p_value", findings.anySignalPValue());
    record.figure(
        "fwer_discoveries", findings.familyWiseDiscoveries(ScreenReport.CONVENTIONAL_LEVEL));
    record.figure("inflation", figures.inflation());
    record.figure("null_proportion", findings.qValues().nullProportion());
    record.figure("null_draws", findings.nullDraws().size());
    record.figure("null_draws_in_full", findings.nullDraws().sizeInFull());
    record.figure("null_draws_exhaustive", findings.nullDraws().isExhaustive());
    NullBounds noise = findings.bounds();
    record.figure(
        "bounds",
        new TreeMap<>(
            Map.of("level", noise.level(), "root", noise.root(), "linear", noise.linear())));

    LocusFindings loci = figures.loci();
    ScreenReport report = new ScreenReport(findings, bounds.conclude(record, variants));
    record.warn(report.warnings());
    Result<ScreenWork.Figures> result =
        new Result<>(
            figures,
            table,
            Stream.concat(report.sentences().stream(), context.stream()).toList(),
            report.report(
                "Screen of " + subject,
                plottedFeatures(tests, findings.pValues(), 1),
                overview,
                context,
                assumptions,
                record.diagnostics(),
                record.facts()));
    return bounds.withFiles(loci == null ? result : loci.complete(run, result));
  }
}
