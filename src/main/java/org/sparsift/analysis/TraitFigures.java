package org.sparsift.analysis;

import java.util.List;
import java.util.Map;
import org.sparsift.analysis.association.TraitCounts;

/** What went into the tests of one trait. */
public final class TraitFigures {
  private final TraitCounts counts;
  private final double inflation;

  TraitFigures(TraitCounts counts, double inflation) {
    this.counts = counts;
    this.inflation = inflation;
  }

  public String name() {
    return counts.name();
  }

  /**
   * The baseline, the group that is compared with it, and any others; empty for a trait of numbers.
   */
  public List<String> groups() {
    return counts.groups();
  }

  /** How many samples were analysed. */
  public int samples() {
    return counts.samples();
  }

  public long tested() {
    return counts.statuses().tested();
  }

  /** How many features were set aside, by their status. */
  public Map<String, Long> notTested() {
    return counts.statuses().setAside();
  }

  /**
   * The share of the variance left by the covariates that the kinship accounts for; NaN unless the
   * model is mixed.
   */
  public double heritability() {
    return counts.heritability();
  }

  /** The degrees of freedom that moderation adds to each feature's own; NaN without it. */
  public double priorDf() {
    return counts.priorDf();
  }

  /** The genomic inflation: the median chi-square over its median under the null. */
  public double inflation() {
    return inflation;
  }
}
