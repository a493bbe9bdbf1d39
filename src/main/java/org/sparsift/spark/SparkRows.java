package org.sparsift.spark;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.io.results.Census;
import org.sparsift.io.results.StatusBlock;
import org.sparsift.io.sumstats.Repeats;

/** Summaries of named rows that are spread over a cluster. */
@Internal
public final class SparkRows {
  private final JavaRDD<StatusBlock> blocks;

  SparkRows(JavaRDD<StatusBlock> blocks) {
    this.blocks = blocks;
  }

  public Census census() {
    return blocks.map(Census::of).fold(Census.empty(), Census::plus);
  }

  /** A warning if any ID belongs to more than one row, exact repeats and other terms aside. */
  public Optional<String> repeatedIds() {
    long[] repeats =
        Repeats.of(
            blocks
                .map(
                    block ->
                        IntStream.range(0, block.size())
                            .filter(block::isFeature)
                            .mapToLong(block.labels().ids()::hash)
                            .toArray())
                .collect());
    if (repeats.length == 0) {
      return Optional.empty();
    }
    long wanted = repeats[0];
    String example =
        blocks
            .flatMap(
                block ->
                    IntStream.range(0, block.size())
                        .filter(row -> block.labels().ids().hash(row) == wanted)
                        .limit(1)
                        .mapToObj(block.labels().ids()::get)
                        .iterator())
            .first();
    return Optional.of(
        Words.count(repeats.length, "ID")
            + (repeats.length == 1 ? " is" : " are")
            + " repeated, such as "
            + Words.quote(example)
            + ". Each row counts as a feature of its own.");
  }
}
