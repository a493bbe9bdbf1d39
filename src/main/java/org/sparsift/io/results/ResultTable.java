package org.sparsift.io.results;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** How blocks of type B become rows. Every output format goes through this. */
public record ResultTable<B>(List<Column<B>> columns, RowCount<B> rowCount)
    implements Serializable {
  /** Tells how many rows a block makes. */
  @FunctionalInterface
  public interface RowCount<B> extends Serializable {
    int of(B block);
  }

  public void writeRow(B block, int row, CellSink sink) {
    for (Column<B> column : columns) {
      column.cell().write(block, row, sink);
    }
  }

  /** With more columns on the right. */
  public ResultTable<B> plus(List<Column<B>> more) {
    return new ResultTable<>(Stream.concat(columns.stream(), more.stream()).toList(), rowCount);
  }
}
