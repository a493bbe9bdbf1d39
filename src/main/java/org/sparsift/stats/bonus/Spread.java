package org.sparsift.stats.bonus;

import java.io.Serializable;
import java.util.List;
import org.sparsift.Internal;

/** Blocks that lie in memory or across a cluster. The procedure is written once, against this. */
@Internal
public interface Spread<T> {
  /** Lazily. */
  <U> Spread<U> map(Step<T, U> step);

  /** Keeps the blocks once they are computed, until {@link #release}. */
  Spread<T> keep();

  void release();

  /** Adds every block to some accumulators, and merges those. */
  <S> S fold(Start<S> start, Add<S, T> add, Merge<S> merge);

  /** The blocks, in order. */
  List<T> collect();

  /** Makes a large value available to every block, at one copy a machine. */
  <V extends Serializable> Start<V> share(V value);

  /** Turns a block into another. */
  @FunctionalInterface
  interface Step<T, U> extends Serializable {
    U apply(T block);
  }

  /** Gives a value. */
  @FunctionalInterface
  interface Start<S> extends Serializable {
    S get();
  }

  /** Adds a block to an accumulator. */
  @FunctionalInterface
  interface Add<S, T> extends Serializable {
    void accept(S accumulator, T block);
  }

  /** Merges two accumulators, and may reuse the first. */
  @FunctionalInterface
  interface Merge<S> extends Serializable {
    S apply(S first, S second);
  }
}
