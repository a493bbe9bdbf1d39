package org.sparsift.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sparsift.Words;
import org.sparsift.stats.designs.Residuals;
import org.sparsift.stats.designs.SampleProjection;
import org.sparsift.stats.designs.VariancePrior;

/** The plots by which an experiment's measurements are checked. */
public final class ExperimentPlots {
  private static final int MOST_POINTS = 5000;
  private static final int CURVE_POINTS = 60;
  private static final int LONGEST_NAME = 30;

  private ExperimentPlots() {}

  /** Takes each sample's ID and group. The groups may all be empty. */
  public static Report.Plot samples(
      SampleProjection projection, List<String> ids, List<String> groups) {
    double[][] at = projection.coordinates();
    List<String> names = groups.stream().distinct().sorted().toList();
    return new Report.Plot(
        "samples",
        "Samples",
        "The first two principal components of the features. A sample among another group's may be"
            + " mislabelled, and a split across the groups may be a batch.",
        false,
        Map.of(
            "x",
            "PC1, " + Words.percent(projection.shares()[0]) + " of the variance",
            "y",
            "PC2, " + Words.percent(projection.shares()[1]),
            "groups",
            shortened(names),
            "names",
            shortened(ids),
            "points",
            IntStream.range(0, ids.size())
                .mapToObj(
                    i ->
                        new float[] {
                          (float) at[0][i], (float) at[1][i], names.indexOf(groups.get(i))
                        })
                .toList()));
  }

  /** Takes what the features' values are called. */
  public static Report.Plot variances(Residuals residuals, VariancePrior prior, String unit) {
    double[] means = residuals.means();
    int step = (means.length - 1) / MOST_POINTS + 1;
    DoubleSummaryStatistics range = Arrays.stream(means).summaryStatistics();
    return new Report.Plot(
        "variances",
        "Mean and variance",
        "Each point is a feature, and the line is the prior that its variance is shrunk towards."
            + (step > 1 ? " One feature in " + step + " is drawn." : ""),
        false,
        Map.of(
            "x",
            "mean " + unit,
            "points",
            IntStream.iterate(0, i -> i < means.length, i -> i + step)
                .mapToObj(i -> point(means[i], residuals.variances()[i]))
                .toList(),
            "prior",
            IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(
                    k -> range.getMin() + (range.getMax() - range.getMin()) * k / CURVE_POINTS)
                .mapToObj(mean -> point(mean, prior.variance(mean)))
                .toList()));
  }

  /** The root of a standard deviation is nearly symmetric, so few points stray far. */
  private static float[] point(double mean, double variance) {
    return new float[] {(float) mean, (float) Math.pow(variance, 0.25)};
  }

  private static List<String> shortened(List<String> names) {
    return names.stream().map(name -> Words.shorten(name, LONGEST_NAME)).toList();
  }
}
