package org.sparsift.job;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of another tool's results, with those that say how to draw their null. */
final class StatsOptions extends StatsInput {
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
}
