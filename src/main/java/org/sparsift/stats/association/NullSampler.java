package org.sparsift.stats.association;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.sparsift.Internal;
import org.sparsift.stats.testing.NullStatistic;
import org.sparsift.stats.testing.Sidedness;

/**
 * A model's draws of the trait under the null. A draw is a vector over the analysed samples, and
 * its product with a standardized feature is that feature's null statistic. So every model costs
 * one matrix product a block, and can use every {@link ProductKernel}.
 */
@Internal
public interface NullSampler extends Serializable {
  /** The length of a draw. */
  int samples();

  /** The distribution that the null statistics of all the features have in common. */
  NullStatistic statistic();

  /** The natural log of the number of different draws that there can be. */
  double logDistinctDraws();

  /**
   * The sampler of every different draw, if there are at most so many. It counts the observed one,
   * and makes only the others.
   */
  default Optional<NullSampler> enumerated(int most, Sidedness sidedness) {
    return Optional.empty();
  }

  /**
   * How many orthonormal vectors make one draw. With several, as in an F test, the statistic is the
   * length of a feature's products with them. That is only for measurements.
   */
  default int columnsPerDraw() {
    return 1;
  }

  /** Prepares a block's tested features for the product, in one part or several. */
  List<StandardizedBlock> standardize(MappedFeatures features, Scores scores);

  /**
   * Consecutive draws, as the columns of a matrix. Each depends on its number and its set alone, so
   * any executor can make it. A draw for genotypes must sum to zero, since a kernel may ignore
   * their mean.
   *
   * @param drawSet as a {@link StandardizedBlock} names it
   */
  float[] draws(String drawSet, int first, int count);
}
