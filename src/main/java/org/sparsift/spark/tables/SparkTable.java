package org.sparsift.spark.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.io.results.Column;
import org.sparsift.io.results.OutputFolder;
import org.sparsift.io.results.ResultFormat;
import org.sparsift.io.results.ResultTable;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.stats.parallel.Shared;

/** A result table whose blocks are spread over a cluster, or held by the driver, in input order. */
public final class SparkTable<B> {
  /** A large cluster is probed with this many tasks, which reach several of its machines. */
  private static final int MOST_PROBES = 32;

  private final Supplier<SparkBlocks<B>> distributed;
  private final @Nullable List<B> onDriver;
  private final ResultTable<B> table;

  public SparkTable(SparkBlocks<B> blocks, ResultTable<B> table) {
    this(() -> blocks, null, table);
  }

  private SparkTable(
      Supplier<SparkBlocks<B>> distributed, @Nullable List<B> onDriver, ResultTable<B> table) {
    this.distributed = distributed;
    this.onDriver = onDriver;
    this.table = table;
  }

  /** A table of blocks that the driver holds, and writes by itself. */
  public static <B> SparkTable<B> of(SparkWorkers workers, List<B> blocks, ResultTable<B> table) {
    return new SparkTable<>(
        () -> workers.distribute(blocks, workers.partitionsFor(blocks.size(), 0)), blocks, table);
  }

  /**
   * Refuses an output that the executors and the driver do not share. Executors write the parts of
   * a table, so this would otherwise be found only after all the work.
   */
  public static void requireShared(SparkWorkers workers, OutputFolder output, Location named) {
    Location scratch = output.scratch();
    if (workers.isLocal() && scratch.localFile().isPresent()) {
      return;
    }
    int count = Math.min(MOST_PROBES, workers.cores());
    for (String name : workers.range(count, count).map(task -> probe(scratch)).collect()) {
      if (scratch.child(name).status().isEmpty()) {
        throw named.fault(
            "the executors cannot write where the driver reads ("
                + Words.printable(named.path().toString())
                + "). Put --out on storage that they all share, such as hdfs:// or a network"
                + " disk.");
      }
    }
  }

  /** Each attempt at a task writes its own part, so one that failed or lost a race is ignored. */
  public void write(ResultFormat format, OutputFolder output) throws IOException {
    if (onDriver != null) {
      Location whole = output.scratch().child("whole");
      format.write(table, onDriver.iterator(), whole);
      format.join(List.of(whole), output.file(format.fileName()));
      return;
    }
    SparkBlocks<B> blocks = distributed.get();
    Shared<ResultTable<B>> columns = blocks.workers().share(table);
    Shared<Location> scratch = blocks.workers().share(output.scratch());
    List<String> parts =
        blocks
            .mapPartitions(
                partition -> {
                  Location part = attemptFile(scratch.get(), "part-");
                  try {
                    format.write(columns.get(), partition, part);
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                  return List.of(part.fileName()).iterator();
                })
            .collect();
    format.join(
        parts.stream().map(output.scratch()::child).toList(), output.file(format.fileName()));
  }

  /** With one more column on the right. */
  public SparkTable<B> plus(Column<B> column) {
    return plus(List.of(column));
  }

  public SparkTable<B> plus(List<Column<B>> columns) {
    return new SparkTable<>(distributed, onDriver, table.plus(columns));
  }

  public Dataset<Row> toDataset(SparkSession session) {
    return DataFrames.of(session, distributed.get(), table);
  }

  /** Tries to write an empty file, and returns its name whether or not that worked. */
  private static String probe(Location folder) {
    Location file = attemptFile(folder, "probe-");
    try {
      file.create().close();
    } catch (IOException e) {
      return "unwritten-" + file.fileName();
    }
    return file.fileName();
  }

  /** Spark does not wait for an attempt that it kills, so one must stop before it makes a file. */
  private static Location attemptFile(Location folder, String prefix) {
    SparkWorkers.stopIfKilled();
    return folder.child(prefix + TaskContext.get().taskAttemptId());
  }
}
