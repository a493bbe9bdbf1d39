package org.sparsift.stats.testing;

import java.util.Arrays;
import org.sparsift.numeric.Sorted;

/**
 * Fixed p-value thresholds, log-spaced from 0.01 / tests to 1. Counts between them stand in for a
 * null draw's p-values, and merge by addition.
 *
 * <p>The grid runs past 1/2 because the exact statistic does: under strong correlation, a draw's
 * median p-value can be far above 1/2.
 */
final class ThresholdGrid implements CurveForm {
  /** The number of thresholds, and of bins: bin k holds the p-values up to threshold k. */
  static final int SIZE = 4096;

  private static final long serialVersionUID = 1L;

  private final int tests;
  private final double[] thresholds = new double[SIZE];
  private final int[] envelopeRanks;

  ThresholdGrid(int tests) {
    this.tests = tests;
    this.envelopeRanks = NullDraw.envelopeRanks(tests);
    Arrays.setAll(thresholds, bin -> Math.exp(logThreshold(bin)));
  }

  int tests() {
    return tests;
  }

  double logThreshold(int bin) {
    return Math.log(0.01 / tests) * (SIZE - 1 - bin) / (SIZE - 1);
  }

  int binOf(double pValue) {
    return Sorted.countAtMost(thresholds, Math.nextDown(pValue));
  }

  /**
   * Reduces one null draw to its summary.
   *
   * @param bins how many of its p-values fall in each bin
   * @param smallestLogP its most significant result
   */
  NullDraw summarize(int[] bins, double smallestLogP) {
    float[] logs = new float[envelopeRanks.length];
    logs[0] = (float) smallestLogP;
    int next = 1;
    int count = 0;
    for (int bin = 0; bin < SIZE && next < logs.length; bin++) {
      count += bins[bin];
      while (next < logs.length && envelopeRanks[next] <= count) {
        logs[next++] = (float) logThreshold(bin);
      }
    }
    return NullDraw.of(curve(bins), smallestLogP, logs);
  }

  /** Observed p-values as the grid sees them, so that they compare fairly with the draws. */
  @Override
  public TailCurve curve(PValues pValues) {
    int[] bins = new int[SIZE];
    int before = 0;
    for (int bin = 0; bin < SIZE; bin++) {
      int count = pValues.countAtMost(logThreshold(bin));
      bins[bin] = count - before;
      before = count;
    }
    return curve(bins);
  }

  /** Only bins that hold a p-value give a point, as only p-values do on the exact curve. */
  private TailCurve curve(int[] bins) {
    return new TailCurve(
        tests,
        visitor -> {
          int half = tests / 2;
          int count = 0;
          for (int bin = 0; bin < SIZE && count < half && half >= 2; bin++) {
            count += bins[bin];
            if (bins[bin] > 0 && count >= 2) {
              visitor.point(Math.min(count, half), thresholds[bin], count > half);
            }
          }
        });
  }
}
