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
  INFINITE_VALUE,
  /** It has fewer copies of its minor allele than was allowed. */
  LOW_ALLELE_COUNT,
  /** Its genotypes are further from Hardy-Weinberg proportions than was allowed. */
  HARDY_WEINBERG,
  /** Its dosages vary less than was allowed, as poorly imputed ones do. */
  LOW_IMPUTATION_QUALITY,
  /** A list of features left it out, or its file did, by a negative position. */
  EXCLUDED,
  /** Some sample has more than two copies of the site. */
  POLYPLOID,
  /** Its file has only one dosage for all the ALT alleles of its site together. */
  MULTIALLELIC_DOSAGE,
  /** The row is a counter, a total or an annotation of the samples, and no feature. */
  NOT_A_FEATURE,
  /** Too few of the samples have enough reads of it. */
  LOW_COUNT
}
