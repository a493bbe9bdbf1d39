package org.sparsift.stats.interval;

import java.io.Serializable;
import org.sparsift.InputException;
import org.sparsift.Words;

/**
 * The distribution of true effects: zero, or with some probability a centred normal (the slab).
 *
 * @param signalShare the share of effects that are not zero, pi1
 * @param slabVariance tau^2: in the effects' unit if they are independent of their standard errors,
 *     and in standard errors if they are proportional to them
 */
public record Prior(double signalShare, double slabVariance, Scaling scaling)
    implements Serializable {
  /** How the size of a true effect goes with its standard error. */
  public enum Scaling {
    INDEPENDENT,
    PROPORTIONAL
  }

  public Prior {
    if (!(signalShare > 0
        && signalShare <= 1
        && slabVariance > 0
        && Double.isFinite(slabVariance))) {
      throw new InputException(
          "A prior needs a signal share above 0 and at most 1, and a positive variance, but has "
              + Words.number(signalShare)
              + " and "
              + Words.number(slabVariance)
              + ".");
    }
  }

  /** The slab's variance for a row whose estimate has this sampling variance. */
  public double slabVarianceAt(double samplingVariance) {
    return scaling == Scaling.PROPORTIONAL ? slabVariance * samplingVariance : slabVariance;
  }
}
