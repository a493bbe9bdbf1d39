package org.sparsift.stats.lda;

import java.io.Serializable;
import java.util.List;
import org.sparsift.numeric.Vectors;

/**
 * A Gram matrix Z'Z, such as a covariance, that solvers read one column at a time. Callers must not
 * change the columns.
 */
interface Gram {
  int size();

  double[] column(int index);

  /** The most that its rank can be. */
  default int maxRank() {
    return size();
  }

  /** The sum of some columns, each times its weight. */
  default double[] combineColumns(List<Integer> indices, double[] weights) {
    return addColumns(new double[size()], indices, weights);
  }

  /** Adds some columns, each times its weight, to a sum. Returns the sum. */
  default double[] addColumns(double[] sum, List<Integer> indices, double[] weights) {
    int k = 0;
    // Adding four columns in one pass reads and writes the sum a quarter as often.
    for (; k < indices.size() - 3; k += 4) {
      addFour(sum, indices, weights, k);
    }
    for (; k < indices.size(); k++) {
      Vectors.addScaled(sum, weights[k], column(indices.get(k)));
    }
    return sum;
  }

  private void addFour(double[] sum, List<Integer> indices, double[] weights, int k) {
    double[] first = column(indices.get(k));
    double[] second = column(indices.get(k + 1));
    double[] third = column(indices.get(k + 2));
    double[] fourth = column(indices.get(k + 3));
    double a = weights[k];
    double b = weights[k + 1];
    double c = weights[k + 2];
    double d = weights[k + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * first[i] + b * second[i] + c * third[i] + d * fourth[i];
    }
  }

  /** A matrix that is held whole. */
  record Dense(double[][] columns) implements Gram, Serializable {
    @Override
    public int size() {
      return columns.length;
    }

    @Override
    public double[] column(int index) {
      return columns[index];
    }
  }
}
