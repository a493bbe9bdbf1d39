package org.sparsift.study.papers;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The tests that a method selects.
 *
 * @param estimatedFnp its own estimate of the share of signals that it misses; NaN if it has none
 */
public record Picks(BitSet chosen, double estimatedFnp) {
  public static Picks where(int tests, IntPredicate isChosen) {
    BitSet chosen = new BitSet(tests);
    IntStream.range(0, tests).filter(isChosen).forEach(chosen::set);
    return new Picks(chosen, Double.NaN);
  }
}
