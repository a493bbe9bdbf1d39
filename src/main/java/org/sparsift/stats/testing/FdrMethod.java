package org.sparsift.stats.testing;

/** Step-up procedures that control the false discovery rate. */
public enum FdrMethod {
  /** Benjamini and Hochberg's: for independent or positively dependent tests. */
  BH,
  /** Benjamini and Yekutieli's: for any dependence, at a cost of 1 + 1/2 + ... + 1/p. */
  BY,
  /** Storey's: BH times the estimated share of nulls, for many weakly dependent tests. */
  STOREY;

  /** The exact q-values: at rank j, the least factor times p u(k) / k over k &gt;= j. */
  public QValues qValues(PValues pValues) {
    double nullProportion = this == STOREY ? NullProportion.estimate(pValues) : 1;
    double factor = this == BY ? harmonicNumber(pValues.size()) : 1;
    return QValues.stepUp(pValues, factor, nullProportion);
  }

  private static double harmonicNumber(int n) {
    double sum = 0;
    for (int k = n; k >= 1; k--) {
      sum += 1.0 / k;
    }
    return sum;
  }
}
