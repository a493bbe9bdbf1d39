package org.sparsift.analysis.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sparsift.Diagnostic;

/** Whoever runs an analysis: a program through the library, or a user through a job. */
public interface Caller {
  /** A program, to which remedies name methods. */
  static Caller library() {
    long started = System.nanoTime();
    return new Caller() {
      @Override
      public long startedAt() {
        return started;
      }

      @Override
      public Optional<Map<String, Object>> flags() {
        return Optional.empty();
      }
    };
  }

  /** When the caller began, by {@link System#nanoTime}. For a job, that is before Spark starts. */
  long startedAt();

  /** A job's flags with their values, which are recorded in place of the analysis's settings. */
  Optional<Map<String, Object>> flags();

  /** What the caller noticed before the analysis began. */
  default List<Diagnostic> diagnostics() {
    return List.of();
  }

  /** Hears of each step as it starts, by a label such as "Scoring". */
  default void onStep(String label) {}

  /** Hears where the output will go, by the name that messages use for it. */
  default void onOutput(String folder) {}
}
