package org.sparsift.stats.lda;

/** How scores become the probabilities that abstention rests on. */
public enum Calibration {
  /** Scales the scores by the slope that out-of-fold scores show. */
  SLOPE,
  /** Takes the scores for log odds as they are, as the LASS paper does. */
  NONE,
  /** As the slope, and holds out a third of the samples for a finite-sample guarantee. */
  CONFORMAL
}
