package org.sparsift.stats.testing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.sparsift.Internal;
import org.sparsift.numeric.LogDensity;

/**
 * Two earlier methods that control the false-negative proportion, with which {@linkplain
 * DualControl Jeng and Hu} compare theirs in their section 3.2. Both assume independent tests. Only
 * simulation studies use them.
 */
@Internal
public final class FnpBaselines {
  /** AFNC takes the tests that pass a Bonferroni correction at this level to be signals. */
  private static final double BONFERRONI_LEVEL = 0.05;

  private FnpBaselines() {}

  /**
   * The number of top tests that AFNC keeps, for s signals among p tests. If at least s p-values
   * are below 0.05 / (p - s), it keeps those. Otherwise it keeps s + j, for the first j at which
   * the p-value of that rank is at most the level's quantile of Beta(j, p - s - j + 1), the
   * distribution of the j-th smallest null p-value.
   *
   * <p>Reference: X. J. Jeng, Z. J. Daye, W. Lu and J.-Y. Tzeng (2016), "Rare variants association
   * analysis in large-scale sequencing studies at the single locus level", <i>PLoS Computational
   * Biology</i> 12(6).
   */
  public static int afnc(PValues pValues, int signals, double level) {
    int nulls = pValues.size() - signals;
    int significant = pValues.countAtMost(Math.nextDown(Math.log(BONFERRONI_LEVEL / nulls)));
    if (signals <= significant) {
      return significant;
    }
    return signals
        + IntStream.rangeClosed(1, nulls)
            .filter(
                j ->
                    RegularizedBeta.value(Math.exp(pValues.logAt(signals + j)), j, nulls - j + 1)
                        <= level)
            .findFirst()
            .orElse(nulls);
  }

  /**
   * Which tests the missed discovery rate (MDR) method keeps, for s signals. A test's chance of
   * being a signal is 1 less its local FDR. The least likely tests are dropped, for as long as
   * their chances add up to at most the level times s. This form has not been checked against the
   * paper. Noise in the estimated density gives null tests a chance too, so it keeps too many.
   *
   * <p>Reference: T. T. Cai and W. Sun (2017), "Optimal screening and discovery of sparse signals
   * with applications to multistage high-throughput studies", <i>Journal of the Royal Statistical
   * Society, Series B</i> 79(1), 197-223.
   */
  public static boolean[] mdr(double[] zScores, int signals, double level) {
    LogDensity density = new LogDensity(zScores);
    double logNull = Math.log((1 - (double) signals / zScores.length) / Math.sqrt(2 * Math.PI));
    double[] chances =
        Arrays.stream(zScores)
            .map(z -> Math.max(0, -Math.expm1(logNull - z * z / 2 - density.at(z))))
            .toArray();
    boolean[] kept = new boolean[zScores.length];
    double missed = 0;
    for (int test :
        IntStream.range(0, kept.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> chances[j]))
            .toList()) {
      missed += chances[test];
      kept[test] = signals > 0 && missed > level * signals;
    }
    return kept;
  }
}
