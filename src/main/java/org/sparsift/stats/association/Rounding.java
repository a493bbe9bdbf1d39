package org.sparsift.stats.association;

import java.util.List;
import org.sparsift.numeric.Vectors;

/**
 * How finely a set of null draws is rounded to bytes, and what that does to a statistic. A byte
 * holds 127 steps, and the few entries beyond them are slow to multiply. So a trait with heavy
 * tails gets longer steps.
 *
 * @param stepsPerDeviation how many steps make a draw's standard deviation
 * @param deviation that standard deviation
 * @param mayTie whether the draws rearrange the same values, as they do without covariates
 */
record Rounding(int stepsPerDeviation, double deviation, boolean mayTie) {
  /** The draws of a set are alike, so this many are enough to judge them by. */
  static final int PROBES = 4;

  /** A number of steps, and the largest share of the entries that it may leave beyond a byte. */
  private record Rung(int steps, double mostOutlying) {}

  /** Outliers at a share of 0.001 cost about half as much as all the other entries. */
  private static final List<Rung> LADDER =
      List.of(new Rung(32, 1e-4), new Rung(24, 1e-4), new Rung(16, 1e-3), new Rung(12, 1e-3));

  /** By Chebyshev's inequality, at most one entry in 252 is then beyond a byte. */
  private static final int COARSEST = 8;

  /** The largest standard deviation of the error in a null z-score. */
  private static final double MOST_ERROR = 0.07;

  /**
   * A variant with fewer carriers than about this has few possible statistics. A draw may then tie
   * with the observed one, and rounding would break the tie.
   */
  private static final double LEAST_SUM_OF_SQUARES = 20;

  /** Entries this close, in standard deviations, differ only by single precision. */
  private static final double TIE = 1e-5;

  /** Judges by the first columns of a matrix, for samples that it {@link #canRound}. */
  static Rounding of(float[] columns, int samples) {
    int probes = Math.min(PROBES, columns.length / samples);
    double[] draw = new double[samples];
    double[] largest = new double[probes];
    double deviation = 0;
    for (int k = 0; k < probes; k++) {
      deviation = Math.max(deviation, deviation(Vectors.readColumn(columns, k, draw), samples));
      largest[k] = Math.abs(draw[Vectors.largestMagnitude(draw)]);
    }
    boolean mayTie = true;
    for (double size : largest) {
      mayTie &= Math.abs(size - largest[0]) <= TIE * deviation;
    }
    for (Rung rung : LADDER) {
      double limit = Byte.MAX_VALUE * deviation / rung.steps();
      if (!overflows(samples, rung.steps())
          && shareBeyond(limit, columns, probes * samples) <= rung.mostOutlying()) {
        return new Rounding(rung.steps(), deviation, mayTie);
      }
    }
    return new Rounding(COARSEST, deviation, mayTie);
  }

  /** Beyond 3.3 million samples, a sum might not fit 32 bits. */
  static boolean canRound(int samples) {
    return !overflows(samples, COARSEST);
  }

  /** The standard deviation of a draw, whose mean is zero. */
  static double deviation(double[] draw, int samples) {
    return Math.sqrt(Vectors.dot(draw, draw) / samples);
  }

  /**
   * Whether a variant's null statistics stay precise enough. An entry of a draw is off by a
   * standard deviation of at most half a step. That error is not removed with the covariates, so it
   * weighs more on a variant that they largely explain.
   *
   * @param unit the product that makes a z-score of 1
   */
  boolean suits(ByteVariant variant, double unit) {
    double ofDraws = variant.sumOfSquares / (4.0 * stepsPerDeviation * stepsPerDeviation);
    return variant.sumOfSquares > (mayTie ? LEAST_SUM_OF_SQUARES : 0)
        && deviation * Math.sqrt(ofDraws + variant.squaredError) <= MOST_ERROR * unit;
  }

  /** A centred draw's entries of one sign add up to at most n / 2 standard deviations. */
  private static boolean overflows(int samples, int steps) {
    return 2L * ByteVariant.PER_ALLELE * samples * (steps / 2 + 1) > Integer.MAX_VALUE;
  }

  private static double shareBeyond(double limit, float[] entries, int count) {
    int beyond = 0;
    for (int i = 0; i < count; i++) {
      beyond += Math.abs(entries[i]) > limit ? 1 : 0;
    }
    return (double) beyond / count;
  }
}
