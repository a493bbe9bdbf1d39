package org.sparsift.stats.lda;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.Vectors;

/**
 * The LASS paper's "Lasso" baseline (Section 5.1): logistic regression that minimises the mean
 * negative log likelihood plus lambda times the l1 norm of the standardised coefficients. It is
 * solved by coordinate descent, along a path of falling lambdas.
 */
final class LassoLogistic {
  private static final int LAMBDA_COUNT = 40;

  /** The path ends at this share of the smallest lambda that leaves every coefficient at 0. */
  private static final double SMALLEST_LAMBDA_RATIO = 0.005;

  /** The squared step at which descent stops, which is glmnet's default. */
  private static final double TOLERANCE = 1e-7;

  private static final int MOST_ROUNDS = 1000;

  /** A floor on p (1 - p), without which Newton steps diverge as the classes become separable. */
  private static final double LEAST_VARIANCE = 1e-5;

  /** The search ends after so many lambdas in a row have failed to improve on the best. */
  private static final int PATIENCE = 5;

  private final double[][] columns;
  private final double[] means;
  private final double[] deviations;
  private final double[] labels;
  private final double[] scores;

  /** One for each standardised feature, and then the intercept. */
  private final double[] coefficients;

  LassoLogistic(TrainingData data, int[] samples) {
    int p = data.features().length;
    columns = new double[p + 1][];
    means = new double[p];
    deviations = new double[p];
    for (int j = 0; j < p; j++) {
      double[] values = data.features()[j];
      double[] centred = new double[samples.length];
      double sum = 0;
      for (int i = 0; i < samples.length; i++) {
        centred[i] = values[samples[i]];
        sum += centred[i];
      }
      means[j] = sum / samples.length;
      for (int i = 0; i < samples.length; i++) {
        centred[i] -= means[j];
      }
      deviations[j] =
          Math.max(Double.MIN_NORMAL, Math.sqrt(Blas.dot(centred, centred) / samples.length));
      Blas.scale(centred, 1 / deviations[j]);
      columns[j] = centred;
    }
    columns[p] = DoubleStream.generate(() -> 1).limit(samples.length).toArray();
    labels = Arrays.stream(samples).mapToDouble(i -> data.labels()[i]).toArray();
    scores = new double[samples.length];
    coefficients = new double[p + 1];
  }

  /** The fit to all the samples, at the lambda with the least cross-validated deviance. */
  static LinearRule tuned(TrainingData data, List<TrainingData.Split> folds) {
    LassoLogistic whole =
        new LassoLogistic(data, IntStream.range(0, data.labels().length).toArray());
    List<LassoLogistic> fits =
        folds.stream().map(fold -> new LassoLogistic(data, fold.training())).toList();
    double[][] samples = TrainingData.byFeature(data.features());
    double largest =
        Stream.of(whole.columns)
                .limit(whole.means.length)
                .mapToDouble(column -> Math.abs(Vectors.dot(column, whole.labels)))
                .max()
                .orElseThrow()
            / samples.length;
    IntToDoubleFunction lambdas =
        step -> largest * Math.pow(SMALLEST_LAMBDA_RATIO, step / (LAMBDA_COUNT - 1.0));
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < LAMBDA_COUNT && step <= best + PATIENCE; step++) {
      double deviance = 0;
      for (int k = 0; k < fits.size(); k++) {
        LinearRule rule = fits.get(k).solve(lambdas.applyAsDouble(step));
        for (int i : folds.get(k).heldOut()) {
          deviance -=
              Math.log(LogOdds.probability((2 * data.labels()[i] - 1) * rule.score(samples[i])));
        }
      }
      if (deviance < least) {
        least = deviance;
        best = step;
      }
    }
    IntStream.range(0, best).forEach(step -> whole.solve(lambdas.applyAsDouble(step)));
    return whole.solve(lambdas.applyAsDouble(best));
  }

  /** Takes Newton steps from the last solution. Each step is a weighted least-squares lasso. */
  LinearRule solve(double lambda) {
    int n = labels.length;
    int p = means.length;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] probabilities = Arrays.stream(scores).map(LogOdds::probability).toArray();
      double[] weights =
          Arrays.stream(probabilities)
              .map(probability -> Math.max(LEAST_VARIANCE, probability * (1 - probability)) / n)
              .toArray();
      double[] residuals =
          IntStream.range(0, n).mapToDouble(i -> (labels[i] - probabilities[i]) / n).toArray();
      int[] active =
          IntStream.rangeClosed(0, p)
              .filter(
                  j ->
                      j == p
                          || coefficients[j] != 0
                          || Math.abs(Blas.dot(columns[j], residuals)) > lambda)
              .toArray();
      if (solveWeightedLasso(active, weights, residuals, lambda) < TOLERANCE) {
        break;
      }
    }
    double[] inOwnUnits =
        IntStream.range(0, p).mapToDouble(j -> coefficients[j] / deviations[j]).toArray();
    return new LinearRule(inOwnUnits, coefficients[p] - Vectors.dot(inOwnUnits, means), lambda);
  }

  /** Returns the largest curvature-weighted squared change of any coefficient. */
  private double solveWeightedLasso(
      int[] active, double[] weights, double[] residuals, double lambda) {
    double[][] weighted = new double[active.length][];
    double[] curvatures = new double[active.length];
    for (int k = 0; k < active.length; k++) {
      double[] column = columns[active[k]];
      weighted[k] = Vectors.multiplyBy(column.clone(), weights);
      curvatures[k] = Blas.dot(weighted[k], column);
    }
    double[] before = coefficients.clone();
    double moved = TOLERANCE;
    for (int sweep = 0; sweep < MOST_ROUNDS && moved >= TOLERANCE; sweep++) {
      moved = 0;
      for (int k = 0; k < active.length; k++) {
        int j = active[k];
        double unpenalised = Blas.dot(columns[j], residuals) + curvatures[k] * coefficients[j];
        double value =
            Math.signum(unpenalised)
                * Math.max(0, Math.abs(unpenalised) - (j == means.length ? 0 : lambda))
                / curvatures[k];
        Vectors.addScaled(residuals, coefficients[j] - value, weighted[k]);
        moved = Math.max(moved, curvatures[k] * Math.pow(value - coefficients[j], 2));
        coefficients[j] = value;
      }
    }
    double largest = 0;
    for (int k = 0; k < active.length; k++) {
      double change = coefficients[active[k]] - before[active[k]];
      Vectors.addScaled(scores, change, columns[active[k]]);
      largest = Math.max(largest, curvatures[k] * change * change);
    }
    return largest;
  }
}
