package org.sparsift.stats.bonus;

import java.io.Serializable;
import java.util.List;

/**
 * Real and synthetic rows together, prepared by the null model and shuffled. Nothing here tells the
 * two apart, so whatever is learned from it keeps the guarantee.
 *
 * <p>A large pool is thinned, real and synthetic rows alike: the most extreme all stay, and the
 * rest stand for others by their weights. In a refit, rows that have left the rejection region are
 * unmasked, and the synthetic ones among them are gone.
 */
public interface Pool {
  NullModel nullModel();

  /** The length of a row. */
  int dimension();

  /** The sum of the weights. */
  double size();

  /** Adds up a fixed number of sums over the rows, on as many machines as hold them. */
  double[] sum(int length, Summand summand);

  /** The rows with the largest agnostic statistic, largest first. */
  List<double[]> largest(int count);

  /** Adds one row's share to the sums. It may keep neither array. */
  @FunctionalInterface
  interface Summand extends Serializable {
    void add(double[] row, double weight, double[] sums);
  }
}
