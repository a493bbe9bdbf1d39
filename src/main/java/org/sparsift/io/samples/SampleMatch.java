package org.sparsift.io.samples;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.text.DecimalMark;

/** Pairs the samples of a feature file with the rows of a table, by ID and never by position. */
public final class SampleMatch {
  private static final int EXAMPLES = 4;

  /** For each sample of the feature file, its row in the table or -1. */
  private final int[] rows;

  private final List<Diagnostic> warnings = new ArrayList<>();

  /** What each sample of the two files is matched on. */
  private record Keys(List<String> ofFeatures, List<String> ofTable) {
    long inCommon() {
      Set<String> inTable = new HashSet<>(normalize(ofTable));
      return normalize(ofFeatures).stream().filter(inTable::contains).count();
    }
  }

  /** The ways in which PLINK makes one ID of several. */
  private enum Export {
    FID_IID,
    FID_IID_SID,
    IID_SID;

    List<String> spell(SampleIds samples) {
      return samples.qualified(this != IID_SID, this != FID_IID, "_");
    }
  }

  public SampleMatch(SampleIds features, SampleIds table) {
    this(ChosenSamples.allOf(features), table);
  }

  /** Matches all the samples, but misses only the chosen ones in the table. */
  public SampleMatch(ChosenSamples chosen, SampleIds table) {
    SampleIds features = chosen.all();
    Keys keys = keys(features, table);
    List<String> featureKeys = keys.ofFeatures();
    List<String> tableKeys = keys.ofTable();
    int[] exact = match(featureKeys, tableKeys, features, table);
    int[] normalized = exact;
    if (matched(exact) < Math.min(featureKeys.size(), tableKeys.size())
        && staysDistinct(featureKeys)
        && staysDistinct(tableKeys)) {
      normalized = match(normalize(featureKeys), normalize(tableKeys), features, table);
    }
    rows = normalized;
    if (matched(rows) > matched(exact)) {
      warnings.add(
          DiagnosticCode.SAMPLES_MATCHED_IGNORING_CASE
              .of(
                  Words.count(matched(rows) - matched(exact), "sample ID")
                      + " of "
                      + features.file()
                      + " matched "
                      + table.file()
                      + " only when letter case was ignored.")
              .withFigure("samples", matched(rows) - matched(exact)));
    }
    reportUnmatched(chosen, table);
  }

  /** An ID trimmed, in Unicode's composed form and in lower case, for when exact spelling fails. */
  public static String normalize(String id) {
    return Normalizer.normalize(DecimalMark.trim(id), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** The refusal for two files with no sample in common. */
  public static InputException noneInCommon(String featureSide, List<SampleIds> tables) {
    return new InputException(
        "No sample IDs match. "
            + featureSide
            + "; "
            + tables.stream().map(SampleMatch::describe).collect(Collectors.joining("; "))
            + (featureSide.startsWith("the DataFrame of features")
                ? ". It needs one row a feature, so transpose it if its rows are samples"
                : "")
            + ". Spell the IDs the same in both"
            + (tables.stream().allMatch(SampleIds::fromCaller)
                ? "."
                : ", or name the table's ID column with --id-column."));
  }

  private static String describe(SampleIds samples) {
    return samples.file() + " has " + Words.examples(samples.ids(), EXAMPLES);
  }

  /** The ascending positions of the feature file's samples that the table has. */
  public int[] matchedSamples() {
    return IntStream.range(0, rows.length).filter(sample -> rows[sample] >= 0).toArray();
  }

  /** The table's row for a sample of the feature file, or -1. */
  public int row(int sample) {
    return rows[sample];
  }

  public List<Diagnostic> warnings() {
    return warnings;
  }

  private void reportUnmatched(ChosenSamples chosen, SampleIds table) {
    SampleIds features = chosen.all();
    int matched = matched(rows);
    if (matched == 0) {
      throw noneInCommon(describe(features), List.of(table));
    }
    BitSet used = new BitSet();
    Arrays.stream(rows).filter(row -> row >= 0).forEach(used::set);
    List<String> onlyFeatures =
        IntStream.of(chosen.positions())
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
          DiagnosticCode.SAMPLES_UNMATCHED
              .of(
                  Words.count(matched, "sample ID")
                      + " matched. Left out: "
                      + String.join("; ", sides)
                      + ".")
              .withFigure("matched", matched)
              .withFigure("only_in_features", onlyFeatures.size())
              .withFigure("only_in_table", onlyTable.size()));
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

  /**
   * Chooses what to match on. That is the ID, with the family and the source where IDs repeat and
   * both files have them. PLINK joins these parts with underscores when it exports to a format with
   * one ID a sample, so that spelling is used if more samples match by it.
   */
  private static Keys keys(SampleIds features, SampleIds table) {
    boolean families = !features.families().isEmpty() && !table.families().isEmpty();
    boolean sources = !features.sources().isEmpty() && !table.sources().isEmpty();
    boolean repeats = (families || sources) && (features.hasRepeats() || table.hasRepeats());
    Keys best =
        new Keys(
            features.qualified(repeats && families, repeats && sources, " "),
            table.qualified(repeats && families, repeats && sources, " "));
    if (families || (features.isPlain() && table.isPlain())) {
      return best;
    }
    long most = best.inCommon();
    for (Export export : Export.values()) {
      if (most == features.ids().size()) {
        break;
      }
      Keys joined = new Keys(export.spell(features), export.spell(table));
      long inCommon = joined.inCommon();
      if (inCommon > most) {
        best = joined;
        most = inCommon;
      }
    }
    return best;
  }

  private static List<String> normalize(List<String> keys) {
    return keys.stream().map(SampleMatch::normalize).toList();
  }

  /** Whether IDs that differ still do once they are normalized. */
  private static boolean staysDistinct(List<String> keys) {
    return new HashSet<>(normalize(keys)).size() == new HashSet<>(keys).size();
  }

  private static int matched(int[] rows) {
    return (int) Arrays.stream(rows).filter(row -> row >= 0).count();
  }
}
