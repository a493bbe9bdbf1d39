package org.sparsift.stats.association;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.stats.testing.DrawCounts;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.Tiering;
import org.sparsift.testing.Samples;

class ScreenTest {
  /** With a covariate that drives trait and features alike, and features correlated at 0.5. */
  @ParameterizedTest
  @EnumSource(Sidedness.class)
  @Tag("slow")
  void maxTAndAnySignalKeepTheirLevelOnCorrelatedNoise(Sidedness sidedness) {
    Random random = new Random(1);
    int runs = 600;
    int familyWise = 0;
    int anySignal = 0;
    for (int run = 0; run < runs; run++) {
      double[] covariate = Samples.noise(random, 40);
      double[] trait = Arrays.stream(covariate).map(c -> 2 * c + random.nextGaussian()).toArray();
      double[][] features = Samples.correlatedNoise(random, 100, 40, 0.5);
      Stream.of(features).forEach(row -> Arrays.setAll(row, i -> row[i] + covariate[i]));
      Regression regression =
          Regression.of(Trait.of("y", trait), Covariate.numeric("c", covariate))
              .withSidedness(sidedness);
      Findings findings =
          Screen.withDefaults()
              .withPermutations(99)
              .withSeed(run)
              .run(FeatureBlock.ofRows(features), regression)
              .findings();
      familyWise += findings.familyWiseDiscoveries(0.1) > 0 ? 1 : 0;
      anySignal += findings.anySignalPValue() <= 0.1 ? 1 : 0;
    }
    double error = Math.sqrt(0.1 * 0.9 / runs);
    assertThat((double) familyWise / runs).isCloseTo(0.1, within(3 * error));
    assertThat((double) anySignal / runs).isCloseTo(0.1, within(3 * error));
  }

  /** The reference rescores each permuted trait in double precision, and takes the exact V. */
  @ParameterizedTest
  @EnumSource(Sidedness.class)
  void theKernelAgreesWithRescoringEachPermutation(Sidedness sidedness) {
    Random random = new Random(2);
    int n = 50;
    int permutations = 100;
    double[] values = Samples.noise(random, n);
    double[][] rows = Samples.correlatedNoise(random, 3000, n, 0.2);
    Arrays.fill(rows[7], 1);
    rows[8][3] = Double.NaN;
    Arrays.setAll(rows[9], i -> 1e9 + rows[9][i]);
    Arrays.setAll(rows[10], i -> values[i] + 1e-6 * rows[10][i]);
    FeatureBlock block = FeatureBlock.ofRows(rows);
    Covariate covariate = Covariate.numeric("c", values);
    Regression regression =
        Regression.of(Trait.of("y", Samples.noise(random, n)), covariate).withSidedness(sidedness);
    Findings findings =
        Screen.withDefaults().withPermutations(permutations).run(block, regression).findings();

    float[] columns =
        new FreedmanLane(regression.designs().get(0), RandomStreams.DEFAULT_SEED, List.of())
            .draws(StandardizedBlock.ONE_DRAW_SET, 0, permutations);
    List<PValues> draws = new ArrayList<>();
    for (int k = 0; k < permutations; k++) {
      Trait permuted =
          Trait.of("y", IntStream.range(k * n, (k + 1) * n).mapToDouble(i -> columns[i]).toArray());
      draws.add(
          PValues.ofLogs(
              Regression.of(permuted, covariate)
                  .withSidedness(sidedness)
                  .score(block)
                  .get(0)
                  .logPValues()));
    }
    Findings exact = Tiering.withDefaults().apply(findings.pValues(), NullDraws.of(draws));
    assertThat(findings.bounds().root()).isCloseTo(exact.bounds().root(), withinPercentage(2));
    assertThat(findings.bounds().linear()).isCloseTo(exact.bounds().linear(), withinPercentage(2));
    assertThat(findings.nullDraws().envelope(0.5))
        .containsExactly(exact.nullDraws().envelope(0.5), within(0.005));
    for (int rank = 1; rank < 20; rank++) {
      double logP = findings.pValues().logAt(rank);
      assertThat(findings.decisions().fwerPValue(logP))
          .isEqualTo(exact.decisions().fwerPValue(logP));
    }
  }

  /** Of the 20 ways to split six samples in two, the observed one and its mirror tie: p = 0.1. */
  @Test
  void permutationsThatTieWithTheObservedStatisticCount() {
    Regression regression = Regression.of(Trait.of("group", 0, 0, 0, 1, 1, 1));
    Random random = new Random(3);
    for (int run = 0; run < 20; run++) {
      double[] feature =
          IntStream.range(0, 6).mapToDouble(i -> i / 3 * 5 + random.nextDouble()).toArray();
      ScreenResult result =
          Screen.withDefaults()
              .withPermutations(2000)
              .run(FeatureBlock.ofRows(new double[][] {feature}), regression);
      assertThat(result.fwerPValue(0)).isCloseTo(0.1, within(3 * Math.sqrt(0.09 / 2000)));
    }
    assertThat(Screen.withDefaults().distinctPermutations(LinearModel.fitted(regression)))
        .isEqualTo(20);
  }

  @Test
  void strataKeepABatchEffectInTheNull() {
    Random random = new Random(4);
    List<String> batches = IntStream.range(0, 60).mapToObj(i -> "batch" + i % 2).toList();
    Regression regression =
        Regression.of(
            Trait.of(
                "y",
                IntStream.range(0, 60)
                    .mapToDouble(i -> 3 * (i % 2) + random.nextGaussian())
                    .toArray()));
    // Constant within a batch, so every permutation within batches gives the observed statistic.
    FeatureBlock batchEffect =
        FeatureBlock.ofRows(
            new double[][] {IntStream.range(0, 60).mapToDouble(i -> i % 2).toArray()});
    assertThat(Screen.withDefaults().run(batchEffect, regression).fwerPValue(0))
        .isEqualTo(1.0 / 1001);
    assertThat(Screen.withDefaults().withStrata(batches).run(batchEffect, regression).fwerPValue(0))
        .isEqualTo(1);
  }

  /** All the permutations of so many samples would take 2 GB, the whole heap of these tests. */
  @Test
  void halfAMillionSamplesArePermutedInTiles() {
    Regression regression = Regression.of(Trait.of("y", Samples.noise(new Random(5), 500_000)));
    PermutationPlan plan =
        Screen.withDefaults()
            .plan(
                LinearModel.fitted(regression),
                10_000_000,
                new PermutationPlan.Features(10_000_000, false));

    assertThat(plan.batch(plan.batches() - 1).counts())
        .hasSizeLessThan(70)
        .last()
        .extracting(DrawCounts::draw)
        .isEqualTo(999);
  }

  @Test
  void strataThatFixTheTraitAreRefused() {
    Screen screen = Screen.withDefaults().withStrata(List.of("a", "a", "b", "b"));
    assertThatThrownBy(
            () ->
                screen.run(
                    FeatureBlock.ofRows(new double[][] {{1, 2, 4, 3}}),
                    Regression.of(Trait.of("y", 0, 0, 1, 1))))
        .hasMessageContaining("does not vary within any stratum");
  }
}
