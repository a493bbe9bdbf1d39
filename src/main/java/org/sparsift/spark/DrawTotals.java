package org.sparsift.spark;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.sparsift.stats.testing.DrawCounts;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.StatisticBins;

/** Adds up null draws' counts over a cluster, so that the driver gets only their summaries. */
final class DrawTotals {
  private DrawTotals() {}

  /** Takes how many partitions to add in, or 0 if each draw's counts are complete already. */
  static NullDraws of(JavaRDD<DrawCounts> counts, StatisticBins bins, int partitions) {
    Broadcast<StatisticBins> shared =
        JavaSparkContext.fromSparkContext(counts.context()).broadcast(bins);
    JavaRDD<DrawCounts> totals =
        partitions == 0
            ? counts
            : counts.keyBy(DrawCounts::draw).reduceByKey(DrawCounts::plus, partitions).values();
    return bins.gather(totals.map(total -> shared.value().summarize(total)).collect());
  }
}
