package org.sparsift.io.features;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sparsift.Words;
import org.sparsift.io.ColumnNames;
import org.sparsift.io.Cursor;
import org.sparsift.io.features.MatrixOptions.Orientation;
import org.sparsift.io.samples.SampleIds;
import org.sparsift.io.samples.SampleMatch;
import org.sparsift.io.text.DecimalMark;

/** Settles which way round a matrix is, by looking for the sample IDs along both of its edges. */
final class OrientationDetector {
  private static final int PEEKED = 1000;
  private static final int EXAMPLES = 3;

  private final Matrix matrix;
  private final List<SampleIds> samples;
  private final Set<String> known;
  private final int[] candidates;
  private final List<List<String>> leading;

  OrientationDetector(Matrix matrix, List<SampleIds> samples) {
    this.matrix = matrix;
    this.samples = samples;
    known =
        samples.stream()
            .flatMap(table -> table.ids().stream())
            .filter(id -> !id.isEmpty())
            .map(SampleMatch::fold)
            .collect(Collectors.toSet());
    candidates = matrix.idCandidates();
    leading = matrix.peek(candidates, Math.max(PEEKED, 2 * known.size()));
    if (leading.get(0).isEmpty()) {
      throw matrix.location().fault("it has a header but no rows.");
    }
  }

  FeatureFile orient(MatrixOptions options) {
    int names = namesCandidate();
    int best = sampleCandidate(names);
    Orientation orientation = options.orientation() != null ? options.orientation() : detect(best);
    int idColumn = candidates[orientation == Orientation.FEATURES_IN_ROWS ? names : best];
    if (orientation == Orientation.FEATURES_IN_ROWS
        && known.contains(SampleMatch.fold(matrix.columns().get(idColumn)))) {
      throw matrix
          .location()
          .fault(
              "its first column is sample "
                  + Words.quote(matrix.columns().get(idColumn))
                  + ". Put a column of feature names before the samples.");
    }
    Set<Integer> skipped = new HashSet<>(Set.of(idColumn));
    if (orientation == Orientation.SAMPLES_IN_ROWS) {
      options
          .notFeatures()
          .forEach(
              name ->
                  Arrays.stream(ColumnNames.find(matrix.columns(), name)).forEach(skipped::add));
      // What stands before the IDs, as PLINK's FID does, describes the sample too.
      Arrays.stream(candidates, 0, best)
          .filter(column -> matrix.columns().get(column).equalsIgnoreCase("FID"))
          .forEach(skipped::add);
    }
    int[] others =
        IntStream.range(0, matrix.columns().size())
            .filter(column -> !skipped.contains(column) && !isUnnamed(column))
            .toArray();
    if (others.length == 0) {
      throw matrix.location().fault("it has no columns of values.");
    }
    return orientation == Orientation.FEATURES_IN_ROWS
        ? new MatrixFeatureRows(matrix, idColumn, others)
        : new SampleRows(matrix, idColumn, others);
  }

  private Orientation detect(int best) {
    long inHeader = matches(matrix.columns());
    long inColumn = matches(leading.get(best));
    if (inHeader == 0 && inColumn == 0) {
      // The peek may have ended before the first known sample.
      inColumn = matchesInWholeColumn(candidates[best]);
    }
    if (inHeader == 0 && inColumn == 0) {
      throw SampleMatch.noneInCommon(
          matrix.location()
              + " has columns "
              + Words.examples(matrix.columns().subList(1, matrix.columns().size()), EXAMPLES)
              + " and rows "
              + Words.examples(leading.get(best), EXAMPLES),
          SampleMatch.describe(samples.get(0).file(), samples.get(0).ids()));
    }
    if (2 * Math.min(inHeader, inColumn) >= Math.max(inHeader, inColumn)) {
      throw matrix
          .location()
          .fault(
              "sample IDs match both its header ("
                  + inHeader
                  + ") and its rows ("
                  + inColumn
                  + "). Say which it is with --orientation features-in-rows or --orientation"
                  + " samples-in-rows.");
    }
    return inHeader > inColumn ? Orientation.FEATURES_IN_ROWS : Orientation.SAMPLES_IN_ROWS;
  }

  /** The first candidate, unless it is only the index that R or pandas wrote before the names. */
  private int namesCandidate() {
    if (candidates.length < 2 || !isUnnamed(candidates[0])) {
      return 0;
    }
    boolean index = leading.get(0).stream().allMatch(cell -> cell.matches("\\d*"));
    boolean secondIsSample = known.contains(SampleMatch.fold(matrix.columns().get(candidates[1])));
    boolean secondIsMeasured =
        leading.get(1).stream()
            .anyMatch(cell -> DecimalMark.isNumber(cell) && !cell.matches("\\d+"));
    boolean secondIsText =
        leading.get(1).stream()
            .anyMatch(cell -> !DecimalMark.isNumber(cell) && !DecimalMark.isMissing(cell));
    boolean secondIsDistinct = new HashSet<>(leading.get(1)).size() == leading.get(1).size();
    boolean counts =
        ColumnNames.areRowNumbers(leading.get(0))
            || leading.get(0).stream().allMatch(String::isEmpty);
    return index
            && counts
            && !secondIsSample
            && (secondIsText || (secondIsDistinct && !secondIsMeasured))
        ? 1
        : 0;
  }

  /** The candidate that holds the most sample IDs, preferring the one that names the rows. */
  private int sampleCandidate(int names) {
    int best = names;
    for (int i = 0; i < candidates.length; i++) {
      boolean plink = matrix.columns().get(candidates[i]).equalsIgnoreCase("IID");
      boolean text = leading.get(i).stream().noneMatch(DecimalMark::isNumber);
      if (plink || (text && matches(leading.get(i)) > matches(leading.get(best)))) {
        best = i;
      }
    }
    return best;
  }

  private long matchesInWholeColumn(int column) {
    long found = 0;
    for (int chunk = 0;
        chunk < matrix.chunks() && found == 0 && leading.get(0).size() < PEEKED;
        chunk++) {
      try (Cursor<Matrix.Batch> batches = matrix.read(chunk, column, new int[0], null)) {
        for (Matrix.Batch batch = batches.next(); batch != null; batch = batches.next()) {
          found += matches(batch.labels().ids().toList());
        }
      }
    }
    return found;
  }

  private boolean isUnnamed(int column) {
    String name = matrix.columns().get(column);
    return name.isEmpty() || name.equals("Unnamed: 0") || name.equals("__index_level_0__");
  }

  private long matches(List<String> ids) {
    return ids.stream().map(SampleMatch::fold).distinct().filter(known::contains).count();
  }
}
