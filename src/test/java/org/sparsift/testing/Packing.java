package org.sparsift.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.sparsift.io.Location;
import org.sparsift.io.Storage;

/** Ways to store a test file. */
public enum Packing {
  PLAIN,
  GZIP,
  BZIP2,
  BGZF;

  /** Small, so that a small file has many blocks. */
  private static final int BGZF_BLOCK = 97;

  public static Location locate(Path file) {
    return Holder.STORAGE.locate(file.toString());
  }

  public static String gunzip(String file) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(Path.of(file)))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  public Path write(Path file, String text) throws IOException {
    return Files.write(file, pack(text.getBytes(StandardCharsets.UTF_8)));
  }

  public byte[] pack(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (this == BGZF) {
      for (int from = 0; from < content.length; from += BGZF_BLOCK) {
        bytes.write(
            bgzfBlock(
                Arrays.copyOfRange(content, from, Math.min(content.length, from + BGZF_BLOCK))));
      }
      bytes.write(bgzfBlock(new byte[0]));
    } else {
      try (OutputStream out =
          this == GZIP
              ? new GZIPOutputStream(bytes)
              : this == BZIP2 ? new BZip2CompressorOutputStream(bytes, 1) : bytes) {
        out.write(content);
      }
    }
    return bytes.toByteArray();
  }

  /** As in section 4.1 of the SAM specification. */
  private static byte[] bgzfBlock(byte[] content) {
    Deflater deflater = new Deflater(6, true);
    deflater.setInput(content);
    deflater.finish();
    byte[] packed = new byte[2 * BGZF_BLOCK];
    int length = deflater.deflate(packed);
    deflater.end();
    CRC32 checksum = new CRC32();
    checksum.update(content);
    return ByteBuffer.allocate(length + 26)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(java.util.HexFormat.of().parseHex("1f8b08040000000000ff060042430200"))
        .putShort((short) (length + 25))
        .put(packed, 0, length)
        .putInt((int) checksum.getValue())
        .putInt(content.length)
        .array();
  }

  private static final class Holder {
    static final Storage STORAGE = new Storage(new Configuration());
  }
}
