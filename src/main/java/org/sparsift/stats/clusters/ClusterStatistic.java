package org.sparsift.stats.clusters;

/** How a group of neighbouring voxels is scored. Voxels of each sign form clusters apart. */
public enum ClusterStatistic {
  /** The number of connected voxels beyond a threshold. */
  EXTENT,
  /** The sum of those voxels' excess over the threshold. */
  MASS,
  /**
   * Threshold-free cluster enhancement. A voxel's score is the integral, over the thresholds h from
   * 0 to its own t, of h^2 times the root of its cluster's extent at h.
   *
   * <p>Reference: S. M. Smith and T. E. Nichols (2009), Threshold-free cluster enhancement,
   * <i>NeuroImage</i> 44, 83-98.
   */
  TFCE
}
