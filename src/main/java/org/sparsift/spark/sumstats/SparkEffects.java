package org.sparsift.spark.sumstats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.io.effects.EffectBlock;
import org.sparsift.io.effects.EffectReader;
import org.sparsift.io.effects.IntervalBlock;
import org.sparsift.io.loci.RowNumbers;
import org.sparsift.io.text.KeepList;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.interval.EffectSums;
import org.sparsift.stats.interval.ImpliedDf;
import org.sparsift.stats.interval.IntervalRule;
import org.sparsift.stats.interval.PriorFit;
import org.sparsift.stats.interval.SignificanceRank;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.testing.PValues;

/** A family of effects on a cluster. */
public final class SparkEffects {
  private static final int PROBES = 200;

  private final SparkBlocks<EffectBlock> blocks;

  private SparkEffects(SparkBlocks<EffectBlock> blocks) {
    this.blocks = blocks;
  }

  /** Tells whether a usable row is selected. */
  @FunctionalInterface
  private interface Filter extends Serializable {
    boolean keeps(EffectBlock block, int row);

    default int[] rows(EffectBlock block) {
      return IntStream.range(0, block.size())
          .filter(row -> block.isUsable(row) && keeps(block, row))
          .toArray();
    }
  }

  public static SparkEffects of(SparkSummaries summaries, EffectReader reader) {
    return new SparkEffects(summaries.blocks().map(block -> reader.read(block)));
  }

  public static SparkEffects of(SparkVoxels map) {
    return new SparkEffects(map.blocks.map(block -> EffectReader.read(block)));
  }

  /** The table's first rows that can tell its degrees of freedom. */
  public static List<ImpliedDf.Probe> probes(SparkSummaries summaries) {
    return summaries.blocks().flatMap(block -> EffectReader.probes(block, PROBES)).take(PROBES);
  }

  public SparkTests tests() {
    return SparkTests.of(blocks);
  }

  public EffectSums sums() {
    double unit =
        blocks.summarize(
            Double.POSITIVE_INFINITY, block -> block.effects().smallestError(), Math::min);
    return blocks.fold(
        () -> new EffectSums(unit),
        (sums, block) -> sums.add(block.effects()),
        (sums, more) -> sums.add(more));
  }

  /** Selects so many of the most significant rows, whose p-values these are. */
  public Selected top(int count, PValues pValues) {
    if (count == 0) {
      return new Selected(blocks, (block, row) -> false);
    }
    double limit = pValues.logAt(count);
    int surer = limit == Double.NEGATIVE_INFINITY ? 0 : pValues.countAtMost(Math.nextDown(limit));

    // Of the rows that tie at the limit, only as many are taken as make up the count.
    int wanted = count - surer;
    Filter tied = (block, row) -> block.logP(row) == limit;
    SignificanceRank last =
        blocks
            .<List<SignificanceRank>>summarize(
                List.of(),
                block -> best(Arrays.stream(tied.rows(block)).mapToObj(block::rank), wanted),
                (some, more) ->
                    more.isEmpty()
                        ? some
                        : best(Stream.concat(some.stream(), more.stream()), wanted))
            .get(wanted - 1);
    return new Selected(
        blocks, (block, row) -> block.logP(row) <= limit && block.rank(row).compareTo(last) <= 0);
  }

  /** Selects rows by their numbers among all the rows. */
  public Selected numbered(BitSet rows, Shared<RowNumbers> numbers) {
    Shared<BitSet> shared = blocks.workers().share(rows);
    return new Selected(
        blocks, (block, row) -> shared.get().get(numbers.get().first(block.annotation()) + row));
  }

  public Selected listed(KeepList list) {
    Shared<KeepList> shared = blocks.workers().share(list);
    return new Selected(
        blocks, (block, row) -> shared.get().contains(block.annotation().ids(), row));
  }

  private static List<SignificanceRank> best(Stream<SignificanceRank> ranks, int count) {
    return ranks.sorted().limit(count).toList();
  }

  /** Some rows of the family. */
  public static final class Selected {
    private final SparkBlocks<EffectBlock> blocks;
    private final Filter filter;

    private Selected(SparkBlocks<EffectBlock> blocks, Filter filter) {
      this.blocks = blocks;
      this.filter = filter;
    }

    /** One number for each selected row. */
    public double[] errorProbabilities(PriorFit fit) {
      Filter chosen = filter;
      return blocks.collectDoubles(
          block ->
              Arrays.stream(chosen.rows(block))
                  .mapToDouble(row -> fit.errorProbability(block.effects(), row))
                  .toArray());
    }

    /** The hashes of the selected rows' IDs. */
    public long[] idHashes() {
      Filter chosen = filter;
      return blocks.collectLongs(
          block ->
              Arrays.stream(chosen.rows(block))
                  .mapToLong(block.annotation().ids()::hash)
                  .toArray());
    }

    /** The rows with their intervals, cached. */
    public SparkBlocks<IntervalBlock> estimate(IntervalRule rule) {
      Filter chosen = filter;
      return blocks.map(block -> IntervalBlock.of(block, chosen.rows(block), rule)).cache();
    }
  }
}
