package org.sparsift.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A standalone master with two workers, and HDFS, all on the loopback address. */
final class Cluster implements AutoCloseable {
  final Hdfs hdfs;
  private final Path folder;
  private final List<Running> daemons = new ArrayList<>();
  private final SparkHome home;
  private final String master;

  Cluster(Path folder, int line) throws Exception {
    this.folder = folder;
    home = SparkHome.create(folder.resolve("spark"), line);
    home.setDefaults("spark.master.rest.enabled false");
    hdfs = new Hdfs(folder);
    try {
      master = daemon("master.Master").awaitText("Starting Spark master at (\\S+)\\s");
      for (String work : List.of("work1", "work2")) {
        daemon(
            "worker.Worker",
            "--cores",
            1,
            "--memory",
            "2g",
            "--work-dir",
            folder.resolve(work),
            master);
      }
      for (Running worker : daemons.subList(1, 3)) {
        worker.awaitText("(Successfully registered with master)");
      }
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  private Running daemon(String name, Object... options) throws IOException {
    daemons.add(
        Running.start(
            folder,
            home.environment(),
            home.folder().resolve("bin/spark-class"),
            "org.apache.spark.deploy." + name,
            "--host",
            "127.0.0.1",
            "--port",
            0,
            "--webui-port",
            0,
            options));
    return daemons.get(daemons.size() - 1);
  }

  /** Submits a job with the shipped script and settings, and output on HDFS. */
  Running submit(String out, Object... job) throws IOException {
    return Running.start(
        folder,
        home.environment(),
        SparkHome.ROOT.resolve("jobs/submit-standalone"),
        master,
        "--executor-cores",
        1,
        job,
        "--out",
        hdfs.uri(out));
  }

  /** Runs a job to its end, and returns its result table. */
  String run(String out, Object... job) throws IOException, InterruptedException {
    try (Running driver = submit(out, job)) {
      driver.finish();
    }
    return hdfs.read(out + "/results.tsv");
  }

  /** Kills the executors of the first worker. */
  void killExecutor() {
    assertThat(daemons.get(1).process().children().filter(ProcessHandle::destroyForcibly).count())
        .isPositive();
  }

  @Override
  public void close() {
    daemons.forEach(Running::close);
    hdfs.close();
  }
}
