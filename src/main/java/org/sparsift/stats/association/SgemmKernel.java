package org.sparsift.stats.association;

import org.sparsift.numeric.Blas;
import org.sparsift.stats.testing.DrawCounter;

/** Unpacks features to single precision, and multiplies them by BLAS. It takes any block. */
final class SgemmKernel implements ProductKernel {
  private final float[] draws;
  private final DrawCounter counter;
  private float[] tile = new float[0];
  private float[] products = new float[0];

  SgemmKernel(float[] draws, DrawCounter counter) {
    this.draws = draws;
    this.counter = counter;
  }

  @Override
  public double cost(StandardizedBlock block) {
    return block.values().samples();
  }

  @Override
  public StandardizedBlock multiply(StandardizedBlock block) {
    int[] features = block.features();
    int n = block.values().samples();
    int width = counter.draws();
    int capacity = Math.min(features.length, FeatureBlock.preferredFeatures(n));
    if (tile.length < capacity * n) {
      tile = new float[capacity * n];
      products = new float[capacity * width];
    }
    StandardizedBlock.NullCalibration calibration = block.calibration();
    for (int first = 0; first < features.length; first += capacity) {
      int count = Math.min(capacity, features.length - first);
      for (int k = 0; k < count; k++) {
        int feature = features[first + k];
        block
            .values()
            .center(feature, block.means()[feature], 1 / block.norms()[feature], tile, n * k);
      }
      Blas.crossProduct(draws, width, tile, count, n, products);
      for (int k = 0; calibration != null && k < count; k++) {
        calibration.apply(features[first + k], products, k * width, (k + 1) * width);
      }
      counter.add(products, count, block.inHistograms() ? 1 : 0);
    }
    return block.filter(feature -> false);
  }
}
