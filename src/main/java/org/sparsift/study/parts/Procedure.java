package org.sparsift.study.parts;

/** A method with its options set. It must not change the data, which other methods get too. */
@FunctionalInterface
public interface Procedure<D, R> {
  R apply(D data, Replicate replicate);
}
