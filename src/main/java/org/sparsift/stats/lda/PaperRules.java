package org.sparsift.stats.lda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sparsift.Internal;
import org.sparsift.numeric.BandMatrix;
import org.sparsift.numeric.LogDensity;
import org.sparsift.numeric.Tails;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.parallel.Workers;
import org.sparsift.stats.testing.StatisticType;

/** The rules as the papers' simulations fit them: to all the features, and uncalibrated. */
@Internal
public final class PaperRules {
  /** The multiplier of sqrt(ln p / n) in the PANDA paper's equation 7. */
  private static final double THEOREM_LAMBDA = 20;

  private static final double EFRON_TARGET_ERROR = 0.025;
  private static final int EFRON_MOST_FEATURES = 200;

  private final TrainingData data;
  private final int[] all;
  private final int features;
  private final ClassMoments moments;

  /** Takes one row a sample, and the classes 0 and 1. */
  public PaperRules(double[][] samples, int[] labels) {
    data = new TrainingData(TrainingData.byFeature(samples), labels, 2);
    all = IntStream.range(0, labels.length).toArray();
    features = samples[0].length;
    moments = ClassMoments.of(data, all, features);
  }

  /** The rule that a {@link Trainer} gives, with its screening and calibration. */
  public LinearRule trained(Trainer trainer) {
    Training training =
        trainer.train(data.features(), data.labels(), List.of("0", "1"), Workers.inThisThread());
    Classifier.Parts parts = training.classifier().parts();
    return LinearRule.of(
        features,
        parts.features(),
        parts.weights()[1],
        parts.intercepts()[1],
        training.diagnostics().lambda());
  }

  /** LASS as printed: the LASS paper's equations 3.1 to 3.3, with ACLIME. */
  public LinearRule lass() {
    return rule(
        new Lass(Precision.ACLIME, true, features).fit(data, all, Workers.inThisThread()).get(0),
        Double.NaN);
  }

  /** Fisher's rule, with the Moore-Penrose inverse of the pooled covariance. */
  public LinearRule naiveFisher() {
    int n = all.length;
    int p = moments.screened().length;
    PooledCovariance pooled =
        moments.covariance(DoubleStream.generate(() -> 1).limit(p).toArray(), n - 2);
    double[] d = moments.meanDifference(1);
    if (p <= n - 2) {
      double[][] covariance = pooled.dense();
      return alongDirection(new BandMatrix(p, p - 1, (i, j) -> covariance[j][i]).solve(d));
    }
    // With S = Z'Z, the Moore-Penrose inverse is Z' (ZZ')^-2 Z. Centring makes ZZ' singular along
    // each class's indicator vector. Zd is orthogonal to those, so adding a constant within each
    // class's block makes the matrix invertible without changing the result.
    double[] gram = pooled.sampleGram();
    BandMatrix filled =
        new BandMatrix(
            n,
            n - 1,
            (i, j) -> gram[j * n + i] + (data.labels()[i] == data.labels()[j] ? gram[0] / n : 0));
    return alongDirection(pooled.transposeTimes(filled.solve(filled.solve(pooled.times(d)))));
  }

  /**
   * The LASS paper's "Ebay" baseline, which takes the features to be independent. Each z-score
   * becomes its posterior mean by Tweedie's formula, z + (ln f)'(z), where f is the density of all
   * the z-scores. The rule takes the largest of those, until its error would be 2.5% if they were
   * true, or it has 200.
   *
   * <p>It is from B. Efron (2009), "Empirical Bayes estimates for large-scale prediction problems",
   * Journal of the American Statistical Association 104(487), 1015-1028.
   */
  public LinearRule empiricalBayes() {
    double[] effects = posteriorDifferences();
    double[] s = moments.deviations();
    // A rule's error is the normal tail beyond half the distance between the classes.
    double enough = Math.pow(2 * Tails.normalQuantile(Math.log(2 * EFRON_TARGET_ERROR)), 2);
    double[] direction = new double[effects.length];
    double squaredDistance = 0;
    for (int j :
        IntStream.range(0, effects.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -Math.abs(effects[j])))
            .limit(EFRON_MOST_FEATURES)
            .toList()) {
      if (squaredDistance < enough) {
        direction[j] = effects[j] / s[j];
        squaredDistance += effects[j] * effects[j];
      }
    }
    return alongDirection(direction);
  }

  /** Each feature's posterior difference between the classes, in its standard deviations. */
  double[] posteriorDifferences() {
    double scale = Math.sqrt(1.0 / moments.counts()[0] + 1.0 / moments.counts()[1]);
    double[] s = moments.deviations();
    double[] d = moments.meanDifference(1);
    double[] z =
        IntStream.range(0, d.length)
            .mapToDouble(
                j ->
                    StatisticType.signedZ(
                        Tails.logStudent(d[j] / s[j] / scale, all.length - 2), d[j]))
            .toArray();
    LogDensity density = new LogDensity(z);
    return Arrays.stream(z).map(one -> (one + density.slopeAt(one)) * scale).toArray();
  }

  /**
   * A sparse rule at the lambda with the fewest errors in cross-validation, as LPD's paper tunes.
   */
  public LinearRule crossValidated(Method method, double c, int folds, long seed) {
    SparseLda sparse = sparse(method, c);
    double lambda =
        SparseLda.bestLambda(
            SparseLda.totalErrors(
                sparse.heldOutErrors(data, data.folds(all, folds, seed), Workers.inThisThread())));
    return rule(sparse.fit(data, all, 1, lambda, true), lambda);
  }

  /** Takes c in the features' own unit, as the PANDA paper does. */
  private SparseLda sparse(Method method, double c) {
    return new SparseLda(method, c * moments.commonDeviation(), false, features);
  }

  /** L1 logistic regression, with the penalty of the least cross-validated deviance. */
  public LinearRule lassoLogistic(int folds, long seed) {
    return LassoLogistic.tuned(data, data.folds(all, folds, seed));
  }

  /**
   * PANDA with the constants of its paper's Theorem 1 (equation 7): lambda = 20, and c = 1 / (8
   * (|d|_inf + 4 sqrt(max S_jj) sqrt(ln p / n))).
   */
  public LinearRule pandaInTheory() {
    double[] d = moments.meanDifference(1);
    double largest = Arrays.stream(moments.deviations()).max().orElseThrow();
    double rate =
        Math.sqrt(Math.log(features) / Math.min(moments.counts()[0], moments.counts()[1]));
    return new Path(
            Method.PANDA, 1 / (8 * (Math.abs(d[Vectors.largestMagnitude(d)]) + 4 * largest * rate)))
        .at(THEOREM_LAMBDA);
  }

  private LinearRule alongDirection(double[] direction) {
    return rule(moments.discriminant(1, direction), Double.NaN);
  }

  private LinearRule rule(Discriminant found, double lambda) {
    return LinearRule.of(features, found.features(), found.weights(), found.intercept(), lambda);
  }

  /** The rules of PANDA, LPD or AdaLDA as lambda falls, each solved when it is first needed. */
  public final class Path {
    private final SparseLda sparse;
    private final SparseLda.PathSolver solver;
    private final List<Optional<Discriminant>> solved = new ArrayList<>();

    /** Takes c in the features' own unit, as the paper does. */
    public Path(Method method, double c) {
      sparse = sparse(method, c);
      solver = sparse.pathSolver(data, all, 1);
    }

    public LinearRule at(double lambda) {
      return rule(
          IntStream.range(0, SparseLda.LAMBDAS.length)
              .filter(step -> SparseLda.LAMBDAS[step] == lambda)
              .boxed()
              .findFirst()
              .flatMap(this::step)
              .orElseGet(() -> sparse.fit(data, all, 1, lambda, false)),
          lambda);
    }

    /** The rule with the fewest errors on other samples. */
    public LinearRule tunedOn(double[][] samples, int[] labels) {
      IntStream.Builder errors = IntStream.builder();
      for (int step = 0; step < SparseLda.LAMBDAS.length && step(step).isPresent(); step++) {
        LinearRule rule = at(SparseLda.LAMBDAS[step]);
        errors.add(
            (int)
                IntStream.range(0, labels.length)
                    .filter(i -> (rule.score(samples[i]) > 0 ? 1 : 0) != labels[i])
                    .count());
        if (SparseLda.isDense(step(step).orElseThrow(), all.length)) {
          break;
        }
      }
      return at(SparseLda.bestLambda(errors.build().toArray()));
    }

    /**
     * The solution at a position on the grid of lambdas; nothing once the problem has become
     * infeasible.
     */
    private Optional<Discriminant> step(int step) {
      while (solved.size() <= step) {
        boolean ended = !solved.isEmpty() && solved.get(solved.size() - 1).isEmpty();
        solved.add(ended ? Optional.empty() : solver.solve(SparseLda.LAMBDAS[solved.size()]));
      }
      return solved.get(step);
    }
  }
}
