package org.sparsift.stats.designs;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.CovariateBasis;
import org.sparsift.stats.association.Design;

/**
 * What is removed from the trait and from every feature before they are compared: the mean of each
 * block, and then the covariates. Centring block by block costs no more for a thousand pairs than
 * for one block, where an indicator for each would.
 *
 * @param blocks each block's members. An intercept is one block of everyone, and a one-sample test
 *     has none.
 * @param basis orthonormal columns, each of which sums to zero in every block
 */
record Adjustment(int[][] blocks, double[] basis, int columns) implements Serializable {
  /** Missing values' residuals count as gone at this share of the feature's length. */
  private static final double SETTLED = 1e-11;

  private static final int MOST_ROUNDS = 2000;

  /**
   * Takes the analysed samples' positions among those that the covariates have values for.
   *
   * @throws InputException if a covariate adds nothing to the blocks or to the other covariates
   */
  static Adjustment of(int[][] blocks, List<Covariate> covariates, int[] samples) {
    Adjustment ofBlocks = new Adjustment(blocks, new double[0], 0);
    List<Covariate> centred = new ArrayList<>();
    for (Covariate covariate : covariates) {
      for (double[] column : covariate.columns(samples)) {
        if (blocks.length > 1 && Blas.norm(ofBlocks.apply(column)) == 0) {
          throw new InputException(
              "Covariate "
                  + Words.quote(covariate.name())
                  + " is constant within each block, wholly or in one of its groups, so the blocks"
                  + " adjust for it already. Leave it out.");
        }
        centred.add(Covariate.numeric(covariate.name(), column));
      }
    }
    List<double[]> withIntercept =
        new CovariateBasis(centred, IntStream.range(0, samples.length).toArray(), centred.size())
            .designColumns();
    return new Adjustment(
        blocks, Vectors.matrixOf(withIntercept.subList(1, withIntercept.size())), centred.size());
  }

  /** The degrees of freedom that it takes. */
  int rank() {
    return blocks.length + columns;
  }

  /** With one more column, which must have length 1 and be adjusted already. */
  Adjustment plus(double[] unit) {
    double[] longer = Arrays.copyOf(basis, basis.length + unit.length);
    System.arraycopy(unit, 0, longer, basis.length, unit.length);
    return new Adjustment(blocks, longer, columns + 1);
  }

  /** As {@link #residualize}, but it returns the values. */
  double[] apply(double[] values) {
    residualize(values);
    return values;
  }

  /**
   * Adjusts the values in place, and returns the length that is left. That is exactly 0 if the
   * blocks and covariates explain them.
   *
   * <p>A missing value becomes what the blocks and covariates predict from the other samples, so
   * that it speaks for no effect. A plain mean would not do: in a contrast it would lend a missing
   * group the level of a third one.
   */
  double residualize(double[] values) {
    int[] missing = columns == 0 ? new int[0] : missing(values);
    double before = length(center(values));
    if (columns == 0) {
      return before;
    }
    Blas.projectOut(basis, columns, values);
    // Emptying those residuals and adjusting again, in turn, converges to the fit without them.
    for (int round = 0;
        round < MOST_ROUNDS && length(Design.pick(values, missing)) > SETTLED * before;
        round++) {
      IntStream.of(missing).forEach(sample -> values[sample] = 0);
      Blas.projectOut(basis, columns, center(values));
    }
    double after = length(values);
    return after > CovariateBasis.COLLINEAR * before ? after : 0;
  }

  private static int[] missing(double[] values) {
    return IntStream.range(0, values.length).filter(i -> Double.isNaN(values[i])).toArray();
  }

  private static double length(double[] values) {
    return Math.sqrt(Vectors.dot(values, values, 0, values.length));
  }

  private double[] center(double[] values) {
    for (int[] block : blocks) {
      // Summing differences from one of the values makes the mean of a constant exact.
      double origin = Double.NaN;
      double sum = 0;
      int observed = 0;
      for (int sample : block) {
        if (!Double.isNaN(values[sample])) {
          origin = observed++ == 0 ? values[sample] : origin;
          sum += values[sample] - origin;
        }
      }
      double mean = origin + sum / observed;
      for (int sample : block) {
        values[sample] -= mean;
      }
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = Double.isNaN(values[i]) ? 0 : values[i];
    }
    return values;
  }
}
