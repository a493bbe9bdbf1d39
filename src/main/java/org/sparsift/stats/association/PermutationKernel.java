package org.sparsift.stats.association;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.Internal;
import org.sparsift.numeric.Blas;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.ThresholdGrid;

/**
 * Counts the null correlations of one batch of permutations with the blocks that it is given: one
 * single-precision matrix product for each tile of features. Not thread-safe.
 */
@Internal
public final class PermutationKernel {
  private final Design design;
  private final CorrelationBins correlationBins;
  private final double direction;
  private final int first;
  private final float[] permutations;
  private final int[][] bins;
  private final float[] largest;
  private float[] tile = new float[0];
  private float[] correlations = new float[0];

  PermutationKernel(
      Design design,
      Sidedness sidedness,
      CorrelationBins correlationBins,
      int first,
      float[] permutations) {
    this.design = design;
    this.correlationBins = correlationBins;
    this.direction = sidedness.orient(1);
    this.first = first;
    this.permutations = permutations;
    bins = new int[permutations.length / design.samples.length][ThresholdGrid.SIZE];
    largest = new float[bins.length];
    Arrays.fill(largest, -1);
  }

  /** Adds a block's tested features. The scores are those that the regression gave this block. */
  public void add(FeatureBlock features, Scores scores) {
    FeatureBlock block = features.select(design.samples);
    int n = block.samples();
    int capacity = Math.min(block.features(), FeatureBlock.preferredFeatures(n));
    if (tile.length < capacity * n) {
      tile = new float[capacity * n];
      correlations = new float[capacity * bins.length];
    }
    int filled = 0;
    for (int feature = 0; feature < block.features(); feature++) {
      if (scores.status(feature) == Status.OK) {
        load(block, scores.fits, feature, n * filled++);
      }
      if (filled == capacity || (filled > 0 && feature == block.features() - 1)) {
        multiplyAndCount(filled, n);
        filled = 0;
      }
    }
  }

  /** The counts so far. They share this kernel's arrays, so add nothing more after taking them. */
  public List<PermutationCounts> counts() {
    return IntStream.range(0, bins.length)
        .mapToObj(k -> new PermutationCounts(first + k, bins[k], largest[k]))
        .toList();
  }

  private void load(FeatureBlock block, FeatureFits fits, int feature, int offset) {
    double scale = direction / fits.residualNorm[feature];
    if (!fits.nearlyCollinear.get(feature)) {
      block.center(feature, fits.mean[feature], scale, tile, offset);
      return;
    }
    double[] residual = BlockScorer.residual(design, block, fits, feature);
    for (int i = 0; i < residual.length; i++) {
      tile[offset + i] = (float) (scale * residual[i]);
    }
  }

  private void multiplyAndCount(int features, int n) {
    Blas.crossProduct(tile, features, permutations, bins.length, n, correlations);
    for (int k = 0; k < bins.length; k++) {
      largest[k] =
          correlationBins.count(
              correlations, k * features, (k + 1) * features, bins[k], largest[k]);
    }
  }
}
