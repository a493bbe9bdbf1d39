package org.sparsift.spark;

import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.PermutationKernel;
import org.sparsift.stats.association.PermutationPlan;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.testing.DrawCounts;
import org.sparsift.stats.testing.NullDraws;
import scala.Tuple2;

/**
 * Spreads a plan over tasks, each one batch of permutations by one slice of the features. Slices
 * exchange only counts, and the driver gets only each permutation's summary.
 */
final class PermutationPass {
  /** In multiply-adds: a task of a few seconds, which hides its set-up and still shows progress. */
  private static final double WORK_PER_TASK = 1.5e11;

  /** Less than this is done sooner than a shuffle can be set up. */
  private static final double WORK_WORTH_SHARING = 5e9;

  private static final int BALANCING_WAVES = 4;
  private static final int MOST_WAVES = 32;

  private PermutationPass() {}

  private record Piece(FeatureBlock values, Scores scores) implements Serializable {}

  static NullDraws run(PermutationPlan plan, SparkScores scores) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(scores.blocks.context());
    Broadcast<PermutationPlan> shared = spark.broadcast(plan);
    int batches = plan.batches();
    JavaRDD<Piece> pieces =
        scores
            .features
            .blocks
            .zip(scores.blocks)
            .map(pair -> new Piece(pair._1().values(), pair._2().scores().get(0)));
    int cores = spark.defaultParallelism();
    JavaRDD<Piece> slices =
        slice(
            pieces,
            (tasks(plan, scores.features.requestedPartitions, cores) - 1) / batches + 1,
            cores);
    JavaRDD<DrawCounts> counts =
        spark
            .parallelize(IntStream.range(0, batches).boxed().toList(), batches)
            .cartesian(slices)
            .mapPartitions(task -> count(shared.value(), task));
    NullDraws draws =
        DrawTotals.of(
            counts, plan.bins(), slices.getNumPartitions() > 1 ? Math.max(cores, batches) : 0);
    shared.unpersist();
    return draws;
  }

  private static int tasks(PermutationPlan plan, int requested, int cores) {
    if (requested != Chunks.AUTOMATIC) {
      return requested;
    }
    double most = Math.min(MOST_WAVES, Math.max(BALANCING_WAVES, plan.usefulTasks() / cores));
    return plan.work() < WORK_WORTH_SHARING
        ? 1
        : cores * (int) Math.min(most, Math.ceil(plan.work() / WORK_PER_TASK / cores));
  }

  /** Moves features only if they lie in too few partitions to keep the cores busy. */
  private static JavaRDD<Piece> slice(JavaRDD<Piece> pieces, int wanted, int cores) {
    int present = pieces.getNumPartitions();
    if (present < Math.min(wanted, cores)) {
      return pieces.repartition(wanted);
    }
    // Slices of unequal numbers of partitions would leave cores waiting for the largest.
    int together = Math.max(1, present / wanted);
    return together == 1 ? pieces : pieces.coalesce((present - 1) / together + 1);
  }

  private static Iterator<DrawCounts> count(
      PermutationPlan plan, Iterator<Tuple2<Integer, Piece>> task) {
    PermutationKernel kernel = null;
    while (task.hasNext()) {
      Tuple2<Integer, Piece> next = task.next();
      if (kernel == null) {
        kernel = plan.kernel(next._1());
      }
      kernel.add(next._2().values(), next._2().scores());
    }
    return kernel == null ? Collections.emptyIterator() : kernel.counts().iterator();
  }
}
