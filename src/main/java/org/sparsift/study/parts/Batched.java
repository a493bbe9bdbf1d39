package org.sparsift.study.parts;

import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.sparsift.Internal;

/** A generator that draws neighbouring replicates together, so that they can share work. */
@Internal
public interface Batched<D> extends Model.Generator<D> {
  /**
   * Draws the replicate with this number, from 1.
   *
   * @param streams gives any replicate's stream by its number
   */
  D draw(int number, IntFunction<RandomGenerator> streams);
}
