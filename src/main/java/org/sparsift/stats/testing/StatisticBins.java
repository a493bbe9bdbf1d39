package org.sparsift.stats.testing;

import java.io.Serializable;
import java.util.List;
import org.sparsift.Internal;

/**
 * A {@link ThresholdGrid} mapped to a statistic once, so that counting null values evaluates no
 * distribution function. Values are rounded to 2^23 ticks over the grid's range, which is about
 * 1e-6 in z, and one look-up gives a tick's bin.
 */
@Internal
public final class StatisticBins implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int TICKS = 1 << 23;
  private static final int CELL_BITS = 10;
  private static final int CELL = 1 << CELL_BITS;

  private final ThresholdGrid grid;
  private final NullStatistic statistic;
  private final Sidedness sidedness;

  /** A value above edge k has a p-value within threshold k - 1. Edge 0 is never passed. */
  private final float[] edges = new float[ThresholdGrid.SIZE];

  /**
   * For each cell of ticks, a number from which to subtract a tick, so that the bits above the
   * cell's are its bin. The subtraction borrows from them just if the tick is past the cell's edge.
   */
  private final int[] cells = new int[TICKS / CELL];

  /** Up to this, no cell has two edges. Infinite if none has. */
  private final float crowded;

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
    ticksPerUnit = (TICKS - CELL) / (edges[1] - origin);
    // Going by the edges' own ticks keeps the table true under their rounding.
    int bin = edges.length - 1;
    for (int cell = 0; cell < cells.length; cell++) {
      while (bin > 0 && tick(edges[bin]) < cell * CELL) {
        bin--;
      }
      cells[cell] = bin * CELL + Math.min(tick(edges[bin]), (cell + 1) * CELL - 1);
    }
    int sparse = edges.length - 1;
    while (sparse > 0
        && (sparse == 1 || tick(edges[sparse]) / CELL < tick(edges[sparse - 1]) / CELL)) {
      sparse--;
    }
    crowded = edges[sparse];
  }

  ThresholdGrid grid() {
    return grid;
  }

  Sidedness sidedness() {
    return sidedness;
  }

  public int tests() {
    return grid.tests();
  }

  /** Empty counts for some consecutive draws. */
  public DrawCounter counter(int firstDraw, int draws) {
    return counter(firstDraw, draws, DrawCounter.WIDEST);
  }

  /** As the other form, in lanes of about so many draws at most. */
  public DrawCounter counter(int firstDraw, int draws, int widest) {
    return new DrawCounter(this, firstDraw, draws, widest);
  }

  /** Reduces a draw's counts over all the features to its summary. */
  public NullDraw summarize(DrawCounts counts) {
    // Discrete data give draws that tie with the observed statistic. Single precision must not put
    // those below it, so the largest value is raised by more than its rounding.
    double largest = counts.largest() + 1e-5 * Math.abs(counts.largest()) + 1e-7;
    return grid.summarize(
        counts.bins(), sidedness.logP(sidedness.orient(largest), statistic.twoSidedLogP(largest)));
  }

  /** Gathers every draw's summary. Their order does not matter. */
  public NullDraws gather(List<NullDraw> draws) {
    return NullDraws.onGrid(grid, draws);
  }

  /** Writes the bins of oriented values from an offset on. The scratch array is as long as they. */
  void place(float[] values, float[] scratch, char[] places, int offset) {
    // This loop is vectorised only while it is on its own.
    for (int i = 0; i < values.length; i++) {
      scratch[i] = rounded(values[i]);
    }
    for (int i = 0; i < values.length; i++) {
      int tick = lowBits(scratch[i]);
      places[offset + i] =
          (char) ((cells[tick >> CELL_BITS & cells.length - 1] - tick) >> CELL_BITS);
    }
    for (int i = 0; crowded < Float.POSITIVE_INFINITY && i < values.length; i++) {
      if (values[i] > crowded) {
        places[offset + i] = (char) search(values[i]);
      }
    }
  }

  /** The last bin whose edge the value does not pass. */
  private int search(float value) {
    int bin = 0;
    for (int step = edges.length / 2; step > 0; step /= 2) {
      bin += value > edges[bin + step] ? 0 : step;
    }
    return bin;
  }

  private int tick(float value) {
    return lowBits(rounded(value));
  }

  /** Adding 2^23 rounds a smaller float to a whole number, which its low bits then hold. */
  private float rounded(float value) {
    return Math.min(TICKS - 1, Math.max(0, (value - origin) * ticksPerUnit)) + TICKS;
  }

  private static int lowBits(float rounded) {
    return Float.floatToRawIntBits(rounded) & TICKS - 1;
  }
}
