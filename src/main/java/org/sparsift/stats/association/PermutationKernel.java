package org.sparsift.stats.association;

import java.util.List;
import org.sparsift.Internal;
import org.sparsift.numeric.Blas;
import org.sparsift.stats.testing.DrawCounts;
import org.sparsift.stats.testing.StatisticBins;

/**
 * Counts the null correlations of one batch of permutations with the blocks that it is given: one
 * single-precision matrix product for each tile of features. Not thread-safe.
 */
@Internal
public final class PermutationKernel {
  private final Design design;
  private final float[] permutations;
  private final StatisticBins.Counter counter;
  private float[] tile = new float[0];
  private float[] correlations = new float[0];

  PermutationKernel(Design design, float[] permutations, StatisticBins.Counter counter) {
    this.design = design;
    this.permutations = permutations;
    this.counter = counter;
  }

  /** Adds a block's tested features. The scores are those that the regression gave this block. */
  public void add(FeatureBlock features, Scores scores) {
    FeatureBlock block = features.select(design.samples);
    int n = block.samples();
    int capacity = Math.min(block.features(), FeatureBlock.preferredFeatures(n));
    if (tile.length < capacity * n) {
      tile = new float[capacity * n];
      correlations = new float[capacity * counter.draws()];
    }
    int filled = 0;
    for (int feature = 0; feature < block.features(); feature++) {
      if (scores.status(feature) == Status.OK) {
        load(block, scores.fits, feature, n * filled++);
      }
      if (filled == capacity || (filled > 0 && feature == block.features() - 1)) {
        Blas.crossProduct(tile, filled, permutations, counter.draws(), n, correlations);
        counter.add(correlations, filled);
        filled = 0;
      }
    }
  }

  /** See {@link StatisticBins.Counter#counts}. */
  public List<DrawCounts> counts() {
    return counter.counts();
  }

  private void load(FeatureBlock block, FeatureFits fits, int feature, int offset) {
    double scale = counter.direction() / fits.residualNorm[feature];
    if (!fits.nearlyCollinear.get(feature)) {
      block.center(feature, fits.mean[feature], scale, tile, offset);
      return;
    }
    double[] residual = BlockScorer.residual(design, block, fits, feature);
    for (int i = 0; i < residual.length; i++) {
      tile[offset + i] = (float) (scale * residual[i]);
    }
  }
}
