package org.sparsift.analysis.association;

import java.util.List;
import java.util.Optional;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.nifti.ClusterTable;
import org.sparsift.io.nifti.ScoreMaps;
import org.sparsift.io.nifti.TestedVoxels;
import org.sparsift.report.ClusterReport;
import org.sparsift.report.ScreenReport;
import org.sparsift.spark.features.ImageFeatureSource;
import org.sparsift.stats.clusters.ClusterRule;
import org.sparsift.stats.clusters.ClusterStatistic;
import org.sparsift.stats.clusters.Clusters;
import org.sparsift.stats.clusters.Neighbourhood;
import org.sparsift.stats.designs.FittedDesign;
import org.sparsift.stats.testing.NullEnvelope;

/** The user's choice of a test for clusters of voxels, and that test's part of the result. */
public final class ClusterInput {
  public static final Setting<ClusterStatistic> CLUSTERS = Setting.optional("clusters");
  public static final Setting<Double> CLUSTER_P = Setting.of("cluster-p", 0.001);
  public static final Setting<Integer> CONNECTIVITY = Setting.of("connectivity", 6);

  private final Settings settings;

  ClusterInput(Settings settings) {
    this.settings = settings;
    if (!settings.has(CLUSTERS)) {
      settings.refuse(
          List.of(CLUSTER_P, CONNECTIVITY),
          "has no effect without --clusters. Add that, or leave it out.");
    } else if (settings.get(CLUSTERS) == ClusterStatistic.TFCE) {
      settings.refuse(
          List.of(CLUSTER_P), "does not apply to TFCE, which has no threshold. Leave it out.");
    }
    Neighbourhood.axesCrossed(settings.get(CONNECTIVITY));
    double p = settings.get(CLUSTER_P);
    if (!(p > 0 && p < 0.5)) {
      throw new InputException(
          "--cluster-p must lie between 0 and 0.5, but is " + Words.number(p) + ".");
    }
  }

  /** Nothing, unless clusters were asked for. */
  Optional<ClusterRule> rule(RawData raw) {
    if (!settings.has(CLUSTERS)) {
      return Optional.empty();
    }
    ImageFeatureSource.Voxels voxels = raw.features.images();
    if (voxels == null || !(raw.fitted instanceof FittedDesign design)) {
      throw new InputException(
          "--clusters needs subjects' images and a linear model. Leave out "
              + (voxels == null ? "the option." : "--model."));
    }
    TestedVoxels tested = voxels.tested();
    return Optional.of(
        new ClusterRule(
            settings.get(CLUSTERS),
            Neighbourhood.of(tested.grid().shape(), tested.indices(), settings.get(CONNECTIVITY)),
            settings.get(CLUSTER_P),
            design.statistic(design.traits().get(0)),
            design.sidedness()));
  }

  /** Finds the observed clusters. It takes each null draw's largest score. */
  static ClusterTable test(
      ClusterRule rule,
      ImageResults images,
      double[] maxima,
      NullEnvelope envelope,
      RunRecord record) {
    double level = ScreenReport.CONVENTIONAL_LEVEL;
    Clusters clusters = new Clusters(rule, images.maps().heights(), maxima, level);
    ClusterTable table =
        new ClusterTable(
            clusters,
            rule,
            images.voxels().layout(),
            level,
            clusters.trueAtLeast(envelope, images.maps().logPValues()));
    record.figure("cluster_statistic", Words.label(rule.statistic()));
    record.figure("cluster_threshold", rule.threshold());
    if (rule.statistic() != ClusterStatistic.TFCE) {
      record.figure("cluster_forming_p", rule.formingP());
    }
    record.figure("voxel_neighbours", rule.neighbours().offsets().length);
    record.figure("cluster_critical_value", clusters.criticalValue(level));
    record.figure("clusters", clusters.list().size());
    record.figure("cluster_discoveries", table.discoveries());
    return table;
  }

  /** Makes a result lead with the clusters, and adds their files and their part of the report. */
  static <F> Result<F> complete(Result<F> result, ClusterTable table, ScoreMaps maps) {
    ClusterReport report = new ClusterReport(table);
    return result
        .withReport(report.addTo(result.report(), maps.voxels(), maps.logPValues()))
        .leadingWith(report.sentences())
        .withOtherFiles((output, format) -> table.write(maps.voxels(), maps.heights(), output));
  }
}
