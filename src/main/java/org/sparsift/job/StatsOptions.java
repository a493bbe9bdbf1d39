package org.sparsift.job;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.stats.testing.Evidence;
import picocli.CommandLine.Option;

/** The options that name another tool's results, and say how to read them and draw their null. */
final class StatsOptions {
  @Option(
      names = "--stats",
      paramLabel = "FILE",
      description = "Instead of raw data: a table of test results, or a NIfTI map.")
  @Nullable String stats;

  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description = "The table's column for a role, such as p, z, beta, se or id.")
  Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--tests",
      paramLabel = "M",
      description = "The true number of tests, if only the best are listed.")
  @Nullable Integer tests;

  @Option(names = "--df", paramLabel = "X", description = "The degrees of freedom of t statistics.")
  @Nullable Double df;

  @Option(
      names = "--statistic",
      paramLabel = "z|t|p",
      description = "What a map's values are (default: as its header says, else z).")
  @Nullable Evidence statistic;

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      description = "The voxels of a map to test (default: those finite and not 0).")
  @Nullable String mask;

  @Option(
      names = "--null-draws",
      paramLabel = "FILE",
      description = "Null z-scores, tests by draws (default: assume independent tests).")
  @Nullable String nullDraws;

  @Option(
      names = "--correlation",
      paramLabel = "FILE",
      description = "The correlation matrix of the z-scores, to draw their null from.")
  @Nullable String correlation;

  /** The degrees of freedom, or NaN. */
  double degreesOfFreedom() {
    if (df != null && !(df > 0 && Double.isFinite(df))) {
      throw new InputException("--df must be a positive number, but is " + Words.number(df) + ".");
    }
    return df == null ? Double.NaN : df;
  }
}
