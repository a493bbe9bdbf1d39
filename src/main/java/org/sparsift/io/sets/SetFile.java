package org.sparsift.io.sets;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.io.text.RaggedRow;

/**
 * Reads sets from a GMT file, where a line has a set's name, a description and its IDs, or from a
 * table with a row for each member of each set.
 */
public final class SetFile {
  private static final Pattern GMT_NAME = Pattern.compile("(?i).*\\.gmt(\\.\\w+)?");

  /** Both match headings in lower case, without the marks between their words. */
  private static final Pattern SET_HEADING =
      Pattern.compile("((gene|feature)?set|gs|term|pathway|group|category|region)s?(name|id)?");

  private static final Pattern ID_HEADING =
      Pattern.compile(
          "id|(gene|feature|member|probe|probeset|protein|variant|snp|rs|voxel|symbol|entrez"
              + "|ensembl)s?(gene)?(id|name|symbol)?");

  /** A title may take so many lines above a header. */
  private static final int FIRST_LINES = 10;

  private static final String FORMS =
      "Give two columns, with a set's name and then one ID on each line, or a GMT file whose name"
          + " ends in .gmt.";

  private final FeatureSets sets = new FeatureSets();
  private final boolean namedGmt;

  /** The lines that are held back until the file's form is known. */
  private final List<RaggedRow> first = new ArrayList<>();

  private @Nullable Form form;

  private interface Form {
    void read(RaggedRow row);
  }

  private SetFile(Location file) {
    namedGmt = GMT_NAME.matcher(file.fileName()).matches();
  }

  public static FeatureSets read(Location file) {
    SetFile reader = new SetFile(file);
    RaggedRow.forEach(file, reader::accept);
    reader.settle();
    if (reader.sets.ids().isEmpty()) {
      throw file.fault("it lists no member of any set. " + FORMS);
    }
    return reader.sets;
  }

  private void accept(RaggedRow row) {
    if (form != null) {
      form.read(row);
    } else {
      first.add(row);
      if (first.size() == FIRST_LINES) {
        settle();
      }
    }
  }

  /** Decides the form, and reads the lines that were held back. */
  private void settle() {
    if (form != null) {
      return;
    }
    for (int at = 0; at < first.size() && !namedGmt; at++) {
      Optional<Form> table = underHeader(at);
      if (table.isPresent()) {
        form = table.get();
        first.subList(at + 1, first.size()).forEach(form::read);
        return;
      }
    }
    form = namedGmt || looksLikeGmt() ? this::readGmt : this::readPair;
    first.forEach(form::read);
  }

  /** A table's lines are all equally long, and a table of sets would repeat their names. */
  private boolean looksLikeGmt() {
    List<RaggedRow> wide = first.stream().filter(row -> row.cells().size() > 2).toList();
    return 2 * wide.size() > first.size()
        && (wide.size() == 1 || wide.stream().map(row -> row.cells().size()).distinct().count() > 1)
        && wide.stream().map(row -> row.cell(0)).distinct().count() == wide.size();
  }

  /** How to read the lines below this one, if it names one column of sets and one of IDs. */
  private Optional<Form> underHeader(int at) {
    RaggedRow header = first.get(at);
    int[] names = columns(header, SET_HEADING);
    int[] ids = columns(header, ID_HEADING);
    int width = header.cells().size();
    if (names.length != 1
        || ids.length != 1
        || first.subList(0, at).stream().anyMatch(row -> row.cells().size() == width)) {
      return Optional.empty();
    }
    // R's write.table gives its row names no heading.
    int shift =
        first.stream().skip(at + 1L).allMatch(row -> row.cells().size() == width + 1) ? 1 : 0;
    return Optional.of(
        row -> {
          if (row.cells().size() > width + shift) {
            throw row.fault("it has more fields than the header. Give each ID its own line.");
          }
          if (!row.cells().equals(header.cells())) {
            sets.add(name(row, names[0] + shift), List.of(row.cell(ids[0] + shift)));
          }
        });
  }

  private void readPair(RaggedRow row) {
    if (row.cells().size() > 2) {
      throw row.fault("it has " + row.cells().size() + " fields. " + FORMS);
    }
    sets.add(name(row, 0), List.of(row.cell(1)));
  }

  private void readGmt(RaggedRow row) {
    String name = name(row, 0);
    if (sets.has(name)) {
      throw row.fault(
          "the set "
              + Words.quote(name)
              + " is repeated, but a GMT file has one line for each. Rename it, or join the"
              + " lines.");
    }
    sets.add(name, row.cells().stream().skip(2).toList());
  }

  private static String name(RaggedRow row, int column) {
    if (row.cell(column).isEmpty()) {
      throw row.fault("the set has no name. Give one on every line.");
    }
    // Names that look alike on a screen must not split one set in two.
    return Normalizer.normalize(row.cell(column).replace('\u00a0', ' '), Normalizer.Form.NFC);
  }

  /** A word with a digit, such as set1 or rs12, is a name and no heading. */
  private static int[] columns(RaggedRow row, Pattern heading) {
    return IntStream.range(0, row.cells().size())
        .filter(
            at ->
                heading
                    .matcher(row.cell(at).toLowerCase(Locale.ROOT).replaceAll("[ _.-]", ""))
                    .matches())
        .toArray();
  }
}
