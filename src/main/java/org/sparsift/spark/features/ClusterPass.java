package org.sparsift.spark.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.sparsift.io.nifti.VoxelLayout;
import org.sparsift.io.results.ScoredBlock;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.stats.association.PermutationPlan;
import org.sparsift.stats.clusters.ClusterRule;
import org.sparsift.stats.clusters.MapDraws;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.testing.NullDraws;
import scala.Tuple2;

/**
 * Spreads the null draws of images over tasks, each of which needs every voxel. A small matrix is
 * broadcast. A large one stays in the cache, and each task streams it from there.
 */
final class ClusterPass {
  /** Just under the gibibyte that Spark lets a driver collect by default. */
  private static final long MOST_BROADCAST_BYTES = 1_000_000_000;

  /** The driver holds several copies while it collects and broadcasts, beside the cache. */
  private static final int HEAP_PER_BROADCAST_BYTE = 8;

  private ClusterPass() {}

  /** The voxels' own null, and each draw's largest cluster score. */
  record Drawn(NullDraws voxelwise, double[] maxima) {}

  /** The scores must have been mapped from the features. */
  static Drawn run(
      PermutationPlan wide,
      ClusterRule rule,
      VoxelLayout layout,
      SelectedFeatures features,
      SparkBlocks<ScoredBlock> scores) {
    SparkWorkers workers = scores.workers();
    PermutationPlan narrow = MapDraws.narrowed(wide, rule);
    long bytes = (long) Float.BYTES * rule.voxels() * narrow.sampler().samples();
    long heap =
        Math.min(
            Runtime.getRuntime().maxMemory(),
            workers.onExecutor(() -> Runtime.getRuntime().maxMemory()));
    try (Shared<PermutationPlan> plan = workers.share(narrow);
        Shared<ClusterRule> clusters = workers.share(rule);
        Shared<VoxelLayout> cut = workers.share(layout)) {
      SparkBlocks<MapDraws.Tile> tiles =
          features
              .blocks()
              .zip(scores)
              .map(
                  pair ->
                      MapDraws.Tile.of(
                          plan.get().sampler(),
                          pair._1(),
                          pair._2().scores().get(0),
                          cut.get().first(pair._1().annotation())));
      List<MapDraws.Batch> batches =
          bytes <= Math.min(MOST_BROADCAST_BYTES, heap / HEAP_PER_BROADCAST_BYTE)
              ? byBroadcast(tiles, plan, clusters)
              : byStreaming(tiles, plan, clusters);
      return new Drawn(
          narrow
              .bins()
              .gather(batches.stream().flatMap(batch -> batch.voxelwise().unpack()).toList()),
          batches.stream().map(MapDraws.Batch::maxima).flatMapToDouble(Arrays::stream).toArray());
    }
  }

  static List<MapDraws.Batch> byBroadcast(
      SparkBlocks<MapDraws.Tile> tiles, Shared<PermutationPlan> plan, Shared<ClusterRule> rule) {
    SparkWorkers workers = tiles.workers();
    int batches = plan.get().batches();
    try (Shared<List<MapDraws.Tile>> matrix = workers.share(new ArrayList<>(tiles.collect()))) {
      return (workers.requestedPartitions() == SparkWorkers.AUTOMATIC
              ? workers.range(batches)
              : workers.range(batches, Math.min(batches, workers.requestedPartitions())))
          .mapPartitions(
              numbers -> {
                MapDraws draws = new MapDraws(plan.get(), rule.get());
                List<MapDraws.Batch> done = new ArrayList<>();
                numbers.forEachRemaining(
                    number -> done.add(draws.run(number, matrix.get()::forEach)));
                return done.iterator();
              })
          .collect();
    }
  }

  static List<MapDraws.Batch> byStreaming(
      SparkBlocks<MapDraws.Tile> tiles, Shared<PermutationPlan> plan, Shared<ClusterRule> rule) {
    SparkBlocks<MapDraws.Tile> cached = tiles.cache();
    try {
      // This fills the cache with all the cores, which the first task would otherwise do alone.
      cached.count(tile -> 1);
      return cached
          .coalesce(1)
          .repeated(plan.get().batches())
          .mapPartitions(
              task -> List.of(stream(new MapDraws(plan.get(), rule.get()), task)).iterator())
          .collect();
    } finally {
      cached.release();
    }
  }

  private static MapDraws.Batch stream(
      MapDraws draws, Iterator<Tuple2<Integer, MapDraws.Tile>> task) {
    Tuple2<Integer, MapDraws.Tile> first = task.next();
    return draws.run(
        first._1(),
        action -> {
          action.accept(first._2());
          task.forEachRemaining(next -> action.accept(next._2()));
        });
  }
}
