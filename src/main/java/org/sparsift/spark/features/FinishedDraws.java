package org.sparsift.spark.features;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sparsift.io.results.SavedWork;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.stats.association.PermutationPlan;
import org.sparsift.stats.association.PermutationPlan.DrawRange;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.testing.DrawCounts;

/**
 * Which batches of draws have met which blocks of features in interrupted runs. The record is by
 * block and not by task, so a run can go on with other partitions or on another cluster.
 */
final class FinishedDraws implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The order of every block, ascending. */
  private final long[] orders;

  /** For each batch, the positions in {@link #orders} of the blocks that are done. */
  private final List<BitSet> done;

  private final List<String> files = new ArrayList<>();

  /** What one task saves: a batch's counts over some blocks, which are known by their orders. */
  record Tally(DrawRange draws, long[] blocks, List<DrawCounts> counts) implements Serializable {}

  private record Listing(String file, DrawRange draws, long[] blocks) implements Serializable {}

  private FinishedDraws(PermutationPlan plan, long[] orders) {
    this.orders = orders;
    done = Stream.generate(BitSet::new).limit(plan.batches()).toList();
  }

  static FinishedDraws none(PermutationPlan plan) {
    return new FinishedDraws(plan, new long[0]);
  }

  /**
   * Chooses saved tallies that do not overlap, the largest first. Two overlap if a task was tried
   * twice, or if a run was started again.
   */
  static FinishedDraws find(
      PermutationPlan plan, Shared<SavedWork<Tally>> saved, SparkBlocks<Long> blockOrders) {
    List<String> names = saved.get().earlier();
    if (names.isEmpty()) {
      return none(plan);
    }
    FinishedDraws finished =
        new FinishedDraws(
            plan, blockOrders.collect().stream().mapToLong(Long::longValue).sorted().toArray());
    List<DrawRange> batches = IntStream.range(0, plan.batches()).mapToObj(plan::drawsOf).toList();
    blockOrders
        .workers()
        .distribute(names, Math.min(names.size(), blockOrders.workers().cores()))
        .flatMap(
            name ->
                saved.get().load(name).stream()
                    .map(tally -> new Listing(name, tally.draws(), tally.blocks()))
                    .toList())
        .collect()
        .stream()
        .sorted(Comparator.comparingInt(listing -> -listing.blocks().length))
        .forEach(listing -> finished.add(listing, batches.indexOf(listing.draws())));
    return finished;
  }

  boolean isEmpty() {
    return files.isEmpty();
  }

  boolean has(int batch, long order) {
    return !isEmpty() && done.get(batch).get(Arrays.binarySearch(orders, order));
  }

  /** The numbers of the batches that have blocks left to meet. */
  int[] unfinishedBatches() {
    return IntStream.range(0, done.size())
        .filter(batch -> isEmpty() || done.get(batch).cardinality() < orders.length)
        .toArray();
  }

  /** The share of all pairs of a draw and a block that is done. */
  double share(PermutationPlan plan) {
    double pairs = (double) orders.length * plan.drawsOf(plan.batches() - 1).end();
    return IntStream.range(0, done.size())
            .mapToDouble(
                batch -> (double) done.get(batch).cardinality() * plan.drawsOf(batch).count())
            .sum()
        / pairs;
  }

  /** The counts of the finished work, which executors read. */
  SparkBlocks<DrawCounts> counts(SparkWorkers workers, Shared<SavedWork<Tally>> saved) {
    return workers
        .distribute(files, files.size())
        .flatMap(
            name ->
                saved
                    .get()
                    .load(name)
                    .orElseThrow(
                        () -> saved.get().folder().child(name).fault("it can no longer be read."))
                    .counts());
  }

  private void add(Listing listing, int batch) {
    int[] positions =
        LongStream.of(listing.blocks())
            .mapToInt(order -> Arrays.binarySearch(orders, order))
            .toArray();
    if (batch >= 0 && IntStream.of(positions).allMatch(at -> at >= 0 && !done.get(batch).get(at))) {
      IntStream.of(positions).forEach(done.get(batch)::set);
      files.add(listing.file());
    }
  }
}
