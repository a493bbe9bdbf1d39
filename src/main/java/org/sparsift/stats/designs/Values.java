package org.sparsift.stats.designs;

/** What a matrix holds. */
public enum Values {
  /**
   * Counts, if every value is whole and not negative, some are 0, and the largest is above 100.
   * Otherwise measurements.
   */
  AUTO,
  /** Counts of reads, which may be fractions. They are filtered, normalised and logged. */
  COUNTS,
  /** Numbers to test as they are. */
  MEASUREMENTS
}
