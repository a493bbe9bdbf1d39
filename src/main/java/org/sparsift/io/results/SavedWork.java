package org.sparsift.io.results;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.Location;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.parallel.Workers;

/**
 * Values of one kind in a {@link ScreenCheckpoint}, which the driver or any task may add to. Each
 * is a file with a checksum, which gets its name only when it is whole.
 *
 * @param kind starts the name of each file
 * @param earlier the files of interrupted runs that this run may use
 */
public record SavedWork<V extends Serializable>(
    Location folder, String kind, Class<V> type, List<String> earlier) implements Serializable {
  private static final System.Logger LOG = System.getLogger(SavedWork.class.getName());
  private static final String ENDING = ".saved";
  private static final int FASTEST_COMPRESSION = 1;
  private static final int BUFFER_BYTES = 1 << 16;

  /** Others may be able to write to the folder, so a file cannot name just any class. */
  private static final ObjectInputFilter OWN_CLASSES =
      ObjectInputFilter.Config.createFilter(
          "org.sparsift.**;java.lang.*;java.lang.invoke.SerializedLambda;java.util.*;!*");

  /** Whether a file has the name that it gets once it is written to the end. */
  static boolean isWhole(String fileName) {
    return fileName.endsWith(ENDING);
  }

  /**
   * Stands for a {@link Shared} value, which lives only as long as its Spark context. Each goes in
   * a file of its own, because together they may not fit the driver's heap.
   */
  private record SharedInFile(String name) implements Serializable {}

  /**
   * A failure is only logged, since the run has the value and can go on without the file. That
   * includes zstd's native code not loading, as where the temporary folder forbids programs.
   */
  public void save(V value) {
    List<Location> drafts = new ArrayList<>();
    try {
      String name = write(value, drafts);
      folder.child(name).moveTo(folder.child(name + ENDING));
    } catch (IOException | RuntimeException | LinkageError e) {
      LOG.log(System.Logger.Level.WARNING, "Could not save work in " + folder + ": " + e);
      drafts.forEach(SavedWork::discard);
    }
  }

  /** The value in one of the {@link #earlier} files; nothing if the file cannot be read whole. */
  public Optional<V> load(String name) {
    return load(name, null);
  }

  /**
   * The earlier values that are whole. Each is read only when it is reached, and what it had shared
   * is then shared with these workers.
   */
  public Stream<V> loadAll(Workers workers) {
    return earlier.stream().flatMap(name -> load(name, workers).stream());
  }

  private Optional<V> load(String name, @Nullable Workers workers) {
    try {
      return Optional.of(read(name, workers)).filter(type::isInstance).map(type::cast);
    } catch (IOException | RuntimeException | LinkageError e) {
      LOG.log(System.Logger.Level.WARNING, "Could not read " + folder.child(name) + ": " + e);
      return Optional.empty();
    }
  }

  /** Returns the name of the value's file. Every file that it starts is added to the drafts. */
  private String write(Object value, List<Location> drafts) throws IOException {
    Location draft = folder.child(kind + "." + UUID.randomUUID());
    drafts.add(draft);
    try (OutputStream file = draft.create();
        ObjectOutputStream out =
            new ObjectOutputStream(
                new BufferedOutputStream(
                    new ZstdOutputStreamNoFinalizer(file, FASTEST_COMPRESSION).setChecksum(true),
                    BUFFER_BYTES)) {
              {
                enableReplaceObject(true);
              }

              @Override
              protected Object replaceObject(Object part) throws IOException {
                return part instanceof Shared<?> shared
                    ? new SharedInFile(SavedWork.this.write(shared.get(), drafts))
                    : part;
              }
            }) {
      out.writeObject(value);
    }
    return draft.fileName();
  }

  private Object read(String name, @Nullable Workers workers) throws IOException {
    // The checksum is at the end, and must be seen before any of the content is believed.
    try (InputStream in = open(name)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    try (InputStream file = open(name);
        ObjectInputStream in =
            new ObjectInputStream(file) {
              {
                setObjectInputFilter(OWN_CLASSES);
                enableResolveObject(true);
              }

              @Override
              protected Object resolveObject(Object part) throws IOException {
                return part instanceof SharedInFile apart
                    ? Objects.requireNonNull(workers)
                        .share(SavedWork.this.read(apart.name(), workers))
                    : part;
              }
            }) {
      return in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  private InputStream open(String name) throws IOException {
    return new BufferedInputStream(
        new ZstdInputStreamNoFinalizer(folder.child(name).open(0)), BUFFER_BYTES);
  }

  /** On a full disk, the result will need the room. */
  private static void discard(Location draft) {
    try {
      draft.delete();
    } catch (IOException | RuntimeException e) {
      LOG.log(System.Logger.Level.WARNING, "Could not delete " + draft + ": " + e);
    }
  }
}
