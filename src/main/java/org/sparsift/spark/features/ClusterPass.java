package org.sparsift.spark.features;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.nifti.VoxelLayout;
import org.sparsift.io.results.SavedWork;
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

  /** A batch that is done, as a task saves it. */
  record Finished(int number, MapDraws.Batch batch) implements Serializable {}

  /**
   * The batches that are still to do, by their numbers.
   *
   * @param saved null if they are not saved
   */
  record Pending(int[] numbers, @Nullable Shared<SavedWork<Finished>> saved)
      implements Serializable {
    /** Does the batch at this position among the numbers. */
    Finished run(MapDraws draws, int position, Consumer<Consumer<MapDraws.Tile>> forEachTile) {
      Finished finished =
          new Finished(numbers[position], draws.run(numbers[position], forEachTile));
      if (saved != null) {
        saved.get().save(finished);
      }
      return finished;
    }
  }

  /** The scores must have been mapped from the features. */
  static Drawn run(
      PermutationPlan wide,
      ClusterRule rule,
      VoxelLayout layout,
      SelectedFeatures features,
      SparkBlocks<ScoredBlock> scores,
      DrawCheckpoint checkpoint) {
    SparkWorkers workers = scores.workers();
    PermutationPlan narrow = MapDraws.narrowed(wide, rule);
    long bytes = (long) Float.BYTES * rule.voxels() * narrow.sampler().samples();
    long heap =
        Math.min(
            Runtime.getRuntime().maxMemory(),
            workers.onExecutor(() -> Runtime.getRuntime().maxMemory()));
    Optional<SavedWork<Finished>> saved = checkpoint.open("maps", Finished.class);
    Map<Integer, MapDraws.Batch> done = new TreeMap<>();
    Consumer<Finished> note = finished -> done.put(finished.number(), finished.batch());
    saved.ifPresent(maps -> maps.loadAll(workers).forEach(note));
    if (!done.isEmpty()) {
      checkpoint.onResumed((double) done.size() / narrow.batches());
    }
    Pending pending =
        new Pending(
            IntStream.range(0, narrow.batches())
                .filter(number -> !done.containsKey(number))
                .toArray(),
            saved.map(workers::share).orElse(null));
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
      (bytes <= Math.min(MOST_BROADCAST_BYTES, heap / HEAP_PER_BROADCAST_BYTE)
              ? byBroadcast(tiles, plan, clusters, pending)
              : byStreaming(tiles, plan, clusters, pending))
          .forEach(note);
      Collection<MapDraws.Batch> batches = done.values();
      return new Drawn(
          narrow
              .bins()
              .gather(batches.stream().flatMap(batch -> batch.voxelwise().unpack()).toList()),
          batches.stream().map(MapDraws.Batch::maxima).flatMapToDouble(Arrays::stream).toArray());
    }
  }

  static List<Finished> byBroadcast(
      SparkBlocks<MapDraws.Tile> tiles,
      Shared<PermutationPlan> plan,
      Shared<ClusterRule> rule,
      Pending pending) {
    SparkWorkers workers = tiles.workers();
    int batches = pending.numbers().length;
    try (Shared<List<MapDraws.Tile>> matrix = workers.share(new ArrayList<>(tiles.collect()))) {
      return (workers.requestedPartitions() == SparkWorkers.AUTOMATIC
              ? workers.range(batches)
              : workers.range(batches, Math.min(batches, workers.requestedPartitions())))
          .mapPartitions(
              positions -> {
                MapDraws draws = new MapDraws(plan.get(), rule.get());
                List<Finished> done = new ArrayList<>();
                positions.forEachRemaining(
                    position -> done.add(pending.run(draws, position, matrix.get()::forEach)));
                return done.iterator();
              })
          .collect();
    }
  }

  static List<Finished> byStreaming(
      SparkBlocks<MapDraws.Tile> tiles,
      Shared<PermutationPlan> plan,
      Shared<ClusterRule> rule,
      Pending pending) {
    SparkBlocks<MapDraws.Tile> cached = tiles.cache();
    try {
      // This fills the cache with all the cores, which the first task would otherwise do alone.
      cached.count(tile -> 1);
      return cached
          .coalesce(1)
          .repeated(pending.numbers().length)
          .mapPartitions(task -> stream(new MapDraws(plan.get(), rule.get()), pending, task))
          .collect();
    } finally {
      cached.release();
    }
  }

  private static Iterator<Finished> stream(
      MapDraws draws, Pending pending, Iterator<Tuple2<Integer, MapDraws.Tile>> task) {
    if (!task.hasNext()) {
      return Collections.emptyIterator();
    }
    Tuple2<Integer, MapDraws.Tile> first = task.next();
    Finished finished =
        pending.run(
            draws,
            first._1(),
            action -> {
              action.accept(first._2());
              task.forEachRemaining(next -> action.accept(next._2()));
            });
    return List.of(finished).iterator();
  }
}
