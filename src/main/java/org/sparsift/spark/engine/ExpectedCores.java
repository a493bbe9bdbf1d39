package org.sparsift.spark.engine;

import org.apache.spark.SparkConf;

/**
 * How many cores a cluster will give an application. Spark counts only those of the executors that
 * have registered. A job can start before they do, and dynamic allocation adds more only while
 * tasks are waiting, so work that is cut to that count would leave most of a cluster idle.
 */
final class ExpectedCores {
  /** A site's limit can be far more than any job gets, and each core costs a few tasks. */
  private static final int MOST_EXPECTED = 4096;

  private ExpectedCores() {}

  /**
   * The cores that the settings ask for, or the registered ones if they are more.
   *
   * @param registered Spark's default parallelism, which stands if the user has set it
   * @param implied the cores that the user's number of partitions suits; 0 if there is none
   */
  static int of(SparkConf conf, int registered, int implied) {
    if (conf.contains("spark.default.parallelism")) {
      return registered;
    }
    long instances = conf.getLong("spark.executor.instances", 0);
    long executors =
        conf.getBoolean("spark.dynamicAllocation.enabled", false)
            ? conf.getLong("spark.dynamicAllocation.maxExecutors", instances)
            : instances;
    long asked = executors * conf.getLong("spark.executor.cores", 1);
    long limit = conf.getLong("spark.cores.max", 0);
    long stated = asked > 0 && limit > 0 ? Math.min(asked, limit) : Math.max(asked, limit);
    return (int) Math.max(registered, Math.min(MOST_EXPECTED, implied > 0 ? implied : stated));
  }
}
