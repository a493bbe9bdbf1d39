package org.sparsift.stats.lda;

/** How a classifier finds its direction. */
public enum Method {
  /** Gang, Shi and Sun's: a precision matrix times shrunken differences. For two classes. */
  LASS,
  /** Fang, Mei, Shi, Xu and Zhao's: a sparse direction whose bound adapts to the separation. */
  PANDA,
  /** Cai and Liu's linear programming discriminant. */
  LPD,
  /** Cai and Zhang's two-stage form of LPD. */
  ADALDA
}
