package org.sparsift.stats.interval;

/**
 * Ways to give intervals at a level q for R effects that were selected among p. Equation numbers
 * are those of {@linkplain FcrIntervals Zhao}.
 */
public enum IntervalMethod {
  /**
   * Empirical Bayes: equation 10, with the prior fitted by maximum likelihood. It uses the prior
   * whenever {@link #ZHAO} would, and also when signals are too sparse for that but the mixture is
   * far likelier than any one normal. Otherwise it gives {@link #BY}.
   */
  EB,
  /**
   * Equation 12: the prior is fitted by moments (equation 9), and used if the variance of the
   * z-scores exceeds 1 by more than a threshold tau0^2. Otherwise it gives {@link #BY}.
   */
  ZHAO,
  /**
   * As {@link #ZHAO} at the level q / R, so that all the sets cover together (equations 6 to 8).
   *
   * <p>Reference: J. Qiu and J. T. Hwang (2007), "Sharp simultaneous intervals for the means of
   * selected populations with application to microarray data analysis", <i>Biometrics</i> 63(3),
   * 767-776.
   */
  QIU_HWANG,
  /**
   * The usual interval about the observed effect, at the level R q / p. It needs no prior.
   *
   * <p>Reference: Y. Benjamini and D. Yekutieli (2005), "False discovery rate-adjusted multiple
   * confidence intervals for selected parameters", <i>Journal of the American Statistical
   * Association</i> 100(469), 71-93.
   */
  BY,
  /**
   * Empirical Bayes with a flexible prior, a {@link MixturePrior}, which allows for heavy tails and
   * for very many small effects. An interval runs between the posterior's q/2 and 1 - q/2
   * quantiles. If it holds zero, it is widened to hold half a standard error on each side. It gives
   * {@link #BY} for a table of hits, and for one of fewer than 50 rows.
   *
   * <p>The prior's centred components, the local false sign rate and the s-value are those of the R
   * package ashr. Reference: M. Stephens, "False discovery rates: a new deal", <i>Biostatistics</i>
   * 18(2), doi:10.1093/biostatistics/kxw041.
   */
  MIXTURE
}
