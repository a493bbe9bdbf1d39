package org.sparsift.stats.testing;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.sparsift.InputException;
import org.sparsift.Internal;

/**
 * Dual control of errors (DCOE): retains the shortest list of top tests that is estimated to miss
 * no more than a given share of the signals. That share is the false-negative proportion (FNP).
 *
 * <p>With s signals among p tests, and u(j) the j-th smallest p-value, the FNP of the top j is
 * estimated as
 *
 * <pre>max(0, 1 - j/s + (p - s) u(j) / s)</pre>
 *
 * <p>(equation 4), and the list ends at the first j where that is below the level (equation 5 and
 * Algorithm 3). Tied tests are kept or left together.
 *
 * <p>The guarantee is asymptotic and needs signals of some strength (Theorem 2.1, and Proposition
 * 2.1 for an estimated s). An estimated s tends to be low, so with weak signals the share that is
 * missed runs above the level. {@link MissEstimate} estimates that share.
 *
 * <p>Reference: X. Jessie Jeng and Yifei Hu (2022), "Weak signal inclusion under sparsity and
 * dependence", manuscript of 26 January 2022, Department of Statistics, North Carolina State
 * University.
 */
@DefaultSerializer(JavaSerializer.class)
public final class DualControl implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Rounding can put p times j/p just above j, which must not count as j + 1 signals. */
  private static final double ROUNDING = 1e-14;

  private final double level;

  private DualControl(double level) {
    this.level = level;
  }

  /**
   * Takes the share of the signals to aim at missing.
   *
   * @throws InputException unless it lies strictly between 0 and 1
   */
  public static DualControl atLevel(double falseNegativeLevel) {
    return new DualControl(ErrorLevels.check("The false-negative level", falseNegativeLevel));
  }

  public double level() {
    return level;
  }

  /**
   * Selects with an estimated number of signals: p times {@link NullBounds#signalProportion},
   * rounded up. If that is 0, nothing is retained.
   *
   * @throws InputException if the bounds were calibrated for another number of tests
   */
  public Retention select(PValues pValues, NullBounds bounds) {
    double proportion = bounds.signalProportion(pValues);
    return select(pValues, signals(pValues, proportion), proportion);
  }

  /** The number of signals that a proportion of the tests stands for. */
  @Internal
  public static int signals(PValues pValues, double proportion) {
    return (int) Math.ceil(proportion * pValues.size() * (1 - ROUNDING));
  }

  /**
   * Selects with a known number of signals.
   *
   * @throws InputException if that is negative, or more than the number of tests
   */
  public Retention select(PValues pValues, int signals) {
    if (signals < 0 || signals > pValues.size()) {
      throw new InputException(
          "There cannot be " + signals + " signals among " + pValues.size() + " tests.");
    }
    return select(pValues, signals, (double) signals / pValues.size());
  }

  private Retention select(PValues pValues, int signals, double proportion) {
    if (signals == 0) {
      return new Retention(0, 0, proportion, Double.NaN);
    }
    // Algorithm 3 as printed keeps one test fewer than this loop does. That shorter list's
    // estimated FNP is not yet below the level, so equation 5 is followed instead.
    int rank = 1;
    while (rank < pValues.listed() && estimatedFnp(pValues, signals, rank) >= level) {
      rank++;
    }
    rank = pValues.lastTiedWith(rank);
    return new Retention(rank, signals, proportion, pValues.logAt(rank));
  }

  /** The estimated share of the signals that a top list of this length misses. */
  @Internal
  public static double estimatedFnp(PValues pValues, int signals, int length) {
    return estimatedFnp(pValues.size(), signals, length, pValues.logAt(length));
  }

  /**
   * The estimated share of the signals that is missed by keeping the {@code length} tests whose log
   * p-value is at or below a threshold.
   */
  @Internal
  public static double estimatedFnp(int tests, int signals, int length, double logThreshold) {
    double expectedNulls = (tests - signals) * Math.exp(logThreshold);
    return Math.max(0, (signals - length + expectedNulls) / signals);
  }
}
