package org.sparsift.io.nifti;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.io.RowAnnotation;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.io.results.Column;
import org.sparsift.io.results.ScoredBlock;
import org.sparsift.stats.association.FeatureBlock;

/**
 * How {@link TestedVoxels} are cut into blocks of features, in their order.
 *
 * @param voxels their indices in the grid
 */
public record VoxelLayout(VoxelGrid grid, int[] voxels, int subjects) implements Serializable {
  /** One subject's values in one block. */
  public record Tile(int block, int subject, double[] values) implements Serializable {}

  public int blocks() {
    return (voxels.length - 1) / voxelsPerBlock() + 1;
  }

  /** The position of a block's first voxel. */
  public int first(RowAnnotation block) {
    return (int) block.order() * voxelsPerBlock();
  }

  /** The position of the voxel in a row of results, which has one row for each voxel and trait. */
  public int position(ScoredBlock block, int row) {
    return first(block.annotation()) + row / block.scores().size();
  }

  /** The columns of results that say where a voxel is. */
  public List<Column<ScoredBlock>> columns() {
    return grid.columns("", (block, row) -> voxels[position(block, row)]);
  }

  /** Takes every subject's tile of one block, in any order. */
  public AnnotatedBlock assemble(List<Tile> tiles) {
    int block = tiles.get(0).block();
    int[] own = Arrays.copyOfRange(voxels, block * voxelsPerBlock(), end(block));
    double[] values = new double[own.length * subjects];
    for (Tile tile : tiles) {
      for (int row = 0; row < own.length; row++) {
        values[row * subjects + tile.subject()] = tile.values()[row];
      }
    }
    return new AnnotatedBlock(
        grid.annotation(block, own), FeatureBlock.wrap(values, own.length, subjects));
  }

  List<Tile> cut(int subject, double[] values) {
    return IntStream.range(0, blocks())
        .mapToObj(
            block ->
                new Tile(
                    block,
                    subject,
                    Arrays.copyOfRange(values, block * voxelsPerBlock(), end(block))))
        .toList();
  }

  private int end(int block) {
    return Math.min(voxels.length, (block + 1) * voxelsPerBlock());
  }

  private int voxelsPerBlock() {
    return FeatureBlock.preferredFeatures(subjects);
  }
}
