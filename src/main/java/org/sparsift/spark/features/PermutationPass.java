package org.sparsift.spark.features;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.io.results.SavedWork;
import org.sparsift.io.results.ScoredBlock;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.spark.features.FinishedDraws.Tally;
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
 * only counts, and the driver gets only each draw's summary. If the work is long, each task also
 * saves its counts.
 */
final class PermutationPass {
  /** In multiply-adds: a task of a few seconds, which hides its set-up and still shows progress. */
  private static final double WORK_PER_TASK = 1.5e11;

  /** Less work than this is done in one task sooner than a shuffle can be set up. */
  private static final double WORK_WORTH_SHARING = 5e9;

  /** Less work than this takes a few seconds, and is sooner done again than resumed. */
  private static final double WORK_WORTH_SAVING = 2 * WORK_PER_TASK;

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
      PermutationPlan plan,
      SelectedFeatures features,
      SparkBlocks<ScoredBlock> scores,
      DrawCheckpoint checkpoint) {
    SparkWorkers workers = scores.workers();
    int batches = plan.batches();
    int cores = usefulCores(plan, workers);
    // Tasks that share their draws cannot run beside those of another batch.
    int fewest = plan.sharesDraws() ? cores : 1;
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
    Optional<Shared<SavedWork<Tally>>> saved =
        plan.work() < WORK_WORTH_SAVING && !checkpoint.isAskedFor()
            ? Optional.empty()
            : checkpoint.open("counts", Tally.class).map(workers::share);
    FinishedDraws finished =
        saved
            .map(
                tallies ->
                    FinishedDraws.find(
                        plan, tallies, scores.map(block -> block.annotation().order())))
            .orElseGet(() -> FinishedDraws.none(plan));
    try (Shared<PermutationPlan> shared = workers.share(plan)) {
      Counting counting =
          new Counting(
              shared, workers.share(finished), finished.unfinishedBatches(), saved.orElse(null));
      SparkBlocks<DrawCounts> counts =
          slices.repeated(counting.batches().length).mapPartitions(counting::count);
      if (!finished.isEmpty()) {
        checkpoint.onResumed(finished.share(plan));
        counts = counts.concat(finished.counts(workers, saved.orElseThrow()));
      }
      boolean whole = slices.partitions() == 1 && finished.isEmpty();
      return DrawTotals.of(counts, plan.bins(), whole ? 0 : Math.max(cores, batches));
    } finally {
      slices.release();
    }
  }

  private static long bytesPerVariant(SelectedFeatures calls) {
    return calls.samples() / 4L + BYTES_BESIDE_CALLS;
  }

  /** A site's limit may promise thousands of cores, among which small work is not worth sharing. */
  private static int usefulCores(PermutationPlan plan, SparkWorkers workers) {
    return (int)
        Math.min(workers.cores(), Math.max(2, Math.ceil(plan.work() / WORK_WORTH_SHARING)));
  }

  private static int tasks(PermutationPlan plan, SparkWorkers workers) {
    if (workers.requestedPartitions() != SparkWorkers.AUTOMATIC) {
      return workers.requestedPartitions();
    }
    int cores = usefulCores(plan, workers);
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

  /**
   * What every task needs.
   *
   * @param batches the numbers of those that are still to do
   * @param saved null if the counts are not saved
   */
  private record Counting(
      Shared<PermutationPlan> plan,
      Shared<FinishedDraws> finished,
      int[] batches,
      @Nullable Shared<SavedWork<Tally>> saved)
      implements Serializable {

    /** Each piece comes with the same position in {@link #batches}. */
    Iterator<DrawCounts> count(Iterator<Tuple2<Integer, Piece>> task) {
      if (!task.hasNext()) {
        return Collections.emptyIterator();
      }
      Tuple2<Integer, Piece> first = task.next();
      int number = batches[first._1()];
      List<Long> orders = new ArrayList<>();
      List<DrawCounts> counts;
      try (DrawBatch batch = plan.get().batch(number)) {
        Consumer<Piece> add =
            piece -> {
              if (!finished.get().has(number, piece.features().order())) {
                batch.add(piece.features(), piece.scores());
                orders.add(piece.features().order());
              }
            };
        add.accept(first._2());
        task.forEachRemaining(next -> add.accept(next._2()));
        counts = orders.isEmpty() ? List.of() : batch.counts();
      }
      if (saved != null && !orders.isEmpty()) {
        long[] blocks = orders.stream().mapToLong(Long::longValue).toArray();
        saved.get().save(new Tally(plan.get().drawsOf(number), blocks, counts));
      }
      return counts.iterator();
    }
  }
}
