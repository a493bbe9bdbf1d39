package org.sparsift.stats.testing;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import org.sparsift.Internal;
import org.sparsift.numeric.Sorted;

/** All that is kept of one draw of every test under the null. */
@Internal
public final class NullDraw implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int ENVELOPE_POINTS = 48;

  final Deviation deviation;
  final double smallestLogP;

  /** The log p-values at {@link #envelopeRanks}. */
  final float[] rankedLogs;

  private NullDraw(Deviation deviation, double smallestLogP, float[] rankedLogs) {
    this.deviation = deviation;
    this.smallestLogP = smallestLogP;
    this.rankedLogs = rankedLogs;
  }

  static NullDraw of(TailCurve curve, double smallestLogP, float[] rankedLogs) {
    return new NullDraw(Deviation.of(curve), smallestLogP, rankedLogs);
  }

  static NullDraw of(int tests, TailCurve curve, IntToDoubleFunction logAtRank) {
    int[] ranks = envelopeRanks(tests);
    float[] logs = new float[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      logs[i] = (float) logAtRank.applyAsDouble(ranks[i]);
    }
    return of(curve, logAtRank.applyAsDouble(1), logs);
  }

  static int[] envelopeRanks(int tests) {
    return Sorted.logSpacedRanks(tests, ENVELOPE_POINTS);
  }
}
