package org.sparsift.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.Words;
import org.sparsift.io.nifti.ClusterTable;
import org.sparsift.io.nifti.TestedVoxels;
import org.sparsift.stats.clusters.ClusterRule;
import org.sparsift.stats.clusters.Clusters;
import org.sparsift.stats.testing.Sidedness;

/** An image's clusters in words, as slices, and as a table. */
public record ClusterReport(ClusterTable found) {
  private static final int TABLE_ROWS = 20;

  /** None if no cluster could be significant, since a count of 0 would then mislead. */
  public List<String> sentences() {
    double critical = found.clusters().criticalValue(found.level());
    if (Double.isNaN(critical)) {
      return List.of();
    }
    ClusterRule rule = found.rule();
    int discoveries = found.discoveries();
    int voxels = IntStream.range(0, discoveries).map(row -> found.cluster(row).extent()).sum();
    double threshold = rule.threshold();
    String statistic = found.isTfce() ? "TFCE" : "cluster " + Words.label(rule.statistic());
    return List.of(
        Words.count(discoveries, "cluster")
            + (discoveries > 0 ? ", with " + Words.count(voxels, "voxel") + " in all," : "")
            + " at a family-wise error rate of "
            + Words.percent(found.level())
            + ", by "
            + statistic
            + ".",
        (found.isTfce()
                ? ""
                : "Clusters are formed at p < "
                    + Words.number(rule.formingP())
                    + ", which is "
                    + (found.isSigned()
                        ? describeT(rule.sidedness()) + Words.number(threshold)
                        : "an F above " + Words.number(threshold * threshold))
                    + ". ")
            + "A voxel has "
            + rule.neighbours().offsets().length
            + " neighbours. The "
            + statistic
            + " must pass "
            + Words.number(critical)
            + ".");
  }

  /** Puts the clusters first in a screen's report. It takes each voxel's log p-value. */
  public Report addTo(Report report, TestedVoxels voxels, double[] logPs) {
    String promise =
        "Clusters: the chance that noise alone gives even one is at most "
            + Words.percent(found.level())
            + ". A significant cluster holds some signal, but the test does not say in which of its"
            + " voxels, nor where the signal ends.";
    boolean reachable = !sentences().isEmpty();
    return new Report(
        report.title(),
        !reachable
            ? report.figures()
            : first(
                new Report.Figure("significant clusters", Words.count(found.discoveries())),
                report.figures()),
        report.findings(),
        report.warnings(),
        !reachable
            ? report.plots()
            : first(BrainSlices.ofClusters(voxels, logPs, found), report.plots()),
        found.clusters().list().isEmpty() ? report.tables() : first(table(), report.tables()),
        first(promise, report.assumptions()),
        report.facts());
  }

  private static String describeT(Sidedness sidedness) {
    return switch (sidedness) {
      case TWO -> "an absolute t above ";
      case GREATER -> "a t above ";
      case LESS -> "a t below -";
    };
  }

  private Report.Table table() {
    return new Report.Table(
        "Top clusters",
        List.of(
            "Cluster",
            "Voxels",
            found.isTfce() ? "Peak TFCE" : "Mass",
            found.isSigned() ? "Peak t" : "Peak F",
            "Peak (x, y, z in mm)",
            "FWER p-value",
            "Real voxels, at least"),
        IntStream.range(0, Math.min(TABLE_ROWS, found.clusters().list().size()))
            .mapToObj(this::row)
            .toList());
  }

  private List<String> row(int row) {
    Clusters.Cluster cluster = found.cluster(row);
    return List.of(
        Words.count(row + 1),
        Words.count(cluster.extent()),
        Words.number(found.isTfce() ? cluster.score() : cluster.mass()),
        Words.number(found.peakStatistic(row)),
        IntStream.range(0, 3)
            .mapToObj(
                axis -> Words.number(found.layout().grid().millimetres(found.peak(row), axis)))
            .collect(Collectors.joining(", ")),
        Words.number(found.fwerPValue(row)),
        Words.count(found.trueAtLeast()[row]));
  }

  private static <T> List<T> first(T item, List<T> others) {
    return Stream.concat(Stream.of(item), others.stream()).toList();
  }
}
