package org.sparsift.analysis.simulation;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sparsift.Build;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.run.Destination;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.analysis.run.Work;
import org.sparsift.io.Location;
import org.sparsift.io.results.ResultTable;
import org.sparsift.io.studies.MetricEstimate;
import org.sparsift.io.studies.ReplicateResult;
import org.sparsift.io.studies.Resumption;
import org.sparsift.io.studies.StudyFile;
import org.sparsift.io.studies.StudyLayout;
import org.sparsift.io.studies.StudyManifest;
import org.sparsift.io.studies.StudyTables;
import org.sparsift.report.StudyReport;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.study.MonteCarlo;
import org.sparsift.study.ReferenceFigures;
import org.sparsift.study.Study;

/** Runs a study's replicates, and takes their means. */
public final class SimulateWork implements Work<SimulateWork.Figures> {
  public static final Setting<String> STUDY = Setting.optional("study");
  public static final Setting<Integer> REPLICATES = Setting.optional("replicates");
  public static final Setting<List<String>> OVERRIDES = Setting.of("set", List.of());
  public static final Setting<Only> ONLY = Setting.optional("only");

  /** One replicate of one scenario, both counted from 1. */
  public record Only(int scenario, int replicate) {
    @Override
    public String toString() {
      return scenario + ":" + replicate;
    }
  }

  /**
   * The figures of a run.
   *
   * @param failed in how many replicates something failed
   * @param replicates gives the table of every replicate's values
   */
  public record Figures(StudyReport report, long failed, Supplier<SparkTable<?>> replicates) {}

  private final Settings settings;
  private final Config overrides;

  public SimulateWork(Settings settings) {
    this.settings = settings;
    Integer replicates = settings.find(REPLICATES);
    if (replicates != null && (replicates < 1 || replicates > Study.MOST_REPLICATES)) {
      throw new InputException(
          "--replicates must be from 1 to "
              + Words.count(Study.MOST_REPLICATES)
              + ", but is "
              + replicates
              + ".");
    }
    Only only = settings.find(ONLY);
    if (only != null
        && (settings.get(Run.RESUME)
            || replicates != null
            || Math.min(only.scenario(), only.replicate()) < 1)) {
      throw new InputException(
          "--only takes a scenario and a replicate, both from 1, and goes with neither --resume nor"
              + " --replicates.");
    }
    if (settings.get(Run.RESUME) && !settings.has(Run.OUT)) {
      throw new InputException("--resume needs withOutput, to name the study that it continues.");
    }
    Config given = StudyFile.settings(settings.get(OVERRIDES));
    overrides =
        settings.has(Run.SEED)
            ? given.withValue("seed", ConfigValueFactory.fromAnyRef(settings.get(Run.SEED)))
            : given;
  }

  @Override
  public String name() {
    return "simulate";
  }

  @Override
  public List<Setting<?>> recorded() {
    return List.of();
  }

  /** They save a whole study's checkpoint. */
  @Override
  public boolean writesOnExecutors() {
    return settings.has(Run.OUT) && !settings.has(ONLY);
  }

  /** For a whole study, {@link Resumption} decides. */
  @Override
  public boolean judgesEarlierOutput() {
    return !settings.has(ONLY);
  }

  @Override
  public Result<Figures> perform(Run run) throws IOException {
    run.step("read", "Reading");
    Location file = run.input("study", settings.get(STUDY));
    Study study = new Study(StudyFile.read(file), overrides);
    ReferenceFigures references = new ReferenceFigures(study);
    run.record().figure("seed", study.seed());
    UserDataInput data = new UserDataInput(run);
    study.inputs().load(run.workers(), data::read);
    Replicates replicates = replicates(run, study, data.definition());

    run.step("report", "Reporting");
    StudyLayout layout = study.layout();
    MonteCarlo means = new MonteCarlo(layout);
    replicates.results().forEachOrdered(means::add);
    List<MetricEstimate> estimates = means.estimates(references);
    StudyReport report =
        new StudyReport(
            study.title().isEmpty() ? file.fileName() : study.title(),
            layout,
            estimates,
            replicates.each(),
            replicates.ran());
    RunRecord record = run.record();
    record(record, report, means);
    ResultTable<ReplicateResult> columns = StudyTables.replicates(layout);
    return new Result<>(
        new Figures(
            report,
            means.failed(),
            () -> SparkTable.of(run.workers(), replicates.results().toList(), columns)),
        SparkTable.of(run.workers(), estimates, StudyTables.summary(layout)),
        report.sentences(),
        report.report(record.diagnostics(), record.facts()),
        (output, format) -> {
          format.write(
              columns,
              replicates.results().iterator(),
              output.file("replicates" + format.ending()));
          replicates.keepIn(output);
        });
  }

  private Replicates replicates(Run run, Study study, List<String> data) throws IOException {
    Destination out = settings.find(Run.OUT);

    Only only = settings.find(ONLY);
    if (only != null) {
      run.guardOutput(
          folder -> {
            if (Resumption.holdsStudy(folder)) {
              throw folder.fault(
                  "it holds a whole study, which one replicate never replaces. Choose another"
                      + " --out.");
            }
          });
      return Replicates.one(run, study, only);
    }
    StudyManifest manifest =
        new StudyManifest(
            Build.version(),
            Objects.requireNonNullElse(settings.find(REPLICATES), study.replicates()),
            Stream.concat(study.definition().stream(), data.stream()).toList());
    return out == null
        ? Replicates.inMemory(run, study, manifest)
        : Replicates.checkpointed(
            run,
            study,
            run.storage().locate(out.path()),
            new Resumption.Request(
                manifest,
                study.layout().cells().size(),
                settings.has(REPLICATES),
                settings.get(Run.RESUME),
                out.overwrite()));
  }

  private static void record(RunRecord record, StudyReport report, MonteCarlo means) {
    means
        .firstFailure()
        .ifPresent(
            first ->
                record.warn(
                    DiagnosticCode.REPLICATES_FAILED
                        .of(
                            "Something failed in "
                                + Words.count(means.failed(), "replicate")
                                + ". Those values are counted as failures, and left out of the"
                                + " means. The first is "
                                + first
                                + ".")
                        .withFigure("replicates", (double) means.failed())));
    record.figure("title", report.title());
    record.figure("scenarios", report.scenarios());
    record.figure("replicates", report.replicates());
    record.figure("replicates_run", report.ran());
    record.figure("replicates_failed", means.failed());
    record.figure("references", report.compared());
    record.figure("references_missed", report.disagreeing().size());
  }
}
