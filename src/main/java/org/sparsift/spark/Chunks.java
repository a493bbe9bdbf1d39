package org.sparsift.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.Cursor;

/** Reads a file's chunks as an RDD whose partitions are runs of them, in order. */
final class Chunks {
  /** Leaves the number of partitions to the size of the input and the cluster. */
  static final int AUTOMATIC = 0;

  private static final long SMALLEST_PARTITION = 16 << 20;
  private static final long LARGEST_PARTITION = 256 << 20;
  private static final int WAVES = 4;

  private Chunks() {}

  /** Opens one chunk of a source. */
  @FunctionalInterface
  interface Opener<S, T> extends Serializable {
    Cursor<T> open(S source, int chunk);
  }

  /** Whole waves of tasks, so that no core idles while another does the last one. */
  static int partitions(JavaSparkContext spark, int requested, int chunks, long bytes) {
    if (requested != AUTOMATIC) {
      return Math.max(1, Math.min(chunks, requested));
    }
    int cores = spark.defaultParallelism();
    long size =
        Math.max(SMALLEST_PARTITION, Math.min(LARGEST_PARTITION, bytes / cores / WAVES + 1));
    return (int) Math.max(1, Math.min(chunks, cores * (bytes / cores / size + 1)));
  }

  static <S, T> JavaRDD<T> read(
      JavaSparkContext spark,
      Broadcast<S> source,
      int chunks,
      int partitions,
      Opener<S, T> opener) {
    return spark
        .parallelize(IntStream.range(0, chunks).boxed().toList(), partitions)
        .mapPartitions(
            indices -> new Reader<T>(indices, chunk -> opener.open(source.value(), chunk)));
  }

  /** Holds one chunk open at a time, and closes it however the task ends. */
  private static final class Reader<T> implements Iterator<T>, TaskCompletionListener {
    private final Iterator<Integer> chunks;
    private final IntFunction<Cursor<T>> opener;
    private @Nullable Cursor<T> cursor;
    private @Nullable T pending;

    Reader(Iterator<Integer> chunks, IntFunction<Cursor<T>> opener) {
      this.chunks = chunks;
      this.opener = opener;
      TaskContext.get().addTaskCompletionListener(this);
    }

    @Override
    public boolean hasNext() {
      while (pending == null && (cursor != null || chunks.hasNext())) {
        if (cursor == null) {
          cursor = opener.apply(chunks.next());
        }
        pending = cursor.next();
        if (pending == null) {
          closeChunk();
        }
      }
      return pending != null;
    }

    @Override
    public T next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      T item = Objects.requireNonNull(pending);
      pending = null;
      return item;
    }

    @Override
    public void onTaskCompletion(TaskContext context) {
      closeChunk();
    }

    private void closeChunk() {
      if (cursor != null) {
        cursor.close();
        cursor = null;
      }
    }
  }
}
