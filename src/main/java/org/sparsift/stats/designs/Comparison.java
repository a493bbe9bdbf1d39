package org.sparsift.stats.designs;

import org.sparsift.Internal;

/** What is asked of a trait's values. */
@Internal
public enum Comparison {
  /** Whether a feature changes with them. Two groups are coded 0 and 1. */
  SLOPE,
  /** Whether group 1 differs from group 0. The other groups add to the estimate of the variance. */
  CONTRAST,
  /** Whether any of the groups, which are numbered from 0, differ. */
  ALL_GROUPS,
  /** Whether a feature's mean is zero. The trait is 1 in every sample. */
  ONE_SAMPLE
}
