package org.sparsift.stats.interval;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sparsift.numeric.Vectors;

/**
 * What a row's true sampling variance may be, given its standard error: one value if that is known.
 *
 * @param ratios each candidate, over the squared standard error
 * @param logWeights their probabilities, which add up to 1
 */
record Variances(double[] ratios, double[] logWeights) {
  static final Variances KNOWN = new Variances(new double[] {1}, new double[] {0});

  /** A candidate whose log weight is this far below the largest is dropped. */
  static final double NEGLIGIBLE = 25;

  /** From weights of any total. */
  static Variances of(double[] ratios, double[] logWeights) {
    double total = Vectors.logSumExp(logWeights);
    int[] kept =
        IntStream.range(0, ratios.length).filter(k -> logWeights[k] > total - NEGLIGIBLE).toArray();
    return new Variances(
        Arrays.stream(kept).mapToDouble(k -> ratios[k]).toArray(),
        Arrays.stream(kept).mapToDouble(k -> logWeights[k] - total).toArray());
  }

  int size() {
    return ratios.length;
  }

  /** The distribution of estimate / error for an effect of zero. */
  Normals underNull() {
    return new Normals(ratios, logWeights);
  }

  /** The same for an effect from the slab. */
  Normals underSlab(Prior prior, double error) {
    double[] variances = new double[size()];
    Arrays.setAll(variances, k -> ratios[k] + slabRatio(prior, error, k));
    return new Normals(variances, logWeights);
  }

  /** The slab's variance over the squared standard error, at one candidate. */
  double slabRatio(Prior prior, double error, int k) {
    return prior.slabVarianceAt(ratios[k] * error * error) / (error * error);
  }
}
