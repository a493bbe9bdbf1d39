package org.sparsift.stats.designs;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.numeric.Sorted;

/** Looks for the cases in which an experiment's tests mislead. */
final class DesignChecks {
  private static final double MOST_VARIANCE_RATIO = 2;

  /** Ten exponential errors show a skewness of about 1.1 on average, and symmetric ones of 0. */
  private static final double MOST_SKEWNESS = 0.5;

  /** Over fewer features than this, a median or a mean says too little. */
  private static final int FEWEST_FEATURES = 100;

  private DesignChecks() {}

  static List<Diagnostic> of(Experiment experiment, Residuals residuals) {
    boolean enough = residuals.variances().length >= FEWEST_FEATURES;
    return Stream.concat(
            Stream.of(
                Blocking.warning(experiment.alone, " that has " + Words.quote(experiment.trait))),
            enough
                ? Stream.of(unequalVariances(experiment, residuals), skewed(residuals))
                : Stream.of())
        .flatMap(Optional::stream)
        .toList();
  }

  /** A small group's sums of squares have a low median, so each is set against a chi-square's. */
  private static Optional<Diagnostic> unequalVariances(Experiment experiment, Residuals residuals) {
    int[][] groups = Residuals.groupsToCompare(experiment);
    DoubleSummaryStatistics typical =
        IntStream.range(0, groups.length)
            .mapToDouble(
                group ->
                    Sorted.quantile(residuals.squaresByGroup()[group], 0.5)
                        / ChiSquaredDistribution.of(groups[group].length - 1)
                            .inverseCumulativeProbability(0.5))
            .summaryStatistics();
    if (groups.length < 2 || !(typical.getMax() > MOST_VARIANCE_RATIO * typical.getMin())) {
      return Optional.empty();
    }
    double ratio = typical.getMax() / typical.getMin();
    return Optional.of(
        DiagnosticCode.GROUP_VARIANCES_DIFFER
            .of(
                "A typical feature varies "
                    + (Double.isFinite(ratio) ? Words.number(ratio) + " times as much" : "far more")
                    + " in one group of "
                    + Words.quote(experiment.trait)
                    + " as in another. The p-values and q-values pool the groups' variances, and"
                    + " may be too small.")
            .withRemedy(
                "Compare two groups on their own, by setting the others to NA, or go by the"
                    + " fwer_p_value of a --contrast.")
            .withFigure("ratio", ratio));
  }

  private static Optional<Diagnostic> skewed(Residuals residuals) {
    double mean = Arrays.stream(residuals.skewness()).filter(Double::isFinite).average().orElse(0);
    if (Math.abs(mean) <= MOST_SKEWNESS) {
      return Optional.empty();
    }
    return Optional.of(
        DiagnosticCode.SKEWED_ERRORS
            .of(
                "The features have a mean skewness of "
                    + Words.number(mean)
                    + " across the samples. A one-sample test needs symmetric errors, and without"
                    + " them every error rate may be far above its level.")
            .withRemedy("Look for an outlying sample. Give ratios as their logs.")
            .withFigure("skewness", mean));
  }
}
