package org.sparsift.io.studies;

import java.io.Serializable;
import java.util.Comparator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The replicates of a scenario from the first to the last. */
public record Span(int scenario, int first, int last) implements Serializable {
  static final Comparator<Span> ORDER =
      Comparator.comparingInt(Span::scenario).thenComparingInt(Span::first);

  public int size() {
    return last - first + 1;
  }

  /** Consecutive pieces of at most this size. */
  public Stream<Span> split(int size) {
    return LongStream.iterate(first, start -> start <= last, start -> start + size)
        .mapToObj(start -> new Span(scenario, (int) start, (int) Math.min(last, start + size - 1)));
  }
}
