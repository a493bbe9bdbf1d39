package org.sparsift.spark.engine;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.Cursor;
import org.sparsift.io.OpenFiles;

/**
 * A task's items from a run of chunks. Its files stay open between chunks, and are closed however
 * it ends.
 */
final class ChunkIterator<T> implements Iterator<T>, TaskCompletionListener {
  private final Iterator<Integer> chunks;
  private final IntFunction<Cursor<T>> opener;
  private final OpenFiles files = new OpenFiles();
  private @Nullable Cursor<T> cursor;
  private @Nullable T pending;

  ChunkIterator(Iterator<Integer> chunks, IntFunction<Cursor<T>> opener) {
    this.chunks = chunks;
    this.opener = opener;
    TaskContext.get().addTaskCompletionListener(this);
  }

  @Override
  public boolean hasNext() {
    while (pending == null && (cursor != null || chunks.hasNext())) {
      if (cursor == null) {
        int chunk = chunks.next();
        cursor = files.during(() -> opener.apply(chunk));
      }
      pending = cursor.next();
      if (pending == null) {
        closeChunk();
      }
    }
    if (pending == null) {
      files.close();
    }
    return pending != null;
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    T item = Objects.requireNonNull(pending);
    pending = null;
    return item;
  }

  @Override
  public void onTaskCompletion(TaskContext context) {
    try (files) {
      closeChunk();
    }
  }

  private void closeChunk() {
    if (cursor != null) {
      cursor.close();
      cursor = null;
    }
  }
}
