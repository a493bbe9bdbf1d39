package org.sparsift.stats.testing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.Internal;

/**
 * A {@link ThresholdGrid} mapped to a statistic once, so that counting null values evaluates no
 * distribution function. A table over equal cells gives a value's bin to within one comparison.
 */
@Internal
public final class StatisticBins implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int CELLS = 1 << 13;

  /** Adding this rounds a small float to a whole number, which its low bits then hold. */
  private static final float ROUNDER = 0x1.8p23f;

  private final ThresholdGrid grid;
  private final NullStatistic statistic;
  private final Sidedness sidedness;

  /** A value above edge k has a p-value within threshold k - 1. Edge 0 is never passed. */
  private final float[] edges = new float[ThresholdGrid.SIZE];

  /** For each cell, the last bin that a value in it can fall in. */
  private final char[] lastBin = new char[CELLS];

  /** Below this, no cell has two edges. */
  private final float crowded;

  private final boolean twoSided;
  private final float origin;
  private final float cellsPerUnit;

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
    twoSided = sidedness == Sidedness.TWO;
    origin = edges[edges.length - 1];
    cellsPerUnit = (CELLS - 1) / (edges[1] - origin);
    // Going by the edges' own cells keeps the table true under the rounding of cell().
    int bin = edges.length - 1;
    for (int cell = 0; cell < CELLS; cell++) {
      while (bin > 0 && cell(edges[bin]) < cell) {
        bin--;
      }
      lastBin[cell] = (char) bin;
    }
    int sparse = edges.length - 1;
    while (sparse > 1 && cell(edges[sparse]) < cell(edges[sparse - 1])) {
      sparse--;
    }
    crowded = edges[sparse];
  }

  public int tests() {
    return grid.tests();
  }

  /** Empty counts for some consecutive draws. */
  public Counter counter(int firstDraw, int draws) {
    return new Counter(firstDraw, draws);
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

  /** Finds each value's bin, and returns the largest value. */
  private float place(float[] values, int from, int count, char[] places) {
    float best = -Float.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      float value = oriented(values[from + i]);
      int bin = lastBin[cell(value)];
      // The sign bit takes the one step without a branch, which would often mispredict.
      places[i] = (char) (bin - (Float.floatToRawIntBits(edges[bin] - value) >>> 31));
      if (value > best) {
        best = value;
      }
    }
    // Apart, since a loop within the loop above would slow every value.
    for (int i = 0; best > crowded && i < count; i++) {
      while (oriented(values[from + i]) > edges[places[i]]) {
        places[i]--;
      }
    }
    return best;
  }

  private float oriented(float value) {
    return twoSided ? Math.abs(value) : value;
  }

  private int cell(float value) {
    int bits = Float.floatToRawIntBits((value - origin) * cellsPerUnit + ROUNDER);
    int first = Float.floatToRawIntBits(ROUNDER);
    return Math.min(CELLS - 1, Math.max(first, bits) - first);
  }

  /** The running counts of some draws. Not thread-safe. */
  public final class Counter {
    private final int firstDraw;
    private final int[][] bins;
    private final float[] largest;

    private Counter(int firstDraw, int draws) {
      this.firstDraw = firstDraw;
      bins = new int[draws][ThresholdGrid.SIZE];
      largest = new float[draws];
      Arrays.fill(largest, -Float.MAX_VALUE);
    }

    public int draws() {
      return bins.length;
    }

    /** Whether a statistic counts the same with either sign. */
    public boolean ignoresSign() {
      return twoSided;
    }

    /** What to multiply a statistic by before it is added: -1 where negative values are sought. */
    public double direction() {
      return sidedness.orient(1);
    }

    /** Adds the finite statistics of some features, one draw after another. */
    public void add(float[] values, int features) {
      int[] once = new int[features];
      Arrays.fill(once, 1);
      add(values, features, once, 0, bins.length);
    }

    /**
     * As the other form, for some of the draws, whose values start a stride apart. Each feature
     * counts as often as it is repeated.
     */
    public void add(float[] values, int stride, int[] repeats, int first, int draws) {
      int features = repeats.length;
      char[] places = new char[features];
      for (int k = 0; k < draws; k++) {
        largest[first + k] =
            Math.max(largest[first + k], place(values, k * stride, features, places));
        // A loop of its own: a store whose address is found late can hold up the loads behind it.
        int[] counts = bins[first + k];
        for (int i = 0; i < features; i++) {
          counts[places[i]] += repeats[i];
        }
      }
    }

    /** The counts so far. They share this counter's arrays, so add nothing after taking them. */
    public List<DrawCounts> counts() {
      return IntStream.range(0, bins.length)
          .mapToObj(k -> new DrawCounts(firstDraw + k, bins[k], largest[k]))
          .toList();
    }
  }
}
