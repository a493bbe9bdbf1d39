package org.sparsift.stats.association;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Internal;
import org.sparsift.numeric.Blas;
import org.sparsift.stats.testing.DrawCounter;
import org.sparsift.stats.testing.DrawCounts;

/**
 * Counts the null correlations of one batch of permutations with the blocks that it is given: one
 * single-precision matrix product for each tile of features or, for a block of rare or similar
 * variants, {@link StepKernel}. Not thread-safe.
 */
@Internal
public final class PermutationKernel {
  private final Design design;
  private final float[] permutations;
  private final DrawCounter counter;
  private final boolean denseOnly;
  private float[] tile = new float[0];
  private float[] correlations = new float[0];

  private @Nullable StepKernel steps;

  PermutationKernel(Design design, float[] permutations, DrawCounter counter, boolean denseOnly) {
    this.design = design;
    this.permutations = permutations;
    this.counter = counter;
    this.denseOnly = denseOnly;
  }

  /** Adds a block's tested features. The scores are those that the regression gave this block. */
  public void add(FeatureBlock features, Scores scores) {
    FeatureBlock block = features.select(design.samples);
    FeatureFits fits = scores.fits;
    int[] left =
        IntStream.range(0, block.features()).filter(j -> scores.status(j) == Status.OK).toArray();
    if (block instanceof GenotypeBlock genotypes && !denseOnly) {
      int[] plain = Arrays.stream(left).filter(j -> !fits.nearlyCollinear.get(j)).toArray();
      if (GenotypeSteps.pay(genotypes, fits, plain, counter.draws())) {
        if (steps == null) {
          steps = new StepKernel(permutations, block.samples(), counter);
        }
        steps.add(GenotypeSteps.of(genotypes, fits, plain, counter.ignoresSign()), fits);
        left = Arrays.stream(left).filter(fits.nearlyCollinear::get).toArray();
      }
    }
    multiply(block, fits, left);
  }

  private void multiply(FeatureBlock block, FeatureFits fits, int[] members) {
    int n = block.samples();
    int capacity = Math.min(members.length, FeatureBlock.preferredFeatures(n));
    if (tile.length < capacity * n) {
      tile = new float[capacity * n];
      correlations = new float[capacity * counter.draws()];
    }
    for (int first = 0; first < members.length; first += capacity) {
      int count = Math.min(capacity, members.length - first);
      for (int k = 0; k < count; k++) {
        load(block, fits, members[first + k], n * k);
      }
      Blas.crossProduct(permutations, counter.draws(), tile, count, n, correlations);
      counter.add(correlations, count);
    }
  }

  /** See {@link DrawCounter#counts}. */
  public List<DrawCounts> counts() {
    if (steps != null) {
      steps.flush();
    }
    return counter.counts();
  }

  private void load(FeatureBlock block, FeatureFits fits, int feature, int offset) {
    double scale = 1 / fits.residualNorm[feature];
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
