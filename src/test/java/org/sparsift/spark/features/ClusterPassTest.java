package org.sparsift.spark.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.LinearModel;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.NullCorrelation;
import org.sparsift.stats.association.PermutationPlan;
import org.sparsift.stats.association.Regression;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.clusters.ClusterRule;
import org.sparsift.stats.clusters.ClusterStatistic;
import org.sparsift.stats.clusters.MapDraws;
import org.sparsift.stats.clusters.Neighbourhood;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.testing.Samples;
import org.sparsift.testing.WithSpark;

class ClusterPassTest extends WithSpark {
  @Test
  void streamingGivesWhatBroadcastingDoes() {
    Random random = new Random(1);
    FittedModel model = LinearModel.fitted(Regression.of(Trait.of("y", Samples.noise(random, 12))));
    ClusterRule rule =
        new ClusterRule(
            ClusterStatistic.TFCE,
            Neighbourhood.of(new int[] {10, 10, 5}, IntStream.range(0, 500).toArray(), 6),
            0.001,
            new NullCorrelation(10, 1),
            Sidedness.TWO);
    PermutationPlan plan =
        MapDraws.narrowed(
            Screen.withDefaults()
                .withPermutations(150)
                .plan(model, 500, new PermutationPlan.Features(500, false)),
            rule);
    List<MapDraws.Tile> slices =
        IntStream.range(0, 5)
            .mapToObj(
                slice -> {
                  MappedFeatures block =
                      MappedFeatures.unplaced(
                          FeatureBlock.ofRows(Samples.correlatedNoise(random, 100, 12, 0.3)));
                  return MapDraws.Tile.of(
                      plan.sampler(), block, model.score(block).get(0), 100 * slice);
                })
            .toList();
    try (SparkWorkers workers = new SparkWorkers(spark)) {
      SparkBlocks<MapDraws.Tile> tiles = workers.distribute(slices, 3);
      ClusterPass.Pending all =
          new ClusterPass.Pending(IntStream.range(0, plan.batches()).toArray(), null);

      assertThat(ClusterPass.byStreaming(tiles, workers.share(plan), workers.share(rule), all))
          .hasSize(3)
          .usingRecursiveComparison()
          .isEqualTo(ClusterPass.byBroadcast(tiles, workers.share(plan), workers.share(rule), all));
    }
  }
}
