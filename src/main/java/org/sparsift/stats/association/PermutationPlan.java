package org.sparsift.stats.association;

import java.io.Serializable;
import java.util.List;
import org.sparsift.Internal;
import org.sparsift.stats.testing.NullDraw;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.ThresholdGrid;

/**
 * A screen's permutations, cut into batches that depend on nothing but the problem's size. Any
 * executor can make any batch from this, so no matrix of permutations is ever sent.
 */
@Internal
public final class PermutationPlan implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LARGEST_BATCH = 1024;
  private static final int CELLS_PER_BATCH = 1 << 25;

  private final Design design;
  private final Sidedness sidedness;
  private final Shuffler shuffler;
  private final int permutations;
  private final ThresholdGrid grid;
  private final CorrelationBins correlationBins;

  PermutationPlan(Regression regression, Shuffler shuffler, int permutations, int tested) {
    this.design = regression.onlyDesign();
    this.sidedness = regression.sidedness();
    this.shuffler = shuffler;
    this.permutations = permutations;
    grid = new ThresholdGrid(tested);
    correlationBins = new CorrelationBins(grid, design.degreesOfFreedom, sidedness);
  }

  public int batches() {
    int most = Math.max(16, Math.min(LARGEST_BATCH, CELLS_PER_BATCH / design.samples.length));
    return (permutations - 1) / most + 1;
  }

  /** The size of the whole task in multiply-adds, with counting a correlation priced at 100. */
  public double work() {
    return (design.samples.length + 100.0) * grid.tests() * permutations;
  }

  public PermutationKernel kernel(int batch) {
    int first = (int) ((long) permutations * batch / batches());
    int end = (int) ((long) permutations * (batch + 1) / batches());
    return new PermutationKernel(
        design, sidedness, correlationBins, first, shuffler.columns(first, end - first));
  }

  /** Reduces a permutation's counts over all the features to its summary. */
  public NullDraw summarize(PermutationCounts counts) {
    // Discrete data give permutations that tie with the observed statistic. Single precision must
    // not put those below it, so the largest correlation is raised by more than its rounding.
    double largest = Math.min(1, counts.largest() + 1e-5 * Math.abs(counts.largest()) + 1e-7);
    return grid.summarize(
        counts.bins(), Correlations.logP(largest, design.degreesOfFreedom, sidedness));
  }

  /** Gathers every permutation's summary. Their order does not matter. */
  public NullDraws gather(List<NullDraw> draws) {
    return NullDraws.onGrid(grid, draws);
  }
}
