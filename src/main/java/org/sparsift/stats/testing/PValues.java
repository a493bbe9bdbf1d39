package org.sparsift.stats.testing;

import java.io.Serializable;
import java.util.Arrays;
import org.sparsift.InputException;
import org.sparsift.numeric.Sorted;
import org.sparsift.numeric.Tails;

/** The p-values of a family of tests, ranked and held as natural logs: eight bytes a test. */
public final class PValues implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Equal statistics that were summed in another order differ by far less than this. */
  private static final double TIE_TOLERANCE = 1e-10;

  private final double[] logs;

  private PValues(double[] logs) {
    this.logs = logs;
  }

  /** Ranks p-values. A NaN is a test that was not made, and does not count. */
  public static PValues of(double... pValues) {
    for (double p : pValues) {
      if (p < 0 || p > 1) {
        throw new InputException("A p-value must lie between 0 and 1, but one is " + p + ".");
      }
    }
    return ofLogs(Arrays.stream(pValues).map(Math::log).toArray());
  }

  /** Ranks the p-values of z-scores, which stay distinct far beyond the range of a double. */
  public static PValues ofZScores(double[] zScores, Sidedness sidedness) {
    return ofLogs(Arrays.stream(zScores).map(z -> sidedness.logP(z, Tails.logNormal(z))).toArray());
  }

  /** Ranks natural logs of p-values, given in any number of parts. A NaN does not count. */
  public static PValues ofLogs(double[]... parts) {
    long made = 0;
    for (double[] part : parts) {
      for (double log : part) {
        if (log > 0) {
          throw new InputException(
              "The log of a p-value cannot be positive, but one is " + log + ".");
        }
        made += Double.isNaN(log) ? 0 : 1;
      }
    }
    if (made == 0) {
      throw new InputException("There are no p-values to work with.");
    }
    double[] logs = new double[Math.toIntExact(made)];
    int next = 0;
    for (double[] part : parts) {
      for (double log : part) {
        if (!Double.isNaN(log)) {
          logs[next++] = log;
        }
      }
    }
    Arrays.sort(logs);
    return new PValues(logs);
  }

  /** The number of tests. */
  public int size() {
    return logs.length;
  }

  /** The log p-value at a rank; rank 1 is the most significant. */
  public double logAt(int rank) {
    return logs[rank - 1];
  }

  /** How many tests have a log p-value at or below this one. */
  public int countAtMost(double logP) {
    return Sorted.countAtMost(logs, logP);
  }

  /** Genomic inflation: the median chi-square statistic over its null value. */
  public double inflation(Sidedness sidedness) {
    PValues twoSided =
        sidedness == Sidedness.TWO
            ? this
            : ofLogs(Arrays.stream(logs).map(sidedness::twoSidedLogP).toArray());
    double lower = Tails.normalQuantile(twoSided.logAt((size() + 1) / 2));
    double upper = Tails.normalQuantile(twoSided.logAt(size() / 2 + 1));
    double expected = Tails.normalQuantile(Math.log(0.5));
    return (lower * lower + upper * upper) / (2 * expected * expected);
  }

  /** The last rank that ties with this one. */
  int lastTiedWith(int rank) {
    double log = logAt(rank);
    return countAtMost(log * (1 - TIE_TOLERANCE) + TIE_TOLERANCE);
  }

  /** The exact curve: every rank at its own p-value. */
  TailCurve curve() {
    return new TailCurve() {
      @Override
      public int tests() {
        return logs.length;
      }

      @Override
      public void forEach(Visitor visitor) {
        for (int rank = 2; rank <= logs.length / 2; rank++) {
          visitor.point(rank, Math.max(Math.exp(logAt(rank)), Double.MIN_NORMAL), false);
        }
      }
    };
  }
}
