package org.sparsift.stats.testing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.Internal;

/**
 * Builds, for each of some consecutive null draws, a histogram of its statistics over the features,
 * in the bins of {@link StatisticBins}. This is the innermost loop of a permutation screen. Not
 * thread-safe.
 *
 * <p>The draws are split into <em>lanes</em> of equal width. One feature's statistics under one
 * lane's draws arrive as an array of their own, because the JIT compiler vectorises the loops over
 * them only in that form, and not at an offset in a larger array.
 *
 * <p>A lane's histograms are too large for the processor's cache. So a lane buffers the bin numbers
 * of many features, and then updates a few histograms at a time from that buffer.
 */
@Internal
public final class DrawCounter {
  /**
   * The most draws in a lane. A wider lane spreads the cost of a call over more draws, but less of
   * its data stays in the cache. With its header, an array of 508 floats is 2,048 bytes.
   */
  public static final int MOST_DRAWS_PER_LANE = 508;

  /**
   * A lane buffers so many features, and so loads each histogram into the cache once for them all.
   */
  private static final int MOST_BUFFERED = 2048;

  /**
   * Only the bins of p-values from here up are prefetched. All the lower bins together get about
   * four values from a full buffer, which would not repay loading them.
   */
  private static final double SMALLEST_PREFETCHED_P = 2e-3;

  /** The histograms that one pass over the buffer updates. A lane's width is a multiple of this. */
  private static final int DRAWS_PER_PASS = 4;

  /** The floats or ints in a cache line of 64 bytes. */
  private static final int INTS_PER_LINE = 16;

  /** The size of an array's header on a 64-bit HotSpot JVM, in floats or ints. */
  private static final int ARRAY_HEADER_INTS = 4;

  private static final int CHARS_PER_LINE = 2 * INTS_PER_LINE;

  private final StatisticBins bins;
  private final int firstDraw;
  private final int draws;
  private final boolean binned;
  private final int width;
  private final int firstPrefetchedBin;
  private final Lane[] lanes;

  /** Scratch space for one feature in one lane, as the next two are. */
  private final float[] oriented;

  private final float[] ticks;
  private final float[] part;

  DrawCounter(StatisticBins bins, int firstDraw, int draws, boolean binned) {
    this.binned = binned;
    this.bins = bins;
    this.firstDraw = firstDraw;
    this.draws = draws;
    int count = (draws - 1) / MOST_DRAWS_PER_LANE + 1;
    // Round the width up until an array and its header fill whole cache lines. Arrays that are
    // allocated in a row then start at the same offset within a line, which suits vector loads.
    width =
        (((draws - 1) / count + ARRAY_HEADER_INTS) / INTS_PER_LINE + 1) * INTS_PER_LINE
            - ARRAY_HEADER_INTS;
    firstPrefetchedBin = bins.grid().binOf(SMALLEST_PREFETCHED_P);
    lanes = new Lane[count];
    Arrays.setAll(lanes, lane -> new Lane());
    oriented = new float[width];
    ticks = new float[width];
    part = new float[width];
  }

  public int firstDraw() {
    return firstDraw;
  }

  public int draws() {
    return draws;
  }

  public int lanes() {
    return lanes.length;
  }

  /**
   * The draws in each lane. The last lane may reach past the last draw, and its surplus is ignored.
   */
  public int width() {
    return width;
  }

  /** Whether a statistic counts the same with either sign. */
  public boolean ignoresSign() {
    return bins.sidedness() == Sidedness.TWO;
  }

  /**
   * Adds some features' statistics, which must be finite.
   *
   * @param values the first feature's statistic under every draw, then the second's, and so on
   */
  public void add(float[] values, int features) {
    add(values, features, 1);
  }

  /** As the shorter form, with each feature counted so often. At 0, only the maxima see it. */
  public void add(float[] values, int features, int repeats) {

    for (int lane = 0; lane < lanes.length; lane++) {
      int length = Math.min(width, draws - lane * width);
      for (int feature = 0; feature < features; feature++) {
        System.arraycopy(values, feature * draws + lane * width, part, 0, length);
        add(lane, part, 1, repeats);
      }
    }
  }

  /**
   * Adds one feature's statistics under the draws of one lane.
   *
   * @param values {@link #width} numbers, which are the statistics once multiplied by the scale
   * @param repeats how many features have these same statistics, as duplicate variants do. At 0,
   *     only the maxima see them.
   */
  public void add(int lane, float[] values, double scale, int repeats) {
    lanes[lane].add(values, (float) bins.sidedness().orient(scale), binned ? repeats : 0);
  }

  /** Adds what another counter found for one of these draws, among other features. */
  public void add(DrawCounts more) {
    Lane lane = lanes[(more.draw() - firstDraw) / width];
    int place = (more.draw() - firstDraw) % width;
    DrawCounts both =
        more.plus(new DrawCounts(more.draw(), lane.counts[place], lane.largest[place]));
    lane.counts[place] = both.bins();
    lane.largest[place] = both.largest();
  }

  /** The counts so far. They share this counter's arrays, so add nothing after taking them. */
  public List<DrawCounts> counts() {
    Arrays.stream(lanes).forEach(Lane::flush);
    return IntStream.range(0, draws)
        .mapToObj(
            k ->
                new DrawCounts(
                    firstDraw + k,
                    lanes[k / width].counts[k % width],
                    lanes[k / width].largest[k % width]))
        .toList();
  }

  /** The histograms and maxima of one lane's draws, and the features that they do not yet count. */
  private final class Lane {
    private final int[][] counts = new int[width][binned ? ThresholdGrid.SIZE : 0];
    private final float[] largest = new float[width];

    /** How many times each buffered feature counts. */
    private final int[] repeats = new int[binned ? Math.min(MOST_BUFFERED, bins.tests()) : 0];

    /**
     * The length of a row of the buffer. Counting reads down its columns, and with an odd number of
     * cache lines in a row, successive rows fall in different cache sets and do not evict each
     * other.
     */
    private final int stride = ((width + CHARS_PER_LINE - 1) / CHARS_PER_LINE | 1) * CHARS_PER_LINE;

    /** The buffer of bin numbers, with a row for each feature and a column for each draw. */
    private final char[] bufferedBins = new char[repeats.length * stride];

    private int buffered;

    /**
     * Never read. Without a use for their values, the JIT compiler would drop the prefetching
     * reads.
     */
    @SuppressWarnings("UnusedVariable")
    private int prefetchSink;

    Lane() {
      Arrays.fill(largest, -Float.MAX_VALUE);
    }

    void add(float[] values, float scale, int times) {
      orient(values, scale, ignoresSign(), oriented);
      keepLarger(largest, oriented);
      if (times == 0) {
        return;
      }
      bins.findBins(oriented, ticks, bufferedBins, buffered * stride);
      repeats[buffered++] = times;
      if (buffered == repeats.length) {
        flush();
      }
    }

    /** Moves the buffered features into the histograms. */
    void flush() {
      for (int draw = 0; buffered > 0 && draw < width; draw += DRAWS_PER_PASS) {
        countFourDraws(draw);
      }
      buffered = 0;
    }

    private void countFourDraws(int draw) {
      int[] a = counts[draw];
      int[] b = counts[draw + 1];
      int[] c = counts[draw + 2];
      int[] d = counts[draw + 3];
      // Java has no prefetch instruction, so read one entry of each cache line, in order. That
      // loads the histograms much sooner than the scattered updates below would.
      for (int bin = firstPrefetchedBin; bin < ThresholdGrid.SIZE; bin += INTS_PER_LINE) {
        prefetchSink += a[bin] + b[bin] + c[bin] + d[bin];
      }
      for (int row = 0; row < buffered; row++) {
        int at = row * stride + draw;
        int times = repeats[row];
        a[bufferedBins[at]] += times;
        b[bufferedBins[at + 1]] += times;
        c[bufferedBins[at + 2]] += times;
        d[bufferedBins[at + 3]] += times;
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

  private static void keepLarger(float[] largest, float[] values) {
    for (int i = 0; i < largest.length; i++) {
      largest[i] = Math.max(largest[i], values[i]);
    }
  }
}
