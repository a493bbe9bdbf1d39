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
import org.sparsift.stats.association.Design;
import org.sparsift.stats.association.Shuffles;
import org.sparsift.stats.association.Trait;

/** One trait's design: its samples, what is adjusted for, and the directions that are tested. */
final class Experiment implements Serializable {
  private static final long serialVersionUID = 1L;

  final String trait;
  final Comparison comparison;

  /** The analysed samples, by their ascending position among all. */
  final int[] samples;

  /** The trait in the analysed samples. */
  final double[] values;

  /** How many samples were left out for being alone in their block. */
  final int alone;

  final boolean hasCovariates;
  final Adjustment adjustment;

  /** The adjusted trait as orthonormal vectors: one, or for all groups one fewer than those. */
  final List<double[]> directions = new ArrayList<>();

  /** The length of the adjusted trait, if it has one direction. */
  final double traitNorm;

  final int df;

  /**
   * Takes each of all the samples' block, or no labels for none.
   *
   * @throws InputException if the design leaves nothing to test, or no variance to test it by
   */
  Experiment(Trait given, Comparison comparison, List<Covariate> covariates, List<String> labels) {
    trait = given.name();
    this.comparison = comparison;
    hasCovariates = !covariates.isEmpty();
    double[] all = given.among(covariates).values();
    int[] complete = IntStream.range(0, all.length).filter(i -> !Double.isNaN(all[i])).toArray();
    samples = labels.isEmpty() ? complete : Blocking.withPartners(complete, labels::get);
    alone = complete.length - samples.length;
    values = Design.pick(all, samples);
    int[][] blocks =
        comparison == Comparison.ONE_SAMPLE
            ? new int[0][]
            : Shuffles.groupBy(samples.length, i -> labels.isEmpty() ? "" : labels.get(samples[i]));
    requireVariation(blocks, !labels.isEmpty());
    int covariateColumns = covariates.stream().mapToInt(one -> one.columns(samples).size()).sum();
    requireDf(
        blocks.length
            + covariateColumns
            + (comparison == Comparison.ALL_GROUPS ? groups().length - 1 : 1));
    adjustment = withOtherGroups(Adjustment.of(blocks, covariates, samples));
    traitNorm = findDirections(!labels.isEmpty());
    df = requireDf(adjustment.rank() + directions.size());
  }

  /** The numbers of the groups that have a sample, ascending. */
  double[] groups() {
    return Arrays.stream(values).distinct().sorted().toArray();
  }

  /**
   * Takes the part along the {@link #directions} from an adjusted feature, which leaves its
   * residuals. It returns the products with them.
   */
  double[] removeEffect(double[] adjusted) {
    double[] products = new double[directions.size()];
    for (int k = 0; k < products.length; k++) {
      products[k] = Vectors.dot(adjusted, directions.get(k), 0, adjusted.length);
      Vectors.addScaled(adjusted, -products[k], directions.get(k));
    }
    return products;
  }

  private void requireVariation(int[][] blocks, boolean named) {
    if (comparison != Comparison.ONE_SAMPLE
        && Arrays.stream(blocks)
            .allMatch(block -> IntStream.of(block).allMatch(i -> values[i] == values[block[0]]))) {
      throw new InputException(
          "Trait "
              + Words.quote(trait)
              + (named
                  ? " is constant within each block, so it cannot be tested within them. Average"
                      + " each block's samples (or add up their counts), and leave out --blocks."
                  : " is constant, so there is nothing to test. Choose a trait that varies, or test"
                      + " for a mean of zero with --one-sample."));
    }
  }

  private int requireDf(int parameters) {
    if (samples.length <= parameters) {
      throw new InputException(
          "The design for "
              + Words.quote(trait)
              + " has "
              + Words.count(samples.length, "usable sample")
              + " and "
              + Words.count(parameters, "parameter")
              + ", which leaves nothing to estimate the variance from. It needs more samples, or"
              + " fewer groups, blocks or covariates.");
    }
    return samples.length - parameters;
  }

  /** A contrast adjusts for each other group, unless the blocks and covariates do so already. */
  private Adjustment withOtherGroups(Adjustment start) {
    Adjustment grown = start;
    for (double group : comparison == Comparison.CONTRAST ? groups() : new double[0]) {
      double[] column = indicator(group);
      if (group > 1 && normalize(grown, column) > 0) {
        grown = grown.plus(column);
      }
    }
    return grown;
  }

  private double findDirections(boolean hasBlocks) {
    List<double[]> columns =
        switch (comparison) {
          case SLOPE, ONE_SAMPLE -> List.of(values.clone());
          case CONTRAST -> List.of(indicator(1));
          case ALL_GROUPS -> Arrays.stream(groups()).skip(1).mapToObj(this::indicator).toList();
        };
    Adjustment earlier = adjustment;
    double norm = 0;
    for (double[] column : columns) {
      norm = normalize(earlier, column);
      if (norm == 0) {
        throw new InputException(
            (hasBlocks ? "The blocks and covariates" : "The covariates")
                + " explain all of "
                + (columns.size() > 1 ? "some group of " : "")
                + "trait "
                + Words.quote(trait)
                + ", so that cannot be tested. Leave out what repeats it"
                + (columns.size() > 1 ? ", or compare two groups with --contrast." : "."));
      }
      directions.add(column);
      earlier = earlier.plus(column);
    }
    return norm;
  }

  /** Adjusts a column and gives it length 1. Returns the length before that, which may be 0. */
  private static double normalize(Adjustment adjustment, double[] column) {
    // The second pass removes what rounding left of the first.
    double norm = adjustment.residualize(column) > 0 ? adjustment.residualize(column) : 0;
    if (norm > 0) {
      Blas.scale(column, 1 / norm);
    }
    return norm;
  }

  private double[] indicator(double group) {
    return Arrays.stream(values).map(value -> value == group ? 1 : 0).toArray();
  }
}
