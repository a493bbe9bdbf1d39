package org.sparsift.testing;

import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.sparsift.io.Location;
import org.sparsift.io.Storage;

/**
 * An object store in memory, under {@code mock://bucket}, with the ways of S3. A folder is a prefix
 * of names, creating a file needs no parent, a file appears when it is closed, and a rename copies
 * and deletes one file after another.
 */
public final class MockStore extends FileSystem {
  public static final String ROOT = "mock://bucket";

  /** The option that lets a job use this store. */
  public static final List<String> OPTION =
      List.of("--conf", "spark.hadoop.fs.mock.impl=" + MockStore.class.getName());

  /** By path. A path that ends in a slash marks a folder, which may then be empty. */
  private static final NavigableMap<String, byte[]> OBJECTS = new ConcurrentSkipListMap<>();

  private static volatile Fault fault = request -> {};

  /** Sees each request, such as "copy /a /b" or "delete /a", before it is carried out. */
  @FunctionalInterface
  public interface Fault {
    void check(String request) throws IOException;
  }

  /** Empties the store, and ends its faults. */
  public static void reset() {
    OBJECTS.clear();
    inject(request -> {});
  }

  public static void inject(Fault next) {
    fault = next;
  }

  /** Denies every request about anything outside one folder, as a policy for a prefix does. */
  public static void allowOnly(String folder) {
    inject(
        request -> {
          for (String path : request.substring(request.indexOf(' ') + 1).split(" ", -1)) {
            if (!(path + "/").startsWith(folder + "/")) {
              throw new AccessDeniedException(path);
            }
          }
        });
  }

  public static Location locate(String path) {
    Configuration configuration = new Configuration(false);
    configuration.set("fs.mock.impl", MockStore.class.getName());
    return new Storage(configuration).locate(ROOT + path);
  }

  public static void put(String path, String text) {
    put(path, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void put(String path, byte[] bytes) {
    OBJECTS.put(path, bytes);
  }

  /** The text of every file, by its path. */
  public static Map<String, String> files() {
    Map<String, String> files = new TreeMap<>();
    OBJECTS.forEach((path, bytes) -> files.put(path, new String(bytes, StandardCharsets.UTF_8)));
    files.keySet().removeIf(path -> path.endsWith("/"));
    return files;
  }

  private static String key(Path path) {
    return path.toUri().getPath().replaceAll("/$", "");
  }

  private static List<String> below(String key) {
    return OBJECTS.keySet().stream().filter(path -> path.startsWith(key + "/")).toList();
  }

  private static List<String> tree(String key) {
    return OBJECTS.containsKey(key) ? List.of(key) : below(key);
  }

  /** A folder must outlast its last file. */
  private static void keepParent(Path path) {
    OBJECTS.putIfAbsent(key(path.getParent()) + "/", new byte[0]);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    fault.check("head " + key(path));
    byte[] bytes = OBJECTS.get(key(path));
    if (bytes == null && !path.isRoot() && below(key(path)).isEmpty()) {
      throw new FileNotFoundException(path.toString());
    }
    return new FileStatus(bytes == null ? 0 : bytes.length, bytes == null, 1, 1 << 20, 0, path);
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    getFileStatus(path);
    Map<String, FileStatus> children = new TreeMap<>();
    for (String found : below(key(path))) {
      String name = found.substring(key(path).length() + 1).split("/", 2)[0];
      if (!name.isEmpty()) {
        children.put(name, getFileStatus(new Path(path, name)));
      }
    }
    return children.values().toArray(FileStatus[]::new);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    getFileStatus(path);
    fault.check("get " + key(path));
    return new FSDataInputStream(new Download(OBJECTS.get(key(path))));
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress)
      throws IOException {
    return new FSDataOutputStream(
        new ByteArrayOutputStream() {
          @Override
          public void close() throws IOException {
            fault.check("put " + key(path));
            OBJECTS.put(key(path), toByteArray());
          }
        },
        null);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    List<String> paths = tree(key(from));
    for (String path : paths) {
      String copy = key(to) + path.substring(key(from).length());
      fault.check("copy " + path + " " + copy);
      OBJECTS.put(copy, OBJECTS.get(path));
      fault.check("delete " + path);
      OBJECTS.remove(path);
    }
    keepParent(from);
    return !paths.isEmpty();
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    List<String> paths = tree(key(path));
    for (String found : paths) {
      fault.check("delete " + found);
      OBJECTS.remove(found);
      keepParent(path);
    }
    return !paths.isEmpty();
  }

  @Override
  public boolean mkdirs(Path path, FsPermission permission) throws IOException {
    fault.check("put " + key(path));
    OBJECTS.put(key(path) + "/", new byte[0]);
    return true;
  }

  @Override
  public FSDataOutputStream append(Path path, int bufferSize, Progressable progress) {
    throw new UnsupportedOperationException();
  }

  @Override
  public URI getUri() {
    return URI.create(ROOT);
  }

  @Override
  public Path getWorkingDirectory() {
    return new Path(ROOT + "/");
  }

  @Override
  public void setWorkingDirectory(Path path) {}

  private static final class Download extends FSInputStream {
    private final byte[] bytes;
    private int position;

    Download(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public int read() {
      return position < bytes.length ? bytes[position++] & 0xff : -1;
    }

    @Override
    public void seek(long offset) {
      position = (int) offset;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public boolean seekToNewSource(long offset) {
      return false;
    }
  }
}
