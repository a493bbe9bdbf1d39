package org.sparsift.spark.sumstats;

import org.sparsift.io.nifti.StatisticalMap;
import org.sparsift.io.nifti.VoxelBlock;
import org.sparsift.io.results.ResultTables;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.testing.Decisions;

/** A statistical map's voxels on a cluster. */
public final class SparkVoxels {
  private final StatisticalMap map;
  final SparkBlocks<VoxelBlock> blocks;

  public SparkVoxels(SparkWorkers workers, StatisticalMap map) {
    this.map = map;
    blocks = workers.distribute(map.blocks(), workers.partitionsFor(map.blocks().size(), 0));
  }

  public SparkTests tests() {
    return SparkTests.of(blocks);
  }

  public SparkTable<VoxelBlock> results(Decisions decisions) {
    return new SparkTable<>(
        blocks,
        ResultTables.screen(VoxelBlock.resultColumns(map.grid(), map.statistic()), decisions));
  }
}
