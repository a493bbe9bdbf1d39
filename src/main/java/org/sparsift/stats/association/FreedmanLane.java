package org.sparsift.stats.association;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.sparsift.Internal;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.testing.NullStatistic;

/**
 * Permutations of a trait by Freedman and Lane's method: shuffle its residual within strata, remove
 * the covariates again, and scale to length 1. The result is orthogonal to the covariates, so its
 * product with a centred feature, over that feature's residual norm, is a null correlation.
 */
@Internal
public final class FreedmanLane implements NullSampler {
  private static final long serialVersionUID = 1L;

  /** Residuals of a unit vector that lie this close differ only by rounding. */
  private static final double TIE = 1e-14;

  private final Design design;
  private final long seed;

  /** Each stratum's members, by position among the analysed samples. */
  private final int[][] strata;

  /** Takes one stratum label for each of all the samples, or no labels for a single stratum. */
  public FreedmanLane(Design design, long seed, List<String> labels) {
    this.design = design;
    this.seed = seed;
    strata = design.strata(labels);
  }

  @Override
  public int samples() {
    return design.samples.length;
  }

  @Override
  public NullStatistic statistic() {
    return new NullCorrelation(design.degreesOfFreedom);
  }

  @Override
  public List<StandardizedBlock> standardize(MappedFeatures features, Scores scores) {
    ProjectedBlock block = new ProjectedBlock(design.basis, features, scores.fits);
    return block.standardize(
        block.all(), scores.fits.residualNorm, StandardizedBlock.ONE_DRAW_SET, null);
  }

  @Override
  public double logDistinctDraws() {
    return logArrangements(design.traits.get(0).unit(), strata);
  }

  /**
   * The log of the number of ways to arrange values within strata. For each stratum that is its
   * size's factorial, over those of its ties.
   */
  public static double logArrangements(double[] all, int[][] strata) {
    double log = 0;
    for (int[] stratum : strata) {
      double[] values = Design.pick(all, stratum);
      Arrays.sort(values);
      log += LogGamma.value(values.length + 1.0);
      int tied = 1;
      for (int i = 1; i < values.length; i++) {
        tied = values[i] - values[i - 1] < TIE ? tied + 1 : 1;
        log -= Math.log(tied);
      }
    }
    return log;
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
      UniformRandomProvider random = RandomStreams.of(seed, "permutation", (long) first + column);
      System.arraycopy(residual, 0, shuffled, 0, n);
      shuffle(shuffled, random);
      double norm = design.basis.residualize(shuffled);
      // A shuffle can land on a covariate. It then correlates with nothing, and stays zero.
      if (norm > CovariateBasis.COLLINEAR) {
        Blas.scale(shuffled, 1 / norm);
        Vectors.setColumn(columns, column, shuffled);
      }
    }
    return columns;
  }

  private void shuffle(double[] values, UniformRandomProvider random) {
    if (strata.length == 1) {
      ArraySampler.shuffle(random, values);
      return;
    }
    for (int[] stratum : strata) {
      double[] own = ArraySampler.shuffle(random, Design.pick(values, stratum));
      for (int i = 0; i < own.length; i++) {
        values[stratum[i]] = own[i];
      }
    }
  }
}
