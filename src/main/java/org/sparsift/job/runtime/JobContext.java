package org.sparsift.job.runtime;

import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.job.options.CommonOptions;
import org.sparsift.numeric.Blas;

/** The Spark context of a job: the one that is running already, or else a new one of its own. */
public final class JobContext implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  /** spark-submit names an application after its main class, unless it is given a name. */
  private static final String MAIN_CLASS = "org.sparsift.job.Main";

  private static final String JARS = "spark.jars";

  /** Only spark-submit can apply these, since they shape the driver's JVM. */
  private static final List<String> DRIVER_SETTINGS =
      List.of(
          "spark.driver.memory", "spark.driver.extraJavaOptions", "spark.driver.extraClassPath");

  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  /**
   * A native matrix product blocks garbage collection while it runs, so an allocation in another
   * task may have to wait. By default it gives up, as if out of memory, after two tries. Later
   * versions of Java have neither the fault nor the option.
   */
  private static final String PATIENT_ALLOCATION =
      "-XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions"
          + " -XX:GCLockerRetryAllocationCount=100";

  private final JavaSparkContext context;
  private final boolean own;
  private final CommonOptions options;

  private JobContext(JavaSparkContext context, boolean own, CommonOptions options) {
    this.context = context;
    this.own = own;
    this.options = options;
  }

  /** Whether this JVM has a context. It can have only one, and then the platform owns it. */
  public static boolean isRunning() {
    return SparkEnv.get() != null;
  }

  /** Whether spark-submit sent this JVM's work to a cluster. */
  public static boolean isOnCluster() {
    return !isOneMachine(System.getProperty("spark.master", "local"));
  }

  /** Whether the driver runs inside YARN's application master, out of the user's sight. */
  public static boolean isInApplicationMaster() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  public static JobContext open(String job, CommonOptions options) {
    return isRunning()
        ? new JobContext(
            JavaSparkContext.fromSparkContext(SparkContext.getOrCreate()), false, options)
        : new JobContext(start(job, options), true, options);
  }

  public JavaSparkContext context() {
    return context;
  }

  /** The platform's session, which may hold the credentials for storage; null if it has none. */
  public @Nullable SparkSession session() {
    if (own) {
      return null;
    }
    scala.Option<SparkSession> active = SparkSession.getActiveSession();
    scala.Option<SparkSession> found =
        active.isDefined() ? active : SparkSession.getDefaultSession();
    return found.isDefined() && !found.get().sparkContext().isStopped() ? found.get() : null;
  }

  /** A warning, if the user gave settings that a running context cannot take. */
  public List<Diagnostic> diagnostics() {
    return own || (options.master == null && options.conf.isEmpty())
        ? List.of()
        : List.of(
            DiagnosticCode.SPARK_SETTINGS_IGNORED
                .of("Spark was running already, so --master and --conf had no effect.")
                .withRemedy("Give them to the platform that starts Spark."));
  }

  @Override
  public void close() {
    if (own) {
      context.close();
    }
  }

  private static boolean isOneMachine(String master) {
    return master.startsWith("local");
  }

  private static void refuseLateSettings(Map<String, String> given, SparkConf inForce) {
    for (String key : DRIVER_SETTINGS) {
      // The launcher gives each setting to spark-submit as well, and then they agree.
      if (given.containsKey(key) && !given.get(key).strip().equals(inForce.get(key, "").strip())) {
        throw new InputException(
            key
                + " came too late, since the driver has started. Give it to spark-submit, before"
                + " the jar.");
      }
    }
  }

  /** Whatever the user or the site has set wins over the defaults here. */
  private static JavaSparkContext start(String job, CommonOptions options) {
    // Loading the native library takes a while, and Spark's start leaves a core free.
    Thread warmUp = new Thread(Blas::name, "sparsift-blas");
    warmUp.setDaemon(true);
    warmUp.start();

    SparkConf conf = new SparkConf();
    refuseLateSettings(options.conf, conf);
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
    if (conf.get("spark.app.name", MAIN_CLASS).equals(MAIN_CLASS)) {
      conf.setAppName("sparsift " + job);
    }
    conf.set("spark.ui.showConsoleProgress", "false");
    boolean local = isOneMachine(conf.get("spark.master"));
    // Only Spark's warnings tell of executors that never come, or that are killed.
    conf.setIfMissing("spark.log.level", options.verbose ? "INFO" : local ? "OFF" : "WARN");
    conf.set(EXECUTOR_OPTIONS, PATIENT_ALLOCATION + " " + conf.get(EXECUTOR_OPTIONS, ""));
    // Under any other serializer, our blocks would be cached as bytes and decoded in every pass.
    conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    if (local) {
      conf.setIfMissing("spark.ui.enabled", "false");
      conf.setIfMissing("spark.driver.host", LOOPBACK);
      conf.setIfMissing("spark.driver.bindAddress", LOOPBACK);
      conf.setIfMissing("spark.driver.maxResultSize", "0");
      // The driver's own arrays share this heap with the cache, and Spark does not count them.
      conf.setIfMissing("spark.memory.fraction", "0.4");
      // Spark broadcasts each stage's code in blocks of this size, and a fit runs hundreds of
      // stages. By default each would clear a buffer of 4 MB.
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
