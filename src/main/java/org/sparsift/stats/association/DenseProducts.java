package org.sparsift.stats.association;

import org.sparsift.Internal;
import org.sparsift.numeric.Blas;

/**
 * Multiplies tiles of standardized features with some null draws, by BLAS. It serves one thread.
 */
@Internal
public final class DenseProducts {
  private final float[] draws;
  private final int count;
  private float[] products = new float[0];

  /** Takes so many draws, as a {@link NullSampler} gives them. */
  public DenseProducts(float[] draws, int count) {
    this.draws = draws;
    this.count = count;
  }

  /** How many features to give it at once. */
  int preferredFeatures(int samples) {
    return Math.max(1, FeatureBlock.preferredFeatures(samples) / columnsPerDraw(samples));
  }

  /**
   * The first feature's statistic under every draw, then the second's, and so on. The array may be
   * longer than that, and is used again by the next call.
   */
  public float[] of(float[] tile, int features, int samples) {
    int columns = columnsPerDraw(samples);
    if (products.length < features * count * columns) {
      products = new float[features * count * columns];
    }
    Blas.crossProduct(draws, count * columns, tile, features, samples, products);
    for (int i = 0; columns > 1 && i < features * count; i++) {
      float squares = 0;
      for (int at = i * columns; at < (i + 1) * columns; at++) {
        squares += products[at] * products[at];
      }
      products[i] = (float) Math.sqrt(squares);
    }
    return products;
  }

  private int columnsPerDraw(int samples) {
    return draws.length / samples / count;
  }
}
