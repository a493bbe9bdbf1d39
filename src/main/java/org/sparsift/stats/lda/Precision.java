package org.sparsift.stats.lda;

/** LASS's estimates of the inverse covariance. */
public enum Precision {
  /** The graphical lasso of the correlations, with the penalty sqrt(ln p / N) off the diagonal. */
  GLASSO,
  /** Cai, Liu and Zhou's adaptive constrained l1 minimisation, with delta = 0.7. */
  ACLIME,
  /** The features are taken to be independent. */
  DIAGONAL
}
