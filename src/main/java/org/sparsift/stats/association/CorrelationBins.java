package org.sparsift.stats.association;

import java.io.Serializable;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.ThresholdGrid;

/**
 * A {@link ThresholdGrid} mapped to correlations once, so that counting evaluates no distribution
 * function. A table over equal cells gives a correlation's bin to within one comparison.
 */
final class CorrelationBins implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int CELLS = 1 << 14;

  /** A correlation above edge k has a p-value within threshold k - 1. Edge 0 is never passed. */
  private final float[] edges = new float[ThresholdGrid.SIZE];

  /** For each cell, the last bin that a correlation in it can fall in. */
  private final char[] lastBin = new char[CELLS];

  private final int signMask;
  private final float origin;
  private final float cellsPerUnit;

  CorrelationBins(ThresholdGrid grid, int df, Sidedness sidedness) {
    edges[0] = Float.POSITIVE_INFINITY;
    for (int bin = 1; bin < edges.length; bin++) {
      edges[bin] = (float) Correlations.at(grid.logThreshold(bin - 1), df, sidedness);
    }
    signMask = sidedness == Sidedness.TWO ? Integer.MAX_VALUE : -1;
    origin = edges[edges.length - 1];
    cellsPerUnit = (CELLS - 1) / (edges[1] - origin);
    // Going by the edges' own cells keeps the table true under the rounding of cell().
    int bin = edges.length - 1;
    for (int cell = 0; cell < CELLS; cell++) {
      while (bin > 0 && cell(edges[bin]) < cell) {
        bin--;
      }
      lastBin[cell] = (char) bin;
    }
  }

  /**
   * Adds correlations to the counts of their bins. For a one-sided test they must be oriented.
   *
   * @return the most significant of them and of {@code largest}
   */
  float count(float[] correlations, int from, int to, int[] bins, float largest) {
    float best = largest;
    for (int i = from; i < to; i++) {
      float r = Float.intBitsToFloat(Float.floatToRawIntBits(correlations[i]) & signMask);
      int bin = lastBin[cell(r)];
      // The sign bit takes the usual single step without a branch, which would often mispredict.
      bin -= Float.floatToRawIntBits(edges[bin] - r) >>> 31;
      while (r > edges[bin]) {
        bin--;
      }
      bins[bin]++;
      if (r > best) {
        best = r;
      }
    }
    return best;
  }

  private int cell(float r) {
    return Math.max(0, Math.min(CELLS - 1, (int) ((r - origin) * cellsPerUnit)));
  }
}
