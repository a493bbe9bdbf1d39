package org.sparsift.io.results;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.Location;

/**
 * A job's output, which is whole or absent. It is written in a hidden folder beside the target and
 * renamed when complete. An earlier result is set aside only then, and deleted last.
 */
public final class OutputFolder implements AutoCloseable {
  /** What file browsers leave in any folder that they show. */
  private static final Set<String> LITTER = Set.of(".DS_Store", "Thumbs.db");

  private static final String SCRATCH = "_parts";

  private final Location target;
  private final boolean overwrite;
  private final Location staging;
  private final Location replaced;
  private final List<Location> madeParents = new ArrayList<>();
  private final List<Location> superseded = new ArrayList<>();
  private final Runnable cleanUp = this::discard;

  /** Checks at once that the target may be written, so that no run ends with nowhere to go. */
  public OutputFolder(Location out, boolean overwrite) {
    this.overwrite = overwrite;
    try {
      target = out.resolved();
      requireReplaceable();
      Location parent =
          target.parent().orElseThrow(() -> out.fault("name a folder below the root."));
      String hidden =
          "."
              + Words.shorten(target.fileName(), 40)
              + ".sparsift-"
              + UUID.randomUUID().toString().substring(0, 8);
      staging = parent.child(hidden + ".partial");
      replaced = parent.child(hidden + ".replaced");
      for (Location above = parent;
          above.status().isEmpty();
          above = above.parent().orElseThrow()) {
        madeParents.add(above);
      }
      staging.child(SCRATCH).createFolder();
    } catch (IOException e) {
      throw new InputException(
          out
              + ": the output folder cannot be made ("
              + e.getMessage()
              + "). Choose another --out.",
          e);
    }
    ShutdownHookManager.get().addShutdownHook(cleanUp, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
  }

  public static boolean isLitter(String name) {
    return LITTER.contains(name);
  }

  /** Names a folder of work in progress, to be deleted once the output is in place. */
  public void supersede(Location folder) {
    superseded.add(folder);
  }

  /** Where to write a file of the output. */
  public Location file(String name) {
    return staging.child(name);
  }

  /** A folder for parts, which is not kept. */
  public Location scratch() {
    return staging.child(SCRATCH);
  }

  public void writeText(String name, String text) throws IOException {
    try (OutputStream out = file(name).create()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Adds the summary and puts the output in place. Returns the names of its files. */
  public synchronized List<String> commit(Map<String, Object> summary) throws IOException {
    scratch().delete();
    SummaryFile.write(staging, summary, staging.list());
    requireReplaceable();
    boolean replacing = target.status().isPresent();
    if (replacing) {
      target.moveTo(replaced);
    }
    try {
      staging.moveTo(target);
    } catch (IOException e) {
      if (replacing) {
        replaced.moveTo(target);
      }
      throw e;
    }
    madeParents.clear();
    replaced.delete();
    for (Location folder : superseded) {
      folder.delete();
    }
    return target.list();
  }

  /** Removes all trace of an output that was not committed. */
  @Override
  public void close() {
    discard();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(cleanUp);
    }
  }

  private synchronized void discard() {
    try {
      staging.delete();
      for (Location parent : madeParents) {
        if (parent.list().isEmpty()) {
          parent.delete();
        }
      }
      madeParents.clear();
    } catch (IOException e) {
      throw staging.failure(e);
    }
  }

  private void requireReplaceable() throws IOException {
    if (target.status().isEmpty()) {
      return;
    }
    if (!target.isDirectory()) {
      throw target.fault("this is a file. Give --out a folder.");
    }
    if (target.localFile().equals(Optional.of(new File("").getCanonicalFile()))) {
      throw target.fault(
          "this is the working folder, and the output replaces its folder whole. Give --out a new"
              + " one.");
    }
    Set<String> own = SummaryFile.ownFiles(target);
    List<String> present = target.list().stream().filter(name -> !LITTER.contains(name)).toList();
    List<String> foreign = present.stream().filter(name -> !own.contains(name)).toList();
    if (!foreign.isEmpty()) {
      throw target.fault(
          "it holds files that Sparsift did not write ("
              + Words.examples(foreign, 3)
              + "), so it is never replaced. Choose another --out.");
    }
    if (!present.isEmpty() && !overwrite) {
      throw target.fault(
          "it holds an earlier result. Add --overwrite to replace it, or choose another --out.");
    }
  }
}
