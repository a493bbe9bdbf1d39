package org.sparsift.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.spark.engine.InputFaults;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.spark.tables.SparkTable;

/**
 * What every analysis gives: the job's table, diagnostics, sentences and report. The table is
 * computed from blocks that stay cached until this is closed, so use it before then.
 */
public abstract class Outcome implements AutoCloseable {
  private final Run run;
  private final Result<?> result;
  private final @Nullable SparkSession session;
  private volatile boolean closed;

  record Parts(Run run, Result<?> result, @Nullable SparkSession session) {}

  Outcome(Parts parts) {
    run = parts.run();
    result = parts.result();
    session = parts.session();
  }

  /** The rows and columns of the job's results, in full precision and with null where missing. */
  public Dataset<Row> table() {
    return toDataset(result.table());
  }

  /** What to know before trusting the result, in the order in which it was found. */
  public List<Diagnostic> diagnostics() {
    return run.record().diagnostics();
  }

  /** The findings in words, as the job prints them. */
  public List<String> sentences() {
    return result.sentences().stream().map(run.record()::word).toList();
  }

  /** Every figure of summary.json by its key, as numbers, text, lists, arrays and maps. */
  public Map<String, Object> summary() {
    return run.record().summary();
  }

  /** The report, as one page that opens offline. */
  public String reportHtml() {
    return run.html(result.report());
  }

  /** Writes the job's folder, report included, to a path on any Hadoop file system. */
  public void write(String path) {
    write(Output.at(path));
  }

  /**
   * Writes the job's folder. If that fails, this outcome is still whole and can be written
   * elsewhere.
   *
   * @throws InputException if the output cannot be used
   * @throws UncheckedIOException if storage fails
   */
  public void write(Output output) {
    requireOpen();
    InputFaults.unwrapping(
        () -> {
          try {
            return run.write(result, output.destination);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** The names of the files that were written for {@link Analysis#withOutput}. */
  @Internal
  public List<String> files() {
    return run.files();
  }

  /** Frees the cached blocks. The figures, diagnostics and report stay available. */
  @Override
  public void close() {
    closed = true;
    run.close();
  }

  final SparkWorkers workers() {
    return run.workers();
  }

  final Dataset<Row> toDataset(SparkTable<?> table) {
    requireOpen();
    return table.toDataset(Objects.requireNonNull(session));
  }

  /** Without its cache the table would be read again, from an input that may have changed. */
  final void requireOpen() {
    if (closed) {
      throw new IllegalStateException(
          "This outcome is closed. Use its table, and write it, before closing it.");
    }
  }
}
