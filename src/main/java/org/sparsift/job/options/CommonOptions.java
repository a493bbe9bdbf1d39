package org.sparsift.job.options;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sparsift.analysis.Analysis;
import org.sparsift.analysis.Output;
import org.sparsift.analysis.run.Run;
import picocli.CommandLine.Option;

/** The options of every job. */
public final class CommonOptions {

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  public String out;

  @Option(names = "--overwrite", description = "Replace an earlier Sparsift result in that folder.")
  boolean overwrite;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "The result table: tsv (the default), parquet, or parquet-parts for a folder.")
  Output.Format format = Output.Format.TSV;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark in text input (default: detected).")
  Analysis.@Nullable Decimal decimal;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all random draws (default: ${DEFAULT-VALUE}).")
  long seed = Run.SEED.fallback();

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "As for spark-submit (default: local[*]).")
  public @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "As for spark-submit; spark.driver.memory sets the heap.")
  public Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "How many pieces to cut the work into (default: by its size).")
  @Nullable Integer partitions;

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  public boolean quiet;

  @Option(
      names = "--verbose",
      description = "Also print Spark's log, and the details of a failure.")
  public boolean verbose;

  /** Sets these options on an analysis, but the seed only if asked to. */
  public Analysis<?, ?> applyTo(Analysis<?, ?> analysis, boolean seeded) {
    Output output = Output.at(out).withFormat(format);
    Analysis<?, ?> set = analysis.withOutput(overwrite ? output.withOverwrite() : output);
    set = seeded ? set.withSeed(seed) : set;
    set = partitions == null ? set : set.withPartitions(partitions);
    return decimal == null ? set : set.withDecimalMark(decimal);
  }
}
