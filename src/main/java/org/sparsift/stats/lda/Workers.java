package org.sparsift.stats.lda;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.Internal;

/** Runs independent pieces of a fit, in this thread or across a cluster. */
@Internal
public interface Workers {
  /** The results, in order. */
  <R> List<R> map(int count, Piece<R> piece);

  /** One piece, by its number. */
  @FunctionalInterface
  interface Piece<R> extends Serializable {
    R compute(int index);
  }

  static Workers inThisThread() {
    return new Workers() {
      @Override
      public <R> List<R> map(int count, Piece<R> piece) {
        return IntStream.range(0, count).mapToObj(piece::compute).toList();
      }
    };
  }
}
