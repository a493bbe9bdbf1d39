package org.sparsift.stats.testing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.numeric.Sorted;

/**
 * How many of one null draw's p-values lie at or below each of some thresholds. The thresholds are
 * every 15th of the {@link ThresholdGrid}, so a draw takes a kilobyte, and at most about 2,000
 * draws are kept in this form.
 *
 * @param draw the draw's number
 */
record TailCounts(int draw, int[] atMost) implements Serializable {
  /** This divides the grid's 4,095 steps, so that both of its ends are among the thresholds. */
  private static final int STRIDE = 15;

  private static final int SIZE = (ThresholdGrid.SIZE - 1) / STRIDE + 1;

  /** More draws than this would hardly move a {@link NullEnvelope}. */
  private static final int ENOUGH_DRAWS = 2000;

  /** The natural logs of the thresholds for so many tests, ascending to 0. */
  static double[] logThresholds(int tests) {
    return IntStream.range(0, SIZE)
        .mapToDouble(point -> ThresholdGrid.logThreshold(tests, point * STRIDE))
        .toArray();
  }

  static TailCounts of(int draw, PValues pValues) {
    return new TailCounts(
        draw,
        Arrays.stream(logThresholds(pValues.size())).mapToInt(pValues::countAtMost).toArray());
  }

  /** Takes how many of the draw's p-values fall in each bin of the grid. */
  static TailCounts ofBins(int draw, int[] bins) {
    int[] atMost = new int[SIZE];
    int count = 0;
    int bin = 0;
    for (int point = 0; point < SIZE; point++) {
      while (bin <= point * STRIDE) {
        count += bins[bin++];
      }
      atMost[point] = count;
    }
    return new TailCounts(draw, atMost);
  }

  /**
   * Whether a draw is among those that are kept of so many. They are chosen by lot, because
   * enumerated draws come in order and the first are no fair sample. A draw that is not kept of
   * some number is not kept of a larger one, so a task can drop most without knowing the total.
   */
  static boolean isKept(int draw, int draws) {
    return lot(draw) * draws < ENOUGH_DRAWS;
  }

  /** The draws in an order that has nothing to do with their numbers. */
  static List<TailCounts> shuffled(List<TailCounts> draws) {
    return draws.stream().sorted(Comparator.comparingDouble(one -> lot(one.draw))).toList();
  }

  /** The count at any log p-value, interpolated as if the p-values were even between thresholds. */
  double interpolate(double[] logThresholds, double logP) {
    int above = Sorted.countAtMost(logThresholds, logP);
    if (above == SIZE) {
      return atMost[SIZE - 1];
    }
    double from = above == 0 ? 0 : Math.exp(logThresholds[above - 1]);
    int before = above == 0 ? 0 : atMost[above - 1];
    double share = (Math.exp(logP) - from) / (Math.exp(logThresholds[above]) - from);
    return before + share * (atMost[above] - before);
  }

  /** A number from 0 to 1 that depends on the draw's number alone. */
  private static double lot(int draw) {
    return (RandomStreams.mix(draw + 1L) >>> 11) * 0x1p-53;
  }
}
