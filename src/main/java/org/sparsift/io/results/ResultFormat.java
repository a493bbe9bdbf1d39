package org.sparsift.io.results;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.sparsift.Words;
import org.sparsift.io.Location;

/** A file format for results. Partitions write parts, and the driver joins them into one file. */
public enum ResultFormat {
  TSV,
  PARQUET;

  public String fileName() {
    return "results." + Words.label(this);
  }

  /** Writes a whole file, header and all. */
  public <B> void write(ResultTable<B> table, Iterator<B> blocks, Location file)
      throws IOException {
    try (RowWriter writer =
        this == TSV ? new TsvWriter(table, file) : new ParquetWriter(table, file)) {
      while (blocks.hasNext()) {
        B block = blocks.next();
        int rows = table.rowCount().of(block);
        for (int row = 0; row < rows; row++) {
          table.writeRow(block, row, writer);
          writer.endRow();
        }
      }
    }
  }

  /** Joins files of one table, in order. The parts may be used up. */
  public void join(List<Location> parts, Location file) throws IOException {
    if (parts.size() == 1) {
      parts.get(0).moveTo(file);
    } else if (this == TSV) {
      TsvWriter.join(parts, file);
    } else {
      ParquetWriter.join(parts, file);
    }
  }

  /** Writes rows to a file. */
  interface RowWriter extends CellSink, Closeable {
    void endRow() throws IOException;
  }
}
