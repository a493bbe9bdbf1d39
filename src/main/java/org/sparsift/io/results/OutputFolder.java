package org.sparsift.io.results;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.sparsift.InputException;
import org.sparsift.io.Location;

/**
 * A job's output, which is whole if it has a summary.json. It is written in a hidden {@link
 * Staging} folder and moved into place when complete. An earlier result is set aside only then, and
 * deleted last. A complete result that cannot be moved stays where it was written.
 */
public final class OutputFolder implements AutoCloseable {
  /** The name of a checkpoint, where that lies inside the output's folder. */
  public static final String CHECKPOINT = ".sparsift-checkpoint";

  /** What file browsers leave in any folder that they show, and what a new volume starts with. */
  private static final Set<String> SYSTEM_FILES = Set.of(".DS_Store", "Thumbs.db", "lost+found");

  private static final System.Logger LOG = System.getLogger(OutputFolder.class.getName());

  private enum State {
    WRITING,
    /** The result is finished but not in place, so the staging folder must not be deleted. */
    FINISHED,
    COMMITTED,
    CLOSED
  }

  private final boolean overwrite;
  private final Staging staging;
  private final List<Location> madeFolders;
  private final List<Location> superseded = new ArrayList<>();
  private final Runnable shutdownHook = this::cleanUp;
  private State state = State.WRITING;

  /**
   * Tries at once what {@link #commit} will do, so that no run ends with nowhere to go.
   *
   * @throws InputException if the folder cannot be written, or holds what may not be replaced
   */
  public OutputFolder(Location out, boolean overwrite) {
    this.overwrite = overwrite;
    try {
      Location target = out.resolved();
      ExistingOutput.filesToReplace(target, overwrite);
      staging = Staging.of(target);
      madeFolders = staging.root().missingParents();
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw unusable(out, e);
    }
    try {
      staging.create();
    } catch (IOException | RuntimeException e) {
      InputException refusal = unusable(out, e);
      try {
        discard();
      } catch (IOException | RuntimeException second) {
        refusal.addSuppressed(second);
      }
      throw refusal;
    }
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get()
          .addShutdownHook(shutdownHook, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
    }
  }

  /**
   * Whether a name in an output's folder is neither a result nor the user's, as when a killed run
   * left it. Such an entry does not stand in the way of a run, and is left where it is.
   */
  public static boolean isIgnorable(String name) {
    return SYSTEM_FILES.contains(name) || name.equals(CHECKPOINT) || Staging.isOwnName(name);
  }

  /**
   * The folder for an output's checkpoint: where an earlier run left one, or else inside or beside
   * the output, as the output itself is staged. A folder beside a mounted volume could be
   * forbidden, hidden from executors, or lost with a container.
   */
  public static Location checkpointOf(Location named) throws IOException {
    Location out = named.resolved();
    Location inside = out.child(CHECKPOINT);
    Location beside = out.withEnding("", ".checkpoint");
    return Staging.goesInside(out) && (inside.status().isPresent() || !isVisible(beside))
        ? inside
        : beside;
  }

  /**
   * False if access is denied, since the user may be allowed to see only the output's own folder.
   */
  static boolean isVisible(Location folder) {
    try {
      return folder.status().isPresent();
    } catch (InputException denied) {
      return false;
    }
  }

  /** Names a folder of work in progress, to be deleted once the output is in place. */
  public synchronized void supersede(Location folder) {
    superseded.add(folder);
  }

  /** Where to write a file of the output. */
  public Location file(String name) {
    return staging.result().child(name);
  }

  /** A folder for parts, which is not kept. */
  public Location scratch() {
    return staging.parts();
  }

  public void writeText(String name, String text) throws IOException {
    try (OutputStream out = file(name).create()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /**
   * Adds the summary and puts the output in place. Returns the names of its files, sorted. If it
   * fails, the message says where the result is kept.
   *
   * @throws InputException if the folder has come to hold what may not be replaced
   */
  public synchronized List<String> commit(Map<String, Object> summary) throws IOException {
    if (state != State.WRITING) {
      throw new IllegalStateException(staging.target() + " is no longer open for writing.");
    }
    state = State.FINISHED;
    // The parts go first, so that a nearly full disk has room for the summary.
    deleteOrWarn(staging.parts());
    Moves moves = new Moves();
    List<String> files;
    try {
      files = staging.addSummary(summary);
      staging.moveIn(files, ExistingOutput.filesToReplace(staging.target(), overwrite), moves);
    } catch (IOException | RuntimeException e) {
      throw rollBack(moves, e);
    }
    state = State.COMMITTED;
    deleteOrWarn(staging.root());
    superseded.forEach(OutputFolder::deleteOrWarn);
    return Stream.concat(files.stream(), Stream.of(SummaryFile.NAME)).sorted().toList();
  }

  /** Removes all trace of an output for which {@link #commit} was never called. */
  @Override
  public void close() {
    cleanUp();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(shutdownHook);
    }
  }

  private synchronized void cleanUp() {
    boolean unfinished = state == State.WRITING;
    state = State.CLOSED;
    if (unfinished) {
      try {
        discard();
      } catch (IOException e) {
        throw staging.root().failure(e);
      }
    }
  }

  private void discard() throws IOException {
    staging.root().delete();
    for (Location folder : madeFolders) {
      folder.deleteIfEmpty();
    }
  }

  /** Takes back the moves of a failed commit, and returns an error that says where things are. */
  private IOException rollBack(Moves moves, Exception cause) {
    String kept = " The finished result is kept in " + address(staging.result());
    String problem =
        staging.target() + ": the output could not be put in place (" + reason(cause) + ").";
    try {
      moves.undo();
    } catch (IOException | RuntimeException second) {
      IOException failure =
          failure(
              problem
                  + kept
                  + ", but for any files that had arrived and could not be moved back. Any files"
                  + " that an earlier result now lacks are in "
                  + address(staging.earlier())
                  + ".",
              cause);
      failure.addSuppressed(second);
      return failure;
    }
    if (cause instanceof InputException) {
      throw new InputException(cause.getMessage() + kept + ".", cause);
    }
    return failure(problem + kept + ".", cause);
  }

  /**
   * Error reports often show only the innermost cause, and the user must learn where the result is.
   * So the first error is quoted in the message and attached as suppressed, not as the cause.
   */
  private static IOException failure(String message, Exception first) {
    IOException failure = new IOException(message);
    failure.addSuppressed(first);
    return failure;
  }

  /** A folder that cannot be tidied away is no reason to fail a run whose result is sound. */
  private static void deleteOrWarn(Location folder) {
    try {
      folder.delete();
    } catch (IOException | RuntimeException e) {
      LOG.log(
          System.Logger.Level.WARNING,
          address(folder) + " is no longer needed, but could not be deleted (" + reason(e) + ").");
    }
  }

  private static InputException unusable(Location out, Exception cause) {
    return new InputException(
        out
            + ": the output folder cannot be made or written ("
            + reason(cause)
            + "). Choose another --out.",
        cause);
  }

  /** The whole path, since the user never typed a hidden folder's name. */
  private static String address(Location folder) {
    return folder.localFile().map(File::getPath).orElseGet(() -> folder.path().toString());
  }

  /** One line. For two common errors, Java's own message is nothing but the path. */
  private static String reason(Exception e) {
    String message = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    if (e instanceof AccessDeniedException) {
      return message + ": permission denied";
    }
    return e instanceof FileAlreadyExistsException ? message + " is in the way" : message;
  }
}
