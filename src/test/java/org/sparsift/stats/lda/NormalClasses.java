package org.sparsift.stats.lda;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.Vectors;
import org.sparsift.testing.Samples;

/**
 * Two normal classes with one covariance: the papers' simulation models, and a rule's exact risk.
 */
final class NormalClasses {
  private final RealMatrix covariance;
  private final double[][] root;
  private final double[] shift;

  private NormalClasses(RealMatrix covariance, double[] shift) {
    this.covariance = covariance.add(covariance.transpose()).scalarMultiply(0.5);
    this.shift = shift;
    root = new CholeskyDecomposition(this.covariance).getL().getData();
  }

  /** Section 4 of Gang, Shi and Sun, at p = 500 and 400 samples a class. */
  static NormalClasses ofLass(int model, boolean dense, Random random) {
    int p = 500;
    RealMatrix precision =
        switch (model) {
          case 1 -> symmetric(p, (i, j) -> j - i > 2 ? 0 : new double[] {1, 0.35, 0.175}[j - i]);
          case 2 -> symmetric(p, (i, j) -> Math.pow(0.3, j - i));
          default -> {
            RealMatrix b =
                symmetric(
                    p,
                    (i, j) -> i.equals(j) ? 1 : 2 * i >= p || random.nextDouble() < 0.1 ? 0.05 : 0);
            double[] values =
                Blas.symmetricEigen(
                    Stream.of(b.getData()).flatMapToDouble(Arrays::stream).toArray(), p);
            double delta = Math.max(0, -Arrays.stream(values).min().orElseThrow()) + 0.1;
            yield b.add(MatrixUtils.createRealIdentityMatrix(p).scalarMultiply(delta))
                .scalarMultiply(1 / (1 + delta));
          }
        };
    double weak = 0.1 * Math.sqrt(Math.log(p) / 400);
    return new NormalClasses(
        MatrixUtils.inverse(precision),
        IntStream.range(0, p)
            .mapToDouble(j -> dense ? (4 * j < p ? 0.4 : 0) : j < 10 ? 0.5 : j < 20 ? weak : 0)
            .toArray());
  }

  /** Section 5 of Fang and others, with s = 5. */
  static NormalClasses ofPanda(String model, int p, Random random) {
    RealMatrix decaying = symmetric(p, (i, j) -> Math.pow(0.9, j - i));
    RealMatrix covariance =
        switch (model) {
          case "ar1" -> MatrixUtils.inverse(decaying);
          case "sparse" -> decaying;
          default ->
              symmetric(
                  p,
                  (i, j) ->
                      i.equals(j)
                          ? (i < 5 ? 11 : 1 + random.nextDouble())
                          : decaying.getEntry(i, j));
        };
    double size = (model.equals("ar1") ? 2 : 1) / Math.sqrt(5);
    return new NormalClasses(
        covariance,
        covariance.operate(
            IntStream.range(0, p)
                .mapToDouble(j -> model.equals("sparse") ? Math.pow(0.75, j + 1) : j < 5 ? size : 0)
                .toArray()));
  }

  /** The classes alternate. */
  static int[] labels(int samples) {
    return IntStream.range(0, samples).map(i -> i % 2).toArray();
  }

  static double[][] transposed(double[][] rows) {
    return MatrixUtils.createRealMatrix(rows).transpose().getData();
  }

  /** One row a sample, of the classes of {@link #labels}. */
  double[][] draw(int samples, Random random) {
    return IntStream.range(0, samples)
        .mapToObj(
            i ->
                Vectors.addScaled(
                    Vectors.times(root, Samples.noise(random, shift.length)), i % 2, shift))
        .toArray(double[][]::new);
  }

  /** The misclassification rate of a linear score, in closed form. */
  double risk(int[] features, double[] weights, double intercept) {
    double[] w = new double[shift.length];
    IntStream.range(0, features.length).forEach(k -> w[features[k]] = weights[k]);
    double spread = Math.sqrt(Vectors.dot(w, covariance.operate(w)));
    NormalDistribution normal = NormalDistribution.of(0, 1);
    return spread == 0
        ? 0.5
        : (normal.cumulativeProbability(intercept / spread)
                + normal.survivalProbability((intercept + Vectors.dot(w, shift)) / spread))
            / 2;
  }

  private static RealMatrix symmetric(int p, ToDoubleBiFunction<Integer, Integer> upper) {
    RealMatrix matrix = new BlockRealMatrix(p, p);
    for (int i = 0; i < p; i++) {
      for (int j = i; j < p; j++) {
        matrix.setEntry(i, j, upper.applyAsDouble(i, j));
        matrix.setEntry(j, i, matrix.getEntry(i, j));
      }
    }
    return matrix;
  }
}
