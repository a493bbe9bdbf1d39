package org.sparsift.stats.lda;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sparsift.numeric.Blas;

/**
 * The pooled covariance S = Z'Z of class-centred data. It is never formed: the columns that a
 * solver asks for are made then, and some are remembered. Not thread-safe.
 */
final class Scatter implements Gram {
  private static final int CACHED_CELLS = 1 << 24;

  final int samples;
  private final int features;
  private final double[] z;
  private final double[][] cache;
  private long cachedCells;

  /** Takes over Z, one feature after another. */
  Scatter(double[] z, int samples) {
    this.z = z;
    this.samples = samples;
    features = z.length / samples;
    cache = new double[features][];
  }

  @Override
  public int size() {
    return features;
  }

  @Override
  public double[] column(int index) {
    if (cache[index] == null) {
      if (cachedCells > CACHED_CELLS) {
        Arrays.fill(cache, null);
        cachedCells = 0;
      }
      cache[index] = transposeTimes(Arrays.copyOfRange(z, index * samples, (index + 1) * samples));
      cachedCells += features;
    }
    return cache[index];
  }

  /** Centring each of two or more classes takes a dimension. */
  @Override
  public int rank() {
    return Math.min(features, samples - 2);
  }

  double largestVariance() {
    return IntStream.range(0, features)
        .mapToDouble(
            j -> Arrays.stream(z, j * samples, (j + 1) * samples).map(value -> value * value).sum())
        .max()
        .orElse(0);
  }

  /** Zx. */
  double[] times(double[] x) {
    double[] product = new double[samples];
    for (int j = 0; j < features; j++) {
      for (int i = 0; x[j] != 0 && i < samples; i++) {
        product[i] += x[j] * z[j * samples + i];
      }
    }
    return product;
  }

  /** Z'y. */
  double[] transposeTimes(double[] y) {
    return Blas.transposeTimes(z, features, y);
  }

  /** ZZ'. */
  double[] betweenSamples() {
    return Blas.outerProduct(z, samples);
  }

  /** All of S. */
  double[][] dense() {
    double[] product = new double[Math.multiplyExact(features, features)];
    Blas.crossProduct(z, features, z, features, samples, product);
    return IntStream.range(0, features)
        .mapToObj(j -> Arrays.copyOfRange(product, j * features, (j + 1) * features))
        .toArray(double[][]::new);
  }
}
