package org.sparsift.stats.bonus;

import java.io.Serializable;

/** Scores a prepared row, from its values alone. Larger is stronger evidence of a signal. */
@FunctionalInterface
public interface Statistic extends Serializable {
  double score(double[] row);
}
