package org.sparsift.stats.bonus;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Blocks in this thread's memory. */
record LocalSpread<T>(Supplier<Stream<T>> blocks) implements Spread<T> {
  @Override
  public <U> Spread<U> map(Step<T, U> step) {
    return new LocalSpread<>(() -> blocks.get().map(step::apply));
  }

  @Override
  public Spread<T> keep() {
    List<T> kept = collect();
    return new LocalSpread<>(kept::stream);
  }

  @Override
  public void release() {
    // The garbage collector does it.
  }

  @Override
  public <S> S fold(Start<S> start, Add<S, T> add, Merge<S> merge) {
    S accumulator = start.get();
    blocks.get().forEachOrdered(block -> add.accept(accumulator, block));
    return accumulator;
  }

  @Override
  public List<T> collect() {
    return blocks.get().toList();
  }

  @Override
  public <V extends Serializable> Start<V> share(V value) {
    return () -> value;
  }
}
