package org.sparsift.stats.association;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one batch of {@link RoundedDraws} that a machine holds for all its tasks. The tasks that ask
 * for it make it together, and one that needs another batch waits until they have all let go.
 */
final class SharedDraws {
  /** A task makes 32 MB of draws in single precision at a time. */
  private static final int CELLS_PER_PIECE = 1 << 23;

  private record Key(String drawSet, int first, int count) {}

  /** Some of the draws. If the task that is making them fails, the next one makes them. */
  private static final class Piece {
    final ReentrantLock lock = new ReentrantLock();
    boolean done;
  }

  private record Held(Key key, RoundedDraws draws, Piece[] pieces) {}

  private final NullSampler sampler;
  private final int drawsPerPiece;
  private @Nullable Held held;
  private int users;

  SharedDraws(NullSampler sampler) {
    this.sampler = sampler;
    drawsPerPiece = Math.max(1, CELLS_PER_PIECE / sampler.samples());
  }

  /** Unless this throws, the caller must {@link #release} the draws. */
  RoundedDraws acquire(String drawSet, int first, int count) {
    Held batch = join(new Key(drawSet, first, count));
    try {
      // The first round skips the pieces that others are making, and the second waits for them.
      for (int piece = 0; piece < batch.pieces().length; piece++) {
        if (batch.pieces()[piece].lock.tryLock()) {
          makeAndUnlock(batch, piece);
        }
      }
      for (int piece = 0; piece < batch.pieces().length; piece++) {
        batch.pieces()[piece].lock.lock();
        makeAndUnlock(batch, piece);
      }
      return batch.draws();
    } catch (RuntimeException | Error e) {
      release();
      throw e;
    }
  }

  synchronized void release() {
    users--;
    notifyAll();
  }

  private synchronized Held join(Key key) {
    while (users > 0 && !holds(key)) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("The task was stopped while it waited for its draws.");
      }
    }
    if (!holds(key)) {
      // There is room for only one batch, so the old one must go first.
      held = null;
      int n = sampler.samples();
      Rounding rounding = Rounding.of(sampler.draws(key.drawSet(), 0, Rounding.PROBES), n);
      held =
          new Held(
              key,
              new RoundedDraws(rounding, n, key.first(), key.count()),
              Stream.generate(Piece::new)
                  .limit((key.count() - 1) / drawsPerPiece + 1)
                  .toArray(Piece[]::new));
    }
    users++;
    return Objects.requireNonNull(held);
  }

  private boolean holds(Key key) {
    return held != null && held.key().equals(key);
  }

  private void makeAndUnlock(Held batch, int number) {
    Piece piece = batch.pieces()[number];
    try {
      if (!piece.done) {
        Key key = batch.key();
        int first = number * drawsPerPiece;
        int count = Math.min(drawsPerPiece, key.count() - first);
        batch.draws().set(first, sampler.draws(key.drawSet(), key.first() + first, count));
        piece.done = true;
      }
    } finally {
      piece.lock.unlock();
    }
  }
}
