package org.sparsift.stats.association;

import java.io.Serializable;
import org.sparsift.Internal;

/**
 * One permutation's null statistics over some of the features. Adding is exact, so the total does
 * not depend on how the features were shared out.
 *
 * @param permutation the permutation's number
 * @param bins the counts on the threshold grid
 * @param largest the most significant oriented correlation
 */
@Internal
public record PermutationCounts(int permutation, int[] bins, float largest)
    implements Serializable {
  public PermutationCounts plus(PermutationCounts other) {
    int[] sum = new int[bins.length];
    for (int bin = 0; bin < sum.length; bin++) {
      sum[bin] = bins[bin] + other.bins[bin];
    }
    return new PermutationCounts(permutation, sum, Math.max(largest, other.largest));
  }
}
