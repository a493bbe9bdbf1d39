package org.sparsift.testing;

import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** A test class that has one Spark session for all its tests. */
public abstract class WithSpark {
  protected static SparkSession session;
  protected static JavaSparkContext spark;

  @BeforeAll
  static void start() {
    session = Sessions.start();
    spark = JavaSparkContext.fromSparkContext(session.sparkContext());
  }

  @AfterAll
  static void stop() {
    session.stop();
  }
}
