package org.sparsift.stats.clusters;

import java.io.Serializable;
import org.sparsift.Internal;
import org.sparsift.stats.association.NullCorrelation;
import org.sparsift.stats.testing.Sidedness;

/**
 * How the clusters of a map are formed and scored. A voxel's height is its t or, in an F test, the
 * root of its F.
 *
 * @param formingP the p-value that a voxel must beat to be in a cluster. TFCE has no use for it.
 */
@Internal
public record ClusterRule(
    ClusterStatistic statistic,
    Neighbourhood neighbours,
    double formingP,
    NullCorrelation scale,
    Sidedness sidedness)
    implements Serializable {

  /** The height that a voxel must pass. */
  public double threshold() {
    double r = leastCorrelation();
    return scale.studentized(r, 1 - r * r);
  }

  /** The correlation of a voxel at the threshold. */
  double leastCorrelation() {
    return statistic == ClusterStatistic.TFCE
        ? 0
        : scale.magnitudeAt(sidedness.twoSidedLogP(Math.log(formingP)));
  }

  public int voxels() {
    return neighbours.cells().length;
  }

  /** A height, or 0 if it is on the side that a one-sided test ignores. */
  double sided(double height) {
    return sidedness.orient(height) > 0 ? height : 0;
  }
}
