package org.sparsift.stats.testing;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sparsift.Internal;
import org.sparsift.numeric.Sorted;

/**
 * The summary of one null draw, which is all that is kept of it: how far its p-values are from
 * uniform, the smallest of them, a few others for the band of a QQ plot, and its tail counts.
 */
@Internal
public final class NullDraw implements Serializable {
  private static final long serialVersionUID = 2L;
  private static final int ENVELOPE_POINTS = 48;

  final double smallestLogP;

  /** Null if only the draw's best test was looked for. */
  final @Nullable Shape shape;

  /** Null unless the draw may serve a {@link NullEnvelope}. */
  final @Nullable TailCounts tailCounts;

  /**
   * How a draw's p-values are distributed.
   *
   * @param rankedLogs the log p-values at {@link #envelopeRanks}
   */
  record Shape(DeviationFromUniform deviation, float[] rankedLogs) implements Serializable {}

  private NullDraw(double smallestLogP, @Nullable Shape shape, @Nullable TailCounts tailCounts) {
    this.tailCounts = tailCounts;
    this.smallestLogP = smallestLogP;
    this.shape = shape;
  }

  static NullDraw ofBestTest(double smallestLogP) {
    return new NullDraw(smallestLogP, null, null);
  }

  static NullDraw of(EmpiricalCdf cdf, double smallestLogP, float[] rankedLogs) {
    return new NullDraw(smallestLogP, new Shape(DeviationFromUniform.of(cdf), rankedLogs), null);
  }

  static NullDraw of(int tests, EmpiricalCdf cdf, IntToDoubleFunction logAtRank) {
    int[] ranks = envelopeRanks(tests);
    float[] logs = new float[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      logs[i] = (float) logAtRank.applyAsDouble(ranks[i]);
    }
    return of(cdf, logAtRank.applyAsDouble(1), logs);
  }

  /** With the counts of the draw that has this number, unless they are sure to be dropped. */
  NullDraw withTailCounts(int draw, Supplier<TailCounts> counts) {
    return TailCounts.isKept(draw, draw + 1)
        ? new NullDraw(smallestLogP, shape, counts.get())
        : this;
  }

  /** The ranks at which a QQ plot's envelope is drawn. They include the first and the last. */
  static int[] envelopeRanks(int tests) {
    return Sorted.logSpacedRanks(tests, ENVELOPE_POINTS);
  }
}
