package org.sparsift.io;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * Keeps a task's files open from one chunk to the next. On HDFS each opening is a call to the name
 * node, and on an object store it is a request or two. It serves one thread.
 */
public final class OpenFiles implements AutoCloseable {
  /** A chunk needs its data, the list of its variants, and perhaps an index. */
  private static final int MOST_IDLE = 4;

  private static final ThreadLocal<OpenFiles> IN_USE = new ThreadLocal<>();

  private record Idle(URI file, FSDataInputStream stream) {}

  /** The streams that their readers have closed, the oldest first. */
  private final Deque<Idle> idle = new ArrayDeque<>();

  /** Runs an action. A file that it opens stays open when closed, for a later action to use. */
  public <T> T during(Supplier<T> action) {
    OpenFiles outer = IN_USE.get();
    IN_USE.set(this);
    try {
      return action.get();
    } finally {
      IN_USE.set(outer);
    }
  }

  /** The streams were only read, so a failure to close one loses nothing. */
  @Override
  public void close() {
    idle.forEach(kept -> IOUtils.closeQuietly(kept.stream()));
    idle.clear();
  }

  /** A stream at any position. */
  static FSDataInputStream open(Location file) throws IOException {
    OpenFiles files = IN_USE.get();
    return files == null ? file.fileSystem().open(file.path()) : files.lend(file);
  }

  private FSDataInputStream lend(Location file) throws IOException {
    URI uri = file.path().toUri();
    Idle found = idle.stream().filter(kept -> kept.file().equals(uri)).findFirst().orElse(null);
    Idle lent = found != null ? found : new Idle(uri, file.fileSystem().open(file.path()));
    idle.remove(lent);
    return new FSDataInputStream(lent.stream()) {
      private boolean returned;

      @Override
      public void close() {
        if (!returned) {
          returned = true;
          idle.add(lent);
        }
        if (idle.size() > MOST_IDLE) {
          IOUtils.closeQuietly(idle.remove().stream());
        }
      }
    };
  }
}
