package org.sparsift.io;

import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What names the features of one block.
 *
 * @param order increases with the block's place in the input, whatever the partitioning
 * @param sites where the features lie, if they are variants
 * @param warnings what the reader noticed on the way
 */
public record Labels(long order, TextColumn ids, @Nullable Sites sites, Set<String> warnings)
    implements Serializable {
  /** Stands for a whole number that is missing. */
  public static final long UNKNOWN = Long.MIN_VALUE;

  /** The order of a block, from its chunk of the file and its place in that chunk. */
  public static long orderOf(int chunk, int block) {
    return ((long) chunk << Integer.SIZE) + block;
  }

  /** The places and alleles of variants. */
  public record Sites(
      TextColumn chromosomes, long[] positions, TextColumn effectAlleles, TextColumn otherAlleles)
      implements Serializable {}
}
