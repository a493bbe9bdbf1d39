package org.sparsift.stats.interval;

import java.io.Serializable;
import java.util.Comparator;
import org.sparsift.Internal;

/**
 * A row's place by significance. Ties go to the larger |estimate / error|, then to the earlier row.
 */
@Internal
public record Rank(double logP, double size, long block, int row)
    implements Comparable<Rank>, Serializable {
  private static final Comparator<Rank> ORDER =
      Comparator.comparingDouble(Rank::logP)
          .thenComparingDouble(rank -> -rank.size())
          .thenComparingLong(Rank::block)
          .thenComparingInt(Rank::row);

  public static Rank of(double logP, Effects effects, long block, int row) {
    // Adding zero turns -0 into 0, which the comparison would tell apart.
    return new Rank(logP + 0.0, Math.abs(effects.ratio(row)), block, row);
  }

  @Override
  public int compareTo(Rank other) {
    return ORDER.compare(this, other);
  }
}
