package org.sparsift.job;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.results.ResultFormat;
import org.sparsift.io.text.DecimalMark;
import org.sparsift.numeric.RandomStreams;
import picocli.CommandLine.Option;

/** The options of every job. */
final class CommonOptions {
  private static final int MOST_PARTITIONS = 1_000_000;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  String out;

  @Option(names = "--overwrite", description = "Replace an earlier Sparsift result in that folder.")
  boolean overwrite;

  @Option(
      names = "--format",
      paramLabel = "tsv|parquet",
      description = "The format of the result table (default: tsv).")
  ResultFormat format = ResultFormat.TSV;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark in text input (default: detected).")
  @Nullable DecimalMark decimal;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all random draws (default: ${DEFAULT-VALUE}).")
  long seed = RandomStreams.DEFAULT_SEED;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "As for spark-submit (default: local[*]).")
  @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "As for spark-submit; spark.driver.memory sets the heap.")
  Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "How many pieces to cut the work into (default: by its size).")
  @Nullable Integer partitions;

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  boolean quiet;

  @Option(
      names = "--verbose",
      description = "Also print Spark's log, and the details of a failure.")
  boolean verbose;

  /** The number of partitions, or 0 to have it chosen. */
  int requestedPartitions() {
    if (partitions != null && (partitions < 1 || partitions > MOST_PARTITIONS)) {
      throw new InputException(
          "--partitions must be from 1 to "
              + Words.count(MOST_PARTITIONS)
              + ", but is "
              + partitions
              + ".");
    }
    return partitions == null ? 0 : partitions;
  }
}
