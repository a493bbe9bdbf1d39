package org.sparsift.io.nifti;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sparsift.io.Location;
import org.sparsift.io.RowAnnotation;
import org.sparsift.io.results.Column;

/**
 * Where an image's voxels lie. A voxel's index counts along the first axis fastest.
 *
 * @param shape the number of voxels along each of three axes
 * @param affine three rows of four, from voxel coordinates to millimetres
 */
public record VoxelGrid(int[] shape, double[] affine) implements Serializable {
  /** Well above the rounding of a single-precision affine, and far below a voxel. */
  private static final double TOLERANCE_MM = 0.01;

  /** The tolerance for the tiny voxels of microscopy, as a share of a voxel's shortest edge. */
  private static final double TOLERANCE_IN_VOXELS = 0.1;

  public int voxels() {
    return shape[0] * shape[1] * shape[2];
  }

  /** A voxel's coordinate along one axis of the image, from 0. */
  public int coordinate(int voxel, int axis) {
    return voxel / (axis == 0 ? 1 : axis == 1 ? shape[0] : shape[0] * shape[1]) % shape[axis];
  }

  /** A voxel's coordinate along the x, y or z axis of the scanner or template space. */
  public double millimetres(int voxel, int axis) {
    double position = affine[4 * axis + 3];
    for (int along = 0; along < 3; along++) {
      position += affine[4 * axis + along] * coordinate(voxel, along);
    }
    return position;
  }

  /** A voxel's ID in results: its coordinates, as i_j_k. */
  public String name(int voxel) {
    return coordinate(voxel, 0) + "_" + coordinate(voxel, 1) + "_" + coordinate(voxel, 2);
  }

  /** The IDs of a block of voxels. */
  RowAnnotation annotation(long order, int[] voxels) {
    RowAnnotation.Builder names = new RowAnnotation.Builder();
    IntStream.of(voxels).mapToObj(this::name).forEach(names::add);
    return names.build(order, Set.of());
  }

  /** The volume of one voxel in cubic millimetres, which is the affine's determinant. */
  public double voxelVolume() {
    double determinant = 0;
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      determinant +=
          affine[axis]
              * (affine[4 + next] * affine[8 + last] - affine[4 + last] * affine[8 + next]);
    }
    return Math.abs(determinant);
  }

  /** The columns of a voxel's coordinates, in the image and in millimetres. */
  <B> List<Column<B>> columns(String prefix, Column.Whole<B> voxel) {
    List<Column<B>> columns = new ArrayList<>();
    for (int axis : List.of(0, 1, 2)) {
      columns.add(
          Column.whole(
              prefix + "voxel_" + "ijk".charAt(axis),
              (block, row) -> coordinate((int) voxel.of(block, row), axis)));
    }
    for (int axis : List.of(0, 1, 2)) {
      columns.add(
          Column.real(
              prefix + "xyz".charAt(axis) + "_mm",
              (block, row) -> millimetres((int) voxel.of(block, row), axis)));
    }
    return columns;
  }

  /**
   * Refuses an image whose voxels are not this grid's.
   *
   * @param owner what messages call the image that this grid is of
   */
  void requireSame(VoxelGrid other, Location file, String owner) {
    String remedy = " Resample it to " + owner + "'s grid.";
    if (!Arrays.equals(shape, other.shape)) {
      throw file.fault(
          "it has "
              + other.describe()
              + " voxels, but "
              + owner
              + " has "
              + describe()
              + "."
              + remedy);
    }
    double tolerance = Math.min(TOLERANCE_MM, TOLERANCE_IN_VOXELS * shortestEdge());
    for (int cell = 0; cell < affine.length; cell++) {
      // A difference in a voxel's size or direction adds up along the axis; one in the offset does
      // not.
      double reach = cell % 4 == 3 ? 1 : shape[cell % 4];
      if (Math.abs(affine[cell] - other.affine[cell]) * reach > tolerance) {
        throw file.fault(
            "it has "
                + owner
                + "'s shape but another affine, so its voxels lie elsewhere."
                + remedy);
      }
    }
  }

  private double shortestEdge() {
    return IntStream.range(0, 3)
        .mapToDouble(
            axis -> Math.hypot(Math.hypot(affine[axis], affine[4 + axis]), affine[8 + axis]))
        .filter(edge -> edge > 0)
        .min()
        .orElse(1);
  }

  public String describe() {
    return shape[0] + " x " + shape[1] + " x " + shape[2];
  }
}
