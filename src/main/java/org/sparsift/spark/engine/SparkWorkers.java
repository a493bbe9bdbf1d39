package org.sparsift.spark.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.Chunked;
import org.sparsift.io.Cursor;
import org.sparsift.stats.parallel.Blocks;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.parallel.Workers;

/**
 * A Spark context as one piece of work uses it. It remembers what that work cached, so that closing
 * it frees everything and leaves the context running.
 */
public final class SparkWorkers implements Workers, AutoCloseable {
  /** Leaves the number of partitions to the size of the input and of the cluster. */
  public static final int AUTOMATIC = 0;

  private static final long SMALLEST_PARTITION = 16 << 20;
  private static final long LARGEST_PARTITION = 256 << 20;

  /** With several tasks for each core, none waits long for the last. */
  private static final int TASKS_PER_CORE = 4;

  /** Spark's own default for spark.memory.fraction. */
  private static final double DEFAULT_MEMORY_FRACTION = 0.6;

  private final JavaSparkContext spark;
  private final Envelope envelope;
  private final int requestedPartitions;
  private final Set<JavaRDD<?>> cached = ConcurrentHashMap.newKeySet();

  public SparkWorkers(JavaSparkContext spark) {
    this(spark, AUTOMATIC);
  }

  /** On the context that a DataFrame belongs to. */
  public static SparkWorkers of(Dataset<?> frame) {
    return new SparkWorkers(JavaSparkContext.fromSparkContext(frame.sparkSession().sparkContext()));
  }

  /** Takes the number of partitions that the user asked for, or {@link #AUTOMATIC}. */
  public SparkWorkers(JavaSparkContext spark, int requestedPartitions) {
    this.spark = spark;
    this.requestedPartitions = requestedPartitions;
    envelope = Envelope.of(spark);
  }

  /** Ends the calling task if Spark has killed it, as it does the loser of a speculative race. */
  public static void stopIfKilled() {
    if (TaskContext.get().isInterrupted()) {
      throw new TaskKilledException();
    }
  }

  /** The cores to cut work for, which on a cluster need not all have come yet. */
  public int cores() {
    int implied = (requestedPartitions + TASKS_PER_CORE - 1) / TASKS_PER_CORE;
    return isLocal()
        ? spark.defaultParallelism()
        : ExpectedCores.of(spark.getConf(), spark.defaultParallelism(), implied);
  }

  /** The name under which Spark's UI lists the jobs that this thread starts, if they have one. */
  public @Nullable String description() {
    return spark.getLocalProperty("spark.job.description");
  }

  public void describe(@Nullable String description) {
    spark.setJobDescription(description);
  }

  public int requestedPartitions() {
    return requestedPartitions;
  }

  /** Whether every task runs on the driver's machine, and so sees its disks. */
  public boolean isLocal() {
    return spark.isLocal();
  }

  /**
   * How many partitions to read an input in: a multiple of the cores, so that none idles while
   * another does the last task.
   */
  @Override
  public int partitionsFor(int chunks, long bytes) {
    if (requestedPartitions != AUTOMATIC) {
      return Math.max(1, Math.min(chunks, requestedPartitions));
    }
    int cores = cores();
    long size =
        Math.max(
            SMALLEST_PARTITION, Math.min(LARGEST_PARTITION, bytes / cores / TASKS_PER_CORE + 1));
    return (int) Math.max(1, Math.min(chunks, cores * (bytes / cores / size + 1)));
  }

  /** Asks an executor, since its heap may have been set where the driver cannot see it. */
  @Override
  public long memoryPerTask() {
    int cores = cores();
    int stated = isLocal() ? cores : spark.getConf().getInt("spark.executor.cores", 0);
    return onExecutor(
        () -> {
          Runtime jvm = Runtime.getRuntime();
          return jvm.maxMemory()
              / (stated > 0 ? stated : Math.min(cores, jvm.availableProcessors()));
        });
  }

  /** Puts a question to one of the executors, whose machine may be unlike the driver's. */
  public <V> V onExecutor(Blocks.Supply<V> question) {
    return range(1).map(unused -> question.get()).collect().get(0);
  }

  /** The share of an executor's heap that Spark may fill, with cached blocks above all. */
  public double cachedShare() {
    return spark.getConf().getDouble("spark.memory.fraction", DEFAULT_MEMORY_FRACTION);
  }

  @Override
  public SparkBlocks<Integer> range(int count) {
    return range(count, Math.min(count, TASKS_PER_CORE * cores()));
  }

  /** The numbers from 0 up to a count, in so many runs of neighbours. */
  public SparkBlocks<Integer> range(int count, int partitions) {
    return adopt(
        spark.parallelize(IntStream.range(0, count).boxed().toList(), Math.max(1, partitions)));
  }

  /** Blocks that the driver holds. They are broadcast, since a task's own data must be small. */
  public <T> SparkBlocks<T> distribute(List<T> blocks, int partitions) {
    Shared<List<T>> shared = share(new ArrayList<>(blocks));
    return range(blocks.size(), partitions).map(index -> shared.get().get(index));
  }

  /** Takes the elements of a caller's RDD as blocks. */
  public <T> SparkBlocks<T> adopt(JavaRDD<T> elements) {
    return new SparkBlocks<>(this, elements, null);
  }

  /** Reads a file's chunks, in order. */
  public <S extends Chunked, T> SparkBlocks<T> read(S file, ChunkOpener<S, T> opener) {
    return read(file, share(file), opener);
  }

  /** As the other form, for a file that is read several times and should be sent once. */
  public <S extends Chunked, T> SparkBlocks<T> read(
      S file, Shared<S> shared, ChunkOpener<S, T> opener) {
    return range(file.chunks(), partitionsFor(file.chunks(), file.bytes()))
        .mapPartitions(
            chunks -> new ChunkIterator<>(chunks, chunk -> opener.open(shared.get(), chunk)));
  }

  @Override
  public <V> Shared<V> share(V value) {
    return new SharedByBroadcast<>(spark, envelope, value);
  }

  /** Frees whatever is still cached. Blocks that are used after this are computed again. */
  @Override
  public void close() {
    List.copyOf(cached).forEach(this::release);
  }

  Envelope envelope() {
    return envelope;
  }

  void cache(JavaRDD<?> wrapped) {
    cached.add(wrapped.persist(StorageLevel.MEMORY_AND_DISK()));
  }

  void release(JavaRDD<?> wrapped) {
    cached.removeIf(other -> other.id() == wrapped.id());
    if (!spark.sc().isStopped()) {
      wrapped.unpersist(false);
    }
  }

  /** Opens one chunk of a file. */
  @FunctionalInterface
  public interface ChunkOpener<S, T> extends Serializable {
    Cursor<T> open(S file, int chunk);
  }
}
