package org.sparsift.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Quantile;

/** Ranks, quantiles and searches in ascending arrays, which may hold ties. */
public final class Sorted {
  private Sorted() {}

  /** How many of the values are at or below the limit. */
  public static int countAtMost(double[] ascending, double limit) {
    int low = 0;
    int high = ascending.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] <= limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** How many of the values are at or below the limit. */
  public static int countAtMost(long[] ascending, long limit) {
    int found = Arrays.binarySearch(ascending, limit);
    if (found < 0) {
      return -found - 1;
    }
    while (found < ascending.length && ascending[found] == limit) {
      found++;
    }
    return found;
  }

  /** A quantile of values in any order, interpolated as R and NumPy do by default. */
  public static double quantile(double[] values, double probability) {
    return Quantile.withDefaults()
        .withCopy(true)
        .with(Quantile.EstimationMethod.HF7)
        .evaluate(values, probability);
  }

  /** The rank of one of the values, from 1. Ties share their mean rank. */
  public static double meanRank(double[] ascending, double value) {
    return (countAtMost(ascending, Math.nextDown(value)) + 1 + countAtMost(ascending, value)) / 2.0;
  }

  /**
   * The positions of the values that are not negative, by ascending value. Ties keep their order.
   */
  public static int[] orderWithoutNegatives(long[] values) {
    long[] sorted = Arrays.stream(values).filter(value -> value >= 0).toArray();
    Arrays.sort(sorted);
    int[] order = new int[sorted.length];
    int[] taken = new int[sorted.length];
    int first = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] >= 0) {
        // Values mostly come in order, and then each lies just after the last.
        int next = first + taken[first];
        first =
            next < sorted.length
                    && sorted[next] == values[i]
                    && (next == 0 || sorted[next - 1] < values[i])
                ? next
                : countAtMost(sorted, values[i] - 1);
        order[first + taken[first]++] = i;
      }
    }
    return order;
  }

  /** Distinct whole numbers from 1 to last, about evenly spaced on the log scale. */
  public static int[] logSpacedRanks(int last, int points) {
    return IntStream.rangeClosed(0, points)
        .map(i -> (int) Math.round(Math.pow(last, (double) i / points)))
        .filter(rank -> rank >= 1 && rank <= last)
        .distinct()
        .toArray();
  }
}
