package org.sparsift.io;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;

/** Hadoop's settings, in a form that travels to executors. */
public final class Storage implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern SCHEME =
      Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:/.*", Pattern.DOTALL);

  private final Map<String, String> settings = new HashMap<>();
  private transient @Nullable Configuration configuration;
  private transient @Nullable Map<String, FileStatus> watched;

  public Storage(Configuration configuration) {
    this.configuration = configuration;
    configuration.forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
  }

  /** Resolves a path or URI as the user typed it. It is taken literally, never as a pattern. */
  public Location locate(String name) {
    try {
      if (name.isBlank()) {
        throw new IllegalArgumentException("it is empty");
      }
      // Hadoop would take the text before a colon in a file's name for a scheme.
      Path path = isAbsolute(name) ? new Path(name) : new Path(null, null, "./" + name);
      Path whole = path.getFileSystem(configuration()).makeQualified(path);
      // A bare name leads to the default file system. If that is not the disk, messages must say
      // so.
      boolean plain = SCHEME.matcher(name).matches() || "file".equals(whole.toUri().getScheme());
      return new Location(this, plain ? name : whole.toString(), whole.toUri());
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          Words.quote(name) + " is not a path that Hadoop can open: " + e.getMessage() + ".", e);
    }
  }

  /** As {@link #locate}, but a relative path starts at another file's folder. */
  public Location locateBeside(Location file, String name) {
    return isAbsolute(name)
        ? locate(name)
        : file.parent().map(folder -> folder.child(name)).orElseGet(() -> locate(name));
  }

  /**
   * Starts to note each file that this process looks up. Readers look up whatever they read, so the
   * map, which is by URI, comes to hold companions such as a .bim too.
   */
  public Map<String, FileStatus> watch() {
    Map<String, FileStatus> files = new ConcurrentSkipListMap<>();
    watched = files;
    return files;
  }

  FileStatus noted(FileStatus status) {
    if (watched != null && status.isFile()) {
      watched.putIfAbsent(status.getPath().toString(), status);
    }
    return status;
  }

  private static boolean isAbsolute(String name) {
    return SCHEME.matcher(name).matches() || name.startsWith("/");
  }

  public synchronized Configuration configuration() {
    if (configuration == null) {
      configuration = new Configuration(false);
      settings.forEach(configuration::set);
    }
    return configuration;
  }
}
