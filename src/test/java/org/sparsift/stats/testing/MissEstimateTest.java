package org.sparsift.stats.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.sparsift.testing.Samples;

class MissEstimateTest {
  private static DoubleStream quantiles(int count, double mean) {
    NormalDistribution normal = NormalDistribution.of(mean, 1);
    return IntStream.range(0, count)
        .mapToDouble(j -> normal.inverseCumulativeProbability((j + 0.5) / count));
  }

  private static Optional<MissEstimate> estimate(PValues pValues, Sidedness sidedness) {
    return MissEstimate.of(
        Tiering.withDefaults().apply(pValues, NullDraws.independent(pValues.size(), 100, 1)),
        sidedness,
        1);
  }

  /** From 300,000 steps of EM in NumPy, with SciPy's normal tails. */
  @Test
  void theEstimateIsNumPys() {
    double[] z = DoubleStream.concat(quantiles(1800, 0), quantiles(200, 3)).toArray();
    MissEstimate found = estimate(PValues.ofZScores(z, Sidedness.TWO), Sidedness.TWO).orElseThrow();

    assertThat(found.signals()).isCloseTo(201.7474, within(1e-2));
    assertThat(found.missRate(100)).isCloseTo(0.52538, within(1e-4));
    assertThat(found.missRate(200)).isCloseTo(0.23346, within(1e-4));
    assertThat(found.suggestedSize()).isEqualTo(351);
    assertThat(found.cautiousSize()).isEmpty();
  }

  /** There are 200 effects in each direction, and only one direction is tested. */
  @Test
  void anEffectInTheOtherDirectionIsNoSignal() {
    double[] z =
        Stream.of(quantiles(1600, 0), quantiles(200, 4), quantiles(200, -4))
            .flatMapToDouble(part -> part)
            .toArray();

    assertThat(
            estimate(PValues.ofZScores(z, Sidedness.LESS), Sidedness.LESS).orElseThrow().signals())
        .isCloseTo(200, within(5.0));
  }

  @Test
  void noiseAndATableOfHitsGetNoEstimate() {
    PValues noise = PValues.ofZScores(quantiles(2000, 0).toArray(), Sidedness.TWO);
    PValues hits = PValues.ofZScores(quantiles(200, 6).toArray(), Sidedness.TWO).among(2000);

    assertThat(estimate(noise, Sidedness.TWO)).isEmpty();
    assertThat(estimate(hits, Sidedness.TWO)).isEmpty();
  }

  @Property(tries = 20, seed = "1")
  void theFiguresAgreeWithEachOther(@ForAll long seed, @ForAll Sidedness sidedness) {
    Random random = new Random(seed);
    double[] z = Samples.noise(random, 500);
    double scale = sidedness.orient(Math.exp(4 * random.nextDouble()));
    Arrays.setAll(z, j -> z[j] + (j < 100 ? scale * (3 + random.nextDouble()) : 0));
    NullDraws draws =
        NullDraws.of(
            Stream.generate(() -> PValues.of(random.doubles(500).toArray())).limit(25).toList());
    Findings findings = Tiering.withDefaults().apply(PValues.ofZScores(z, sidedness), draws);
    MissEstimate found = MissEstimate.of(findings, sidedness, seed).orElseThrow();

    assertThat(found.missRate(0)).isEqualTo(1);
    assertThat(found.missRate(500)).isCloseTo(0, within(1e-9));
    assertThat(found.missRate(found.suggestedSize())).isLessThanOrEqualTo(0.1 + 1e-9);
    assertThat(found.missRate(found.suggestedSize() - 1)).isGreaterThan(0.1);
    assertThat(found.cautiousMissRate().orElseThrow()).isBetween(found.missRate(), 1.0);
    assertThat(found.cautiousSize().orElseThrow()).isBetween(found.suggestedSize(), 500);
    assertThat(found.suggestedFalseShare()).isBetween(0.0, 1.0);
  }
}
