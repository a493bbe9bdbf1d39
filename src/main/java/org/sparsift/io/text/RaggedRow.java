package org.sparsift.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.Location;

/**
 * A line of words, in a file whose lines may each have another number of fields.
 *
 * @param cells without the empty ones at the end, with which a spreadsheet pads short lines
 */
public record RaggedRow(Location file, long line, List<String> cells) {
  private static final int LINES_TO_JUDGE = 200;

  /** Reads every line but the blank ones and the comments. */
  public static void forEach(Location file, Consumer<RaggedRow> action) {
    TextFile text = new TextFile(file);
    Fields fields = new Fields(delimiter(text));
    try (LineReader lines = text.lines()) {
      while (lines.next()) {
        boolean closed = fields.split(lines.buffer(), lines.start(), lines.end());
        if (!closed && !fields.startsWithHash()) {
          throw lines.fault("a quote is never closed. Close it, or remove it.");
        }
        if (fields.count() > Fields.MOST_FIELDS) {
          throw lines.fault("it has over " + Words.count(Fields.MOST_FIELDS, "field") + ".");
        }
        List<String> cells = cells(fields);
        if (!cells.isEmpty()) {
          action.accept(new RaggedRow(file, lines.lineNumber(), cells));
        }
      }
    }
  }

  /** A cell's text, which is empty beyond the last. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public InputException fault(String problem) {
    return new InputException(file + ", line " + line + ": " + problem);
  }

  /** The first delimiter that splits over a third of the first lines, or else the tab. */
  private static Delimiter delimiter(TextFile text) {
    return Stream.of(Delimiter.values())
        .filter(delimiter -> splitsMany(text, new Fields(delimiter)))
        .findFirst()
        .orElse(Delimiter.TAB);
  }

  private static boolean splitsMany(TextFile text, Fields fields) {
    int seen = 0;
    int split = 0;
    try (LineReader lines = text.lines()) {
      while (seen < LINES_TO_JUDGE && lines.next()) {
        fields.split(lines.buffer(), lines.start(), lines.end());
        int width = cells(fields).size();
        seen += width > 0 ? 1 : 0;
        split += width > 1 ? 1 : 0;
      }
    }
    return 3 * split > seen;
  }

  private static List<String> cells(Fields fields) {
    if (fields.isBlank() || fields.startsWithHash()) {
      return List.of();
    }
    List<String> cells = new ArrayList<>();
    IntStream.range(0, fields.count()).forEach(at -> cells.add(DecimalMark.trim(fields.text(at))));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
