package org.sparsift.job;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.sparsift.InputException;
import org.sparsift.numeric.Blas;

/** Starts Spark for a job. Whatever the user or the site has set wins over the defaults here. */
final class Engine {
  private static final String LOOPBACK = "127.0.0.1";

  private static final String JARS = "spark.jars";

  private Engine() {}

  static JavaSparkContext start(String job, CommonOptions options) {
    // Loading the native library takes a while, and Spark's start leaves a core free.
    Thread warmUp = new Thread(Blas::name, "sparsift-blas");
    warmUp.setDaemon(true);
    warmUp.start();

    SparkConf conf = new SparkConf();
    // The job's own jar is in spark.jars already, and executors need it.
    options.conf.forEach(
        (key, value) ->
            conf.set(
                key,
                key.equals(JARS) && conf.contains(JARS) ? conf.get(JARS) + "," + value : value));
    if (options.master != null) {
      conf.setMaster(options.master);
    }
    conf.setIfMissing("spark.master", "local[*]");
    if (conf.get("spark.app.name", Main.class.getName()).equals(Main.class.getName())) {
      conf.setAppName("sparsift " + job);
    }
    conf.set("spark.ui.showConsoleProgress", "false");
    conf.setIfMissing("spark.log.level", options.verbose ? "INFO" : "OFF");
    // Kryo, as Spark 3.5 ships it, can write neither records nor the JDK's immutable lists.
    conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.ui.enabled", "false");
      conf.setIfMissing("spark.driver.host", LOOPBACK);
      conf.setIfMissing("spark.driver.bindAddress", LOOPBACK);
      conf.setIfMissing("spark.driver.maxResultSize", "0");
      // The driver's own arrays share this heap with the cache, and Spark does not count them.
      conf.setIfMissing("spark.memory.fraction", "0.4");
      // Every stage is broadcast, and a fit runs hundreds. Each would zero a buffer of 4 MB.
      conf.setIfMissing("spark.broadcast.blockSize", "256k");
    }
    try {
      return new JavaSparkContext(conf);
    } catch (Exception e) { // Spark throws its checked exception without declaring it.
      if (e instanceof IllegalArgumentException
          || String.valueOf(e.getMessage()).contains("Master URL")) {
        throw new InputException(
            "Spark refused its settings: " + e.getMessage() + ". Check --master and --conf.", e);
      }
      throw e;
    }
  }
}
