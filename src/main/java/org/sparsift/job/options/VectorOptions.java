package org.sparsift.job.options;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.analysis.BonusAnalysis;
import org.sparsift.analysis.Statistics;
import org.sparsift.spark.TraitJoin;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name rows of several values, and choose those to test. */
@HelpGroup("Statistics to test")
public final class VectorOptions {

  @Option(
      names = "--z",
      paramLabel = "FILE",
      description = "A matrix of z-scores: one row a test, one column a trait.")
  @Nullable String z;

  @Option(
      names = "--stats",
      // A comma inside braces belongs to a glob.
      split = ",(?![^{]*})",
      splitSynopsisLabel = ",",
      paramLabel = "FILE",
      description =
          "One table of results, or glob, for each trait, or score's results for several.")
  List<String> stats = new ArrayList<>();

  @Option(
      names = "--counts",
      paramLabel = "FILE",
      description = "A matrix of counts: one row a test, one column a category.")
  @Nullable String counts;

  @Mixin ColumnOptions columns;

  @Option(
      names = "--join-on",
      paramLabel = "id|position",
      description = "What --stats tables meet on (default: the ID, else the position).")
  TraitJoin.@Nullable Key joinOn;

  @Option(
      names = "--drop-ambiguous",
      description = "Set aside the A/T and C/G variants of --stats tables.")
  boolean dropAmbiguous;

  @Option(
      names = "--thin",
      paramLabel = "DISTANCE",
      description = "Test only variants this far apart, such as 500000 or 500kb.")
  @Nullable String thin;

  /**
   * With raw data, --keep lists samples as it does for score. Otherwise it lists the rows to test.
   */
  public BonusAnalysis analysis(TraitOptions raw) {
    boolean rawData = raw.hasFeatures();
    if (Stream.of(z != null, !stats.isEmpty(), counts != null, rawData)
            .filter(given -> given)
            .count()
        != 1) {
      throw new InputException(
          "Give exactly one of --z, --stats, --counts and --features. See --help.");
    }
    if (stats.isEmpty() && (!columns.byRole.isEmpty() || joinOn != null || dropAmbiguous)) {
      throw new InputException(
          "--column, --join-on and --drop-ambiguous apply only with --stats. Leave them out.");
    }
    if (stats.isEmpty() && columns.term != null) {
      throw new InputException("--term applies only with --stats. Leave it out.");
    }
    BonusAnalysis analysis = Flags.ifGiven(source(raw), joinOn, BonusAnalysis::withJoinOn);
    analysis = dropAmbiguous ? analysis.withoutAmbiguous() : analysis;
    String keep = raw.data.keep;
    analysis = keep == null || rawData ? analysis : analysis.withKeep(keep);
    return thin == null ? analysis : analysis.withThinning(Flags.basePairs("--thin", thin));
  }

  private BonusAnalysis source(TraitOptions raw) {
    if (raw.hasFeatures()) {
      return BonusAnalysis.of(raw.scores());
    }
    if (z != null) {
      return BonusAnalysis.ofZScores(z);
    }
    return counts != null
        ? BonusAnalysis.ofCounts(counts)
        : BonusAnalysis.of(stats.stream().map(columns::table).toArray(Statistics[]::new));
  }
}
