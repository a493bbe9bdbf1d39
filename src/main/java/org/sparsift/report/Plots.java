package org.sparsift.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Words;
import org.sparsift.io.results.ResultTables;
import org.sparsift.numeric.Sorted;
import org.sparsift.report.PlottedFeatures.Point;
import org.sparsift.report.Report.Plot;
import org.sparsift.stats.testing.Decisions;
import org.sparsift.stats.testing.DualControl;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Tier;

/** The data and captions of the plots of a family of tests. Each has a bounded size. */
final class Plots {
  private static final int HISTOGRAM_BINS = 40;
  private static final int CURVE_POINTS = 400;
  private static final int NAMED_POINTS = 500;
  private static final int MOST_CHROMOSOMES = 500;

  /** The tiers in the order of report.js. */
  private static final List<Tier> SERIES = List.of(Tier.DISCOVERY, Tier.CANDIDATE, Tier.NONE);

  private Plots() {}

  static Plot histogram(PValues pValues, String suffix) {
    int[] counts = new int[HISTOGRAM_BINS];
    int before = 0;
    for (int bin = 0; bin < HISTOGRAM_BINS; bin++) {
      int upTo = pValues.countAtMost(Math.log((bin + 1.0) / HISTOGRAM_BINS));
      counts[bin] = upTo - before;
      before = upTo;
    }
    return new Plot(
        "histogram",
        "P-values" + suffix,
        "With no signal the bars would lie along the dashed line. Signals pile up at the left.",
        false,
        Map.of("counts", counts, "flat", (double) pValues.size() / HISTOGRAM_BINS));
  }

  static Plot quantiles(PValues pValues, @Nullable NullDraws draws, String suffix) {
    IntToDoubleFunction expected = rank -> height(Math.log(rank / (pValues.size() + 1.0)));
    List<double[]> points =
        Arrays.stream(Sorted.logSpacedRanks(pValues.listed(), CURVE_POINTS))
            .mapToObj(
                rank -> new double[] {expected.applyAsDouble(rank), height(pValues.logAt(rank))})
            .toList();
    List<double[]> band = new ArrayList<>();
    if (draws != null) {
      int[] ranks = draws.envelopeRanks();
      double[] weakest = draws.envelope(0.975);
      double[] strongest = draws.envelope(0.025);
      for (int i = 0; i < ranks.length; i++) {
        band.add(
            new double[] {
              expected.applyAsDouble(ranks[i]), height(weakest[i]), height(strongest[i])
            });
      }
    }
    String caption = "Each p-value against the one expected at its rank with no signal.";
    return new Plot(
        "quantiles",
        "QQ plot" + suffix,
        band.isEmpty()
            ? caption
            : caption + " At each rank, the grey band holds 95% of the null draws.",
        false,
        Map.of("points", points, "band", band));
  }

  static Plot errorRates(Findings findings) {
    PValues pValues = findings.retainable();
    int signals = findings.retention().signals();
    int[] lengths =
        IntStream.concat(
                Arrays.stream(Sorted.logSpacedRanks(pValues.listed(), CURVE_POINTS)),
                IntStream.of(findings.retainableDiscoveries(), findings.retention().count()))
            .filter(length -> length > 0)
            .sorted()
            .distinct()
            .toArray();
    List<double[]> fdr =
        curve(lengths, length -> Math.exp(findings.qValues().logQ(pValues.logAt(length))));
    List<double[]> fnp =
        signals == 0
            ? List.of()
            : curve(
                lengths, length -> Math.min(1, DualControl.estimatedFnp(pValues, signals, length)));
    // A longer list cannot miss more, though the estimate is noisy enough at large p-values to say
    // so.
    for (int point = 1; point < fnp.size(); point++) {
      fnp.get(point)[1] = Math.min(fnp.get(point)[1], fnp.get(point - 1)[1]);
    }
    return new Plot(
        "errors",
        "Errors against list length",
        "A longer list of top features misses fewer signals (FNP) and holds more false ones (FDR)."
            + " Both are estimates, and this FNP is too low when many signals are weak."
            + (signals == 0
                ? " With no signals estimated, there is no FNP curve."
                : " The vertical lines are the cut-offs."),
        true,
        Map.of(
            "fdr",
            fdr,
            "fnp",
            fnp,
            "discoveries",
            findings.retainableDiscoveries(),
            "retained",
            findings.retention().count(),
            "tests",
            pValues.listed()));
  }

  /**
   * A Manhattan plot if the features have genome positions, else a volcano plot if they have
   * effects.
   */
  static Optional<Plot> overview(
      PlottedFeatures features, int tests, @Nullable Decisions decisions, String suffix) {
    List<Point> all = features.ranked();
    List<Point> positioned = all.stream().filter(point -> !point.chromosome().isEmpty()).toList();
    List<String> chromosomes = positioned.stream().map(Point::chromosome).distinct().toList();
    boolean manhattan =
        chromosomes.size() <= MOST_CHROMOSOMES
            && positioned.stream().mapToLong(Point::position).distinct().count() > 1;
    List<Point> shown =
        manhattan
            ? positioned
            : all.stream().filter(point -> Double.isFinite(point.effect())).toList();
    if (shown.isEmpty()) {
      return Optional.empty();
    }
    List<List<Number>> rows = new ArrayList<>();
    for (Point point : shown) {
      int tier =
          SERIES.indexOf(
              decisions == null ? Tier.NONE : decisions.tier(point.logP(), point.retainable()));
      rows.add(
          manhattan
              ? List.of(
                  point.position(),
                  (float) height(point.logP()),
                  tier,
                  chromosomes.indexOf(point.chromosome()))
              : List.of(
                  Double.parseDouble(Words.number(point.effect())),
                  (float) height(point.logP()),
                  tier));
    }
    double familyWise = decisions == null || !manhattan ? Double.NaN : familyWiseHeight(decisions);
    String thinned =
        all.size() < tests
            ? " Less significant features are thinned: "
                + Words.count(shown.size())
                + " of "
                + Words.count(tests)
                + " are drawn."
            : "";
    return Optional.of(
        new Plot(
            manhattan ? "manhattan" : "volcano",
            (manhattan ? "Manhattan plot" : "Volcano plot") + suffix,
            (manhattan ? "Significance along the genome." : "Significance against the effect.")
                + (Double.isNaN(familyWise)
                    ? ""
                    : " Above the dashed line, the family-wise p-value is at most 0.05.")
                + thinned,
            true,
            Map.of(
                "points",
                rows,
                "chromosomes",
                manhattan ? chromosomes : List.of(),
                "familyWise",
                Double.isNaN(familyWise) ? List.of() : List.of(familyWise),
                "tiered",
                decisions != null,
                "names",
                shown.stream().limit(NAMED_POINTS).map(Point::id).toList())));
  }

  /** Where family-wise significance begins, by bisection; NaN if too few draws were made for it. */
  private static double familyWiseHeight(Decisions decisions) {
    double significant = Math.log(Double.MIN_VALUE);
    if (decisions.fwerPValue(significant) > ScreenReport.CONVENTIONAL_LEVEL) {
      return Double.NaN;
    }
    for (double not = 0; not - significant > 1e-4; ) {
      double middle = (significant + not) / 2;
      if (decisions.fwerPValue(middle) <= ScreenReport.CONVENTIONAL_LEVEL) {
        significant = middle;
      } else {
        not = middle;
      }
    }
    return height(significant);
  }

  private static List<double[]> curve(int[] lengths, IntToDoubleFunction rate) {
    return Arrays.stream(lengths)
        .mapToObj(length -> new double[] {length, rounded(rate.applyAsDouble(length))})
        .toList();
  }

  /** The height of a point, -log10 p. A p-value of 0 is drawn as the smallest positive double. */
  static double height(double logP) {
    return rounded(
        ResultTables.negLog10(Double.isInfinite(logP) ? Math.log(Double.MIN_VALUE) : logP));
  }

  private static double rounded(double value) {
    return Math.rint(value * 1000) / 1000;
  }
}
