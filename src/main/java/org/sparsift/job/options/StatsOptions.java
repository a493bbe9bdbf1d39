package org.sparsift.job.options;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sparsift.analysis.Statistics;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name another tool's results and say how to read them. */
@HelpGroup("Other tools' results")
public final class StatsOptions {
  @Option(
      names = "--stats",
      paramLabel = "FILE",
      description = "A table of test results, a list or glob of its parts, or a NIfTI map.")
  public @Nullable String stats;

  @Mixin ColumnOptions columns;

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
  Statistics.@Nullable Type statistic;

  /**
   * Takes the trait to choose from a table of several, and a map's mask. --stats must have been
   * given.
   */
  public Statistics statistics(@Nullable String trait, @Nullable String mask) {
    Statistics given = columns.table(Objects.requireNonNull(stats));
    given = Flags.ifGiven(given, trait, Statistics::withTrait);
    given = Flags.ifGiven(given, tests, Statistics::withTests);
    given = Flags.ifGiven(given, df, Statistics::withDf);
    given = Flags.ifGiven(given, statistic, Statistics::withStatistic);
    return Flags.ifGiven(given, mask, Statistics::withMask);
  }
}
