package org.sparsift.stats.testing;

import java.io.Serializable;
import org.sparsift.Internal;

/**
 * One null draw's statistics over some of the features. Adding is exact, so the total does not
 * depend on how the features were shared out.
 *
 * @param draw the draw's number
 * @param bins the counts on the threshold grid
 * @param largest the most significant oriented statistic
 */
@Internal
public record DrawCounts(int draw, int[] bins, float largest) implements Serializable {
  public DrawCounts plus(DrawCounts other) {
    int[] sum = new int[bins.length];
    for (int bin = 0; bin < sum.length; bin++) {
      sum[bin] = bins[bin] + other.bins[bin];
    }
    return new DrawCounts(draw, sum, Math.max(largest, other.largest));
  }
}
