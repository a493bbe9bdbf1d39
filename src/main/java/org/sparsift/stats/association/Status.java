package org.sparsift.stats.association;

/** Whether a feature was tested, or why not. A feature that was not does not count as a test. */
public enum Status {
  /** Tested. */
  OK,
  /** No analysed sample has a value. */
  ALL_MISSING,
  /** A larger share of its values is missing than was allowed. */
  TOO_MANY_MISSING,
  /** It is constant, or the covariates explain all of it. */
  NO_VARIANCE,
  /** Its minor allele is rarer than was allowed. */
  LOW_FREQUENCY,
  /** A value is infinite, or too large to square. */
  INFINITE_VALUE
}
