package org.sparsift.stats.designs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.CovariateBasis;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.NullCorrelation;
import org.sparsift.stats.association.NullSampler;
import org.sparsift.stats.association.Relabelling;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Shuffles;
import org.sparsift.stats.association.StandardizedBlock;
import org.sparsift.stats.testing.Sidedness;

/**
 * An experiment's null draws. Its adjusted trait is relabelled, adjusted again, and scaled to
 * length 1. Every draw uses the variance prior of the observed data, so moderation only lengthens
 * each feature's norm.
 */
record DesignDraws(Experiment experiment, NullCorrelation statistic, Relabelling relabelling)
    implements NullSampler {

  /** Takes one stratum label for each of all the samples, or no labels for a single stratum. */
  static Relabelling relabelling(Experiment experiment, long seed, List<String> labels) {
    int n = experiment.samples.length;
    if (experiment.comparison == Comparison.ONE_SAMPLE) {
      return new SignFlips(n, seed);
    }
    int[] blockOf = new int[n];
    for (int[] block : experiment.adjustment.blocks()) {
      IntStream.of(block).forEach(sample -> blockOf[sample] = block[0]);
    }
    // Another group may vary less than the two of a contrast, so its samples must stay in place.
    int[][] strata =
        Shuffles.groupBy(
            n,
            i ->
                experiment.comparison == Comparison.CONTRAST && experiment.values[i] > 1
                    ? i
                    : List.of(
                        blockOf[i], labels.isEmpty() ? "" : labels.get(experiment.samples[i])));
    if (experiment.comparison == Comparison.ALL_GROUPS && !experiment.hasCovariates) {
      return new Shuffles(experiment.values, /* hasGroups= */ true, strata, seed);
    }
    // Under weights that share no ratio, two samples tie only if they do in every direction.
    double[] blend = new double[n];
    for (int k = 0; k < experiment.directions.size(); k++) {
      Vectors.addScaled(blend, 1 / (1 + Math.PI * k), experiment.directions.get(k));
    }
    return new Shuffles(blend, /* hasGroups= */ false, strata, seed);
  }

  @Override
  public int samples() {
    return experiment.samples.length;
  }

  @Override
  public int columnsPerDraw() {
    return experiment.directions.size();
  }

  @Override
  public double logDistinctDraws() {
    return relabelling.logDistinct();
  }

  @Override
  public Optional<NullSampler> enumerated(int most, Sidedness sidedness) {
    return relabelling
        .enumerated(most, sidedness)
        .map(all -> new DesignDraws(experiment, statistic, all));
  }

  /** Gives one part, whose rows are the tested features in their order. */
  @Override
  public List<StandardizedBlock> standardize(MappedFeatures features, Scores scores) {
    FeatureBlock analysed = features.values().select(experiment.samples);
    int[] tested = IntStream.range(0, scores.size()).filter(scores.fits()::isTested).toArray();
    List<double[]> rows =
        IntStream.of(tested).mapToObj(analysed::row).map(experiment.adjustment::apply).toList();
    return List.of(
        new StandardizedBlock(
            StandardizedBlock.ONE_DRAW_SET,
            FeatureBlock.wrap(Vectors.matrixOf(rows), tested.length, samples()),
            IntStream.range(0, tested.length).toArray(),
            new double[tested.length],
            Arrays.stream(tested).mapToDouble(feature -> scores.norms()[feature]).toArray(),
            null));
  }

  @Override
  public float[] draws(String drawSet, int first, int count) {
    float[] columns = new float[Math.multiplyExact(samples() * columnsPerDraw(), count)];
    for (int draw = 0; draw < count; draw++) {
      List<double[]> done = new ArrayList<>();
      for (double[] direction : experiment.directions) {
        double[] column = direction.clone();
        relabelling.apply(first + draw, column);
        experiment.adjustment.apply(column);
        done.forEach(unit -> Vectors.addScaled(column, -Vectors.dot(column, unit), unit));
        // A draw can land on a covariate. It then correlates with nothing, and becomes zero.
        double norm = Blas.norm(column);
        Blas.scale(column, norm > CovariateBasis.COLLINEAR ? 1 / norm : 0);
        Vectors.setColumn(columns, draw * columnsPerDraw() + done.size(), column);
        done.add(column);
      }
    }
    return columns;
  }
}
