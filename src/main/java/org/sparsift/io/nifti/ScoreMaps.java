package org.sparsift.io.nifti;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sparsift.io.results.OutputFolder;
import org.sparsift.io.results.ResultTables;
import org.sparsift.stats.association.NullCorrelation;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.testing.Decisions;

/**
 * The scores of subjects' images, as maps. Each map has one volume for each trait.
 *
 * @param blocks by block of voxels, and then by trait
 * @param statistics each trait's. A logistic model's have NaN for their degrees of freedom.
 */
public record ScoreMaps(
    TestedVoxels voxels, List<List<Scores>> blocks, List<NullCorrelation> statistics) {
  private interface Figure {
    double of(Scores scores, int voxel);
  }

  /** The first trait's, by position. */
  public double[] logPValues() {
    return volumes(Scores::logP).get(0);
  }

  /** The first trait's t, or the root of its F, by position. */
  public double[] heights() {
    return volumes(
            (scores, at) -> Double.isNaN(scores.f(at)) ? scores.t(at) : Math.sqrt(scores.f(at)))
        .get(0);
  }

  /** Writes the statistics, the effects and the p-values. */
  public void write(OutputFolder output) throws IOException {
    List<NullCorrelation> students = statistics.stream().filter(one -> one.columns() == 1).toList();
    List<NullCorrelation> fishers = statistics.stream().filter(one -> one.columns() > 1).toList();
    if (!students.isEmpty()) {
      voxels.write(formatOf(students), volumes(Scores::t), output);
      voxels.write(MapFormat.EFFECTS, volumes(Scores::beta), output);
    }
    if (!fishers.isEmpty()) {
      voxels.write(formatOf(fishers), volumes(Scores::f), output);
    }
    voxels.write(
        MapFormat.P_VALUES,
        volumes((scores, at) -> ResultTables.negLog10(scores.logP(at))),
        output);
  }

  /** Writes what a screen adds: the tiers, and the family-wise p-values. */
  public void write(Decisions decisions, OutputFolder output) throws IOException {
    double[] logs = logPValues();
    DoubleUnaryOperator familyWise = logP -> ResultTables.negLog10(decisions.logFwerPValue(logP));
    voxels.writeTiers(logs, decisions, output);
    voxels.write(MapFormat.FWER, List.of(Arrays.stream(logs).map(familyWise).toArray()), output);
  }

  /** A header can state degrees of freedom only if all the volumes have the same. */
  private static MapFormat formatOf(List<NullCorrelation> traits) {
    NullCorrelation first = traits.get(0);
    return MapFormat.ofStatistic(
        traits.stream().allMatch(first::equals)
            ? first
            : new NullCorrelation(Double.NaN, first.columns()));
  }

  private List<double[]> volumes(Figure figure) {
    return IntStream.range(0, statistics.size())
        .mapToObj(
            trait ->
                blocks.stream()
                    .map(block -> block.get(trait))
                    .flatMapToDouble(
                        scores ->
                            IntStream.range(0, scores.size())
                                .mapToDouble(at -> figure.of(scores, at)))
                    .toArray())
        .toList();
  }
}
