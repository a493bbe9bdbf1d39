package org.sparsift.stats.designs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.Internal;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.Eigendecomposition;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.parallel.Blocks;

/**
 * The samples on the first two principal components of a matrix of measurements, where batches,
 * outliers and swapped labels show. The features are centred, and not scaled.
 *
 * @param coordinates by component, and then by sample
 * @param shares each component's share of the variance; NaN if nothing varies
 */
@Internal
public record SampleProjection(double[][] coordinates, double[] shares) {
  /** The work grows with the square of the samples, and beyond this outweighs a screen's. */
  public static final int MOST_SAMPLES = 500;

  /** Takes features of at least two samples. */
  public static SampleProjection of(Blocks<? extends MappedFeatures> blocks, int n) {
    double[] products =
        blocks.fold(() -> new double[n * n], (sums, block) -> add(block, sums), Vectors::addTo);
    double total = IntStream.range(0, n).mapToDouble(i -> products[i * n + i]).sum();
    if (!(total > 0 && Double.isFinite(total))) {
      return new SampleProjection(new double[2][n], new double[] {Double.NaN, Double.NaN});
    }
    Eigendecomposition found = Eigendecomposition.of(products, n, 1 / total);
    double[] shares = {found.values()[0], Math.max(0, found.values()[1])};
    double[][] coordinates = {found.vectors()[0], found.vectors()[1]};
    for (int k = 0; k < coordinates.length; k++) {
      double sign = Math.signum(coordinates[k][Vectors.largestMagnitude(coordinates[k])]);
      Blas.scale(coordinates[k], sign * Math.sqrt(shares[k] * total));
    }
    return new SampleProjection(coordinates, shares);
  }

  private static void add(MappedFeatures block, double[] sums) {
    int n = block.values().samples();
    Adjustment mean =
        new Adjustment(new int[][] {IntStream.range(0, n).toArray()}, new double[0], 0);
    List<double[]> rows =
        IntStream.range(0, block.values().features())
            .filter(feature -> block.status(feature) == Status.OK)
            .mapToObj(block.values()::row)
            .filter(row -> Arrays.stream(row).noneMatch(Double::isInfinite))
            .map(mean::apply)
            .toList();
    if (!rows.isEmpty()) {
      Vectors.addTo(sums, Blas.outerProduct(Vectors.matrixOf(rows), n));
    }
  }
}
