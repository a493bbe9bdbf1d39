package org.sparsift.stats.testing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.numeric.Sorted;
import org.sparsift.numeric.Tails;

/** The p-values of a family of tests, ranked and held as natural logs: eight bytes a test. */
public final class PValues implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Equal statistics that were summed in another order differ by far less than this. */
  private static final double TIE_TOLERANCE = 1e-10;

  private final double[] logs;

  private final int tests;

  private PValues(double[] logs, int tests) {
    this.logs = logs;
    this.tests = tests;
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
    Arrays.parallelSort(logs);
    return new PValues(logs, logs.length);
  }

  /**
   * These p-values as the smallest of a larger family, such as a table of hits. The others are
   * taken to be 1: they are never selected, and q-values can only be too large.
   */
  public PValues among(int total) {
    if (total < listed()) {
      throw new InputException(
          Words.count(listed(), "test")
              + " are listed, so there cannot be only "
              + Words.count(total)
              + " in all.");
    }
    return new PValues(logs, total);
  }

  /** The number of tests. */
  public int size() {
    return tests;
  }

  /** The number of tests whose p-value is known: all, unless {@link #among} says otherwise. */
  public int listed() {
    return logs.length;
  }

  /** The log p-value at a rank; rank 1 is the most significant. */
  public double logAt(int rank) {
    return Objects.checkIndex(rank - 1, tests) < logs.length ? logs[rank - 1] : 0;
  }

  /** How many listed tests have a log p-value at or below this one. */
  public int countAtMost(double logP) {
    return Sorted.countAtMost(logs, logP);
  }

  /**
   * Genomic inflation: the median chi-square statistic over its null value; NaN if some are
   * unlisted.
   */
  public double inflation(Sidedness sidedness) {
    if (listed() < size()) {
      return Double.NaN;
    }
    PValues twoSided =
        sidedness == Sidedness.TWO
            ? this
            : ofLogs(Arrays.stream(logs).map(sidedness::twoSidedLogP).toArray());
    double lower = Tails.normalQuantile(twoSided.logAt((size() + 1) / 2));
    double upper = Tails.normalQuantile(twoSided.logAt(size() / 2 + 1));
    double expected = Tails.normalQuantile(Math.log(0.5));
    return (lower * lower + upper * upper) / (2 * expected * expected);
  }

  /** Whether large p-values are so plainly absent that only the best tests can have been listed. */
  @Internal
  public boolean looksFiltered(Sidedness sidedness) {
    double largest = Arrays.stream(logs).map(sidedness::twoSidedLogP).max().orElseThrow();
    return largest < Math.log(0.9) && logs.length >= 10 && logs.length * largest < Math.log(1e-9);
  }

  /** The last rank that ties with this one. */
  int lastTiedWith(int rank) {
    double log = logAt(rank);
    return countAtMost(log * (1 - TIE_TOLERANCE) + TIE_TOLERANCE);
  }

  /** The exact curve: every rank at its own p-value. */
  TailCurve curve() {
    return new TailCurve(
        tests,
        visitor -> {
          for (int rank = 2; rank <= Math.min(listed(), tests / 2); rank++) {
            visitor.point(rank, positiveAt(rank), false);
          }
        });
  }

  /** The p-value at a rank, kept above 0 so that it can be divided by. */
  double positiveAt(int rank) {
    return Math.max(Math.exp(logAt(rank)), Double.MIN_NORMAL);
  }
}
