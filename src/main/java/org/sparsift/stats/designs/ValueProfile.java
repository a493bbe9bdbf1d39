package org.sparsift.stats.designs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.Internal;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.parallel.Blocks;

/**
 * What kind of numbers a matrix holds, by which counts are recognised.
 *
 * @param missing how many values are missing or infinite
 * @param bySize how many positive values fall in each eighth of a doubling
 */
@Internal
public record ValueProfile(
    long missing, long negative, long zeros, long fractions, double largest, long[] bySize)
    implements Serializable {
  /** Small whole numbers are more likely scores, grades or genotypes than reads. */
  private static final double LARGE_COUNT = 100;

  /** Logs of measurements never have so long a tail. */
  private static final double LONG_TAIL = 100;

  /** A float's exponent and its first three fraction bits give its bin. */
  private static final int BIN_SHIFT = 20;

  private static final int BINS = 1 << (Integer.SIZE - 1 - BIN_SHIFT);

  public static ValueProfile of(Blocks<? extends MappedFeatures> blocks) {
    return blocks.summarize(
        new ValueProfile(0, 0, 0, 0, 0, new long[BINS]), ValueProfile::of, ValueProfile::plus);
  }

  public static ValueProfile of(MappedFeatures block) {
    long missing = 0;
    long negative = 0;
    long zeros = 0;
    long fractions = 0;
    double largest = 0;
    long[] bySize = new long[BINS];
    for (double[] row : rows(block).toList()) {
      for (double value : row) {
        if (!Double.isFinite(value)) {
          missing++;
        } else if (value < 0) {
          negative++;
        } else if (value == 0) {
          zeros++;
        } else {
          fractions += value == Math.rint(value) ? 0 : 1;
          largest = Math.max(largest, value);
          bySize[Float.floatToRawIntBits((float) value) >> BIN_SHIFT]++;
        }
      }
    }
    return new ValueProfile(missing, negative, zeros, fractions, largest, bySize);
  }

  /**
   * The rows that are features. Those that a user's list excludes are among them, since a short
   * list of changed genes would say little of the samples' depths.
   */
  static Stream<double[]> rows(MappedFeatures block) {
    return IntStream.range(0, block.values().features())
        .filter(row -> block.status(row) == Status.OK || block.status(row) == Status.EXCLUDED)
        .mapToObj(block.values()::row);
  }

  /** Whether the values are counts, as {@link Values#AUTO} judges that. */
  public boolean isCounts() {
    return missing == 0 && negative == 0 && fractions == 0 && zeros > 0 && largest > LARGE_COUNT;
  }

  /** Whether the values are not negative, with a tail such as only unlogged ones have. */
  public boolean mayNeedLogs() {
    return negative == 0 && largest > LONG_TAIL * positiveMedian();
  }

  /** The median of the positive values, to within 7%; NaN if there are none. */
  private double positiveMedian() {
    long left = Arrays.stream(bySize).sum() / 2;
    for (int bin = 0; bin < BINS; bin++) {
      left -= bySize[bin];
      if (left < 0) {
        return Float.intBitsToFloat((2 * bin + 1) << (BIN_SHIFT - 1));
      }
    }
    return Double.NaN;
  }

  private ValueProfile plus(ValueProfile other) {
    long[] both = new long[BINS];
    Arrays.setAll(both, bin -> bySize[bin] + other.bySize[bin]);
    return new ValueProfile(
        missing + other.missing,
        negative + other.negative,
        zeros + other.zeros,
        fractions + other.fractions,
        Math.max(largest, other.largest),
        both);
  }
}
