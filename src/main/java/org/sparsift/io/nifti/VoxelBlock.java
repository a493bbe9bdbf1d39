package org.sparsift.io.nifti;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.Words;
import org.sparsift.io.RowAnnotation;
import org.sparsift.io.results.Column;
import org.sparsift.io.results.TestBlock;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.StatisticType;

/** Some voxels of a map, each named i_j_k by its coordinates from 0. */
public final class VoxelBlock implements TestBlock {
  private static final long serialVersionUID = 1L;

  private final int order;
  private final VoxelGrid grid;
  private final MapStatistic statistic;
  private final Sidedness sidedness;
  private final int[] voxels;
  private final double[] values;
  private final double[] twoSidedLogP;

  /** The IDs are built on first use, so that the driver neither holds nor sends them. */
  private transient @Nullable RowAnnotation annotation;

  VoxelBlock(
      int order,
      VoxelGrid grid,
      MapStatistic statistic,
      Sidedness sidedness,
      int[] voxels,
      double[] values) {
    this.order = order;
    this.grid = grid;
    this.statistic = statistic;
    this.sidedness = sidedness;
    this.voxels = voxels;
    this.values = values;
    twoSidedLogP = Arrays.stream(values).map(statistic::twoSidedLogP).toArray();
  }

  /** The columns of a map's results, between the ID and the p-value. */
  public static List<Column<VoxelBlock>> resultColumns(VoxelGrid grid, MapStatistic statistic) {
    List<Column<VoxelBlock>> columns = grid.columns("", VoxelBlock::voxel);
    if (statistic.form() == StatisticType.T) {
      columns.add(Column.real("t", VoxelBlock::effect));
    }
    if (statistic.form().isSigned()) {
      columns.add(Column.real("z", VoxelBlock::z));
    }
    return columns;
  }

  /** The voxel's z-score. The map must hold z or t. */
  public double z(int row) {
    return statistic.form() == StatisticType.Z
        ? values[row]
        : StatisticType.signedZ(twoSidedLogP[row], values[row]);
  }

  /** The voxel's index in the grid. */
  public int voxel(int row) {
    return voxels[row];
  }

  @Override
  public int size() {
    return voxels.length;
  }

  @Override
  public RowAnnotation annotation() {
    if (annotation == null) {
      annotation = grid.annotation(order, voxels);
    }
    return annotation;
  }

  @Override
  public double logP(int row) {
    return sidedness.logP(values[row], twoSidedLogP[row]);
  }

  /** The map's own z or t. */
  @Override
  public double effect(int row) {
    return statistic.form().isSigned() ? values[row] : Double.NaN;
  }

  @Override
  public String status(int row) {
    return Double.isInfinite(values[row])
        ? Words.label(Status.INFINITE_VALUE)
        : Double.isNaN(values[row]) ? "missing" : OK;
  }
}
