package org.sparsift.stats.bonus;

import java.io.Serializable;
import java.util.function.Consumer;
import org.sparsift.numeric.KeyedRandom;

/**
 * Makes each real row's synthetic companions, again whenever they are needed, from the seed and the
 * row's number. None is stored, and none depends on the block or partition.
 *
 * @param ratio synthetic rows for each real one
 */
record Synthesis(NullModel model, double ratio, long seed) implements Serializable {
  /** Where a row comes from. */
  enum Origin {
    REAL,
    SYNTHETIC,
    /** Double BONuS's second layer: one more for each row of the pool. */
    SECOND_LAYER
  }

  /** Takes a prepared row, with random bits of its own that say nothing of its origin. */
  @FunctionalInterface
  interface Visitor {
    void row(double[] row, Origin origin, long nonce);
  }

  /** How many synthetic rows go with the first so many real ones. */
  long syntheticRows(long realRows) {
    return (long) (realRows * ratio);
  }

  /** Visits a null row that is in no pool, for each real row whose number the stride divides. */
  void forSomeOthers(RowBlock block, int stride, Consumer<double[]> visitor) {
    KeyedRandom random = new KeyedRandom(seed, "other null rows");
    double[] drawn = new double[block.width()];
    for (int index = Math.floorMod(-block.first(), stride); index < block.size(); index += stride) {
      model.draw(
          model.prepare(block.row(index), random.at((long) block.first() + index)), random, drawn);
      visitor.accept(drawn);
    }
  }

  /** Visits a block's real rows, and their companions as far as the given origin. */
  void forEach(RowBlock block, Origin deepest, Visitor visitor) {
    KeyedRandom random = new KeyedRandom(seed, "synthetic rows");
    double[] drawn = new double[block.width()];
    for (int index = 0; index < block.size(); index++) {
      long number = (long) block.first() + index;
      double[] real = model.prepare(block.row(index), random.at(number));
      long companions =
          deepest == Origin.REAL ? 0 : syntheticRows(number + 1) - syntheticRows(number);
      long all = deepest == Origin.SECOND_LAYER ? 2 * companions + 1 : companions;
      visitor.row(real, Origin.REAL, random.nextLong());
      for (long copy = 0; copy < all; copy++) {
        model.draw(real, random, drawn);
        visitor.row(
            drawn, copy < companions ? Origin.SYNTHETIC : Origin.SECOND_LAYER, random.nextLong());
      }
    }
  }
}
