package org.sparsift.io.results;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.sparsift.io.Location;

/** A file format for results. Partitions write parts, which the driver then puts together. */
public enum ResultFormat {
  TSV,
  PARQUET,

  /** A folder of Parquet files, which the driver only has to name. */
  PARQUET_PARTS;

  public String fileName() {
    return "results" + ending();
  }

  public String ending() {
    return this == TSV ? ".tsv" : ".parquet";
  }

  /** Whether this is a folder of parts that a job wrote, with nothing else in it. */
  static boolean isFolderOfParts(Location folder) throws IOException {
    return folder.fileName().equals(PARQUET_PARTS.fileName())
        && folder.list().stream()
            .allMatch(
                name -> name.matches("part-\\d{6}\\.parquet") || OutputFolder.isIgnorable(name));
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
    if (this == PARQUET_PARTS) {
      file.createFolder();
      // With six digits, the names of even the most partitions sort in the order of the rows.
      for (int part = 0; part < parts.size(); part++) {
        parts.get(part).moveTo(file.child(String.format(Locale.ROOT, "part-%06d.parquet", part)));
      }
    } else if (parts.size() == 1) {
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
