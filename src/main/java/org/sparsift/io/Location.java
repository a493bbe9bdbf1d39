package org.sparsift.io;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.sparsift.InputException;
import org.sparsift.Words;

/**
 * A file or folder on any Hadoop file system. Messages call it by the name that the user gave, or
 * by its URI where that name would mislead.
 */
public final class Location implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Storage storage;
  private final String name;
  private final URI uri;

  Location(Storage storage, String name, URI uri) {
    this.storage = storage;
    this.name = name;
    this.uri = uri;
  }

  public Path path() {
    return new Path(uri);
  }

  public String fileName() {
    return path().getName();
  }

  public Configuration configuration() {
    return storage.configuration();
  }

  /**
   * The file system. For a local disk it is Hadoop's raw one, which neither writes .crc checksum
   * files nor trusts stale ones.
   */
  public FileSystem fileSystem() throws IOException {
    FileSystem fileSystem = FileSystem.get(uri, configuration());
    return fileSystem instanceof LocalFileSystem local ? local.getRaw() : fileSystem;
  }

  /** The same file for Java's own file API, if it is on a local disk. */
  public Optional<File> localFile() {
    return "file".equals(uri.getScheme()) ? Optional.of(new File(uri.getPath())) : Optional.empty();
  }

  /** The same place, under another name in messages. */
  public Location calledBy(String other) {
    return new Location(storage, other, uri);
  }

  public Location child(String childName) {
    return new Location(
        storage,
        name + "/" + childName,
        new Path(path(), new Path(null, null, "./" + childName)).toUri());
  }

  /** The enclosing folder; nothing for the root. */
  public Optional<Location> parent() {
    return Optional.ofNullable(path().getParent())
        .map(parent -> new Location(storage, parent.toUri().getPath(), parent.toUri()));
  }

  /** The path with one ending replaced by another, as .bed by .bim. Either may be empty. */
  public Location withEnding(String old, String replacement) {
    String whole = path().toString();
    String shown = name.endsWith(old) ? name.substring(0, name.length() - old.length()) : name;
    shown = shown.replaceAll("/+$", "");
    return new Location(
        storage,
        shown + replacement,
        new Path(whole.substring(0, whole.length() - old.length()) + replacement).toUri());
  }

  /** With local symbolic links followed. */
  public Location resolved() throws IOException {
    Optional<File> local = localFile();
    return local.isEmpty()
        ? this
        : new Location(
            storage, name, new Path("file", null, local.get().getCanonicalPath()).toUri());
  }

  /** What is there, if anything. */
  public Optional<FileStatus> status() {
    try {
      return Optional.of(storage.noted(fileSystem().getFileStatus(path())));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /**
   * Whether this is a regular file with nothing in it. A pipe also has a length of 0, but is not.
   */
  public boolean isEmptyFile() {
    return status().filter(found -> found.isFile() && found.getLen() == 0).isPresent()
        && localFile().map(File::isFile).orElse(true);
  }

  public boolean isDirectory() {
    return status().map(FileStatus::isDirectory).orElse(false);
  }

  /** The length of a file that must be there, with something in it. */
  public long requireContent() {
    String hint =
        localFile().isEmpty() ? " For a local file, put file:// before its full path." : "";
    FileStatus status = status().orElseThrow(() -> fault("no such file. Check the path." + hint));
    if (status.isDirectory()) {
      throw fault("this is a folder. Name a file.");
    }
    if (status.getLen() == 0) {
      throw fault("the file is empty, or is a pipe. Give a regular file with data in it.");
    }
    return status.getLen();
  }

  /** The names in a folder, sorted. */
  public List<String> list() throws IOException {
    Optional<File> local = localFile();
    if (local.isPresent()) {
      // Hadoop's listing drops broken links and fails on names with a colon.
      try (Stream<java.nio.file.Path> entries = Files.list(local.get().toPath())) {
        return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
      }
    }
    return Arrays.stream(fileSystem().listStatus(path()))
        .map(status -> status.getPath().getName())
        .sorted()
        .toList();
  }

  public FSDataInputStream open(long offset) throws IOException {
    FSDataInputStream in = OpenFiles.open(this);
    try {
      in.seek(offset);
    } catch (IOException e) {
      in.close();
      throw e;
    }
    return in;
  }

  /** The first bytes, which tell a file's format. */
  public byte[] head(int length) {
    requireContent();
    try (InputStream in = open(0)) {
      return in.readNBytes(length);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Whether a rename is all or nothing. On an object store it copies and deletes each file. */
  public boolean renamesAtomically() {
    return localFile().isPresent() || isOnHdfs();
  }

  private boolean isOnHdfs() {
    return "hdfs".equals(uri.getScheme());
  }

  /**
   * Creates a new file in a folder that must exist. Hadoop's own method would make a missing
   * folder, so a task that outlived its job would bring back a folder that the driver had deleted.
   */
  public OutputStream create() throws IOException {
    Optional<File> local = localFile();
    if (local.isPresent()) {
      // Without its native library, Hadoop starts a chmod process for each local file.
      return Files.newOutputStream(local.get().toPath(), StandardOpenOption.CREATE_NEW);
    }
    return isOnHdfs()
        ? fileSystem().createFile(path()).create().overwrite(false).build()
        : Upload.start(this);
  }

  /** The folders above this that do not exist, innermost first. */
  public List<Location> missingParents() {
    List<Location> missing = new ArrayList<>();
    for (Optional<Location> above = parent();
        above.isPresent() && above.get().isKnownToBeAbsent();
        above = above.get().parent()) {
      missing.add(above.get());
    }
    return missing;
  }

  /**
   * False if access is denied, because a user who may write to a folder of an object store need not
   * be allowed to look at the folders above it.
   */
  private boolean isKnownToBeAbsent() {
    try {
      return status().isEmpty();
    } catch (InputException denied) {
      return false;
    }
  }

  /** Creates a folder, and those above it. */
  public void createFolder() throws IOException {
    Optional<File> local = localFile();
    if (local.isPresent()) {
      Files.createDirectories(local.get().toPath());
    } else if (!fileSystem().mkdirs(path())) {
      throw new IOException("Could not create " + this);
    }
  }

  /** Renames this to a name that is free. */
  public void moveTo(Location target) throws IOException {
    Optional<File> from = localFile();
    Optional<File> to = target.localFile();
    if (from.isPresent() && to.isPresent()) {
      // Where a local rename fails Hadoop copies instead, which is not all or nothing.
      Files.move(from.get().toPath(), to.get().toPath(), StandardCopyOption.ATOMIC_MOVE);
    } else if (target.status().isPresent() || !fileSystem().rename(path(), target.path())) {
      throw new IOException("Could not rename " + this + " to " + target);
    }
  }

  /** Renames this over another file: at once on a local disk, and elsewhere after deleting that. */
  public void replace(Location target) throws IOException {
    if (localFile().isEmpty()) {
      target.delete();
    }
    moveTo(target);
  }

  /** Deletes a file, or a folder with all that it holds, if it is there. */
  public void delete() throws IOException {
    if (!fileSystem().delete(path(), true) && status().isPresent()) {
      throw new IOException("Could not delete " + this);
    }
  }

  /** Deletes a folder unless it holds something, which may be another run's. */
  public void deleteIfEmpty() throws IOException {
    if (isDirectory() && list().isEmpty()) {
      fileSystem().delete(path(), false);
    }
  }

  /** The exception for a problem in this file that the user must correct. */
  public InputException fault(String problem) {
    return new InputException(this + ": " + problem);
  }

  /**
   * Wraps an I/O error: in an {@link InputException} if the file is missing or forbidden, and
   * otherwise in an unchecked I/O error.
   */
  public RuntimeException failure(IOException e) {
    if (e instanceof FileNotFoundException
        || e instanceof AccessControlException
        || e instanceof AccessDeniedException) {
      return new InputException(
          this
              + ": cannot open it ("
              + e.getMessage()
              + "). Check its permissions, and that every machine of the cluster can reach it.",
          e);
    }
    return new UncheckedIOException(this + ": " + e.getMessage(), e);
  }

  @Override
  public String toString() {
    return Words.printable(name);
  }
}
