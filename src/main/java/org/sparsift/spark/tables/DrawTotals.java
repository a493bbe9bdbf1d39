package org.sparsift.spark.tables;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.testing.DrawCounts;
import org.sparsift.stats.testing.NullDraw;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PackedDraws;
import org.sparsift.stats.testing.StatisticBins;

/** Adds up null draws' counts over a cluster, so that the driver gets only their summaries. */
public final class DrawTotals {
  private DrawTotals() {}

  /** Takes how many partitions to add in, or 0 if each draw's counts are complete already. */
  public static NullDraws of(SparkBlocks<DrawCounts> counts, StatisticBins bins, int partitions) {
    Shared<StatisticBins> shared = counts.workers().share(bins);
    SparkBlocks<DrawCounts> totals =
        partitions == 0
            ? counts
            : counts.mergeByKey(DrawCounts::draw, DrawCounts::plus, partitions);
    return bins.gather(
        totals
            .mapPartitions(all -> List.of(summarize(all, shared.get())).iterator())
            .collect()
            .stream()
            .flatMap(PackedDraws::unpack)
            .toList());
  }

  private static PackedDraws summarize(Iterator<DrawCounts> totals, StatisticBins bins) {
    List<NullDraw> draws = new ArrayList<>();
    totals.forEachRemaining(total -> draws.add(bins.summarize(total)));
    return PackedDraws.of(draws);
  }
}
