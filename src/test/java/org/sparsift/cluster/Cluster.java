package org.sparsift.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** A standalone master with two workers, and HDFS, all on the loopback address. */
final class Cluster implements AutoCloseable {
  private final Path folder;
  private final List<Running> daemons = new ArrayList<>();
  private final SparkHome home;
  private final MiniDFSCluster hdfs;
  private final String master;

  Cluster(Path folder, int line) throws Exception {
    this.folder = folder;
    home = SparkHome.create(folder.resolve("spark"), line);
    Configuration configuration = new Configuration();
    configuration.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
    // Files then span several blocks, as real ones do.
    configuration.set("dfs.namenode.fs-limits.min-block-size", "1024");
    configuration.set("dfs.blocksize", "262144");
    hdfs = new MiniDFSCluster.Builder(configuration).build();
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
            home.java(),
            "-Xmx256m",
            "-Dspark.master.rest.enabled=false",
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

  String uri(String name) {
    return "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/" + name;
  }

  /** Copies a file or a folder to HDFS, and returns its name there. */
  String put(Path file) throws IOException {
    String uri = uri(file.getFileName().toString());
    hdfs.getFileSystem()
        .copyFromLocalFile(
            new org.apache.hadoop.fs.Path(file.toUri()), new org.apache.hadoop.fs.Path(uri));
    return uri;
  }

  String read(String name) throws IOException {
    try (InputStream in = hdfs.getFileSystem().open(new org.apache.hadoop.fs.Path(uri(name)))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  boolean has(String glob) throws IOException {
    FileStatus[] found = hdfs.getFileSystem().globStatus(new org.apache.hadoop.fs.Path(uri(glob)));
    return found != null && found.length > 0;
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
        uri(out));
  }

  /** Runs a job to its end, and returns its result table. */
  String run(String out, Object... job) throws IOException, InterruptedException {
    try (Running driver = submit(out, job)) {
      driver.finish();
    }
    return read(out + "/results.tsv");
  }

  /** Kills the executors of the first worker. */
  void killExecutor() {
    assertThat(daemons.get(1).process().children().filter(ProcessHandle::destroyForcibly).count())
        .isPositive();
  }

  @Override
  public void close() {
    daemons.forEach(Running::close);
    hdfs.shutdown();
  }
}
