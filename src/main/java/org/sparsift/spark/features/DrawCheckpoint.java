package org.sparsift.spark.features;

import java.io.Serializable;
import java.util.Optional;
import org.sparsift.io.results.SavedWork;

/** Where a pass of null draws saves its work, and finds that of an interrupted run. */
public interface DrawCheckpoint {
  /** For a screen that cannot be resumed. */
  DrawCheckpoint NONE =
      new DrawCheckpoint() {
        @Override
        public <V extends Serializable> Optional<SavedWork<V>> open(String kind, Class<V> type) {
          return Optional.empty();
        }
      };

  /** The values of one kind; nothing if none can be saved. */
  <V extends Serializable> Optional<SavedWork<V>> open(String kind, Class<V> type);

  /** Whether the user asked to resume, so that even brief work is saved. */
  default boolean isAskedFor() {
    return false;
  }

  /** Hears, before the draws go on, what share of them an interrupted run has done. */
  default void onResumed(double share) {}
}
