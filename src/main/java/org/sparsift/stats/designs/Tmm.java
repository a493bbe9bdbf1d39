package org.sparsift.stats.designs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sparsift.numeric.Sorted;

/**
 * The trimmed mean of M-values, by which a sample's total is scaled so that most genes have the
 * same share of it as in a reference sample.
 *
 * <p>Reference: M. D. Robinson and A. Oshlack (2010), A scaling normalization method for
 * differential expression analysis of RNA-seq data, <i>Genome Biology</i> 11, R25.
 */
final class Tmm {
  /** The share of the genes that is dropped from each end, by their ratio and by their size. */
  private static final double RATIO_TRIM = 0.3;

  private static final double SIZE_TRIM = 0.05;

  private static final double LOG_2 = Math.log(2);

  private Tmm() {}

  /** The upper quartile of a sample's counts, as a share of their total. */
  static double upperQuartile(double[] counts) {
    return Sorted.quantile(counts, 0.75) / Arrays.stream(counts).sum();
  }

  /**
   * The sample whose upper quartile is nearest to the mean one. In very sparse counts most of them
   * are 0 and say nothing, and then it is the sample with the largest total.
   */
  static int reference(double[] quartiles, double[] totals) {
    double mean = Arrays.stream(quartiles).average().orElseThrow();
    boolean sparse = Sorted.quantile(quartiles, 0.5) == 0;
    return IntStream.range(0, quartiles.length)
        .boxed()
        .min(Comparator.comparingDouble(i -> sparse ? -totals[i] : Math.abs(quartiles[i] - mean)))
        .orElseThrow();
  }

  /** The log of a sample's factor, in base 2. It is 0 if no gene is left to judge by. */
  static double logFactor(double[] counts, double[] reference) {
    double total = Arrays.stream(counts).sum();
    double referenceTotal = Arrays.stream(reference).sum();
    int[] genes =
        IntStream.range(0, counts.length).filter(g -> counts[g] > 0 && reference[g] > 0).toArray();
    double[] ratios = new double[genes.length];
    double[] sizes = new double[genes.length];
    for (int k = 0; k < genes.length; k++) {
      double share = counts[genes[k]] / total;
      double referenceShare = reference[genes[k]] / referenceTotal;
      ratios[k] = log2(share / referenceShare);
      sizes[k] = log2(share) + log2(referenceShare);
    }
    boolean[] usualRatio = isCentral(ratios, RATIO_TRIM);
    boolean[] usualSize = isCentral(sizes, SIZE_TRIM);
    double sum = 0;
    double weights = 0;
    for (int k = 0; k < genes.length; k++) {
      double variance =
          1 / counts[genes[k]] - 1 / total + 1 / reference[genes[k]] - 1 / referenceTotal;
      if (usualRatio[k] && usualSize[k] && variance > 0) {
        sum += ratios[k] / variance;
        weights += 1 / variance;
      }
    }
    return weights > 0 ? sum / weights : 0;
  }

  static double log2(double value) {
    return Math.log(value) / LOG_2;
  }

  private static boolean[] isCentral(double[] values, double trim) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int dropped = (int) (trim * values.length);
    boolean[] central = new boolean[values.length];
    for (int i = 0; i < values.length; i++) {
      double rank = Sorted.meanRank(sorted, values[i]);
      central[i] = rank >= dropped + 1 && rank <= values.length - dropped;
    }
    return central;
  }
}
