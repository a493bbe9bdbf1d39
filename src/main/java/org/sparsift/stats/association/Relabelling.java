package org.sparsift.stats.association;

import java.io.Serializable;
import java.util.Optional;
import org.sparsift.Internal;
import org.sparsift.stats.testing.Sidedness;

/** Numbered ways to change a trait that are all as likely, under the null, as the observed one. */
@Internal
public interface Relabelling extends Serializable {
  /** Changes one value a sample in place. The number alone decides how. */
  void apply(int number, double[] values);

  /** The natural log of the number of different results, the observed one included. */
  double logDistinct();

  /**
   * Each different result once, if there are at most so many. Results that give the same test, as
   * mirror images do in a two-sided one, count as one. The observed one is counted, but gets no
   * number: it is known exactly, and a draw of it might differ from it by rounding.
   */
  default Optional<Relabelling> enumerated(int most, Sidedness sidedness) {
    return Optional.empty();
  }
}
