package org.sparsift.stats.association;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.sparsift.numeric.RandomStreams;

/**
 * Consecutive null draws at one byte an entry. Each is rounded to whole steps, and then given its
 * old length again. What an outlying entry has beyond a byte is kept in a list.
 *
 * <p>An entry goes up or down at random, so that its error has a mean of zero. Rounding to the
 * nearest step would move all the controls of one population the same way, and so bring back a
 * covariate that had been removed. Only a draw with just two values is rounded to the nearest,
 * since restoring its length makes that exact.
 */
final class RoundedDraws {
  /** The samples in one matrix product. */
  static final int STRETCH = 4096;

  /** So many draws are rounded before they are laid out by sample, which fills a cache line. */
  private static final int DRAWS_PER_LINE = 64;

  /** An entry is first cut to this many bits after the point. A random long then serves four. */
  private static final int FRACTION_BITS = 16;

  private static final int ONE = 1 << FRACTION_BITS;

  final Rounding rounding;
  final int samples;
  final int count;

  /**
   * By stretch of samples, then by sample, and then by draw. Zeros fill the last stretch up to a
   * multiple of 32 samples.
   */
  final byte[][] stretches;

  /** The sum of each draw's bytes. */
  final int[] sumsOfBytes;

  /** The sum of each draw's steps, with those beyond a byte. */
  private final float[] sums;

  /** What one step of each draw is worth. */
  private final float[] steps;

  /** For each outlying entry, its draw, its sample, and its steps beyond a byte. */
  private int[] outliers = new int[0];

  private final int firstNumber;

  /** Makes room for draws, which must all be {@link #set} before they are used. */
  RoundedDraws(Rounding rounding, int samples, int firstNumber, int count) {
    this.rounding = rounding;
    this.samples = samples;
    this.firstNumber = firstNumber;
    this.count = count;
    stretches =
        IntStream.iterate(0, first -> first < padded(), first -> first + STRETCH)
            .mapToObj(first -> new byte[Math.min(STRETCH, padded() - first) * count])
            .toArray(byte[][]::new);
    sumsOfBytes = new int[count];
    sums = new float[count];
    steps = new float[count];
  }

  /** Rounds the columns of a matrix into place. Threads may set different draws at once. */
  RoundedDraws set(int first, float[] columns) {
    int given = columns.length / samples;
    double[] draw = new double[padded()];
    int[] whole = new int[padded()];
    byte[][] rounded = new byte[Math.min(given, DRAWS_PER_LINE)][samples];
    IntStream.Builder beyond = IntStream.builder();
    for (int done = 0; done < given; done += rounded.length) {
      int width = Math.min(rounded.length, given - done);
      for (int k = 0; k < width; k++) {
        widen(columns, (done + k) * samples, draw);
        double deviation = Rounding.deviation(draw, samples);
        round(draw, deviation, first + done + k, whole);
        store(whole, deviation, first + done + k, rounded[k], beyond);
      }
      for (int stretch = 0; stretch < stretches.length; stretch++) {
        layOut(rounded, width, stretch, first + done);
      }
    }
    synchronized (this) {
      outliers = IntStream.concat(Arrays.stream(outliers), beyond.build()).toArray();
    }
    return this;
  }

  /**
   * Turns a variant's sums over the bytes into its products with the draws, for the variant centred
   * and in alleles, times a scale. The sums are used up.
   */
  void finish(ByteVariant variant, int[] totals, double scale, float[] products) {
    for (int i = 0; i < outliers.length; i += 3) {
      totals[outliers[i]] += variant.valueAt(outliers[i + 1]) * outliers[i + 2];
    }
    // The JIT compiler vectorises the second loop only if it is kept apart from this conversion.
    for (int k = 0; k < products.length; k++) {
      products[k] = totals[k];
    }
    float mean = (float) variant.mean;
    float perStep = (float) (scale / ByteVariant.PER_ALLELE);
    for (int k = 0; k < products.length; k++) {
      products[k] = (products[k] - mean * sums[k]) * (perStep * steps[k]);
    }
  }

  private int padded() {
    return samples + Math.floorMod(-samples, GenotypeBlock.PER_WORD);
  }

  private void widen(float[] columns, int offset, double[] draw) {
    for (int i = 0; i < samples; i++) {
      draw[i] = columns[offset + i];
    }
  }

  /** Sets the draw's steps. The zeros that follow the draw stay zeros. */
  private void round(double[] draw, double deviation, int column, int[] whole) {
    double scale = deviation > 0 ? rounding.stepsPerDeviation() / deviation : 0;
    double other = otherValue(draw);
    if (Double.isNaN(other)) {
      roundAtRandom(
          draw,
          scale * ONE,
          RandomStreams.of(RandomStreams.DEFAULT_SEED, "rounding", (long) firstNumber + column),
          whole);
    } else {
      double fitting =
          Math.min(scale, Byte.MAX_VALUE / Math.max(Math.abs(draw[0]), Math.abs(other)));
      Arrays.setAll(whole, i -> (int) Math.rint(fitting * draw[i]));
    }
  }

  private static void roundAtRandom(
      double[] draw, double scale, UniformRandomProvider random, int[] whole) {
    for (int i = 0; i < draw.length; i += 4) {
      long bits = random.nextLong();
      whole[i] = roundUpOrDown(scale * draw[i], bits);
      whole[i + 1] = roundUpOrDown(scale * draw[i + 1], bits >>> FRACTION_BITS);
      whole[i + 2] = roundUpOrDown(scale * draw[i + 2], bits >>> (2 * FRACTION_BITS));
      whole[i + 3] = roundUpOrDown(scale * draw[i + 3], bits >>> (3 * FRACTION_BITS));
    }
  }

  private static int roundUpOrDown(double fixedPoint, long randomBits) {
    return (int) (((long) fixedPoint + (randomBits & (ONE - 1))) >> FRACTION_BITS);
  }

  /** Splits a draw's steps into bytes and what is beyond them, and finds what a step is worth. */
  private void store(
      int[] whole, double deviation, int column, byte[] bytes, IntStream.Builder beyond) {
    int sum = 0;
    long squares = 0;
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) whole[i];
      sum += whole[i];
      squares += (long) whole[i] * whole[i];
    }
    double mean = (double) sum / samples;
    double variance = (double) squares / samples - mean * mean;
    steps[column] = variance > 0 ? (float) (deviation / Math.sqrt(variance)) : 0;
    sums[column] = sum;
    sumsOfBytes[column] = sum;
    for (int i = nextOutlier(whole, 0); i < whole.length; i = nextOutlier(whole, i + 1)) {
      bytes[i] = (byte) (Integer.signum(whole[i]) * Byte.MAX_VALUE);
      sumsOfBytes[column] -= whole[i] - bytes[i];
      beyond.add(column).add(i).add(whole[i] - bytes[i]);
    }
  }

  private static int nextOutlier(int[] whole, int from) {
    for (int i = from; i < whole.length; i++) {
      if (whole[i] > Byte.MAX_VALUE || whole[i] < -Byte.MAX_VALUE) {
        return i;
      }
    }
    return whole.length;
  }

  private void layOut(byte[][] byDraw, int width, int stretch, int firstDraw) {
    byte[] bySample = stretches[stretch];
    int first = stretch * STRETCH;
    for (int i = 0; i < Math.min(STRETCH, samples - first); i++) {
      for (int k = 0; k < width; k++) {
        bySample[i * count + firstDraw + k] = byDraw[k][first + i];
      }
    }
  }

  /** The draw's one value besides that of its first entry, or NaN if it has several. */
  private double otherValue(double[] draw) {
    double other = draw[0];
    for (int i = 1; i < samples && other == draw[0]; i++) {
      other = draw[i];
    }
    for (int i = 1; i < samples; i++) {
      // A product takes one branch, where two comparisons would be mispredicted half the time.
      if ((draw[i] - draw[0]) * (draw[i] - other) != 0) {
        return Double.NaN;
      }
    }
    return other;
  }
}
