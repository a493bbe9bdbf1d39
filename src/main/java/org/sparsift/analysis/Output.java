package org.sparsift.analysis;

import java.util.Objects;
import org.sparsift.analysis.run.Destination;
import org.sparsift.io.results.ResultFormat;

/** A folder for an analysis's results, summary and report, on any Hadoop file system. */
public final class Output {
  /** The format of the table of results. */
  public enum Format {
    TSV,
    PARQUET,

    /** A folder of Parquet files, which spares the driver joining a very large table. */
    PARQUET_PARTS
  }

  final Destination destination;

  private Output(Destination destination) {
    this.destination = destination;
  }

  /** A folder that is new or empty, with the table as TSV. */
  public static Output at(String path) {
    return new Output(new Destination(Objects.requireNonNull(path), ResultFormat.TSV, false));
  }

  public Output withFormat(Format format) {
    return new Output(
        new Destination(
            destination.path(), ResultFormat.valueOf(format.name()), destination.overwrite()));
  }

  /** Replaces an earlier Sparsift result, once the new one is complete. Other files never are. */
  public Output withOverwrite() {
    return new Output(new Destination(destination.path(), destination.format(), true));
  }
}
