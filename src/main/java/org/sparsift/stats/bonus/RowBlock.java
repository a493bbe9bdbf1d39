package org.sparsift.stats.bonus;

import java.io.Serializable;
import java.util.Arrays;
import org.sparsift.Internal;

/**
 * Consecutive real rows.
 *
 * @param first the number of the first among all the rows that are tested
 * @param values one row after another
 */
@Internal
public record RowBlock(int first, int width, double[] values) implements Serializable {
  public int size() {
    return values.length / width;
  }

  /** A copy of a row, by its position in this block. */
  public double[] row(int index) {
    return Arrays.copyOfRange(values, index * width, (index + 1) * width);
  }
}
