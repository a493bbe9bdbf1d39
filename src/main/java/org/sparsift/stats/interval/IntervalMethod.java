package org.sparsift.stats.interval;

/** Ways to give intervals for R effects that were selected among p. */
public enum IntervalMethod {
  /** Zhao's equation 10, with the prior fitted by maximum likelihood. */
  EB,
  /** Zhao's equation 12: the prior is fitted by moments, and needs a marked excess of variance. */
  ZHAO,
  /** As {@link #ZHAO} at the level q / R, so that all the sets cover together. */
  QIU_HWANG,
  /** Benjamini and Yekutieli's: the usual interval at the level R q / p. It needs no prior. */
  BY
}
