package org.sparsift.stats.designs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.sparsift.numeric.Sorted;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.Shuffles;

/**
 * Keeps the genes that have enough reads in about as many samples as the smallest group has. It
 * does not look at which samples those are, so permutations stay valid.
 *
 * <p>Reference: Y. Chen, A. T. L. Lun and G. K. Smyth (2016), From reads to genes to pathways,
 * <i>F1000Research</i> 5, 1438.
 *
 * @param enough each sample's least count, which is in line with its total
 * @param samples how many samples must reach theirs
 */
record CountFilter(double[] enough, double samples) implements Serializable {
  /** The least count in a sample of median depth. */
  private static final double ENOUGH_READS = 10;

  private static final double LEAST_TOTAL = 15;

  /** Of a group's samples beyond this many, only a share need have the reads. */
  private static final double LARGE_GROUP = 10;

  private static final double SHARE_OF_LARGE_GROUP = 0.7;

  /** A count that equals its limit passes, however the limit was rounded. */
  private static final double ALLOWANCE = 1 - 1e-12;

  static CountFilter of(double[] totals, double smallestGroup) {
    double median = Sorted.quantile(totals, 0.5);
    return new CountFilter(
        Arrays.stream(totals).map(total -> ALLOWANCE * ENOUGH_READS * total / median).toArray(),
        Math.min(
            smallestGroup, LARGE_GROUP + SHARE_OF_LARGE_GROUP * (smallestGroup - LARGE_GROUP)));
  }

  /**
   * The size of a trait's smallest group. For numbers it is 1 over the largest leverage, which is
   * the same thing if there are two values.
   */
  static double smallestGroup(double[] trait, Comparison comparison) {
    double[] values = Arrays.stream(trait).filter(value -> !Double.isNaN(value)).toArray();
    if (comparison != Comparison.SLOPE) {
      return Arrays.stream(Shuffles.groupBy(values.length, i -> values[i]))
          .mapToInt(group -> group.length)
          .min()
          .orElse(0);
    }
    double[] unit = Vectors.unit(Vectors.subtractMean(values));
    return 1 / (1.0 / unit.length + Arrays.stream(unit).map(one -> one * one).max().orElse(0));
  }

  boolean keeps(double[] counts) {
    long reached = IntStream.range(0, counts.length).filter(i -> counts[i] >= enough[i]).count();
    return reached >= ALLOWANCE * samples && Arrays.stream(counts).sum() >= ALLOWANCE * LEAST_TOTAL;
  }
}
