package org.sparsift.study.parts;

import java.util.random.RandomGenerator;

/** A data model with its parameters set. Several threads may use it at once. */
@FunctionalInterface
public interface Model<D> {
  /** Does the work that a scenario's replicates share, such as factoring a covariance. */
  Generator<D> prepare(RandomGenerator random);

  /** Draws one replicate's data, from this stream alone. */
  @FunctionalInterface
  interface Generator<D> {
    D draw(RandomGenerator random);
  }
}
