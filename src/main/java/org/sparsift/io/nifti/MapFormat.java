package org.sparsift.io.nifti;

import org.sparsift.stats.association.NullCorrelation;

/**
 * What a map of results is called, and what its header says of its values.
 *
 * @param intent NIfTI's code for their meaning
 * @param parameters those of the intent, such as degrees of freedom
 * @param largest the top of the range to display, or 0 to leave that to the viewer
 */
record MapFormat(
    String fileName,
    String description,
    VoxelType type,
    int intent,
    float[] parameters,
    float largest) {
  static final MapFormat TIERS =
      labels(
          TestedVoxels.TIER_FILE,
          "Sparsift tiers: 2 discovery, 1 candidate, 0 neither",
          VoxelType.UINT8,
          2);
  static final MapFormat CLUSTERS =
      labels(
          "clusters.nii.gz", "Sparsift clusters, numbered as in clusters.tsv", VoxelType.INT32, 0);
  static final MapFormat EFFECTS = reals("beta", "effects", MapStatistic.NO_INTENT);
  static final MapFormat TFCE = reals("tfce", "TFCE, with the sign of t", MapStatistic.NO_INTENT);
  static final MapFormat P_VALUES = logs("neg_log_10_p", "p-values");
  static final MapFormat FWER = logs("neg_log_10_fwer_p", "family-wise p-values of voxels");
  static final MapFormat CLUSTER_FWER =
      logs("neg_log_10_cluster_fwer_p", "family-wise p-values of clusters");

  /** For t, or F. Without degrees of freedom the header claims no distribution. */
  static MapFormat ofStatistic(NullCorrelation statistic) {
    float df = (float) statistic.df();
    boolean student = statistic.columns() == 1;
    String name = student ? "t" : "f";
    if (Double.isNaN(df)) {
      return reals(name, name + " statistics", MapStatistic.NO_INTENT);
    }
    return student
        ? reals(name, "t statistics", MapStatistic.T_INTENT, df)
        : reals(name, "F statistics", MapStatistic.F_INTENT, statistic.columns(), df);
  }

  private static MapFormat labels(String file, String description, VoxelType type, float largest) {
    return new MapFormat(file, description, type, MapStatistic.LABEL_INTENT, new float[0], largest);
  }

  private static MapFormat logs(String name, String what) {
    return reals(name, "-log10 of the " + what, MapStatistic.DECIMAL_LOG_INTENT);
  }

  private static MapFormat reals(String name, String what, int intent, float... parameters) {
    return new MapFormat(
        name + ".nii.gz", "Sparsift " + what, VoxelType.FLOAT32, intent, parameters, 0);
  }
}
