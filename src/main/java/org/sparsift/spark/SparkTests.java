package org.sparsift.spark;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.io.results.Census;
import org.sparsift.io.results.TestBlock;
import org.sparsift.stats.testing.PValues;

/** Summaries of one family of tests that is spread over a cluster. */
@Internal
public final class SparkTests {
  private final JavaRDD<TestBlock> blocks;

  SparkTests(JavaRDD<TestBlock> blocks) {
    this.blocks = blocks;
  }

  /** Summarises each block and adds the summaries. Addition must not depend on their order. */
  public <S> S summarize(S empty, Function<TestBlock, S> ofBlock, Function2<S, S, S> plus) {
    return blocks.map(ofBlock).fold(empty, plus);
  }

  public Census census() {
    return summarize(Census.empty(), Census::of, Census::plus);
  }

  /** Ranks every p-value on the driver, at eight bytes a test. */
  public PValues pValues() {
    return PValues.ofLogs(blocks.map(TestBlock::logPValues).collect().toArray(new double[0][]));
  }

  /** A warning if any ID occurs more than once. */
  public Optional<String> repeatedIds() {
    long[] hashes =
        blocks
            .map(
                block ->
                    IntStream.range(0, block.size())
                        .mapToLong(block.labels().ids()::hash)
                        .toArray())
            .collect()
            .stream()
            .flatMapToLong(Arrays::stream)
            .toArray();
    Arrays.sort(hashes);
    int[] repeats =
        IntStream.range(1, hashes.length).filter(i -> hashes[i] == hashes[i - 1]).toArray();
    if (repeats.length == 0) {
      return Optional.empty();
    }
    long wanted = hashes[repeats[0]];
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
        Words.count(repeats.length, "row")
            + (repeats.length == 1 ? " repeats" : " repeat")
            + " an earlier row's ID, such as "
            + Words.quote(example)
            + ". Each keeps its own row in the results.");
  }
}
