package org.sparsift.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A row of a plain tab-separated table, read without any of the code under test. */
public record Line(Map<String, String> cells) {
  public static List<Line> parse(String text) {
    List<String[]> rows = text.lines().map(line -> line.split("\t", -1)).toList();
    List<Line> lines = new ArrayList<>();
    for (String[] row : rows.subList(1, rows.size())) {
      assertThat(row).hasSameSizeAs(rows.get(0));
      Map<String, String> cells = new LinkedHashMap<>();
      for (int i = 0; i < row.length; i++) {
        cells.put(rows.get(0)[i], row[i]);
      }
      lines.add(new Line(cells));
    }
    return lines;
  }

  public String text(String column) {
    return Objects.requireNonNull(cells.get(column), column);
  }

  public double number(String column) {
    return text(column).equals("NA") ? Double.NaN : Double.parseDouble(text(column));
  }
}
