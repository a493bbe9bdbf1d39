package org.sparsift.spark.features;

import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.io.results.ScoredBlock;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.spark.tables.DrawTotals;
import org.sparsift.stats.association.DrawBatch;
import org.sparsift.stats.association.PermutationPlan;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.testing.DrawCounts;
import org.sparsift.stats.testing.NullDraws;
import scala.Tuple2;

/**
 * Spreads a plan over tasks, each one batch of draws by one slice of the features. Slices exchange
 * only counts, and the driver gets only each draw's summary.
 */
final class PermutationPass {
  /** In multiply-adds: a task of a few seconds, which hides its set-up and still shows progress. */
  private static final double WORK_PER_TASK = 1.5e11;

  /** Less work than this is done in one task sooner than a shuffle can be set up. */
  private static final double WORK_WORTH_SHARING = 5e9;

  /** Large work gives each core at least this many tasks, so that the cores finish together. */
  private static final int BALANCING_TASKS_PER_CORE = 4;

  private static final int MOST_TASKS_PER_CORE = 32;

  /** Calls that take no more bytes than this are cached if several batches need them. */
  private static final long MOST_CACHED_BYTES = 1 << 26;

  /** A variant's names, site and scores take about this much. */
  private static final int BYTES_BESIDE_CALLS = 100;

  private PermutationPass() {}

  private record Piece(AnnotatedBlock features, Scores scores) implements Serializable {}

  /** The scores must have been mapped from the features. */
  static NullDraws run(
      PermutationPlan plan, SelectedFeatures features, SparkBlocks<ScoredBlock> scores) {
    SparkWorkers workers = scores.workers();
    int batches = plan.batches();
    // Tasks that share their draws cannot run beside those of another batch.
    int fewest = plan.sharesDraws() ? workers.cores() : 1;
    SparkBlocks<Piece> slices =
        slice(
            features
                .blocks()
                .zip(scores)
                .map(pair -> new Piece(pair._1(), pair._2().scores().get(0))),
            Math.max(fewest, (tasks(plan, workers) - 1) / batches + 1));
    if (batches > 2
        && features.kind() == ValueKind.CALLS
        && scores.count(block -> block.annotation().ids().size()) * bytesPerVariant(features)
            <= MOST_CACHED_BYTES) {
      slices = slices.cache();
    }
    try (Shared<PermutationPlan> shared = workers.share(plan)) {
      return DrawTotals.of(
          slices.repeated(batches).mapPartitions(task -> count(shared.get(), task)),
          plan.bins(),
          slices.partitions() > 1 ? Math.max(workers.cores(), batches) : 0);
    } finally {
      slices.release();
    }
  }

  private static long bytesPerVariant(SelectedFeatures calls) {
    return calls.samples() / 4L + BYTES_BESIDE_CALLS;
  }

  private static int tasks(PermutationPlan plan, SparkWorkers workers) {
    if (workers.requestedPartitions() != SparkWorkers.AUTOMATIC) {
      return workers.requestedPartitions();
    }
    int cores = workers.cores();
    double most =
        Math.min(
            MOST_TASKS_PER_CORE, Math.max(BALANCING_TASKS_PER_CORE, plan.usefulTasks() / cores));
    return plan.work() < WORK_WORTH_SHARING
        ? 1
        : cores * (int) Math.min(most, Math.ceil(plan.work() / WORK_PER_TASK / cores));
  }

  /** Moves features only if they lie in too few partitions to keep the cores busy. */
  private static SparkBlocks<Piece> slice(SparkBlocks<Piece> pieces, int wanted) {
    int present = pieces.partitions();
    if (present < Math.min(wanted, pieces.workers().cores())) {
      return pieces.repartition(wanted);
    }
    // Slices of unequal numbers of partitions would leave cores waiting for the largest.
    int together = Math.max(1, present / wanted);
    return pieces.coalesce((present - 1) / together + 1);
  }

  private static Iterator<DrawCounts> count(
      PermutationPlan plan, Iterator<Tuple2<Integer, Piece>> task) {
    if (!task.hasNext()) {
      return Collections.emptyIterator();
    }
    Tuple2<Integer, Piece> first = task.next();
    try (DrawBatch batch = plan.batch(first._1())) {
      batch.add(first._2().features(), first._2().scores());
      task.forEachRemaining(next -> batch.add(next._2().features(), next._2().scores()));
      return batch.counts().iterator();
    }
  }
}
