package org.sparsift.study.papers;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.sparsift.numeric.BandMatrix;

/** A covariance matrix, known by what it does, so that a structured one is never formed. */
interface Covariance {
  /** A centred normal vector. */
  double[] draw(RandomGenerator random);

  double[] times(double[] x);

  /** One whose inverse is as easily applied. */
  interface Invertible extends Covariance {
    double[] solve(double[] x);
  }

  /** The inverse of a band matrix. */
  record OfPrecision(int size, BandMatrix precision) implements Invertible {
    @Override
    public double[] draw(RandomGenerator random) {
      return precision.solveFactor(Draws.normals(size, random));
    }

    @Override
    public double[] times(double[] x) {
      return precision.solve(x);
    }

    @Override
    public double[] solve(double[] x) {
      return precision.times(x);
    }
  }

  /** Another covariance, with more on its diagonal. */
  record WithNoise(Covariance base, double[] variances) implements Covariance {
    @Override
    public double[] draw(RandomGenerator random) {
      double[] x = base.draw(random);
      Arrays.setAll(x, j -> x[j] + Math.sqrt(variances[j]) * random.nextGaussian());
      return x;
    }

    @Override
    public double[] times(double[] x) {
      double[] y = base.times(x);
      Arrays.setAll(y, j -> y[j] + variances[j] * x[j]);
      return y;
    }
  }

  /**
   * The matrix rho^|i - j|. Its inverse is tridiagonal, so both cost no more than their length.
   *
   * @param inverted whether that matrix is the precision
   */
  record Autoregressive(int size, double rho, boolean inverted) implements Invertible {
    @Override
    public double[] draw(RandomGenerator random) {
      double[] x = Draws.normals(size, random);
      double innovation = Math.sqrt(1 - rho * rho);
      for (int j = 1; j < size; j++) {
        if (inverted) {
          // The transpose of the filter that whitens the series.
          x[j] /= innovation;
          x[j - 1] -= rho * x[j];
        } else {
          x[j] = rho * x[j - 1] + innovation * x[j];
        }
      }
      return x;
    }

    @Override
    public double[] times(double[] x) {
      return inverted ? sharpen(x) : smooth(x);
    }

    @Override
    public double[] solve(double[] x) {
      return inverted ? smooth(x) : sharpen(x);
    }

    private double[] smooth(double[] x) {
      double[] y = x.clone();
      double before = 0;
      double after = 0;
      for (int j = 1; j < size; j++) {
        before = rho * (before + x[j - 1]);
        after = rho * (after + x[size - j]);
        y[j] += before;
        y[size - 1 - j] += after;
      }
      return y;
    }

    private double[] sharpen(double[] x) {
      double[] y = x.clone();
      for (int j = 1; j < size; j++) {
        double gain = rho / (1 - rho * rho);
        y[j] += gain * (rho * x[j] - x[j - 1]);
        y[j - 1] += gain * (rho * x[j - 1] - x[j]);
      }
      return y;
    }
  }
}
