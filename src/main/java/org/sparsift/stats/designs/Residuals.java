package org.sparsift.stats.designs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Skewness;
import org.sparsift.Internal;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.Design;
import org.sparsift.stats.association.Shuffles;

/**
 * What an experiment's fit leaves of each tested feature. The variance prior is fitted to this, and
 * the design's assumptions are checked on it.
 *
 * @param means the features' own
 * @param squaresByGroup for each of {@link #groupsToCompare}, each feature's sum of squares in it
 * @param skewness empty unless the test is of one sample
 */
@Internal
public record Residuals(
    double[] means, double[] variances, double[][] squaresByGroup, double[] skewness)
    implements Serializable {
  static final Residuals NONE =
      new Residuals(new double[0], new double[0], new double[0][], new double[0]);

  /** Uses up the block's rows. */
  static Residuals of(Experiment experiment, AdjustedBlock block) {
    List<double[]> rows = IntStream.of(block.tested()).mapToObj(at -> block.rows()[at]).toList();
    rows.forEach(experiment::removeEffect);
    return new Residuals(
        IntStream.of(block.tested()).mapToDouble(block.fits()::mean).toArray(),
        rows.stream().mapToDouble(row -> Vectors.dot(row, row) / experiment.df).toArray(),
        Stream.of(groupsToCompare(experiment))
            .map(
                members ->
                    rows.stream()
                        .map(row -> Design.pick(row, members))
                        .mapToDouble(own -> Vectors.dot(own, own))
                        .toArray())
            .toArray(double[][]::new),
        rows.stream()
            .limit(experiment.comparison == Comparison.ONE_SAMPLE ? rows.size() : 0)
            .mapToDouble(row -> Skewness.of(row).getAsDouble())
            .toArray());
  }

  /** The members of each group that has a variance, if the trait has more than two groups. */
  static int[][] groupsToCompare(Experiment experiment) {
    return experiment.comparison == Comparison.CONTRAST
            || experiment.comparison == Comparison.ALL_GROUPS
        ? Stream.of(Shuffles.groupBy(experiment.values.length, i -> experiment.values[i]))
            .filter(members -> members.length > 1)
            .toArray(int[][]::new)
        : new int[0][];
  }

  /** Those of several blocks, in a row. */
  static Residuals join(List<Residuals> blocks) {
    Function<Function<Residuals, double[]>, double[]> all =
        part -> blocks.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    return new Residuals(
        all.apply(Residuals::means),
        all.apply(Residuals::variances),
        IntStream.range(0, blocks.isEmpty() ? 0 : blocks.get(0).squaresByGroup().length)
            .mapToObj(group -> all.apply(block -> block.squaresByGroup()[group]))
            .toArray(double[][]::new),
        all.apply(Residuals::skewness));
  }
}
