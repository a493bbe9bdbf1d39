package org.sparsift.stats.logistic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.arrays.Selection;
import org.apache.commons.rng.UniformRandomProvider;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.CovariateBasis;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.NullSampler;
import org.sparsift.stats.association.ProjectedBlock;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Shuffles;
import org.sparsift.stats.association.StandardizedBlock;
import org.sparsift.stats.testing.NullStatistic;
import org.sparsift.stats.testing.Sidedness;

/**
 * Null draws of a two-level trait. A draw keeps the number of cases in each stratum, and picks them
 * by Pareto sampling: they are the samples with the smallest odds of a uniform number, over their
 * own odds of being a case. Drawing each sample freely would let that number vary, and make the
 * bounds on the signal proportion about a quarter too wide.
 */
public final class CaseDraws implements NullSampler {
  private static final long serialVersionUID = 1L;

  private final LogisticNull fit;
  private final Sidedness sidedness;
  private final long seed;
  private final int[][] strata;

  /** Takes one stratum label for each of all the samples, or no labels for a single stratum. */
  public CaseDraws(LogisticNull fit, Sidedness sidedness, long seed, List<String> labels) {
    this.fit = fit;
    this.sidedness = sidedness;
    this.seed = seed;
    strata = fit.design.strata(labels);
  }

  @Override
  public int samples() {
    return fit.outcomes.length;
  }

  @Override
  public NullStatistic statistic() {
    return NullStatistic.Z;
  }

  @Override
  public double logDistinctDraws() {
    return Shuffles.logArrangements(fit.outcomes, strata);
  }

  @Override
  public List<StandardizedBlock> standardize(MappedFeatures features, Scores scores) {
    ProjectedBlock block = new ProjectedBlock(fit.basis(), features, scores.fits());
    TailTables tables =
        new TailTables(feature -> fit.distribution(block, feature), scores.size(), sidedness);
    List<StandardizedBlock> parts = new ArrayList<>();
    for (boolean rare : new boolean[] {false, true}) {
      int[] members =
          IntStream.of(block.all())
              .filter(feature -> scores.isTooRareToRetain(feature) == rare)
              .toArray();
      block
          .standardize(
              members, scores.fits().residualNorms(), StandardizedBlock.ONE_DRAW_SET, tables)
          .forEach(part -> parts.add(rare ? part.forMaximaOnly() : part));
    }
    return parts;
  }

  @Override
  public float[] draws(String drawSet, int first, int count) {
    float[] columns = new float[Math.multiplyExact(samples(), count)];
    CovariateBasis basis = fit.basis();
    for (int column = 0; column < count; column++) {
      UniformRandomProvider random = RandomStreams.of(seed, "cases", (long) first + column);
      double[] residual = Vectors.addScaled(new double[samples()], -1, fit.chances);
      for (int[] stratum : strata) {
        addCases(stratum, random, residual);
      }
      Vectors.setColumn(columns, column, basis.weigh(basis.project(basis.unweigh(residual))));
    }
    return columns;
  }

  private void addCases(int[] stratum, UniformRandomProvider random, double[] residual) {
    int cases = 0;
    double[] ranks = new double[stratum.length];
    for (int i = 0; i < stratum.length; i++) {
      double uniform = random.nextDouble();
      double chance = fit.chances[stratum[i]];
      ranks[i] = uniform * (1 - chance) / ((1 - uniform) * chance);
      cases += (int) fit.outcomes[stratum[i]];
    }
    if (cases == 0) {
      return;
    }
    double[] partitioned = ranks.clone();
    Selection.select(partitioned, cases - 1);
    for (int i = 0; i < stratum.length; i++) {
      residual[stratum[i]] += ranks[i] <= partitioned[cases - 1] ? 1 : 0;
    }
  }
}
