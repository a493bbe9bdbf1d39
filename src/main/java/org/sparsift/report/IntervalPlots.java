package org.sparsift.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sparsift.io.effects.IntervalBlock;
import org.sparsift.stats.interval.Effects;
import org.sparsift.stats.interval.Interval;
import org.sparsift.stats.interval.IntervalMethod;
import org.sparsift.stats.interval.PriorFit;
import org.sparsift.stats.interval.RatioHistogram;

/** The plots of an {@code intervals} run. */
final class IntervalPlots {
  private IntervalPlots() {}

  static Report.Plot forest(IntervalSummary summary, double level, PriorFit fit) {
    boolean hasSlab = fit.prior().isPresent();
    List<List<Double>> unadjusted = new ArrayList<>();
    List<List<Double>> adjusted = new ArrayList<>();
    List<List<Double>> empiricalBayes = new ArrayList<>();
    List<Boolean> zeros = new ArrayList<>();
    for (IntervalSummary.NamedEffect named : summary.top()) {
      IntervalBlock.Row row = named.row();
      Interval interval = row.interval();
      double margin = row.standardError() * Effects.quantile(Math.log(level), row.df());
      unadjusted.add(List.of(row.beta() - margin, row.beta(), row.beta() + margin));
      adjusted.add(List.of(interval.byLower(), row.beta(), interval.byUpper()));
      empiricalBayes.add(List.of(interval.slabLower(), interval.estimate(), interval.slabUpper()));
      zeros.add(hasSlab && interval.includesZero());
    }
    return new Report.Plot(
        "forest",
        "The top effects",
        "The most significant of the selected effects. The unadjusted interval ignores the"
            + " selection."
            + (hasSlab ? " A ring marks a set that also includes zero." : ""),
        true,
        Map.of(
            "names",
            summary.top().stream().map(IntervalSummary.NamedEffect::id).toList(),
            "zeros",
            zeros,
            "series",
            Stream.of(
                    Map.of("name", "unadjusted", "data", unadjusted),
                    Map.of("name", "Benjamini-Yekutieli", "data", adjusted),
                    Map.of("name", "empirical Bayes", "data", empiricalBayes))
                .limit(fit.method() == IntervalMethod.BY ? 2 : 3)
                .toList()));
  }

  static Report.Plot shrinkage(IntervalSummary summary) {
    List<double[]> points =
        Stream.concat(summary.top().stream(), summary.sample().stream())
            .distinct()
            .map(named -> new double[] {named.row().beta(), named.row().interval().estimate()})
            .toList();
    return new Report.Plot(
        "shrinkage",
        "Estimate against observed effect",
        "The dashed line is no shrinkage. Uncertain effects are pulled furthest towards zero."
            + (points.size() < summary.selected()
                ? " A sample of the selected effects is shown."
                : ""),
        false,
        Map.of("points", points));
  }

  static Report.Plot mixture(RatioHistogram histogram, boolean student) {
    double[] edges = histogram.edges();
    List<double[]> curve = curve(bars(edges, histogram.expected()));
    return new Report.Plot(
        "mixture",
        curve.isEmpty() ? "All effects" : "The fitted prior",
        "Every row's effect over its standard error, on a log scale so that the tails show."
            + (curve.isEmpty()
                ? ""
                : " The dashed curve is the prior: the true effects, but for those that are zero."
                    + " The solid one adds the zeros and the noise. The intervals can be trusted as"
                    + " far as it follows the bars."),
        false,
        Map.of(
            "bars",
            bars(edges, histogram.observed()),
            "curve",
            curve,
            "prior",
            curve(bars(edges, histogram.effects())),
            "x",
            student ? "t" : "z"));
  }

  /**
   * Each bar's start, end and height, from left to right. A count is rescaled to the width of the
   * narrowest bin, so that the heights are comparable.
   */
  private static List<double[]> bars(double[] edges, RatioHistogram.Counts counts) {
    List<double[]> bars = new ArrayList<>();
    for (int bin = 0; bin < counts.positive().length; bin++) {
      double scale = edges[1] / (edges[bin + 1] - edges[bin]);
      bars.add(new double[] {edges[bin], edges[bin + 1], scale * counts.positive()[bin]});
      bars.add(0, new double[] {-edges[bin + 1], -edges[bin], scale * counts.negative()[bin]});
    }
    return bars;
  }

  private static List<double[]> curve(List<double[]> bars) {
    return bars.stream().map(bar -> new double[] {(bar[0] + bar[1]) / 2, bar[2]}).toList();
  }
}
