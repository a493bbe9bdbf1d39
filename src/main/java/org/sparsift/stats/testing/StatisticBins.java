package org.sparsift.stats.testing;

import java.io.Serializable;
import java.util.List;
import org.sparsift.Internal;

/**
 * Finds the bin of a null statistic without computing its p-value. The p-value thresholds of a
 * {@link ThresholdGrid} are converted once to <em>edges</em> on the statistic's own scale.
 * Statistics are oriented so that larger is more significant, and so bin 0 holds the largest.
 *
 * <p>A binary search among the edges for every feature under every draw would be slow. Instead, the
 * range of the edges is cut into 2^23 equal <em>ticks</em>, each about 1e-6 in z, and the ticks are
 * grouped into <em>cells</em> of 1,024. A cell seldom holds more than one edge, so a table with one
 * entry for each cell gives a tick's bin.
 */
@Internal
public final class StatisticBins implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A float has 23 fraction bits, which {@link #biasedTick} relies on. */
  private static final int TICKS = 1 << 23;

  private static final int CELL_BITS = 10;
  private static final int TICKS_PER_CELL = 1 << CELL_BITS;

  /**
   * This and the absolute margin exceed the rounding of a statistic computed in single precision.
   */
  private static final double RELATIVE_TIE_MARGIN = 1e-5;

  private static final double ABSOLUTE_TIE_MARGIN = 1e-7;

  private final ThresholdGrid grid;
  private final NullStatistic statistic;
  private final Sidedness sidedness;

  /**
   * The upper end of each bin, descending: bin k holds the values above edge k + 1, up to edge k.
   * Edge k is the statistic whose p-value is threshold k - 1, and edge 0 is infinite.
   */
  private final float[] edges = new float[ThresholdGrid.SIZE];

  /**
   * For each cell, 1,024 b + e, where b is the bin of the cell's first tick and e is the cell's
   * last tick in that bin. For a tick t in the cell, (entry - t) / 1,024 rounds down to b if t is
   * at most e, and otherwise to b - 1. So the look-up needs no branch.
   */
  private final int[] cellTable = new int[TICKS / TICKS_PER_CELL];

  /**
   * Above this value a cell may hold several edges, which the table cannot express, so the bin is
   * found by binary search. It is infinite if no cell does.
   */
  private final float searchAbove;

  /** The value at tick 0, which is the lowest edge. */
  private final float origin;

  private final float ticksPerUnit;

  public StatisticBins(int tests, NullStatistic statistic, Sidedness sidedness) {
    this.grid = new ThresholdGrid(tests);
    this.statistic = statistic;
    this.sidedness = sidedness;
    edges[0] = Float.POSITIVE_INFINITY;
    for (int bin = 1; bin < edges.length; bin++) {
      double logP = grid.logThreshold(bin - 1);
      double magnitude = statistic.magnitudeAt(sidedness.twoSidedLogP(logP));
      edges[bin] =
          (float) (sidedness != Sidedness.TWO && logP > Math.log(0.5) ? -magnitude : magnitude);
    }
    origin = edges[edges.length - 1];
    ticksPerUnit = (TICKS - TICKS_PER_CELL) / (edges[1] - origin);
    // Edges are rounded to ticks just as values are, so a value equal to an edge gets its bin.
    int bin = edges.length - 1;
    for (int cell = 0; cell < cellTable.length; cell++) {
      while (bin > 0 && tick(edges[bin]) < cell * TICKS_PER_CELL) {
        bin--;
      }
      cellTable[cell] =
          bin * TICKS_PER_CELL + Math.min(tick(edges[bin]), (cell + 1) * TICKS_PER_CELL - 1);
    }
    // Go up from the lowest edge, and stop at the first that shares its cell with the next.
    int edge = edges.length - 1;
    while (edge > 0
        && (edge == 1
            || tick(edges[edge]) / TICKS_PER_CELL < tick(edges[edge - 1]) / TICKS_PER_CELL)) {
      edge--;
    }
    searchAbove = edges[edge];
  }

  ThresholdGrid grid() {
    return grid;
  }

  public Sidedness sidedness() {
    return sidedness;
  }

  public int tests() {
    return grid.tests();
  }

  /** Empty counts for some consecutive draws. */
  public DrawCounter counter(int firstDraw, int draws) {
    return counter(firstDraw, draws, /* binned= */ true);
  }

  /**
   * Empty counts for some consecutive draws.
   *
   * @param binned false to keep only each draw's maximum
   */
  public DrawCounter counter(int firstDraw, int draws, boolean binned) {
    return new DrawCounter(this, firstDraw, draws, binned);
  }

  /** Reduces a draw's counts over all the features to its summary. */
  public NullDraw summarize(DrawCounts counts) {
    // With discrete data, a draw can tie exactly with an observed statistic, and a max-T p-value
    // must count that tie. Draws are in single precision and could round to just below it, so
    // the draw's maximum is raised by a margin.
    double largest =
        counts.largest() + RELATIVE_TIE_MARGIN * Math.abs(counts.largest()) + ABSOLUTE_TIE_MARGIN;
    double logP = sidedness.logP(sidedness.orient(largest), statistic.twoSidedLogP(largest));
    return counts.bins().length == 0
        ? NullDraw.ofBestTest(logP)
        : grid.summarize(counts.bins(), logP)
            .withTailCounts(counts.draw(), () -> TailCounts.ofBins(counts.draw(), counts.bins()));
  }

  /** Gathers every draw's summary. Their order does not matter. */
  public NullDraws gather(List<NullDraw> draws) {
    return NullDraws.onGrid(grid, draws);
  }

  /**
   * Finds the bin of each oriented value.
   *
   * @param scratch at least as long as the values
   * @param binNumbers takes the bin numbers, from the offset on
   */
  void findBins(float[] values, float[] scratch, char[] binNumbers, int offset) {
    // The JIT compiler vectorises this loop only if it is kept apart from the look-ups below.
    for (int i = 0; i < values.length; i++) {
      scratch[i] = biasedTick(values[i]);
    }
    for (int i = 0; i < values.length; i++) {
      int tick = tickBits(scratch[i]);
      // The mask changes no index, but shows the JIT compiler that it is within bounds.
      binNumbers[offset + i] =
          (char) ((cellTable[tick >> CELL_BITS & cellTable.length - 1] - tick) >> CELL_BITS);
    }
    for (int i = 0; searchAbove < Float.POSITIVE_INFINITY && i < values.length; i++) {
      if (values[i] > searchAbove) {
        binNumbers[offset + i] = (char) search(values[i]);
      }
    }
  }

  /** The bin of a value, by binary search: the last whose upper edge is not below it. */
  private int search(float value) {
    int bin = 0;
    for (int step = edges.length / 2; step > 0; step /= 2) {
      bin += value > edges[bin + step] ? 0 : step;
    }
    return bin;
  }

  private int tick(float value) {
    return tickBits(biasedTick(value));
  }

  /**
   * A value's tick plus 2^23. Floats from 2^23 to 2^24 are whole numbers, so the addition rounds to
   * the nearest tick and leaves it in the fraction bits, without a conversion to int.
   */
  private float biasedTick(float value) {
    return Math.min(TICKS - 1, Math.max(0, (value - origin) * ticksPerUnit)) + TICKS;
  }

  private static int tickBits(float biasedTick) {
    return Float.floatToRawIntBits(biasedTick) & TICKS - 1;
  }
}
