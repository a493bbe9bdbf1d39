package org.sparsift.stats.association;

/** The arithmetic of a screen's null draws. Scores, p-values and q-values do not depend on it. */
public enum Kernel {
  /**
   * A large screen of genotypes rounds its draws to 8 bits where that is faster. That moves a null
   * z-score by about 0.01, or 0.05 for a trait with very heavy tails. Beyond its first 2,000 draws,
   * a large screen keeps only each draw's best test.
   */
  AUTO,

  /** Every draw is in single precision, and is counted in full. */
  FLOAT
}
