package org.sparsift.io.results;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.Location;

/** A series of renames that can be taken back. */
final class Moves {
  private record Move(Location from, Location to) {}

  private final Deque<Move> done = new ArrayDeque<>();
  private final List<Location> madeFolders = new ArrayList<>();

  /** The move that threw, which may have been carried out in part or in full. */
  private @Nullable Move interrupted;

  void move(Location from, Location to) throws IOException {
    requireFree(to);
    if (!from.renamesAtomically() && from.isDirectory()) {
      moveEach(from, to);
      return;
    }
    Move move = new Move(from, to);
    interrupted = move;
    from.moveTo(to);
    interrupted = null;
    done.push(move);
  }

  /**
   * Takes the moves back, latest first. It stops at the first failure, because going on would mix
   * two results in one folder, or put a summary back without the files that it lists.
   */
  void undo() throws IOException {
    if (interrupted != null) {
      // An object store copies and then deletes, and a failure can come before or after either.
      if (interrupted.from().status().isEmpty()) {
        done.push(interrupted);
      } else if (!interrupted.from().renamesAtomically()) {
        interrupted.to().delete();
      }
      interrupted = null;
    }
    while (!done.isEmpty()) {
      Move move = done.pop();
      requireFree(move.from());
      if (!move.from().renamesAtomically()) {
        move.from().parent().orElseThrow().createFolder();
      }
      move.to().moveTo(move.from());
    }
    for (Location folder : madeFolders) {
      folder.deleteIfEmpty();
    }
  }

  /** An object store renames a folder file by file, and would not say how far it had come. */
  private void moveEach(Location from, Location to) throws IOException {
    to.createFolder();
    madeFolders.add(to);
    for (String name : from.list()) {
      move(from.child(name), to.child(name));
    }
    from.deleteIfEmpty();
  }

  /** A local rename would silently replace a file that another run has just put there. */
  private static void requireFree(Location name) throws IOException {
    if (name.status().isPresent()) {
      throw new FileAlreadyExistsException(name.toString());
    }
  }
}
