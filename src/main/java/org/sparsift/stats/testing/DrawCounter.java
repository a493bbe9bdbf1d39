package org.sparsift.stats.testing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.Internal;

/**
 * The running counts of some consecutive null draws. They are cut into lanes, each of which takes a
 * feature's statistics in an array of their own, the only form that the JIT vectorises. Not
 * thread-safe.
 */
@Internal
public final class DrawCounter {
  /** The most draws in a lane: a wider one hides more overhead, and fits less cache. */
  public static final int WIDEST = 508;

  /** A draw's counts are fetched into the cache once for so many features. */
  private static final int MOST_WAITING = 2048;

  /** Bins of smaller p-values seldom get a value from so many features. */
  private static final double BUSY = 2e-3;

  private static final int COUNTED_TOGETHER = 4;

  /** The sizes of a cache line and of an array's header, in floats or ints. */
  private static final int LINE = 16;

  private static final int HEADER = 4;

  private final StatisticBins bins;
  private final int firstDraw;
  private final int draws;
  private final int width;
  private final int firstBusyBin;
  private final Lane[] lanes;
  private final float[] oriented;
  private final float[] ticks;

  DrawCounter(StatisticBins bins, int firstDraw, int draws, int widest) {
    this.bins = bins;
    this.firstDraw = firstDraw;
    this.draws = draws;
    int count = (draws - 1) / widest + 1;
    // With its header, an array then fills whole cache lines, so that neighbours are aligned alike.
    width = (((draws - 1) / count + HEADER) / LINE + 1) * LINE - HEADER;
    firstBusyBin = bins.grid().binOf(BUSY);
    lanes = new Lane[count];
    Arrays.setAll(lanes, lane -> new Lane());
    oriented = new float[width];
    ticks = new float[width];
  }

  public int draws() {
    return draws;
  }

  public int lanes() {
    return lanes.length;
  }

  /** The draws in each lane. The last may reach past the last draw; those places are ignored. */
  public int width() {
    return width;
  }

  /** Whether a statistic counts the same with either sign. */
  public boolean ignoresSign() {
    return bins.sidedness() == Sidedness.TWO;
  }

  /** Adds finite statistics: one feature after another, each under every draw. */
  public void add(float[] values, int features) {
    float[] part = new float[width];
    for (int lane = 0; lane < lanes.length; lane++) {
      int length = Math.min(width, draws - lane * width);
      for (int feature = 0; feature < features; feature++) {
        System.arraycopy(values, feature * draws + lane * width, part, 0, length);
        add(lane, part, 1, 1);
      }
    }
  }

  /** Adds one feature's statistics in one lane, times a scale, as often as it is repeated. */
  public void add(int lane, float[] values, double scale, int repeats) {
    lanes[lane].add(values, (float) bins.sidedness().orient(scale), repeats);
  }

  /** The counts so far. They share this counter's arrays, so add nothing after taking them. */
  public List<DrawCounts> counts() {
    Arrays.stream(lanes).forEach(Lane::count);
    return IntStream.range(0, draws)
        .mapToObj(
            k ->
                new DrawCounts(
                    firstDraw + k,
                    lanes[k / width].counts[k % width],
                    lanes[k / width].largest[k % width]))
        .toList();
  }

  private final class Lane {
    private final int[][] counts = new int[width][ThresholdGrid.SIZE];
    private final float[] largest = new float[width];
    private final int[] repeats = new int[Math.min(MOST_WAITING, bins.tests())];

    /** An odd number of cache lines, so that a column does not collide with itself. */
    private final int stride = ((width + 31) / 32 | 1) * 32;

    /** The bins of the features that wait to be counted, one row each. */
    private final char[] places = new char[repeats.length * stride];

    private int waiting;

    /** Only keeps the JIT from dropping the loads that fetch the busy bins. */
    @SuppressWarnings("UnusedVariable")
    private int fetched;

    Lane() {
      Arrays.fill(largest, -Float.MAX_VALUE);
    }

    void add(float[] values, float scale, int times) {
      orient(values, scale, ignoresSign(), oriented);
      raise(largest, oriented);
      bins.place(oriented, ticks, places, waiting * stride);
      repeats[waiting++] = times;
      if (waiting == repeats.length) {
        count();
      }
    }

    void count() {
      for (int draw = 0; draw < width; draw += COUNTED_TOGETHER) {
        count(draw);
      }
      waiting = 0;
    }

    private void count(int draw) {
      int[] a = counts[draw];
      int[] b = counts[draw + 1];
      int[] c = counts[draw + 2];
      int[] d = counts[draw + 3];
      // Memory delivers lines that are read in order much sooner than scattered ones.
      for (int bin = firstBusyBin; bin < ThresholdGrid.SIZE; bin += LINE) {
        fetched += a[bin] + b[bin] + c[bin] + d[bin];
      }
      for (int row = 0; row < waiting; row++) {
        int at = row * stride + draw;
        int times = repeats[row];
        a[places[at]] += times;
        b[places[at + 1]] += times;
        c[places[at + 2]] += times;
        d[places[at + 3]] += times;
      }
    }
  }

  private static void orient(float[] values, float scale, boolean absolute, float[] oriented) {
    if (absolute) {
      for (int i = 0; i < oriented.length; i++) {
        oriented[i] = Math.abs(scale * values[i]);
      }
    } else {
      for (int i = 0; i < oriented.length; i++) {
        oriented[i] = scale * values[i];
      }
    }
  }

  private static void raise(float[] largest, float[] values) {
    for (int i = 0; i < largest.length; i++) {
      largest[i] = Math.max(largest[i], values[i]);
    }
  }
}
