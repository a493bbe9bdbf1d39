package org.sparsift.analysis.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.io.Storage;
import org.sparsift.io.features.NumberMatrix;
import org.sparsift.io.results.OutputFolder;
import org.sparsift.io.results.ResultFormat;
import org.sparsift.io.text.DecimalMark;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.report.Report;
import org.sparsift.spark.engine.Platform;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.spark.tables.SparkTable;

/** One run of an analysis: its cluster, its files and its record. Closing it frees its caches. */
public final class Run implements AutoCloseable {
  public static final Setting<Long> SEED = Setting.of("seed", RandomStreams.DEFAULT_SEED);
  public static final Setting<Integer> PARTITIONS = Setting.optional("partitions");
  public static final Setting<DecimalMark> DECIMAL = Setting.optional("decimal");
  public static final Setting<Destination> OUT = Setting.optional("out");
  public static final Setting<Boolean> RESUME = Setting.of("resume", false);

  private static final int MOST_PARTITIONS = 1_000_000;

  private final Settings settings;
  private final Caller caller;
  private final SparkWorkers workers;
  private final Storage storage;
  private final RunRecord record;
  private final List<OutputGuard> guards = new ArrayList<>();
  private final boolean writesOnExecutors;
  private List<String> files = List.of();

  public Run(Platform platform, Work<?> work, Settings settings, Caller caller) {
    this.settings = settings;
    this.caller = caller;
    workers = new SparkWorkers(platform.context(), requestedPartitions(settings));
    storage = platform.storage();
    writesOnExecutors = work.writesOnExecutors();
    record = new RunRecord(work, settings, caller);
  }

  /** The number of partitions that the user asked for, if that is a sensible one. */
  public static int requestedPartitions(Settings settings) {
    Integer partitions = settings.find(PARTITIONS);
    if (partitions != null && (partitions < 1 || partitions > MOST_PARTITIONS)) {
      throw new InputException(
          "--partitions must be from 1 to "
              + Words.count(MOST_PARTITIONS)
              + ", but is "
              + partitions
              + ".");
    }
    return partitions == null ? SparkWorkers.AUTOMATIC : partitions;
  }

  /** Does the work. If it has an output, that is checked before the work and written after it. */
  public <F> Result<F> perform(Work<F> work) throws IOException {
    Destination out = settings.find(OUT);
    String callersOwn = workers.description();
    try (OutputFolder output =
        out == null ? null : open(out, out.overwrite() || work.judgesEarlierOutput())) {
      Result<F> result = work.perform(this);
      if (out != null && output != null) {
        files = write(result, output, out.format());
      }
      record.startStep(null);
      return result;
    } finally {
      workers.describe(callersOwn);
    }
  }

  /** Writes a finished result, and returns the names of its files. */
  public List<String> write(Result<?> result, Destination out) throws IOException {
    String callersOwn = workers.description();
    try (OutputFolder output = open(out, out.overwrite())) {
      return write(result, output, out.format());
    } finally {
      workers.describe(callersOwn);
    }
  }

  /** The files that {@link #perform} wrote. */
  public List<String> files() {
    return files;
  }

  public SparkWorkers workers() {
    return workers;
  }

  public Storage storage() {
    return storage;
  }

  public RunRecord record() {
    return record;
  }

  public long seed() {
    return settings.get(SEED);
  }

  /** Null if the mark is to be detected. */
  public @Nullable DecimalMark decimalMark() {
    return settings.find(DECIMAL);
  }

  /**
   * Starts a step: its key in the summary's timings, and its label in a job's progress display and
   * in Spark's UI.
   */
  public void step(String key, String label) {
    record.startStep(key);
    workers.describe("Sparsift: " + label);
    caller.onStep(label);
  }

  /** Warns if the driver or an executor, whose machine may be unlike it, lacks the native BLAS. */
  public void checkBlas() {
    Blas.fallbackWarning().ifPresent(record::warn);
    if (!workers.isLocal()) {
      workers
          .onExecutor(() -> Blas.fallbackWarning().stream().toList())
          .forEach(found -> record.warn(found.withMessage("On an executor: " + found.message())));
    }
  }

  /** Finds a file that the user named, and records it among the inputs. */
  public Location input(String role, String name) {
    Location file = storage.locate(name);
    record.input(role, file, file.isDirectory() ? 0 : file.requireContent());
    return file;
  }

  /** Opens a matrix of numbers, and records what its reader warns of. */
  public NumberMatrix matrix(Location file) {
    NumberMatrix matrix = NumberMatrix.open(file, decimalMark());
    record.warn(matrix.warnings());
    return matrix;
  }

  /** Checks a folder that is about to be written, and throws if something in it must stay. */
  @FunctionalInterface
  public interface OutputGuard {
    void check(Location folder) throws IOException;
  }

  /** Applies a guard to this run's output now, and to any that its outcome is written to later. */
  public void guardOutput(OutputGuard guard) throws IOException {
    guards.add(guard);
    Destination out = settings.find(OUT);
    if (out != null) {
      guard.check(storage.locate(out.path()));
    }
  }

  /** The report as one page, in the words that this run's caller should read. */
  public String html(Report report) {
    return report.reworded(record::word).html(record.methods(), record.readings());
  }

  @Override
  public void close() {
    workers.close();
  }

  private OutputFolder open(Destination out, boolean overwrite) throws IOException {
    Location folder = storage.locate(out.path());
    caller.onOutput(folder.toString());
    for (OutputGuard guard : guards) {
      guard.check(folder);
    }
    OutputFolder output = new OutputFolder(folder, overwrite);
    try {
      if (writesOnExecutors) {
        SparkTable.requireShared(workers, output, folder);
      }
    } catch (Exception e) {
      output.close();
      throw e;
    }
    return output;
  }

  private List<String> write(Result<?> result, OutputFolder output, ResultFormat format)
      throws IOException {
    step("write", "Writing");
    try {
      result.table().write(format, output);
      result.otherFiles().write(output, format);
      output.writeText(Report.FILE_NAME, html(result.report()));
    } finally {
      record.startStep(null);
    }
    return output.commit(record.summary());
  }
}
