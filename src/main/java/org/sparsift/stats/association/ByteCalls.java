package org.sparsift.stats.association;

import java.nio.ByteBuffer;
import java.util.function.IntConsumer;
import org.apache.commons.numbers.core.ArithmeticUtils;

/** Calls, which stay at two bits each until they are multiplied. Only a missing one is rounded. */
final class ByteCalls extends ByteVariant {
  private static final int PER_WORD = GenotypeBlock.PER_WORD;

  /** By the value of a missing call, and then by a byte of four calls: their four values. */
  private static final int[][] UNPACKED = new int[2 * PER_ALLELE + 1][1 << Byte.SIZE];

  static {
    for (int missing = 0; missing < UNPACKED.length; missing++) {
      int[] byCode = {2 * PER_ALLELE, missing, PER_ALLELE, 0};
      for (int calls = 0; calls < 1 << Byte.SIZE; calls++) {
        for (int place = 0; place < 4; place++) {
          UNPACKED[missing][calls] |= byCode[(calls >> (2 * place)) & 3] << (Byte.SIZE * place);
        }
      }
    }
  }

  /** The value of a missing call. */
  final int missing;

  /** The count of effect alleles that is nearest to the mean. */
  final int usualCount;

  /** How many samples have another count, or none. */
  final int unusual;

  /** As in a {@link GenotypeBlock}. */
  private final long[] words;

  private final int samples;

  private ByteCalls(long[] words, int samples, int[] counts, FeatureBlock.Moments exact) {
    super(
        samples,
        sumOfPowers(1, samples, counts, exact),
        sumOfPowers(2, samples, counts, exact),
        exact.sumOfSquares(),
        (samples - exact.observed())
            * Math.pow((double) round(exact.mean()) / PER_ALLELE - exact.mean(), 2));
    this.words = words;
    this.samples = samples;
    missing = round(exact.mean());
    usualCount = (int) Math.round(exact.mean());
    unusual = samples - counts[usualCount];
  }

  static ByteCalls of(GenotypeBlock block, int variant) {
    int[] counts = block.genotypeCounts(variant);
    return new ByteCalls(
        block.words(variant), block.samples(), counts, GenotypeBlock.momentsOf(counts));
  }

  /** Takes how many samples have 0, 1 and 2 effect alleles. */
  private static long sumOfPowers(
      int power, int samples, int[] counts, FeatureBlock.Moments exact) {
    return counts[1] * ArithmeticUtils.pow((long) PER_ALLELE, power)
        + counts[2] * ArithmeticUtils.pow(2L * PER_ALLELE, power)
        + (samples - exact.observed()) * ArithmeticUtils.pow((long) round(exact.mean()), power);
  }

  @Override
  int bytes() {
    return Long.BYTES * words.length;
  }

  @Override
  int valueAt(int sample) {
    int code = (int) (words[sample / PER_WORD] >>> (2 * (sample % PER_WORD))) & 3;
    return UNPACKED[missing][code] & 0xff;
  }

  @Override
  void unpack(int first, int count, ByteBuffer out, int offset) {
    int[] table = UNPACKED[missing];
    int at = offset;
    for (int i = first / PER_WORD; i < (first + count) / PER_WORD; i++) {
      long word = words[i];
      out.putLong(at, eight(table, (int) word));
      out.putLong(at + 8, eight(table, (int) (word >>> 16)));
      out.putLong(at + 16, eight(table, (int) (word >>> 32)));
      out.putLong(at + 24, eight(table, (int) (word >>> 48)));
      at += PER_WORD;
    }
  }

  /** The values of the eight calls in the low 16 bits. */
  private static long eight(int[] table, int calls) {
    return Integer.toUnsignedLong(table[calls & 0xff])
        | (long) table[(calls >>> Byte.SIZE) & 0xff] << Integer.SIZE;
  }

  /** The codes of samples 16 g to 16 g + 15. */
  int group(int g) {
    return (int) (words[g / 2] >>> (Integer.SIZE * (g % 2)));
  }

  /** Visits the {@link #unusual} samples of a range that starts at a multiple of 32. */
  void forEachUnusual(int first, int end, IntConsumer action) {
    long usual = GenotypeBlock.LOW_BITS * FeatureBlock.packedCode(usualCount);
    for (int i = first / PER_WORD; i * PER_WORD < end; i++) {
      for (long left = GenotypeBlock.differing(words[i], usual); left != 0; left &= left - 1) {
        int sample = i * PER_WORD + Long.numberOfTrailingZeros(left) / 2;
        if (sample < samples) {
          action.accept(sample);
        }
      }
    }
  }
}
