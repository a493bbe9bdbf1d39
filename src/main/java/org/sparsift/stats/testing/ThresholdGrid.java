package org.sparsift.stats.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sparsift.numeric.Sorted;

/**
 * Fixed p-value thresholds, log-spaced from 0.01 / tests to 1. A null draw is kept as the counts of
 * its p-values between them, which tasks can merge by addition.
 *
 * <p>{@link BoundingSequence} looks at the smaller half of the p-values only, but the grid must
 * still run past 1/2: under strong correlation, a draw's median p-value can be far above that.
 */
final class ThresholdGrid implements CdfPoints {
  /**
   * The number of thresholds, and of bins. Bin k holds the p-values above threshold k - 1, up to k.
   */
  static final int SIZE = 4096;

  private static final long serialVersionUID = 1L;

  /** How many of a null draw's p-values are expected at or below the first threshold. */
  private static final double EXPECTED_IN_FIRST_BIN = 0.01;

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
    return logThreshold(tests, bin);
  }

  static double logThreshold(int tests, int bin) {
    return Math.log(EXPECTED_IN_FIRST_BIN / tests) * (SIZE - 1 - bin) / (SIZE - 1);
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
    // The most significant result may be that of a test which the bins leave out.
    int lowest = IntStream.range(0, SIZE).filter(bin -> bins[bin] > 0).findFirst().orElse(0);
    logs[0] =
        (float) (lowest > 1 ? Math.max(smallestLogP, logThreshold(lowest - 2)) : smallestLogP);
    int next = 1;
    int count = 0;
    for (int bin = 0; bin < SIZE && next < logs.length; bin++) {
      count += bins[bin];
      while (next < logs.length && envelopeRanks[next] <= count) {
        logs[next++] = (float) logThreshold(bin);
      }
    }
    return NullDraw.of(cdf(bins), smallestLogP, logs);
  }

  /** Bins observed p-values as the draws were binned, so that the two compare fairly. */
  @Override
  public EmpiricalCdf cdf(PValues pValues) {
    int[] bins = new int[SIZE];
    int before = 0;
    for (int bin = 0; bin < SIZE; bin++) {
      int count = pValues.countAtMost(logThreshold(bin));
      bins[bin] = count - before;
      before = count;
    }
    return cdf(bins);
  }

  /** An empty bin gives no point, because the exact CDF too has points only where p-values lie. */
  private EmpiricalCdf cdf(int[] bins) {
    return new EmpiricalCdf(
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
