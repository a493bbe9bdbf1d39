package org.sparsift.stats.bonus;

import java.util.List;

/** Learns a statistic from a pool. A poor one costs power, and never FDR control. */
@FunctionalInterface
public interface Learner {
  /** One fit, or several to choose among, such as one for each rank. */
  List<Fit> fit(Pool pool);
}
