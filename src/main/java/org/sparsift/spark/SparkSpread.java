package org.sparsift.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.sparsift.stats.bonus.Spread;

/** A {@link Spread} over an RDD. */
record SparkSpread<T>(JavaRDD<T> blocks) implements Spread<T> {
  /** Up to so many accumulators are merged on the driver, in order. More are merged in a tree. */
  private static final int MERGED_ON_DRIVER = 8;

  @Override
  public <U> Spread<U> map(Step<T, U> step) {
    return new SparkSpread<>(blocks.map(step::apply));
  }

  @Override
  public Spread<T> keep() {
    // Fitting makes many short passes, so it pays to have one task a core.
    return new SparkSpread<>(perCore().persist(StorageLevel.MEMORY_AND_DISK()));
  }

  @Override
  public void release() {
    blocks.unpersist(false);
  }

  @Override
  public <S> S fold(Start<S> start, Add<S, T> add, Merge<S> merge) {
    JavaRDD<S> parts =
        perCore()
            .mapPartitions(
                partition -> {
                  S accumulator = start.get();
                  partition.forEachRemaining(block -> add.accept(accumulator, block));
                  return List.of(accumulator).iterator();
                });
    return parts.getNumPartitions() <= MERGED_ON_DRIVER
        ? parts.collect().stream().reduce(merge::apply).orElseThrow()
        : parts.treeReduce(merge::apply);
  }

  @Override
  public List<T> collect() {
    return blocks.collect();
  }

  @Override
  public <V extends Serializable> Start<V> share(V value) {
    return JavaSparkContext.fromSparkContext(blocks.context()).broadcast(value)::value;
  }

  private JavaRDD<T> perCore() {
    int cores = blocks.context().defaultParallelism();
    return blocks.getNumPartitions() > cores ? blocks.coalesce(cores) : blocks;
  }
}
