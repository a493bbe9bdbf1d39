package org.sparsift.stats.association;

import java.nio.ByteBuffer;

/** Dosages, each rounded to the nearest 64th. */
final class ByteDosages extends ByteVariant {
  private final byte[] values;

  private ByteDosages(byte[] values, long sum, long squares, double before, double squaredError) {
    super(values.length, sum, squares, before, squaredError);
    this.values = values;
  }

  static ByteDosages of(double[] dosages, double mean) {
    byte[] values = new byte[dosages.length];
    long sum = 0;
    long squares = 0;
    double before = 0;
    double squaredError = 0;
    for (int i = 0; i < values.length; i++) {
      double dosage = Double.isNaN(dosages[i]) ? mean : dosages[i];
      int whole = round(dosage);
      double error = (double) whole / PER_ALLELE - dosage;
      values[i] = (byte) whole;
      sum += whole;
      squares += (long) whole * whole;
      before += (dosage - mean) * (dosage - mean);
      squaredError += error * error;
    }
    return new ByteDosages(values, sum, squares, before, squaredError);
  }

  @Override
  int bytes() {
    return values.length;
  }

  @Override
  int valueAt(int sample) {
    return Byte.toUnsignedInt(values[sample]);
  }

  @Override
  void unpack(int first, int count, ByteBuffer out, int offset) {
    out.put(offset, values, first, Math.min(count, values.length - first));
  }
}
