package org.sparsift.stats.association;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.InputException;

/**
 * Genotypes at two bits each, lowest bits first, in PLINK's codes: 0 is two effect alleles, 1 is
 * missing, 2 is one effect allele and 3 is none. Bits past a variant's last sample are zero.
 */
final class GenotypeBlock extends FeatureBlock {
  private static final long serialVersionUID = 1L;
  static final int PER_WORD = 32;
  static final long LOW_BITS = 0x5555555555555555L;

  /**
   * A variant counts as rare if at most one sample in this many lacks the common genotype. Only
   * then is visiting those samples cheaper than unpacking the variant for BLAS.
   */
  private static final int RARITY = 32;

  /** The number of words in a variant. */
  final int stride;

  private final long[] words;

  private GenotypeBlock(int variants, int samples) {
    super(variants, samples);
    stride = (samples + PER_WORD - 1) / PER_WORD;
    words = new long[Math.multiplyExact(variants, stride)];
  }

  static GenotypeBlock fromBytes(byte[] bytes, int variants, int samples) {
    GenotypeBlock block = new GenotypeBlock(variants, samples);
    int rowBytes = (samples + 3) / 4;
    byte[] row = new byte[block.stride * Long.BYTES];
    LongBuffer view = ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();

    for (int variant = 0; variant < variants; variant++) {
      System.arraycopy(bytes, variant * rowBytes, row, 0, rowBytes);
      view.get(0, block.words, variant * block.stride, block.stride);
      block.words[(variant + 1) * block.stride - 1] &= block.lastWordMask();
    }
    return block;
  }

  static GenotypeBlock pack(byte[][] rows) {
    GenotypeBlock block = new GenotypeBlock(rows.length, rows.length == 0 ? 0 : rows[0].length);
    for (int variant = 0; variant < rows.length; variant++) {
      requireLength(variant, rows[variant].length, block.samples());
      for (int sample = 0; sample < block.samples(); sample++) {
        int count = rows[variant][sample];
        if (count > 2) {
          throw new InputException(
              "An allele count cannot exceed 2, but row " + variant + " has " + count + ".");
        }
        block.set(variant, sample, count);
      }
    }
    return block;
  }

  /** Some variants of a block. A dosage becomes the nearest call. */
  static GenotypeBlock of(FeatureBlock source, int[] variants) {
    GenotypeBlock block = new GenotypeBlock(variants.length, source.samples());
    for (int k = 0; k < variants.length; k++) {
      if (source instanceof GenotypeBlock calls) {
        System.arraycopy(
            calls.words, variants[k] * calls.stride, block.words, k * block.stride, block.stride);
      } else {
        double[] dosages = source.row(variants[k]);
        for (int sample = 0; sample < dosages.length; sample++) {
          block.set(
              k, sample, Double.isNaN(dosages[sample]) ? -1 : (int) Math.rint(dosages[sample]));
        }
      }
    }
    return block;
  }

  /** The variants of several blocks of the same samples, in a row. */
  static GenotypeBlock join(List<GenotypeBlock> parts) {
    GenotypeBlock block =
        new GenotypeBlock(
            parts.stream().mapToInt(FeatureBlock::features).sum(), parts.get(0).samples());
    int at = 0;
    for (GenotypeBlock part : parts) {
      System.arraycopy(part.words, 0, block.words, at, part.words.length);
      at += part.words.length;
    }
    return block;
  }

  /** Each call is set only once. */
  private void set(int variant, int sample, int count) {
    words[variant * stride + sample / PER_WORD] |=
        (long) packedCode(count) << (2 * (sample % PER_WORD));
  }

  /**
   * The samples with 0, 1 and 2 effect alleles, as three sets of bits. Two words of calls are woven
   * into each word of a set, so the samples are in an order of their own, the same for all
   * variants.
   */
  long[][] carriers(int variant) {
    long[][] sets = new long[3][(stride + 1) / 2];
    for (int i = 0; i < stride; i++) {
      long word = words[variant * stride + i];
      long present = i == stride - 1 ? LOW_BITS & lastWordMask() : LOW_BITS;
      long low = word & present;
      long high = (word >>> 1) & present;
      sets[0][i / 2] |= (high & low) << (i % 2);
      sets[1][i / 2] |= (high & ~low) << (i % 2);
      sets[2][i / 2] |= (present & ~(high | low)) << (i % 2);
    }
    return sets;
  }

  /** A copy of a variant's calls. */
  long[] words(int variant) {
    return Arrays.copyOfRange(words, variant * stride, (variant + 1) * stride);
  }

  @Override
  FeatureBlock rows(int[] variants) {
    return of(this, variants);
  }

  @Override
  long bytes() {
    return (long) Long.BYTES * words.length;
  }

  /** Adds to each sample's fingerprint the code of its call, times a key. */
  void addFingerprints(int variant, long key, long[] fingerprints) {
    for (int first = 0; first < samples(); first += PER_WORD) {
      long word = words[variant * stride + first / PER_WORD];
      int end = Math.min(samples(), first + PER_WORD);
      for (int i = first; i < end; i++, word >>>= 2) {
        fingerprints[i] += key * (word & 3);
      }
    }
  }

  /**
   * Moves each run of neighbouring samples at once, as far as it stays in one word at both ends.
   */
  @Override
  FeatureBlock subset(int[] positions) {
    int[] starts =
        IntStream.rangeClosed(0, positions.length)
            .filter(
                i ->
                    i == positions.length
                        || i % PER_WORD == 0
                        || positions[i] % PER_WORD == 0
                        || positions[i] != positions[i - 1] + 1)
            .toArray();
    GenotypeBlock kept = new GenotypeBlock(features(), positions.length);
    for (int variant = 0; variant < features(); variant++) {
      for (int run = 0; run + 1 < starts.length; run++) {
        int to = starts[run];
        int from = positions[to];
        long bits = words[variant * stride + from / PER_WORD] >>> (2 * (from % PER_WORD));
        kept.words[variant * kept.stride + to / PER_WORD] |=
            (bits & mask(starts[run + 1] - to)) << (2 * (to % PER_WORD));
      }
    }
    return kept;
  }

  @Override
  public FeatureBlock rearranged(int[] sources) {
    GenotypeBlock moved = new GenotypeBlock(features(), sources.length);
    for (int variant = 0; variant < features(); variant++) {
      for (int to = 0; to < sources.length; to++) {
        int from = sources[to];
        long code =
            from < 0
                ? packedCode(-1)
                : words[variant * stride + from / PER_WORD] >>> (2 * (from % PER_WORD)) & 3;
        moved.words[variant * moved.stride + to / PER_WORD] |= code << (2 * (to % PER_WORD));
      }
    }
    return moved;
  }

  @Override
  public double[] row(int feature) {
    double[] counts = {2, Double.NaN, 1, 0};
    return IntStream.range(0, samples())
        .mapToDouble(
            i ->
                counts[(int) (words[feature * stride + i / PER_WORD] >>> (2 * (i % PER_WORD))) & 3])
        .toArray();
  }

  @Override
  public boolean countsAlleles() {
    return true;
  }

  @Override
  int[] genotypeCounts(int variant) {
    int missing = 0;
    int ones = 0;
    int zeros = 0;
    for (int i = variant * stride; i < (variant + 1) * stride; i++) {
      long low = words[i] & LOW_BITS;
      long high = (words[i] >>> 1) & LOW_BITS;
      missing += Long.bitCount(low & ~high);
      ones += Long.bitCount(high & ~low);
      zeros += Long.bitCount(high & low);
    }
    return new int[] {zeros, ones, samples() - missing - ones - zeros};
  }

  @Override
  Moments moments(int variant) {
    return momentsOf(genotypeCounts(variant));
  }

  /** Takes how many samples have 0, 1 and 2 effect alleles. */
  static Moments momentsOf(int[] counts) {
    int zeros = counts[0];
    int ones = counts[1];
    int twos = counts[2];
    int observed = zeros + ones + twos;
    double mean = (ones + 2.0 * twos) / observed;
    return new Moments(
        observed,
        mean,
        zeros * mean * mean + ones * (1 - mean) * (1 - mean) + twos * (2 - mean) * (2 - mean));
  }

  @Override
  void center(int variant, double mean, double[] out, int offset) {
    double[] values = centered(mean, 1);
    for (int first = 0; first < samples(); first += PER_WORD) {
      long word = words[variant * stride + first / PER_WORD];
      int end = offset + Math.min(samples(), first + PER_WORD);
      for (int i = offset + first; i < end; i++, word >>>= 2) {
        out[i] = values[(int) word & 3];
      }
    }
  }

  @Override
  void center(int variant, double mean, double scale, float[] out, int offset) {
    double[] exact = centered(mean, scale);
    float[] values = {(float) exact[0], (float) exact[1], (float) exact[2], (float) exact[3]};
    for (int first = 0; first < samples(); first += PER_WORD) {
      long word = words[variant * stride + first / PER_WORD];
      int end = offset + Math.min(samples(), first + PER_WORD);
      for (int i = offset + first; i < end; i++, word >>>= 2) {
        out[i] = values[(int) word & 3];
      }
    }
  }

  /** Visits only the samples that lack the common genotype. */
  @Override
  boolean multiplyIfRare(
      int variant, double mean, double[] columns, double[] sums, double[] products) {
    int common = packedCode((int) Math.round(mean));
    long[] pattern = new long[stride];
    fill((int) Math.round(mean), pattern);
    int most = samples() / RARITY;
    if (differences(variant, pattern, most + 1) > most) {
      return false;
    }
    double[] values = centered(mean, 1);
    Arrays.setAll(products, column -> values[common] * sums[column]);
    for (int i = 0; i < stride; i++) {
      long word = words[variant * stride + i];
      for (long left = differing(word, pattern[i]); left != 0; left &= left - 1) {
        int bit = Long.numberOfTrailingZeros(left);
        double change = values[(int) (word >>> bit) & 3] - values[common];
        for (int column = 0; column < products.length; column++) {
          products[column] += change * columns[column * samples() + i * PER_WORD + bit / 2];
        }
      }
    }
    return true;
  }

  /** Sets a pattern to one count of the effect allele in every sample. */
  void fill(int count, long[] pattern) {
    Arrays.fill(pattern, LOW_BITS * packedCode(count));
    pattern[stride - 1] &= lastWordMask();
  }

  /** Sets a pattern to a variant, or to its mirror, which counts the other allele. */
  void copy(int variant, boolean mirrored, long[] pattern) {
    System.arraycopy(words, variant * stride, pattern, 0, stride);
    if (mirrored) {
      for (int i = 0; i < stride; i++) {
        pattern[i] = mirror(pattern[i], i);
      }
    }
  }

  /** Takes a variant's word with its place among them, since the last is partly empty. */
  private long mirror(long word, int place) {
    long homozygous = ~(word ^ (word >>> 1)) & LOW_BITS;
    return (word ^ (homozygous | homozygous << 1)) & (place == stride - 1 ? lastWordMask() : -1L);
  }

  /** As for a pattern that {@link #copy} would make of the other variant. */
  int differences(int variant, int other, boolean mirrored, int limit) {
    int count = 0;
    for (int i = 0; i < stride && count < limit; i++) {
      long word = words[other * stride + i];
      count +=
          Long.bitCount(differing(words[variant * stride + i], mirrored ? mirror(word, i) : word));
    }
    return count;
  }

  /** In how many samples a variant differs from a pattern, or is missing. Stops at a limit. */
  int differences(int variant, long[] pattern, int limit) {
    int count = 0;
    for (int i = 0; i < stride && count < limit; i++) {
      count += Long.bitCount(differing(words[variant * stride + i], pattern[i]));
    }
    return count;
  }

  /**
   * Lists the samples that {@link #differences} counts, with the variant minus the pattern at each.
   * A missing call stands for its variant's mean.
   */
  void subtract(
      int variant, double mean, long[] pattern, double patternMean, int[] samples, float[] values) {
    double[] own = {2, mean, 1, 0};
    double[] other = {2, patternMean, 1, 0};
    int next = 0;
    for (int i = 0; i < stride; i++) {
      long word = words[variant * stride + i];
      for (long left = differing(word, pattern[i]); left != 0; left &= left - 1) {
        int bit = Long.numberOfTrailingZeros(left);
        samples[next] = i * PER_WORD + bit / 2;
        values[next++] =
            (float) (own[(int) (word >>> bit) & 3] - other[(int) (pattern[i] >>> bit) & 3]);
      }
    }
  }

  /** The low bit of each call that differs from the other word's, or is missing. */
  static long differing(long word, long other) {
    long changed = word ^ other;
    return (changed | changed >>> 1 | (word & ~(word >>> 1))) & LOW_BITS;
  }

  private long lastWordMask() {
    return mask(samples() - (stride - 1) * PER_WORD);
  }

  /** The value of each code. */
  private static double[] centered(double mean, double scale) {
    return new double[] {(2 - mean) * scale, 0, (1 - mean) * scale, -mean * scale};
  }

  /** The bits of the first 1 to 32 genotypes of a word. */
  private static long mask(int genotypes) {
    return -1L >>> (Long.SIZE - 2 * genotypes);
  }
}
