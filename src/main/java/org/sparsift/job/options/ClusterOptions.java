package org.sparsift.job.options;

import org.jspecify.annotations.Nullable;
import org.sparsift.analysis.ScreenAnalysis;
import org.sparsift.stats.clusters.ClusterStatistic;
import picocli.CommandLine.Option;

/** The options that test clusters of voxels in subjects' images. */
@HelpGroup("Clusters of voxels")
public final class ClusterOptions {
  @Option(
      names = "--clusters",
      paramLabel = "extent|mass|tfce",
      description = "Also test clusters of voxels, by this score.")
  @Nullable ClusterStatistic statistic;

  @Option(
      names = "--cluster-p",
      paramLabel = "X",
      description = "The p-value that a voxel must beat to be in a cluster (default: 0.001).")
  @Nullable Double formingP;

  @Option(
      names = "--connectivity",
      paramLabel = "6|18|26",
      description = "How many neighbours a voxel has (default: 6).")
  @Nullable Integer connectivity;

  public ScreenAnalysis applyTo(ScreenAnalysis given) {
    ScreenAnalysis analysis = Flags.ifGiven(given, statistic, ScreenAnalysis::withClusters);
    analysis = Flags.ifGiven(analysis, formingP, ScreenAnalysis::withClusterP);
    return Flags.ifGiven(analysis, connectivity, ScreenAnalysis::withConnectivity);
  }
}
