package org.sparsift.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.sparsift.testing.Samples;

/** HDFS on the loopback address. */
final class Hdfs implements AutoCloseable {
  private final MiniDFSCluster cluster;

  Hdfs(Path folder) throws IOException {
    Configuration configuration = new Configuration();
    configuration.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
    // Files then span several blocks, as real ones do.
    configuration.set("dfs.namenode.fs-limits.min-block-size", "1024");
    configuration.set("dfs.blocksize", "262144");
    cluster = new MiniDFSCluster.Builder(configuration).build();
  }

  String uri(String name) {
    return "hdfs://127.0.0.1:" + cluster.getNameNodePort() + "/" + name;
  }

  /** Copies a file or a folder to HDFS, and returns its name there. */
  String put(Path file) throws IOException {
    String uri = uri(file.getFileName().toString());
    cluster
        .getFileSystem()
        .copyFromLocalFile(
            new org.apache.hadoop.fs.Path(file.toUri()), new org.apache.hadoop.fs.Path(uri));
    return uri;
  }

  /** Copies the samples and the studies to HDFS, and returns the jobs on them. */
  Map<String, List<Object>> putJobs() throws IOException {
    return Jobs.in(put(Samples.FOLDER), put(SparkHome.ROOT.resolve("conf/studies")), this::uri);
  }

  String read(String name) throws IOException {
    try (InputStream in = cluster.getFileSystem().open(new org.apache.hadoop.fs.Path(uri(name)))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  int count(String glob) throws IOException {
    FileStatus[] found =
        cluster.getFileSystem().globStatus(new org.apache.hadoop.fs.Path(uri(glob)));
    return found == null ? 0 : found.length;
  }

  boolean has(String glob) throws IOException {
    return count(glob) > 0;
  }

  @Override
  public void close() {
    cluster.shutdown();
  }
}
