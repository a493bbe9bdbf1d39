package org.sparsift.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sparsift.Diagnostic;
import org.sparsift.LibraryWording;
import org.sparsift.io.sets.SetTable;

/**
 * How many real signals a set of features holds at least. At the screen's confidence, this is true
 * of all sets at once, however they were chosen.
 */
public final class SetBound {
  private final SetTable.Row row;
  private final List<Diagnostic> diagnostics;

  private SetBound(SetTable.Row row, List<Diagnostic> diagnostics) {
    this.row = row;
    this.diagnostics = diagnostics;
  }

  /** Each set's bound by its name, with the table's warnings and some more. */
  static Map<String, SetBound> byName(SetTable table, List<Diagnostic> more) {
    List<Diagnostic> diagnostics =
        Stream.concat(more.stream(), table.warnings().stream()).map(LibraryWording::of).toList();
    Map<String, SetBound> bounds = new LinkedHashMap<>();
    table.rows().forEach(row -> bounds.put(row.name(), new SetBound(row, diagnostics)));
    return Collections.unmodifiableMap(bounds);
  }

  public int trueAtLeast() {
    return row.trueAtLeast();
  }

  /** How many distinct IDs the set lists. */
  public int members() {
    return row.members();
  }

  /** How many of those are IDs of features. */
  public int found() {
    return row.found();
  }

  /** How many features with those IDs were tested. Several may share an ID. */
  public int tested() {
    return row.tested();
  }

  /** What to know before trusting the bounds that were asked for together with this one. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  @Override
  public String toString() {
    return "at least " + trueAtLeast() + " of " + tested() + " tested";
  }
}
