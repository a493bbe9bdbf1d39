package org.sparsift.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;

/** A {@link Location} as the Parquet library takes files, so that no checksum files appear. */
public record ParquetFile(Location location) implements InputFile, OutputFile {
  @Override
  public long getLength() {
    return location.requireContent();
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    return HadoopStreams.wrap(location.open(0));
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) throws IOException {
    CountingOutputStream out =
        new CountingOutputStream(new BufferedOutputStream(location.create(), 1 << 16));
    return new DelegatingPositionOutputStream(out) {
      @Override
      public long getPos() {
        return out.getByteCount();
      }
    };
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
    return create(blockSizeHint);
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }
}
