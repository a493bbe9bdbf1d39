package org.sparsift.stats.association;

import org.sparsift.stats.testing.DrawCounter;

/** Unpacks features to single precision, and multiplies them by BLAS. It takes any block. */
final class SgemmKernel implements ProductKernel {
  private final DenseProducts multiplier;
  private final DrawCounter counter;
  private float[] tile = new float[0];

  SgemmKernel(float[] draws, DrawCounter counter) {
    multiplier = new DenseProducts(draws, counter.draws());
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
    int capacity = Math.min(features.length, multiplier.preferredFeatures(n));
    if (tile.length < capacity * n) {
      tile = new float[capacity * n];
    }
    StandardizedBlock.NullCalibration calibration = block.calibration();
    for (int first = 0; first < features.length; first += capacity) {
      int count = Math.min(capacity, features.length - first);
      block.unpack(first, count, tile);
      float[] products = multiplier.of(tile, count, n);
      for (int k = 0; calibration != null && k < count; k++) {
        calibration.apply(features[first + k], products, k * width, (k + 1) * width);
      }
      counter.add(products, count, block.inHistograms() ? 1 : 0);
    }
    return block.filter(feature -> false);
  }
}
