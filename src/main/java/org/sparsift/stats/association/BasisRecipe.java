package org.sparsift.stats.association;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.Vectors;

/**
 * Makes a {@link CovariateBasis} again from the covariates, of which all traits share one copy. If
 * A holds the covariates' columns for the basis's samples, and Q is the basis, then Q = AT for a
 * small matrix T.
 */
record BasisRecipe(List<Covariate> covariates, double[] transform) implements Serializable {
  /** Takes a basis of these covariates, and its vectors. */
  static BasisRecipe of(List<Covariate> covariates, CovariateBasis basis, double[] vectors) {
    int k = basis.columns;
    double[] transform = new double[k * k];
    Blas.crossProduct(vectors, k, columns(covariates, basis), k, basis.samples().length, transform);
    if (!Blas.invert(transform, k)) {
      throw new IllegalStateException("The basis does not span its covariates.");
    }
    return new BasisRecipe(covariates, transform);
  }

  double[] vectors(CovariateBasis basis) {
    return Blas.times(columns(covariates, basis), basis.samples().length, transform, basis.columns);
  }

  /** Centred, and for a weighted basis after an intercept and weighted. */
  private static double[] columns(List<Covariate> covariates, CovariateBasis basis) {
    List<double[]> columns = new ArrayList<>();
    if (basis.isWeighted()) {
      columns.add(new double[basis.samples().length]);
      Arrays.fill(columns.get(0), 1);
    }
    for (Covariate covariate : covariates) {
      for (double[] column : covariate.columns(basis.samples())) {
        // The second pass removes what rounding left of a large mean.
        columns.add(Vectors.subtractMean(Vectors.subtractMean(column)));
      }
    }
    return basis.weigh(Vectors.matrixOf(columns));
  }
}
