package org.sparsift.io.sets;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.io.TextColumn;
import org.sparsift.io.results.Column;
import org.sparsift.io.results.ResultTable;
import org.sparsift.stats.testing.NullEnvelope;

/**
 * The bound for each of a user's sets.
 *
 * @param warnings those that the sets do not suit the features
 */
public record SetTable(List<Row> rows, List<Diagnostic> warnings) implements Serializable {
  public static final String FILE_NAME = "sets.tsv";

  /**
   * One set.
   *
   * @param members how many distinct IDs it lists
   * @param found how many of them are IDs of features
   * @param tested how many features with those IDs were tested
   */
  public record Row(String name, int members, int found, int tested, int trueAtLeast)
      implements Serializable {
    /** NaN if no member was tested. */
    public double shareAtLeast() {
      return (double) trueAtLeast / tested;
    }
  }

  /** Takes the matches of {@link MemberTests#wanted} in every part of the results. */
  public static SetTable of(FeatureSets sets, List<MemberTests> parts, NullEnvelope envelope) {
    long[] wanted = MemberTests.wanted(sets);
    List<String> ids = sets.ids();
    double[][] byHash = logPsByHash(wanted.length, parts);
    double[][] byId =
        ids.stream()
            .map(id -> byHash[Arrays.binarySearch(wanted, TextColumn.hash(id))])
            .toArray(double[][]::new);
    List<Row> rows =
        sets.names().stream()
            .map(name -> row(name, sets.members(name).mapToObj(id -> byId[id]).toList(), envelope))
            .toList();
    List<String> unknown =
        IntStream.range(0, ids.size())
            .filter(id -> byId[id].length == 0)
            .mapToObj(ids::get)
            .toList();
    List<String> misnamed =
        sets.names().stream()
            .filter(name -> byHash[Arrays.binarySearch(wanted, TextColumn.hash(name))].length > 0)
            .toList();
    return new SetTable(
        rows,
        Stream.of(warning(unknown, ids.size(), parts), warningOfNames(misnamed, rows.size()))
            .flatMap(Optional::stream)
            .toList());
  }

  public ResultTable<SetTable> table() {
    return new ResultTable<>(
        List.of(
            Column.text("set", (all, row) -> all.rows.get(row).name()),
            Column.whole("members", (all, row) -> all.rows.get(row).members()),
            Column.whole("found", (all, row) -> all.rows.get(row).found()),
            Column.whole("tested", (all, row) -> all.rows.get(row).tested()),
            Column.whole("true_at_least", (all, row) -> all.rows.get(row).trueAtLeast()),
            Column.real("true_share_at_least", (all, row) -> all.rows.get(row).shareAtLeast())),
        all -> all.rows.size());
  }

  /** How many of the sets are sure to hold a signal. */
  public int withSignal() {
    return (int) rows.stream().filter(row -> row.trueAtLeast() > 0).count();
  }

  /** An ID has a log p-value for each row that it names: mostly one, and none if it is unknown. */
  private static double[][] logPsByHash(int wanted, List<MemberTests> parts) {
    int[] rows = new int[wanted];
    parts.forEach(part -> IntStream.of(part.ids()).forEach(id -> rows[id]++));
    double[][] logPs = IntStream.of(rows).mapToObj(double[]::new).toArray(double[][]::new);
    for (MemberTests part : parts) {
      for (int match = 0; match < part.ids().length; match++) {
        int id = part.ids()[match];
        logPs[id][--rows[id]] = part.logPs()[match];
      }
    }
    return logPs;
  }

  private static Row row(String name, List<double[]> members, NullEnvelope envelope) {
    double[] tested =
        members.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(log -> !Double.isNaN(log))
            .toArray();
    int found = (int) members.stream().filter(logPs -> logPs.length > 0).count();
    int sure = envelope.trueAtLeast(Arrays.stream(tested).filter(log -> log < 0).toArray());
    return new Row(name, members.size(), found, tested.length, sure);
  }

  private static Optional<Diagnostic> warningOfNames(List<String> misnamed, int sets) {
    if (2L * misnamed.size() <= sets) {
      return Optional.empty();
    }
    return Optional.of(
        DiagnosticCode.SET_NAMES_ARE_IDS
            .of(
                "Most of the sets are named after features, such as "
                    + Words.examples(misnamed, MemberTests.EXAMPLES)
                    + ".")
            .withRemedy(
                "If that is not meant, give a set's name and then its ID on each line. A file with"
                    + " a set in each column cannot be read."));
  }

  private static Optional<Diagnostic> warning(
      List<String> unknown, int listed, List<MemberTests> parts) {
    if (2L * unknown.size() <= listed) {
      return Optional.empty();
    }
    List<String> known =
        parts.stream()
            .flatMap(part -> part.examples().stream())
            .limit(MemberTests.EXAMPLES + 1)
            .toList();
    return Optional.of(
        DiagnosticCode.SET_IDS_UNKNOWN
            .of(
                "No feature has "
                    + Words.count(unknown.size())
                    + " of the sets' "
                    + Words.count(listed, "ID")
                    + ", such as "
                    + Words.examples(unknown, MemberTests.EXAMPLES)
                    + ". The features' IDs look like "
                    + Words.examples(known, MemberTests.EXAMPLES)
                    + ". The sets' bounds count only the IDs that match.")
            .withRemedy(
                "Use the same kind of ID on both sides, in the same case. In a file of two columns,"
                    + " the set's name comes first.")
            .withFigure("unknown", unknown.size())
            .withFigure("ids", listed));
  }
}
