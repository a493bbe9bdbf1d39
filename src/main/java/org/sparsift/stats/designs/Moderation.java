package org.sparsift.stats.designs;

/**
 * Whether a feature's variance is shrunk towards that of the others, which gives a small experiment
 * more power.
 *
 * <p>Reference: G. K. Smyth (2004), Linear models and empirical Bayes methods for assessing
 * differential expression in microarray experiments, <i>Statistical Applications in Genetics and
 * Molecular Biology</i> 3, article 3.
 */
public enum Moderation {
  /** Towards a smooth function of the feature's mean. */
  TREND,
  /** Towards one value for all the features. */
  CONSTANT,
  /** Each feature keeps its own. */
  NONE
}
