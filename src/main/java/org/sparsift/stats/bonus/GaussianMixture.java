package org.sparsift.stats.bonus;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.numeric.Vectors;

/**
 * See {@link Learners#gaussianMixture()}.
 *
 * @param lowRank gives the learned directions, in its fit of rank 3
 */
record GaussianMixture(Learner lowRank) implements Learner {
  private static final double[] VARIANCES = {4, 16, 64, 256};
  private static final int LEARNED = 3;
  private static final int ITERATIONS = 20;
  private static final int STEPS_PER_UNIT = 32;
  private static final double SHORT_ROW = 60;
  private static final double[] NO_TERMS = {};
  private static final double[] DECAYS =
      IntStream.range(0, 100 * STEPS_PER_UNIT)
          .mapToDouble(step -> Math.exp(-(double) step / STEPS_PER_UNIT))
          .toArray();

  /** A component with less of the signal's weight than this is dropped, which saves its cost. */
  private static final double LEAST_WEIGHT = 1e-3;

  @Override
  public List<Fit> fit(Pool pool) {
    int d = pool.dimension();
    List<double[]> axes =
        new ArrayList<>(List.of(LowRank.requireGaussian(pool, "gaussian-mixture").traitAxes()));
    int learned = Math.min(LEARNED, d);
    axes.addAll(lowRank.fit(pool).get(learned - 1).directions());
    Components mixture = Components.even(axes.toArray(new double[0][]), d);
    TwoGroups groups = TwoGroups.start(pool, mixture);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] rows = expect(pool, mixture, groups);
      groups = new TwoGroups(Arrays.stream(rows).sum() / pool.size());
      mixture = mixture.reweighted(rows);
    }
    double freedom = LowRank.degreesOfFreedom(d, learned) - learned + mixture.parts.length - 1;
    return List.of(
        groups.fit("Gaussian mixture", pool, mixture, freedom).withDirections(mixture.mainAxes()));
  }

  /**
   * e^-x for x &gt;= 0, to nine digits, from a table and a short series. Scoring takes dozens for
   * every row, and the JDK's would be most of a large run.
   */
  private static double decay(double x) {
    int step = (int) (x * STEPS_PER_UNIT);
    double rest = x - step * (1.0 / STEPS_PER_UNIT);
    return step >= DECAYS.length
        ? 0
        : DECAYS[step] * (1 - rest * (1 - rest * (0.5 - rest * (1.0 / 6 - rest * (1.0 / 24)))));
  }

  /** How many pooled rows each component accounts for. */
  private static double[] expect(Pool pool, Components mixture, TwoGroups groups) {
    return pool.sum(
        mixture.parts.length,
        (row, weight, sums) -> {
          double[] terms = new double[sums.length + 1];
          double signal =
              weight * groups.posterior(mixture.evaluate(row, terms)) / terms[sums.length];
          for (int c = 0; c < sums.length; c++) {
            sums[c] += signal * terms[c];
          }
        });
  }

  /**
   * One component.
   *
   * @param axis its direction; one past the last for all directions
   * @param constant the log of its weight, plus the constant of its log likelihood ratio
   */
  private record Part(int axis, double slope, double intercept, double weight, double constant)
      implements Serializable {
    double exponent(double squared) {
      return constant + slope * squared;
    }

    Part withWeight(double changed) {
      return new Part(axis, slope, intercept, changed, intercept + Math.log(changed));
    }
  }

  /** The signal's distribution, as a log likelihood ratio against the null. */
  private record Components(double[][] axes, Part[] parts) implements Statistic {
    static Components even(double[][] axes, int dimension) {
      List<Part> parts = new ArrayList<>();
      for (int axis = 0; axis <= axes.length; axis++) {
        for (double variance : VARIANCES) {
          // Spread over all directions, the same total variance.
          int spread = axis < axes.length ? 1 : dimension;
          double psi = variance / spread;
          parts.add(
              new Part(axis, LowRank.slope(psi), spread * LowRank.intercept(psi), 0, 0)
                  .withWeight(1.0 / VARIANCES.length / (axes.length + 1)));
        }
      }
      return new Components(axes, parts.toArray(new Part[0]));
    }

    @Override
    public double score(double[] row) {
      return evaluate(row, NO_TERMS);
    }

    /**
     * Returns the score. Given room, it also notes each component's relative likelihood, and then
     * their sum.
     */
    double evaluate(double[] row, double[] terms) {
      double length = Vectors.dot(row, row);
      // No exponent passes half the squared length. For a short row, that is near enough to theirs.
      double shift =
          length < SHORT_ROW && row.length < SHORT_ROW
              ? length / 2
              : Stream.of(parts)
                  .mapToDouble(part -> part.exponent(squared(part, row, length)))
                  .max()
                  .orElseThrow();
      double squared = 0;
      double total = 0;
      for (int c = 0; c < parts.length; c++) {
        squared =
            c == 0 || parts[c].axis() != parts[c - 1].axis()
                ? squared(parts[c], row, length)
                : squared;
        double term = decay(shift - parts[c].exponent(squared));
        total += term;
        if (c < terms.length) {
          terms[c] = term;
        }
      }
      if (terms.length > 0) {
        terms[parts.length] = total;
      }
      return shift + Math.log(total);
    }

    private double squared(Part part, double[] row, double length) {
      if (part.axis() == axes.length) {
        return length;
      }
      double along = Vectors.dot(axes[part.axis()], row);
      return along * along;
    }

    Components reweighted(double[] rows) {
      double least = Math.min(LEAST_WEIGHT, 0.1 / rows.length) * Arrays.stream(rows).sum();
      double total = Arrays.stream(rows).filter(count -> count >= least).sum();
      return total == 0
          ? this
          : new Components(
              axes,
              IntStream.range(0, rows.length)
                  .filter(c -> rows[c] >= least)
                  .mapToObj(c -> parts[c].withWeight(rows[c] / total))
                  .toArray(Part[]::new));
    }

    /** The directions with at least a twentieth of the weight, heaviest first. */
    List<double[]> mainAxes() {
      double[] weights = new double[axes.length + 1];
      Stream.of(parts).forEach(part -> weights[part.axis()] += part.weight());
      return IntStream.range(0, axes.length)
          .filter(axis -> weights[axis] >= 0.05)
          .boxed()
          .sorted(Comparator.comparingDouble(axis -> -weights[axis]))
          .map(axis -> axes[axis])
          .toList();
    }
  }
}
