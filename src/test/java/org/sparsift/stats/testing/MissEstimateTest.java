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
import org.sparsift.numeric.EstimatedDeviation;
import org.sparsift.numeric.Tails;
import org.sparsift.numeric.Vectors;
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

  /** R's pt(t, df, ncp, lower.tail = FALSE). */
  @Test
  void theNoncentralTailIsThatOfR() {
    assertThat(new EstimatedDeviation(4).upperNoncentral(5, 2.5))
        .isCloseTo(0.13083127, within(1e-6));
    assertThat(new EstimatedDeviation(36).upperNoncentral(11, 12))
        .isCloseTo(0.74665756, within(1e-6));
  }

  /** The t statistics are drawn by their definition, with 2,000 effects of four standard errors. */
  @Test
  void fewDegreesOfFreedomHideNoSignals() {
    Random random = new Random(1);
    double[] logP = new double[10_000];
    Arrays.setAll(
        logP,
        j -> {
          double[] residuals = Samples.noise(random, 4);
          double deviation = Math.sqrt(Vectors.dot(residuals, residuals) / 4);
          return Tails.logStudent((random.nextGaussian() + (j < 2000 ? 4 : 0)) / deviation, 4);
        });
    Findings findings =
        Tiering.withDefaults().apply(PValues.ofLogs(logP), NullDraws.independent(10_000, 100, 1));
    double last = findings.retainable().logAt(findings.retention().count());
    double missed = Arrays.stream(logP, 0, 2000).filter(log -> log > last).count() / 2000.0;

    MissEstimate found = MissEstimate.of(findings, Sidedness.TWO, 4, 1).orElseThrow();

    // The estimate is typically off by five points, as the manual's table has it.
    assertThat(found.missRate()).isCloseTo(missed, within(0.05));
    assertThat(found.signals()).isCloseTo(2000, within(0.05 * 2000));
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
