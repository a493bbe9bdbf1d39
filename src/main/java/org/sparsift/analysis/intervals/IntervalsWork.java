package org.sparsift.analysis.intervals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.inputs.IdList;
import org.sparsift.analysis.inputs.StatisticsInput;
import org.sparsift.analysis.loci.LinkedStudy;
import org.sparsift.analysis.loci.LocusFindings;
import org.sparsift.analysis.loci.LocusInput;
import org.sparsift.analysis.run.FamilyChecks;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.analysis.run.Work;
import org.sparsift.io.effects.EffectBlock;
import org.sparsift.io.effects.IntervalBlock;
import org.sparsift.io.results.StatusCounts;
import org.sparsift.io.text.KeepList;
import org.sparsift.report.IntervalReport;
import org.sparsift.report.IntervalReport.Promise;
import org.sparsift.report.IntervalSummary;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.sumstats.SparkEffects;
import org.sparsift.spark.tables.SparkRows;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.interval.EffectSums;
import org.sparsift.stats.interval.FcrIntervals;
import org.sparsift.stats.interval.IntervalMethod;
import org.sparsift.stats.interval.IntervalRule;
import org.sparsift.stats.interval.MixturePrior;
import org.sparsift.stats.interval.PriorFit;
import org.sparsift.stats.interval.Selector;
import org.sparsift.stats.loci.LocusTest;
import org.sparsift.stats.testing.ErrorLevels;
import org.sparsift.stats.testing.FdrMethod;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;

/** Fits a prior to a family of effects, selects some, and gives those their intervals. */
public final class IntervalsWork implements Work<IntervalsWork.Figures> {
  public static final Setting<EffectSelection> SELECT =
      Setting.of("select", new EffectSelection.ByFdr(0.05));
  public static final Setting<Double> FCR = Setting.of("fcr", 0.05);
  public static final Setting<IntervalMethod> METHOD = Setting.of("method", IntervalMethod.MIXTURE);

  private static final String LINKED =
      "Linked variants tell less of the prior than their number suggests. With linkage as long as"
          + " in laboratory mice, up to 8% of intervals missed in simulation, at a level of 5%.";

  /** The figures of a run. */
  public record Figures(PriorFit fit, int tested, long selected, long excludingZero) {}

  private final Settings settings;
  private final EffectSelection selection;

  private final LocusInput locusInput;

  /** Null if the effects are selected by their IDs, or as leads. */
  private final @Nullable Selector byRank;

  private final FcrIntervals procedure;

  public IntervalsWork(Settings settings) {
    this.settings = settings;
    if (StatisticsInput.degreesOfFreedom(settings) < 1) {
      throw new InputException("--df must be at least 1 for intervals.");
    }
    selection = settings.get(SELECT);
    locusInput = new LocusInput(settings);
    settings.refuse(LocusInput.OF_CLUMPS, "applies to a screen. Leave it out.");
    if (selection instanceof EffectSelection.Leads leads) {
      ErrorLevels.check("The level of --select loci", leads.level());
      settings.refuse(
          List.of(StatisticsInput.TESTS, LocusInput.NO_LOCI),
          "cannot go with --select loci, which tests blocks with all their variants. Leave one"
              + " out.");
    } else {
      locusInput.refuse("applies only with --select loci. Leave it out.");
    }
    if (selection instanceof EffectSelection.ByFdr rule) {
      byRank = Selector.discoveries(ErrorLevels.check("The level of --select bh", rule.level()));
    } else {
      byRank = selection instanceof EffectSelection.Top rule ? Selector.top(rule.count()) : null;
    }
    procedure =
        settings.apply(
            FcrIntervals.atLevel(ErrorLevels.check("--fcr", settings.get(FCR)))
                .withMethod(settings.get(METHOD)),
            StatisticsInput.TESTS,
            FcrIntervals::amongTests);
  }

  @Override
  public String name() {
    return "intervals";
  }

  @Override
  public List<Setting<?>> recorded() {
    return List.of(SELECT, FCR, METHOD);
  }

  @Override
  public Result<Figures> perform(Run run) {
    RunRecord record = run.record();
    run.step("read", "Reading");
    StatisticsInput input = new StatisticsInput(run, settings);
    KeepList ids =
        selection instanceof EffectSelection.ById rule ? rule.ids().read(run, "ids") : null;
    EffectInput read =
        input.isMap()
            ? EffectInput.ofMap(run, input)
            : EffectInput.ofTable(run, input, settings.find(StatisticsInput.DF));
    SparkEffects effects = read.effects();
    List<String> context = new ArrayList<>(read.context());
    int listed = countUsable(run, effects, context);
    int tests = Objects.requireNonNullElse(settings.find(StatisticsInput.TESTS), listed);

    run.step("fit", "Fitting the prior");
    EffectSums sums = effects.sums();
    PriorFit fit = (read.moderated() ? procedure.withModeratedErrors() : procedure).fit(sums);
    Promise promise = selection instanceof EffectSelection.Leads ? Promise.UNPROVED : Promise.KEPT;
    if (fit.reason() == PriorFit.Reason.HITS_ONLY && !settings.has(StatisticsInput.TESTS)) {
      promise = Promise.BROKEN;
      warnOfHits(record, input);
    }

    if (read.positions() && fit.mixture().isPresent()) {
      context.add(LINKED);
    }

    run.step("select", "Selecting");
    record.figure("selection", selection.phrase());
    SparkEffects.Selected selected;
    LocusFindings loci = null;
    if (selection instanceof EffectSelection.Leads leads) {
      LinkedStudy study = linkedStudy(run, read);
      warnIfInflated(run, effects.tests().pValues(), input);
      loci = study.test(run, new LocusTest(FdrMethod.BH, leads.level(), Sidedness.TWO));
      selected = effects.numbered(loci.discoveredRows(), study.variants().numbers());
    } else if (ids != null && selection instanceof EffectSelection.ById byId) {
      selected = effects.listed(ids);
      checkListed(
          record, byId.ids(), ids.size(), Arrays.stream(selected.idHashes()).distinct().count());
    } else {
      PValues pValues = effects.tests().pValues().among(tests);
      // A flexible prior takes confounding for polygenic signal.
      if (read.positions() && fit.mixture().isPresent()) {
        warnIfInflated(run, pValues, input);
      }
      selected = effects.top(Objects.requireNonNull(byRank).count(pValues), pValues);
    }
    IntervalRule rule = procedure.rule(fit, selected.errorProbabilities(fit), tests);
    SparkBlocks<IntervalBlock> estimated = selected.estimate(rule);
    IntervalSummary summary =
        estimated.summarize(IntervalSummary.empty(), IntervalSummary::of, IntervalSummary::plus);

    run.step("report", "Reporting");
    IntervalReport report =
        new IntervalReport(
            settings.get(METHOD),
            settings.get(FCR),
            selection.phrase(),
            tests,
            fit,
            fit.histogram(sums),
            summary,
            read.student(),
            promise);
    record(record, report, rule);
    Result<Figures> result =
        new Result<>(
            new Figures(fit, tests, summary.selected(), summary.withoutZero()),
            new SparkTable<>(
                estimated,
                IntervalBlock.table(settings.get(METHOD), read.positions(), read.alleles())),
            Stream.concat(report.sentences().stream(), context.stream()).toList(),
            report.report(input.subject(), context, record.diagnostics(), record.facts()));
    return loci == null ? result : loci.complete(run, result);
  }

  private LinkedStudy linkedStudy(Run run, EffectInput read) {
    SparkTests tests = read.effects().tests();
    Optional<LinkedStudy> study =
        read.positions() ? locusInput.open(run, tests.blocks(), null) : Optional.empty();
    if (study.isEmpty()) {
      throw new InputException(
          "--select loci needs variants with their chromosomes and positions, and these rows lack"
              + " them or mostly share one.");
    }
    run.record()
        .warn(
            DiagnosticCode.LEADS_SELECTED.of(
                "The coverage of these intervals is not proved, since each lead is chosen as the"
                    + " best of its block. In simulation the default method was near its level, and"
                    + " a little above it where linkage is long. An interval is for the lead's own"
                    + " marginal effect, not for that of a cause."));
    return study.get();
  }

  private static void warnOfHits(RunRecord record, StatisticsInput input) {
    record.warn(
        DiagnosticCode.HITS_ONLY
            .of(
                input.location()
                    + " lacks the small effects, so it looks like a list of hits. No prior can be"
                    + " fitted to that, so the method is by, and even its intervals are too short.")
            .withRemedy("Give the whole table, or the true number of tests with --tests."));
  }

  private static void warnIfInflated(Run run, PValues pValues, StatisticsInput input) {
    FamilyChecks.warnIfInflated(pValues.inflation(Sidedness.TWO), pValues.size(), input.subject())
        .ifPresent(run.record()::warn);
  }

  private static int countUsable(Run run, SparkEffects effects, List<String> context) {
    SparkRows rows = effects.tests().rows();
    StatusCounts statuses = FamilyChecks.countStatuses(run, rows);
    rows.repeatedIds().ifPresent(run.record()::warn);
    run.record().figure("not_tested", statuses.setAside());
    if (statuses.tested() < statuses.rows()) {
      context.add("Left out: " + statuses.describeSetAside() + ".");
    }
    Long invalid = statuses.setAside().get(EffectBlock.INVALID_ERROR);
    if (invalid != null) {
      run.record()
          .warn(
              DiagnosticCode.INVALID_STANDARD_ERRORS
                  .of(
                      "Left out "
                          + Words.count(invalid, "row")
                          + " whose standard error is zero, negative or infinite, such as "
                          + Words.quote(rows.firstWithStatus(EffectBlock.INVALID_ERROR))
                          + ".")
                  .withFigure("rows", invalid.doubleValue()));
    }
    return Math.toIntExact(statuses.tested());
  }

  private static void checkListed(RunRecord record, IdList list, int wanted, long found) {
    if (found == 0 && wanted > 0) {
      throw new InputException(
          list
              + ": none of its "
              + Words.count(wanted, "line")
              + " is the ID of a usable row of --stats. Give one ID a line, spelt as in that"
              + " table.");
    }
    if (found < wanted) {
      record.warn(
          DiagnosticCode.LISTED_IDS_ABSENT
              .of(
                  list
                      + " has "
                      + Words.count(wanted - found, "ID")
                      + " without a usable row in --stats, of "
                      + Words.count(wanted)
                      + ". Those get no interval.")
              .withFigure("absent", (double) (wanted - found))
              .withFigure("listed", wanted));
    }
  }

  private static void record(RunRecord record, IntervalReport report, IntervalRule rule) {
    PriorFit fit = report.fit();
    record.warn(report.warnings());
    record.figure("tested", report.tests());
    record.figure("selected", report.summary().selected());
    record.figure("excluding_zero", report.summary().withoutZero());
    record.figure("method", Words.spelling(fit.method()));
    record.figure("reason", Words.label(fit.reason()));
    record.figure("explanation", report.why());
    fit.prior()
        .ifPresent(
            prior -> {
              record.figure("signal_share", prior.signalShare());
              record.figure("slab_variance", prior.slabVariance());
              record.figure("scaling", Words.label(prior.scaling()));
            });
    fit.mixture().ifPresent(prior -> record(record, prior));
    record.figure("excess_variance", fit.grounds().excess());
    record.figure("excess_variance_needed", fit.grounds().threshold());
    record.figure("likelihood_ratio", fit.grounds().likelihoodRatio());
    record.figure("zero_threshold", rule.zeroThreshold());
    record.figure("slab_length_ratio", report.summary().meanSlabRatio());
    record.figure("hull_length_ratio", report.summary().meanHullRatio());
  }

  /** The first three keys are those of a spike-and-slab prior, and mean the same. */
  private static void record(RunRecord record, MixturePrior prior) {
    double power = prior.errorPower();
    record.figure("signal_share", prior.signalShare());
    record.figure("slab_variance", prior.signalMeanSquare());
    record.figure(
        "scaling", power == 0 ? "independent" : power == 1 ? "proportional" : "square_root");
    List<MixturePrior.Component> components = prior.components();
    Map<String, Object> mixture = new LinkedHashMap<>();
    mixture.put("error_power", power);
    mixture.put("weights", components.stream().map(MixturePrior.Component::weight).toList());
    mixture.put("means", components.stream().map(MixturePrior.Component::mean).toList());
    mixture.put(
        "standard_deviations",
        components.stream().map(MixturePrior.Component::standardDeviation).toList());
    record.figure("mixture", mixture);
  }
}
