package org.sparsift.io.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.io.text.DecimalMark;
import org.sparsift.io.text.Rows;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.Trait;

/** One column of a sample table, and what it means as a trait, a covariate or strata. */
public final class SampleColumn {
  private static final int LEVELS_SHOWN = 6;

  /**
   * Text that does not parse as a number but was meant as one, such as 1,200, 45%, 12 kg or
   * &lt;0.5.
   */
  private static final Pattern QUANTITY =
      Pattern.compile("[<>=~\\p{Sc}\\h(+\u2212-]*\\d[\\d.,'\\h]*(%|\\p{Sc}|\\)|-|\\h\\p{L}{1,6})?");

  /** What makes a table with PLINK's codes an ordinary one, in which they are numbers. */
  private static final String WITHOUT_CODES =
      "put the column in a table whose ID column is named 'sample'.";

  private final Location file;
  private final String name;

  /** Null where the value is missing. */
  private final List<@Nullable String> cells;

  private final long[] lines;
  private final DecimalMark decimalMark;
  private final Coding coding;

  /** Warnings about cells that were taken as missing, although they could be values. */
  private final List<Diagnostic> doubtfulCodes;

  /** Each cell's number, or NaN if it holds none. Null until it is first needed. */
  private double @Nullable [] parsed;

  private SampleColumn(
      Location file,
      String name,
      List<@Nullable String> cells,
      long[] lines,
      DecimalMark decimalMark,
      Coding coding,
      List<Diagnostic> doubtfulCodes) {
    this.file = file;
    this.name = name;
    this.cells = cells;
    this.lines = lines;
    this.decimalMark = decimalMark;
    this.coding = coding;
    this.doubtfulCodes = doubtfulCodes;
  }

  static SampleColumn of(
      Location file,
      String name,
      List<String> raw,
      long[] lines,
      DecimalMark decimalMark,
      Coding coding) {
    List<@Nullable String> cells = new ArrayList<>();
    raw.forEach(cell -> cells.add(coding.decode(cell, decimalMark)));
    long codes = raw.stream().filter(cell -> coding.isMissingNumber(cell, decimalMark)).count();
    String subject = "Column " + Words.quote(name) + " of " + file;
    List<Diagnostic> doubtful = new ArrayList<>();
    if (codes > 0 && surroundMissingNumber(cells, decimalMark)) {
      doubtful.add(minusNineMayBeAValue(subject, codes));
    }
    long nones = raw.stream().filter(coding::isMissingWord).count();
    if (nones > 0
        && cells.stream().anyMatch(cell -> cell != null && decimalMark.parse(cell).isEmpty())) {
      doubtful.add(noneMayBeAGroup(subject, nones));
    }
    SampleColumn column = new SampleColumn(file, name, cells, lines, decimalMark, coding, doubtful);
    return coding == Coding.FAM && column.isCaseControl() ? column.withoutZeros() : column;
  }

  private static Diagnostic minusNineMayBeAValue(String subject, long rows) {
    return DiagnosticCode.MINUS_NINE_MAY_BE_A_VALUE
        .of(
            subject
                + " has -9 in "
                + Words.count(rows, "row")
                + ". That was read as PLINK's code for a missing value, but other values lie"
                + " around it.")
        .withRemedy("To keep -9 as a number, " + WITHOUT_CODES + " If it is missing, write NA.")
        .withFigure("rows", (double) rows);
  }

  private static Diagnostic noneMayBeAGroup(String subject, long rows) {
    return DiagnosticCode.NONE_MAY_BE_A_GROUP
        .of(
            subject
                + " has NONE in "
                + Words.count(rows, "row")
                + ". That was read as PLINK's word for a missing group.")
        .withRemedy("If it is a group, give it another name. If it is missing, write NA.")
        .withFigure("rows", (double) rows);
  }

  /** Whether the values come within 1 of -9, or lie on both sides of it. */
  private static boolean surroundMissingNumber(List<@Nullable String> cells, DecimalMark mark) {
    DoubleSummaryStatistics values =
        cells.stream()
            .filter(Objects::nonNull)
            .flatMapToDouble(cell -> mark.parse(cell).stream())
            .summaryStatistics();
    return values.getMin() <= Coding.MISSING_NUMBER + 1
        && values.getMax() >= Coding.MISSING_NUMBER - 1;
  }

  /**
   * The column as PLINK reads a phenotype, in which 0 is missing if the other values are 1 for a
   * control and 2 for a case. A trait of only 0 and 1 stays as it is, since PLINK's reading would
   * leave nothing to test.
   */
  SampleColumn asPhenotype(List<Diagnostic> warnings) {
    if (!zeroMayBeMissing()) {
      return this;
    }
    warnings.add(
        DiagnosticCode.ZERO_MAY_BE_MISSING
            .of(
                "Trait "
                    + Words.quote(name)
                    + " has only the values 0, 1 and 2, so 0 was read as missing in "
                    + Words.count(count(0), "sample")
                    + ", as PLINK reads it.")
            .withRemedy("If 0 is a value, " + WITHOUT_CODES)
            .withFigure("samples", (double) count(0)));
    return withoutZeros();
  }

  /** The column as names of classes, among which 0, 1 and 2 are too usual to drop the first. */
  SampleColumn asClasses(List<Diagnostic> warnings) {
    if (zeroMayBeMissing()) {
      warnings.add(
          DiagnosticCode.ZERO_MAY_BE_MISSING
              .of(
                  "Column "
                      + Words.quote(name)
                      + " has only the values 0, 1 and 2, and 0 was read as a class.")
              .withRemedy("If it means missing, as in PLINK's files, write NA instead.")
              .withFigure("samples", (double) count(0)));
    }
    return this;
  }

  private boolean zeroMayBeMissing() {
    return coding == Coding.PLINK && isCaseControl() && count(0) > 0 && count(1) > 0;
  }

  private boolean isCaseControl() {
    long cases = count(2);
    return cases > 0 && count(0) + count(1) + cases == present();
  }

  /** How many samples have a value. */
  long present() {
    return cells.stream().filter(Objects::nonNull).count();
  }

  private long count(int number) {
    return Arrays.stream(parsed()).filter(value -> value == number).count();
  }

  private double[] parsed() {
    if (parsed == null) {
      parsed =
          cells.stream()
              .mapToDouble(
                  cell -> cell == null ? Double.NaN : decimalMark.parse(cell).orElse(Double.NaN))
              .toArray();
    }
    return parsed;
  }

  /** The distinct values that are not numbers. */
  private List<String> words() {
    return IntStream.range(0, cells.size())
        .filter(sample -> Double.isNaN(parsed()[sample]))
        .mapToObj(cells::get)
        .filter(cell -> cell != null && !isNumber(cell))
        .distinct()
        .toList();
  }

  private SampleColumn withoutZeros() {
    List<@Nullable String> kept = new ArrayList<>(cells);
    IntStream.range(0, kept.size())
        .filter(row -> parsed()[row] == 0)
        .forEach(row -> kept.set(row, null));
    return new SampleColumn(file, name, kept, lines, decimalMark, coding, doubtfulCodes);
  }

  public String name() {
    return name;
  }

  Location file() {
    return file;
  }

  /**
   * The column reordered for another list of samples, each given by its row here or by -1 for none.
   */
  SampleColumn at(int[] rows) {
    List<@Nullable String> picked = new ArrayList<>();
    long[] pickedLines = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked.add(rows[i] < 0 ? null : cells.get(rows[i]));
      pickedLines[i] = rows[i] < 0 ? 0 : lines[rows[i]];
    }
    return new SampleColumn(file, name, picked, pickedLines, decimalMark, coding, doubtfulCodes);
  }

  boolean isPresent(int sample) {
    return cells.get(sample) != null;
  }

  InputException fault(int sample, String problem) {
    return Rows.cellFault(file, lines[sample], name, problem);
  }

  /** A sample's number, or NaN if it has none. */
  double number(int sample) {
    return parsed()[sample];
  }

  boolean agreesWith(SampleColumn other) {
    return cells.equals(other.cells);
  }

  /** The distinct values, sorted. */
  List<String> levels() {
    return cells.stream().filter(Objects::nonNull).distinct().sorted().toList();
  }

  boolean isOneOfTwoLevels(String level) {
    return cells.contains(level) && levels().size() == 2;
  }

  /** The label of a sample that has one. */
  String label(int sample) {
    return Objects.requireNonNull(cells.get(sample));
  }

  /** The labels, none of which may be missing. */
  List<String> labels() {
    return cells.stream().map(Objects::requireNonNull).toList();
  }

  /** A number, or two groups coded 0 for the reference and 1 for the other. */
  CodedTrait asTrait(@Nullable String reference) {
    boolean numeric = words().isEmpty();
    if (reference == null && (numeric || (levels().size() > 2 && isNumeric("")))) {
      return new CodedTrait(Trait.of(name, numbers()), List.of());
    }
    List<String> levels = levels();
    if (levels.size() > 2) {
      throw file.fault(
          "trait "
              + Words.quote(name)
              + " has "
              + levels.size()
              + " different values ("
              + Words.examples(levels, LEVELS_SHOWN)
              + "), but "
              + (numeric
                  ? "--reference needs two groups. Leave the option out."
                  : "must be numbers or two groups. Set the other groups to NA."));
    }
    String baseline = reference == null ? levels.get(0) : reference;
    if (!levels.contains(baseline)) {
      throw new InputException(
          "--reference "
              + Words.quote(baseline)
              + " is not a value of trait "
              + Words.quote(name)
              + ", which has "
              + Words.examples(levels, LEVELS_SHOWN)
              + ".");
    }
    List<String> groups = Stream.concat(Stream.of(baseline), levels.stream()).distinct().toList();
    return new CodedTrait(Trait.of(name, codes(groups)), groups);
  }

  /** Each sample's position among these groups, or NaN if it has none. */
  double[] codes(List<String> groups) {
    return cells.stream()
        .mapToDouble(cell -> cell == null ? Double.NaN : groups.indexOf(cell))
        .toArray();
  }

  /** Whether the values name groups, because they are words, or the user or the file says so. */
  boolean holdsGroups(boolean categorical) {
    return categorical || coding == Coding.OXFORD_DISCRETE || holdsWords();
  }

  boolean holdsWords() {
    return !isNumeric(" If the values name groups, say so with --categorical.");
  }

  Covariate asCovariate(boolean categorical) {
    return holdsGroups(categorical)
        ? Covariate.groups(name, cells)
        : Covariate.numeric(name, numbers());
  }

  /** Things about the values that are allowed but often a mistake. */
  List<Diagnostic> warnings() {
    List<Diagnostic> warnings = new ArrayList<>();
    long nines = count(Coding.MISSING_NUMBER);
    if (nines > 0 && nines + count(0) + count(1) + count(2) == present()) {
      warnings.add(
          DiagnosticCode.MINUS_NINE_MAY_BE_MISSING
              .of(
                  "Column "
                      + Words.quote(name)
                      + " has -9 among values of 0, 1 and 2, and it was read as a number.")
              .withRemedy("If it means missing, as in PLINK's files, write NA instead.")
              .withFigure("samples", (double) nines));
    }
    warnings.addAll(doubtfulCodes);
    List<String> words = words();
    if (words.stream().map(SampleMatch::normalize).distinct().count() < words.size()) {
      warnings.add(
          DiagnosticCode.GROUPS_DIFFER_IN_CASE.of(
              "Column "
                  + Words.quote(name)
                  + " has values that differ only in letter case, and they count as different"
                  + " groups."));
    }
    return warnings;
  }

  private boolean isNumber(String cell) {
    return decimalMark.parse(cell).isPresent();
  }

  /** A column that is mostly quantities is numeric, and a word in it is refused. */
  private boolean isNumeric(String otherRemedy) {
    int present = 0;
    int quantities = 0;
    int firstWord = -1;
    for (int sample = 0; sample < cells.size(); sample++) {
      String cell = cells.get(sample);
      if (cell != null) {
        boolean number = !Double.isNaN(parsed()[sample]) || isNumber(cell);
        present++;
        quantities += number || (cell.length() < 40 && QUANTITY.matcher(cell).matches()) ? 1 : 0;
        firstWord = firstWord < 0 && !number ? sample : firstWord;
      }
    }
    if (firstWord >= 0 && 2 * quantities >= present) {
      throw fault(firstWord, decimalMark.complaint(label(firstWord)) + otherRemedy);
    }
    return firstWord < 0;
  }

  private double[] numbers() {
    double[] numbers = parsed().clone();
    for (int sample = 0; sample < numbers.length; sample++) {
      if (Double.isInfinite(numbers[sample])) {
        throw fault(sample, "the value is infinite. Correct it, or write NA if it is missing.");
      }
    }
    return numbers;
  }
}
