package org.sparsift.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** YARN with one node, and HDFS as its default file system, all on the loopback address. */
final class Yarn implements AutoCloseable {
  private static final String BLAS_KERNEL = "OPENBLAS_CORETYPE";

  final Hdfs hdfs;
  private final Path folder;
  private final MiniYARNCluster cluster = new MiniYARNCluster("yarn", 1, 1, 1);

  Yarn(Path folder) throws Exception {
    this.folder = folder;
    hdfs = new Hdfs(folder);
    YarnConfiguration settings = new YarnConfiguration();
    settings.set("fs.defaultFS", hdfs.uri(""));
    settings.set(YarnConfiguration.RM_BIND_HOST, "127.0.0.1");
    settings.set(YarnConfiguration.NM_BIND_HOST, "127.0.0.1");
    settings.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 16_384);
    settings.setInt(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, 100);
    settings.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
    // The usual scheduler needs a file of queues, which the mini cluster's jar lacks.
    settings.set(
        YarnConfiguration.RM_SCHEDULER,
        "org.apache.hadoop.yarn.server.resourcemanager.scheduler.fifo.FifoScheduler");
    try {
      cluster.init(settings);
      cluster.start();
      cluster.waitForNodeManagersToConnect(60_000);
      writeClientSettings();
    } catch (Exception | Error e) {
      close();
      throw e;
    }
  }

  /** Installs a Spark as a site would. No job can start unless it keeps the site's settings. */
  SparkHome install(int line) throws IOException {
    SparkHome home = SparkHome.create(folder.resolve("spark" + line), line);
    StringBuilder settings = new StringBuilder();
    Map<String, String> variables = new HashMap<>(home.environment());
    // Containers inherit little, and another BLAS kernel changes a mixed model's seventh digit.
    Optional.ofNullable(System.getenv(BLAS_KERNEL))
        .ifPresent(name -> variables.put(BLAS_KERNEL, name));
    variables.forEach(
        (name, value) ->
            settings.append(
                "spark.yarn.appMasterEnv.%1$s %2$s\nspark.executorEnv.%1$s %2$s\n"
                    .formatted(name, value)));
    home.setDefaults(
        settings
            + """
            spark.yarn.jars local:%s/jars/*
            spark.driver.host 127.0.0.1
            spark.ui.enabled false
            spark.yarn.report.interval 200ms
            """
                .formatted(home.folder()));
    return home;
  }

  /**
   * Submits a job with the shipped script, on fewer and smaller executors than its settings ask.
   */
  Running submit(SparkHome home, String mode, Object... job) throws IOException {
    Map<String, String> environment = new HashMap<>(home.environment());
    environment.put("HADOOP_CONF_DIR", folder.resolve("hadoop").toString());
    return Running.start(
        folder,
        environment,
        SparkHome.ROOT.resolve("jobs/submit-yarn"),
        "--deploy-mode",
        mode,
        "--num-executors",
        1,
        "--executor-cores",
        2,
        "--executor-memory",
        "2g",
        "--driver-memory",
        "1g",
        job);
  }

  @Override
  public void close() {
    cluster.stop();
    hdfs.close();
  }

  /** The ports are chosen when the cluster starts. */
  private void writeClientSettings() throws IOException {
    Configuration site = new Configuration(false);
    cluster
        .getConfig()
        .getValByRegex("fs\\.defaultFS|yarn\\.resourcemanager\\.(scheduler\\.|webapp\\.)?address")
        .forEach(site::set);
    Path file = Files.createDirectory(folder.resolve("hadoop")).resolve("core-site.xml");
    try (OutputStream out = Files.newOutputStream(file)) {
      site.writeXml(out);
    }
    Files.copy(file, file.resolveSibling("yarn-site.xml"));
  }
}
