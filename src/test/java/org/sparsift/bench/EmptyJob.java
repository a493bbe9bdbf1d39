package org.sparsift.bench;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The least that a Spark job can do, for bench/run to compare a small job with. */
public final class EmptyJob {
  private EmptyJob() {}

  public static void main(String[] args) {
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf())) {
      System.out.println(spark.parallelize(List.of(1, 2)).count());
    }
  }
}
