package org.sparsift.stats.association;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Internal;
import org.sparsift.numeric.Blas;

/**
 * A block of features with the covariates removed, which is where every model's test starts. The
 * residuals are seldom formed: one product with the covariates' basis gives their lengths. The work
 * is in double precision, a cache-sized tile at a time.
 */
@Internal
public final class ProjectedBlock {
  /** Below this share, a sum of squares found by subtraction has lost too many digits. */
  static final double CANCELLATION = 1e-3;

  private static final int CELLS_PER_TILE = 1 << 16;

  private final CovariateBasis basis;
  private final MappedFeatures source;
  private final FeatureBlock block;
  private final FeatureFits fits;

  /** A model's test of one feature. */
  @FunctionalInterface
  public interface Test {
    /** Takes the feature's products with the model's own directions, from the offset on. */
    void run(int feature, double[] products, int offset);
  }

  /** For a block that is yet to be scored. */
  public ProjectedBlock(CovariateBasis basis, MappedFeatures source) {
    this(basis, source, new FeatureFits(source.values()));
  }

  /** For a block of which scoring has found this. */
  public ProjectedBlock(CovariateBasis basis, MappedFeatures source, FeatureFits fits) {
    this.basis = basis;
    this.source = source;
    this.fits = fits;
    block = source.values().select(basis.samples());
  }

  public FeatureFits fits() {
    return fits;
  }

  public MappedFeatures source() {
    return source;
  }

  /** The position of every feature. */
  public int[] all() {
    return IntStream.range(0, block.features()).toArray();
  }

  /** Gives each of these features its status, and runs the test on those that are fit for it. */
  public void test(
      int[] features, FeatureFilter filter, CovariateBasis.Directions directions, Test test) {
    int n = block.samples();
    int width = directions.sums().length;
    int capacity = Math.max(8, CELLS_PER_TILE / n);
    double[] tile = new double[capacity * n];
    double[] products = new double[capacity * width];
    double[] own = new double[width];
    double[] totals = new double[capacity];
    int[] members = new int[capacity];
    int next = 0;
    while (next < features.length) {
      int filled = 0;
      for (; next < features.length && filled < capacity; next++) {
        int feature = features[next];
        FeatureBlock.Moments moments = fits.judge(source, block, feature, filter);
        if (!fits.isTested(feature)) {
          continue;
        }
        if (!basis.isWeighted()
            && block.multiplyIfRare(
                feature, moments.mean(), directions.vectors(), directions.sums(), own)) {
          finish(feature, moments.sumOfSquares(), own, 0, test);
        } else {
          block.center(feature, moments.mean(), tile, filled * n);
          totals[filled] = basis.sumOfSquares(tile, filled * n, moments.sumOfSquares());
          members[filled++] = feature;
        }
      }
      if (filled > 0) {
        Blas.crossProduct(directions.vectors(), width, tile, filled, n, products);
      }
      for (int i = 0; i < filled; i++) {
        finish(members[i], totals[i], products, i * width, test);
      }
    }
  }

  /** The feature, weighted as the basis is, with the intercept and the covariates removed. */
  public double[] residual(int feature) {
    double[] values = new double[block.samples()];
    block.center(feature, fits.mean[feature], values, 0);
    basis.residualize(basis.weigh(values));
    return values;
  }

  /**
   * Prepares the tested ones of some features for null draws. One that the covariates nearly
   * explain is multiplied by its residual. In single precision, the little that is left of it would
   * otherwise drown in the rounding of the rest.
   *
   * <p>The other arguments are those of a {@link StandardizedBlock}.
   */
  public List<StandardizedBlock> standardize(
      int[] features,
      double[] norms,
      String drawSet,
      StandardizedBlock.@Nullable NullCalibration calibration) {
    int[] ordinary =
        IntStream.of(features)
            .filter(fits::isTested)
            .filter(feature -> !fits.nearlyCollinear.get(feature))
            .toArray();
    int[] collinear =
        IntStream.of(features).filter(fits::isTested).filter(fits.nearlyCollinear::get).toArray();
    double[][] residuals =
        IntStream.of(collinear)
            .mapToObj(feature -> basis.unweigh(residual(feature)))
            .toArray(double[][]::new);
    return List.of(
        new StandardizedBlock(drawSet, block, ordinary, fits.mean, norms, calibration),
        new StandardizedBlock(
            drawSet,
            FeatureBlock.ofRows(residuals),
            IntStream.range(0, collinear.length).toArray(),
            new double[collinear.length],
            Design.pick(norms, collinear),
            StandardizedBlock.renumbered(calibration, collinear)));
  }

  private void finish(int feature, double total, double[] products, int offset, Test test) {
    double remaining = total;
    for (int column = 0; column < basis.columns; column++) {
      remaining -= products[offset + column] * products[offset + column];
    }
    double norm = Math.sqrt(remaining);
    if (remaining < CANCELLATION * total) {
      fits.nearlyCollinear.set(feature);
      norm = Blas.norm(residual(feature));
      if (norm < CovariateBasis.COLLINEAR * Math.sqrt(total)) {
        fits.status[feature] = Status.NO_VARIANCE;
        return;
      }
    }
    fits.residualNorm[feature] = norm;
    test.run(feature, products, offset + basis.columns);
  }
}
