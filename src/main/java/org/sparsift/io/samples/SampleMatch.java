package org.sparsift.io.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.io.text.DecimalMark;

/** Pairs the samples of a feature file with the rows of a table, by ID and never by position. */
public final class SampleMatch {
  private static final int EXAMPLES = 4;

  /** For each sample of the feature file, its row in the table or -1. */
  private final int[] rows;

  private final List<String> warnings = new ArrayList<>();

  public SampleMatch(SampleIds features, SampleIds table) {
    boolean byFamily =
        !features.families().isEmpty()
            && !table.families().isEmpty()
            && (features.hasRepeats() || table.hasRepeats());
    List<String> featureKeys = keys(features, byFamily);
    List<String> tableKeys = keys(table, byFamily);
    int[] exact = match(featureKeys, tableKeys, features, table);
    int[] folded = exact;
    if (matched(exact) < Math.min(featureKeys.size(), tableKeys.size())
        && foldsSafely(featureKeys)
        && foldsSafely(tableKeys)) {
      folded = match(fold(featureKeys), fold(tableKeys), features, table);
    }
    rows = folded;
    if (matched(rows) > matched(exact)) {
      warnings.add(
          Words.count(matched(rows) - matched(exact), "sample ID")
              + " of "
              + features.file()
              + " matched "
              + table.file()
              + " only when letter case was ignored.");
    }
    reportUnmatched(features, table);
  }

  /** The form in which IDs are compared when exact spelling fails. */
  public static String fold(String id) {
    return java.text.Normalizer.normalize(DecimalMark.trim(id), java.text.Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  /** The refusal for two files with no sample in common. */
  public static InputException noneInCommon(String featureSide, String tableSide) {
    return new InputException(
        "No sample IDs match. "
            + featureSide
            + "; "
            + tableSide
            + ". Spell the IDs the same in both, or name the table's ID column with --id-column.");
  }

  public static String describe(Location file, List<String> ids) {
    return file + " has " + Words.examples(ids, EXAMPLES);
  }

  /** The ascending positions of the feature file's samples that the table has. */
  public int[] matchedSamples() {
    return IntStream.range(0, rows.length).filter(sample -> rows[sample] >= 0).toArray();
  }

  int row(int sample) {
    return rows[sample];
  }

  List<String> warnings() {
    return warnings;
  }

  private void reportUnmatched(SampleIds features, SampleIds table) {
    int matched = matched(rows);
    if (matched == 0) {
      throw noneInCommon(
          describe(features.file(), features.ids()), describe(table.file(), table.ids()));
    }
    BitSet used = new BitSet();
    Arrays.stream(rows).filter(row -> row >= 0).forEach(used::set);
    List<String> onlyFeatures =
        IntStream.range(0, rows.length)
            .filter(i -> rows[i] < 0)
            .mapToObj(features.ids()::get)
            .toList();
    List<String> onlyTable =
        IntStream.range(0, table.ids().size())
            .filter(i -> !used.get(i))
            .mapToObj(table.ids()::get)
            .toList();
    List<String> sides = new ArrayList<>();
    if (!onlyFeatures.isEmpty()) {
      sides.add(
          Words.count(onlyFeatures.size())
              + " only in "
              + features.file()
              + " ("
              + Words.examples(onlyFeatures, EXAMPLES)
              + ")");
    }
    if (!onlyTable.isEmpty()) {
      sides.add(
          Words.count(onlyTable.size())
              + " only in "
              + table.file()
              + " ("
              + Words.examples(onlyTable, EXAMPLES)
              + ")");
    }
    if (!sides.isEmpty()) {
      warnings.add(
          Words.count(matched, "sample ID")
              + " matched. Left out: "
              + String.join("; ", sides)
              + ".");
    }
  }

  private static int[] match(
      List<String> featureKeys, List<String> tableKeys, SampleIds features, SampleIds table) {
    Map<String, Integer> rowOf = new HashMap<>();
    Set<String> repeated = new HashSet<>();
    for (int row = 0; row < tableKeys.size(); row++) {
      if (!tableKeys.get(row).isEmpty() && rowOf.put(tableKeys.get(row), row) != null) {
        repeated.add(tableKeys.get(row));
      }
    }
    Set<String> seen = new HashSet<>();
    int[] rows = new int[featureKeys.size()];
    for (int sample = 0; sample < rows.length; sample++) {
      String key = featureKeys.get(sample);
      rows[sample] = rowOf.getOrDefault(key, -1);
      if (rows[sample] >= 0 && (repeated.contains(key) || !seen.add(key))) {
        throw (repeated.contains(key) ? table : features).repeated(key);
      }
    }
    return rows;
  }

  private static List<String> keys(SampleIds samples, boolean byFamily) {
    return byFamily
        ? IntStream.range(0, samples.ids().size()).mapToObj(samples::qualified).toList()
        : samples.ids();
  }

  private static List<String> fold(List<String> keys) {
    return keys.stream().map(SampleMatch::fold).toList();
  }

  private static boolean foldsSafely(List<String> keys) {
    return new HashSet<>(fold(keys)).size() == new HashSet<>(keys).size();
  }

  private static int matched(int[] rows) {
    return (int) Arrays.stream(rows).filter(row -> row >= 0).count();
  }
}
