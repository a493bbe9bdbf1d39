package org.sparsift.analysis.association;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;
import org.sparsift.Build;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.inputs.FeatureInput;
import org.sparsift.analysis.inputs.OtherFeatures;
import org.sparsift.analysis.run.Destination;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.Location;
import org.sparsift.io.results.SavedWork;
import org.sparsift.io.results.ScreenCheckpoint;
import org.sparsift.io.samples.CodedTrait;
import org.sparsift.io.samples.Cohort;
import org.sparsift.spark.features.DrawCheckpoint;
import org.sparsift.stats.models.ModelOptions.NullFit;

/** Saves a screen's fitted null model and its draws, and takes up those of an interrupted run. */
final class ResumableScreen implements DrawCheckpoint, RawData.Fitter {
  /** A quicker fit is sooner done again than resumed. */
  private static final Duration FIT_WORTH_SAVING = Duration.ofSeconds(10);

  /** These change how the work is cut or where it goes, but not its result. */
  private static final List<String> FREE_TO_CHANGE =
      List.of(Run.OUT.flag(), Run.PARTITIONS.flag(), Run.RESUME.flag());

  private final Run run;
  private final Settings settings;
  private final Map<String, FileStatus> filesRead;

  /** Null if the screen has no output, or has features that a later run could not recognise. */
  private final @Nullable Location out;

  private @Nullable ScreenCheckpoint checkpoint;

  /**
   * The memory at hand can choose the solver, and draws belong to the one that they were made for.
   */
  private String solver = "";

  /** It must be made before the inputs are opened, so that it sees which files they are. */
  ResumableScreen(Run run, Settings settings) {
    this.run = run;
    this.settings = settings;
    Destination destination = settings.find(Run.OUT);
    out =
        destination == null || hasDataFrameOfFeatures(settings)
            ? null
            : run.storage().locate(destination.path());
    filesRead = run.storage().watch();
    if (isAskedFor()) {
      run.record().figure("null_model_resumed", false);
      run.record().figure("draws_resumed", 0.0);
    }
  }

  /** Refuses to resume what could not have been saved. */
  static void check(Settings settings) {
    if (settings.get(Run.RESUME) && !settings.has(Run.OUT)) {
      throw new InputException("--resume needs withOutput, to name the screen that it continues.");
    }
    if (settings.get(Run.RESUME) && hasDataFrameOfFeatures(settings)) {
      throw new InputException(
          "--resume needs features in files, since it cannot tell whether a DataFrame of them has"
              + " changed.");
    }
  }

  @Override
  public NullFit fit(RawData.Subjects subjects, boolean passes, Supplier<NullFit> fitter) {
    if (out != null) {
      try {
        checkpoint = new ScreenCheckpoint(out, definition(subjects));
        if (isAskedFor()) {
          checkpoint.resume();
        }
      } catch (IOException e) {
        throw out.failure(e);
      }
    }
    NullFit fit = passes ? savedOrNew(fitter) : fitter.get();
    solver = fit.solver() == null ? "" : Words.spelling(fit.solver()) + "-";
    return fit;
  }

  @Override
  public <V extends Serializable> Optional<SavedWork<V>> open(String kind, Class<V> type) {
    try {
      return checkpoint == null
          ? Optional.empty()
          : Optional.of(checkpoint.open(solver + kind, type));
    } catch (IOException | UncheckedIOException | InputException e) {
      checkpoint = null;
      run.record()
          .warn(
              DiagnosticCode.NO_CHECKPOINT.of(
                  "The checkpoint could not be made ("
                      + e.getMessage()
                      + "), so this run could not have been resumed. Its result is not affected."));
      return Optional.empty();
    }
  }

  @Override
  public boolean isAskedFor() {
    return settings.get(Run.RESUME);
  }

  @Override
  public void onResumed(double share) {
    run.record().figure("draws_resumed", share);
    run.step("permute", "Permuting, resumed at " + Words.percent(share));
  }

  /** Has the checkpoint deleted once the result is in place. */
  <F> Result<F> complete(Result<F> result) {
    Location folder = out;
    return folder == null
        ? result
        : result.withOtherFiles((output, format) -> ScreenCheckpoint.supersede(folder, output));
  }

  private NullFit savedOrNew(Supplier<NullFit> fitter) {
    Optional<NullFit> earlier =
        isAskedFor()
            ? fits().flatMap(saved -> saved.loadAll(run.workers()).findFirst())
            : Optional.empty();
    if (earlier.isPresent()) {
      run.record().figure("null_model_resumed", true);
      return earlier.get();
    }
    long started = System.nanoTime();
    NullFit fit = fitter.get();
    if (isAskedFor() || System.nanoTime() - started > FIT_WORTH_SAVING.toNanos()) {
      fits().ifPresent(saved -> saved.save(fit));
    }
    return fit;
  }

  private Optional<SavedWork<NullFit>> fits() {
    return open("fit", NullFit.class);
  }

  private static boolean hasDataFrameOfFeatures(Settings settings) {
    OtherFeatures kinship = settings.find(ModelInput.KINSHIP);
    return settings.has(FeatureInput.FRAME)
        || (kinship != null && kinship.settings().has(FeatureInput.FRAME));
  }

  /** All that the saved work rests on. A change is reported by the first entry that shows it. */
  private Map<String, String> definition(RawData.Subjects subjects) throws IOException {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put("Sparsift's build", Build.identity());
    addOptions(entries, settings, "");
    OtherFeatures kinship = settings.find(ModelInput.KINSHIP);
    if (kinship != null) {
      addOptions(entries, kinship.settings(), "the kinship's ");
    }
    filesRead.forEach(
        (name, file) ->
            entries.put(
                name,
                Words.count(file.getLen(), "byte")
                    + ", written at "
                    + Instant.ofEpochMilli(file.getModificationTime())));
    entries.put("the checksum of the samples' values", checksum(subjects));
    return entries;
  }

  private static void addOptions(Map<String, String> entries, Settings options, String owner) {
    options.byFlag(List.of()).entrySet().stream()
        .filter(option -> !FREE_TO_CHANGE.contains(option.getKey()))
        .sorted(Map.Entry.comparingByKey())
        .forEach(option -> entries.put(owner + option.getKey(), typed(option.getValue())));
  }

  private static String typed(Object value) {
    if (value instanceof List<?> list) {
      return "'" + String.join(",", list.stream().map(String::valueOf).toList()) + "'";
    }
    return value instanceof Enum<?> choice ? Words.spelling(choice) : value.toString();
  }

  /** The samples may come from a DataFrame, which has no size or date to go by. */
  private static String checksum(RawData.Subjects subjects) throws IOException {
    Cohort cohort = subjects.cohort();
    List<List<String>> texts =
        new ArrayList<>(List.of(subjects.ids().ids(), cohort.strata(), cohort.blocks()));
    subjects
        .images()
        .ifPresent(column -> texts.addAll(List.of(column.samples().ids(), column.entries())));
    CheckedOutputStream sum =
        new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32C());
    try (ObjectOutputStream values = new ObjectOutputStream(sum)) {
      values.writeObject(cohort.positions());
      values.writeObject(cohort.traits().stream().map(CodedTrait::trait).toList());
      values.writeObject(cohort.covariates());
      for (List<String> column : texts) {
        values.writeObject(String.join("\n", column));
      }
    }
    return Long.toHexString(sum.getChecksum().getValue());
  }
}
