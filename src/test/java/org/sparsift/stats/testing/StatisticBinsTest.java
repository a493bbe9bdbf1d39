package org.sparsift.stats.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.sparsift.numeric.Tails;
import org.sparsift.testing.Samples;

class StatisticBinsTest {
  @Property(seed = "5", tries = 30)
  void statisticsLandInTheBinOfTheirPValue(@ForAll long seed, @ForAll Sidedness sidedness) {
    Random random = new Random(seed);
    ThresholdGrid grid = new ThresholdGrid(1 + random.nextInt(1_000_000));
    StatisticBins.Counter counter =
        new StatisticBins(grid.tests(), NullStatistic.Z, sidedness).counter(0, 200);
    double[] z = Arrays.stream(Samples.noise(random, 200)).map(value -> 2.5 * value).toArray();
    float[] oriented = new float[z.length];
    IntStream.range(0, z.length).forEach(k -> oriented[k] = (float) (counter.direction() * z[k]));
    counter.add(oriented, 1);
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
