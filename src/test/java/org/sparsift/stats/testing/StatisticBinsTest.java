package org.sparsift.stats.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sparsift.numeric.Tails;
import org.sparsift.testing.Samples;

class StatisticBinsTest {
  /** A correlation of four samples is uniform, so that its edges crowd towards 1. */
  private static final class Uniform implements NullStatistic {
    private static final long serialVersionUID = 1L;

    @Override
    public double twoSidedLogP(double value) {
      return Math.log1p(-Math.abs(value));
    }

    @Override
    public double magnitudeAt(double twoSidedLogP) {
      return -Math.expm1(twoSidedLogP);
    }
  }

  /** The reference is p = 1 - |r|, which puts a value midway between two thresholds. */
  @Property(seed = "6", tries = 12)
  void everyDrawGetsItsOwnCountsAndMaximumWhereEdgesCrowd(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 1100) int draws) {
    Random random = new Random(seed);
    int features = 1 + random.nextInt(5000);
    ThresholdGrid grid = new ThresholdGrid(features);
    int first = grid.binOf(1e-4) + 1;
    int[][] expected = new int[draws][ThresholdGrid.SIZE];
    float[] largest = new float[draws];
    float[] values = new float[features * draws];
    for (int i = 0; i < values.length; i++) {
      int bin = random.nextInt(first, ThresholdGrid.SIZE);
      float r = (float) -Math.expm1((grid.logThreshold(bin - 1) + grid.logThreshold(bin)) / 2);
      values[i] = random.nextBoolean() ? r : -r;
      expected[i % draws][bin]++;
      largest[i % draws] = Math.max(largest[i % draws], r);
    }
    DrawCounter counter =
        new StatisticBins(features, new Uniform(), Sidedness.TWO).counter(7, draws);

    counter.add(values, features);

    assertThat(counter.counts())
        .hasSize(draws)
        .allSatisfy(
            counts -> {
              assertThat(counts.bins()).isEqualTo(expected[counts.draw() - 7]);
              assertThat(counts.largest()).isEqualTo(largest[counts.draw() - 7]);
            });
  }

  @Property(seed = "7", tries = 6)
  void valuesBeyondTheGridLandInItsEnds(@ForAll Sidedness sidedness) {
    DrawCounter counter = new StatisticBins(1000, NullStatistic.Z, sidedness).counter(0, 1);

    counter.add(new float[] {Float.MAX_VALUE, 40, -40, -Float.MAX_VALUE}, 4);

    int[] bins = counter.counts().get(0).bins();
    assertThat(bins[0]).isEqualTo(sidedness == Sidedness.TWO ? 4 : 2);
    assertThat(bins[0] + bins[ThresholdGrid.SIZE - 1]).isEqualTo(4);
  }

  @Property(seed = "5", tries = 30)
  void statisticsLandInTheBinOfTheirPValue(@ForAll long seed, @ForAll Sidedness sidedness) {
    Random random = new Random(seed);
    ThresholdGrid grid = new ThresholdGrid(1 + random.nextInt(1_000_000));
    DrawCounter counter =
        new StatisticBins(grid.tests(), NullStatistic.Z, sidedness).counter(0, 200);
    double[] z = Arrays.stream(Samples.noise(random, 200)).map(value -> 2.5 * value).toArray();
    float[] values = new float[z.length];
    IntStream.range(0, z.length).forEach(k -> values[k] = (float) z[k]);
    counter.add(values, 1);
    for (DrawCounts counts : counter.counts()) {
      int bin =
          IntStream.range(0, ThresholdGrid.SIZE)
              .filter(k -> counts.bins()[k] == 1)
              .findFirst()
              .orElseThrow();
      assertThat(sidedness.logP(z[counts.draw()], Tails.logNormal(z[counts.draw()])))
          .isBetween(
              bin == 0 ? Double.NEGATIVE_INFINITY : grid.logThreshold(bin - 1) - 1e-5,
              grid.logThreshold(bin) + 1e-5);
    }
  }
}
