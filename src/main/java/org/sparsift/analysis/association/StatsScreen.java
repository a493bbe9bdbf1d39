package org.sparsift.analysis.association;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.bounds.BoundsInput;
import org.sparsift.analysis.inputs.StatisticsInput;
import org.sparsift.analysis.loci.LocusFindings;
import org.sparsift.analysis.run.FamilyChecks;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.nifti.StatisticalMap;
import org.sparsift.io.results.StatusCounts;
import org.sparsift.io.sumstats.ColumnRole;
import org.sparsift.io.sumstats.ReadTally;
import org.sparsift.io.sumstats.SummaryBlock;
import org.sparsift.io.sumstats.SummaryTable;
import org.sparsift.report.BrainSlices;
import org.sparsift.spark.sumstats.SparkEffects;
import org.sparsift.spark.sumstats.SparkSummaries;
import org.sparsift.spark.sumstats.SparkVoxels;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.interval.ImpliedDf;
import org.sparsift.stats.testing.Decisions;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;

/** A screen of statistics that another tool computed: a table of results, or a map. */
final class StatsScreen extends ScreenWork {
  private static final String TAKEN_AS_GIVEN =
      "The statistics are taken as they are. Whatever misleads the tool that made them misleads"
          + " here too.";

  private final Sidedness sidedness;

  StatsScreen(Settings settings) {
    super(settings);
    settings.refuse(
        List.of(
            ModelInput.MODEL,
            ModelInput.SOLVER,
            ModelInput.PCS,
            ModelInput.INVERSE_NORMAL,
            ModelInput.KINSHIP,
            RawData.COVARIATES,
            RawData.CATEGORICAL,
            RawData.REFERENCE,
            RawData.STRATA,
            KERNEL,
            Run.RESUME,
            MatrixValues.VALUES,
            DesignInput.MODERATE,
            DesignInput.BLOCKS,
            DesignInput.CONTRAST,
            ClusterInput.CLUSTERS,
            ClusterInput.CLUSTER_P,
            ClusterInput.CONNECTIVITY,
            RawData.MIN_MAF,
            RawData.MAX_MISSING,
            RawData.MAC,
            RawData.HWE,
            RawData.MACH_R2),
        "applies to raw data, not to --stats. Leave it out.");
    if (Stream.of(NULL_DRAWS, CORRELATION, StatisticsInput.TESTS).filter(settings::has).count()
        > 1) {
      throw new InputException(
          "Give only one of --null-draws, --correlation and --tests. The first two need every test"
              + " to be listed.");
    }
    if (settings.has(StatisticsInput.TESTS)) {
      locusInput.refuse(
          "needs every variant of a block, and with --tests only some are listed. Give the whole"
              + " table.");
    }
    sidedness = settings.get(RawData.SIDED);
  }

  @Override
  public Result<Figures> perform(Run run) {
    run.step("read", "Reading");
    BoundsInput bounds = new BoundsInput(run, settings);
    StatisticsInput input = new StatisticsInput(run, settings);
    return input.isMap() ? screenMap(run, input, bounds) : screenTable(run, input, bounds);
  }

  private Result<Figures> screenTable(Run run, StatisticsInput input, BoundsInput bounds) {
    RunRecord record = run.record();
    SparkSummaries summaries = new SparkSummaries(input.table(sidedness));
    SparkTests tests = summaries.tests();
    List<String> context = new ArrayList<>(List.of(record.reading(summaries.table().describe())));
    StatusCounts statuses = FamilyChecks.countStatuses(run, tests.rows());
    PValues pValues = rank(record, tests, statuses, context);
    tests.rows().repeatedIds().ifPresent(record::warn);
    summaries.disagreement().ifPresent(record::warn);
    noteZeros(record, summaries.tally(), context);
    if (!settings.has(StatisticsInput.TESTS) && pValues.looksFiltered(sidedness)) {
      record.warn(
          DiagnosticCode.HITS_ONLY
              .of(
                  input.location()
                      + " has no large p-values, so it looks like a list of hits. The results then"
                      + " overstate the evidence.")
              .withRemedy("Give the whole table, or the true number of tests with --tests."));
    }
    if (!summaries.table().hasPositions()) {
      locusInput.refuseWithoutSites();
    }
    LocusFindings loci =
        summaries.table().hasPositions() && !settings.has(StatisticsInput.TESTS)
            ? findLoci(run, tests, null)
            : null;

    NullChoice choice = new NullChoice(run, settings);
    Findings findings = choice.apply(tiering, pValues, tests, summaries.table().isNamed(), null);
    SparkTable<SummaryBlock> table = summaries.results(findings.decisions());
    context.addAll(choice.sentences());
    return new ScreenConclusion(
            input.subject(),
            findings,
            bounds.apply(findings, tests, sidedness, () -> degreesOfFreedom(summaries)),
            tests,
            summaries.table().hasPositions(),
            context,
            List.of(choice.assumption(), TAKEN_AS_GIVEN),
            Optional.empty())
        .conclude(
            run,
            sidedness,
            loci == null ? table : loci.mark(table, (block, row) -> block.annotation()),
            statuses,
            loci);
  }

  private Result<Figures> screenMap(Run run, StatisticsInput input, BoundsInput bounds) {
    locusInput.refuseWithoutSites();
    StatisticalMap map = input.map(sidedness);
    SparkVoxels voxels = new SparkVoxels(run.workers(), map);
    SparkTests tests = voxels.tests();
    List<String> context = new ArrayList<>(List.of(input.describe(map)));
    StatusCounts statuses = FamilyChecks.countStatuses(run, tests.rows());
    PValues pValues = rank(run.record(), tests, statuses, context);
    NullChoice choice = new NullChoice(run, settings);
    Findings findings = choice.apply(tiering, pValues, tests, true, map);
    Decisions decisions = findings.decisions();
    context.addAll(choice.sentences());
    return new ScreenConclusion(
            input.subject(),
            findings,
            bounds.apply(findings, tests, sidedness, map.statistic()::df),
            tests,
            /* variants= */ false,
            context,
            List.of(choice.assumption(), TAKEN_AS_GIVEN),
            Optional.of(BrainSlices.of(map.voxels(), map.logPValues(), decisions)))
        .conclude(run, sidedness, voxels.results(decisions), statuses, null)
        .withOtherFiles(
            (output, format) -> map.voxels().writeTiers(map.logPValues(), decisions, output));
  }

  /** Those that the user gave, or that a table's t and p-values imply; otherwise NaN. */
  private double degreesOfFreedom(SparkSummaries summaries) {
    double given = StatisticsInput.degreesOfFreedom(settings);
    SummaryTable table = summaries.table();
    boolean hasRatio = table.has(ColumnRole.T) || (table.hasEffects() && table.has(ColumnRole.SE));
    return Double.isNaN(given) && hasRatio
        ? ImpliedDf.of(SparkEffects.probes(summaries)).map(ImpliedDf::df).orElse(Double.NaN)
        : given;
  }

  private PValues rank(
      RunRecord record, SparkTests tests, StatusCounts statuses, List<String> context) {
    PValues pValues = settings.apply(tests.pValues(), StatisticsInput.TESTS, PValues::among);
    record.figure("tested", pValues.size());
    record.figure("not_tested", statuses.setAside());
    if (statuses.tested() < statuses.rows()) {
      context.add("Not tested: " + statuses.describeSetAside() + ".");
    }
    if (pValues.listed() < pValues.size()) {
      context.add(
          "Only "
              + Words.count(pValues.listed())
              + " of the tests are listed. The rest count as having a p-value of 1, so signals"
              + " among them are neither counted nor retained.");
    }
    return pValues;
  }

  private static void noteZeros(RunRecord record, ReadTally tally, List<String> context) {
    if (tally.recovered() > 0) {
      context.add(
          "Recovered "
              + Words.count(tally.recovered(), "p-value")
              + " of 0 from the other columns.");
    }
    if (tally.zeros() > 0) {
      record.warn(
          DiagnosticCode.ZERO_P_VALUES
              .of(
                  "Ranked "
                      + Words.count(tally.zeros(), "p-value")
                      + " of 0 first, since no other column gives the magnitude.")
              .withFigure("rows", (double) tally.zeros()));
    }
  }
}
