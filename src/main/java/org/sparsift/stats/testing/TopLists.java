package org.sparsift.stats.testing;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.sparsift.numeric.Sorted;

/**
 * A {@link NullEnvelope}'s bound for every list of top tests, as a step function of the list's last
 * p-value. It is small enough to send to executors.
 */
@DefaultSerializer(JavaSerializer.class)
public final class TopLists implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Ascending: the log p-values at which the bound rises by one. */
  private final double[] rises;

  TopLists(double[] rises) {
    this.rises = rises;
  }

  /** How many signals there are at least among the tests with a log p-value at or below this. */
  public int trueAtLeast(double logP) {
    // Nearly all the tests of a large screen lie beyond the last rise.
    return rises.length == 0 || logP >= rises[rises.length - 1]
        ? rises.length
        : Sorted.countAtMost(rises, logP);
  }
}
