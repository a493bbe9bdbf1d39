package org.sparsift.stats.association;

import java.util.List;
import java.util.Optional;
import org.sparsift.Internal;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.testing.NullStatistic;
import org.sparsift.stats.testing.Sidedness;

/**
 * Permutations of a trait by Freedman and Lane's method: shuffle its residual within strata, remove
 * the covariates again, and scale to length 1. The result is orthogonal to the covariates, so its
 * product with a centred feature, over that feature's residual norm, is a null correlation.
 */
@Internal
public final class FreedmanLane implements NullSampler {
  private static final long serialVersionUID = 2L;

  private final Design design;
  private final Relabelling shuffles;

  /** Takes one stratum label for each of all the samples, or no labels for a single stratum. */
  public FreedmanLane(Design design, long seed, List<String> labels) {
    this(
        design,
        new Shuffles(
            design.traits.get(0).unit(), /* hasGroups= */ false, design.strata(labels), seed));
  }

  private FreedmanLane(Design design, Relabelling shuffles) {
    this.design = design;
    this.shuffles = shuffles;
  }

  @Override
  public int samples() {
    return design.samples.length;
  }

  @Override
  public NullStatistic statistic() {
    return new NullCorrelation(design.degreesOfFreedom, 1);
  }

  @Override
  public List<StandardizedBlock> standardize(MappedFeatures features, Scores scores) {
    ProjectedBlock block = new ProjectedBlock(design.basis, features, scores.fits);
    return block.standardize(
        block.all(), scores.fits.residualNorm, StandardizedBlock.ONE_DRAW_SET, null);
  }

  @Override
  public double logDistinctDraws() {
    return shuffles.logDistinct();
  }

  @Override
  public Optional<NullSampler> enumerated(int most, Sidedness sidedness) {
    return shuffles.enumerated(most, sidedness).map(all -> new FreedmanLane(design, all));
  }

  @Override
  public float[] draws(String drawSet, int first, int count) {
    return permute(design.traits.get(0).unit(), first, count);
  }

  /** Draws from any residual of length 1. A draw's number alone decides its permutation. */
  public float[] permute(double[] residual, int first, int count) {
    int n = residual.length;
    float[] columns = new float[Math.multiplyExact(n, count)];
    double[] shuffled = new double[n];

    for (int column = 0; column < count; column++) {
      System.arraycopy(residual, 0, shuffled, 0, n);
      shuffles.apply(first + column, shuffled);
      double norm = design.basis.residualize(shuffled);
      // A shuffle can land on a covariate. It then correlates with nothing, and stays zero.
      if (norm > CovariateBasis.COLLINEAR) {
        Blas.scale(shuffled, 1 / norm);
        Vectors.setColumn(columns, column, shuffled);
      }
    }
    return columns;
  }
}
