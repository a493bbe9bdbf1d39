package org.sparsift.study.papers;

import org.sparsift.stats.interval.Effects;
import org.sparsift.stats.interval.Prior;

/**
 * True effects, and the estimates that were observed of them.
 *
 * @param prior the spike-and-slab prior that the effects came from, or else one with about their
 *     share of signals and their variance
 * @param leads the rows that lead the loci at a false discovery rate of 5%, if the rows are linked
 */
public record Means(double[] truth, Effects observed, Prior prior, int[] leads) {
  /** Rows without linkage. */
  public Means(double[] truth, Effects observed, Prior prior) {
    this(truth, observed, prior, new int[0]);
  }
}
