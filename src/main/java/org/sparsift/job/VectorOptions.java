package org.sparsift.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.spark.TraitJoin;
import picocli.CommandLine.Option;

/** The options that name rows of several values, and choose those to test. */
final class VectorOptions {
  private static final Pattern DISTANCE =
      Pattern.compile("(?i)(\\d{1,10}(?:\\.\\d+)?(?:e\\+?\\d)?)\\s*(k|m)?(?:b|bp)?");

  @Option(
      names = "--z",
      paramLabel = "FILE",
      description = "A matrix of z-scores: one row a test, one column a trait.")
  @Nullable String z;

  @Option(
      names = "--stats",
      split = ",",
      paramLabel = "FILE",
      description = "One table of results for each trait, or score's results for several.")
  List<String> stats = new ArrayList<>();

  @Option(
      names = "--counts",
      paramLabel = "FILE",
      description = "A matrix of counts: one row a test, one column a category.")
  @Nullable String counts;

  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description = "The column for a role in every --stats table.")
  Map<String, String> columns = new LinkedHashMap<>();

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
      names = "--keep",
      paramLabel = "FILE",
      description = "Test only these IDs, one a line, as in PLINK's .prune.in.")
  @Nullable String keep;

  @Option(
      names = "--thin",
      paramLabel = "DISTANCE",
      description = "Test only variants this far apart, such as 500000 or 500kb.")
  @Nullable String thin;

  /** Checks what can be checked without opening a file. */
  void check() {
    if (Stream.of(z != null, !stats.isEmpty(), counts != null).filter(given -> given).count()
        != 1) {
      throw new InputException("Give exactly one of --z, --stats and --counts. See --help.");
    }
    if (stats.isEmpty() && (!columns.isEmpty() || joinOn != null || dropAmbiguous)) {
      throw new InputException(
          "--column, --join-on and --drop-ambiguous apply only with --stats. Leave them out.");
    }
    distance();
  }

  /** In base pairs; 0 for no thinning. */
  long distance() {
    if (thin == null) {
      return 0;
    }
    Matcher parts = DISTANCE.matcher(thin);
    double bases =
        parts.matches()
            ? Double.parseDouble(parts.group(1))
                * (parts.group(2) == null ? 1 : parts.group(2).equalsIgnoreCase("k") ? 1e3 : 1e6)
            : 0;
    if (bases < 1) {
      throw new InputException(
          "--thin takes a distance in base pairs, such as 500000, 500kb or 2Mb, but was given "
              + Words.quote(thin)
              + ".");
    }
    return Math.round(bases);
  }
}
