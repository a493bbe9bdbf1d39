package org.sparsift.stats.association;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.testing.Samples;

class ArrangementsTest {
  /** The counts are multinomial coefficients, over the symmetries of the test. */
  @ParameterizedTest
  @CsvSource({
    "-1 -1 -1 1 1 1, 6, false, TWO, 10",
    "-1 -1 -1 1 1 1, 6, false, GREATER, 20",
    "-3 -3 -3 -3 4 4 4, 7, false, TWO, 35",
    "1 -1 -1 1 1 -1 1 -1, 2, false, TWO, 8",
    "-2 -1 0 1 2, 5, false, TWO, 60",
    "0 0 1 1 2 2, 6, true, TWO, 15",
    "0 0 1 1 2 2 2, 7, true, TWO, 105",
    "0 1 2 2 1 0 1 0 2, 3, true, TWO, 36"
  })
  void eachDifferentArrangementComesOnceAndTheObservedNever(
      String text, int stratum, boolean groups, Sidedness sidedness, int distinct) {
    double[] trait = Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Shuffles shuffles =
        new Shuffles(trait, groups, Shuffles.groupBy(trait.length, i -> i / stratum), 1);
    Relabelling all = shuffles.enumerated(distinct, sidedness).orElseThrow();
    Set<Object> seen = new HashSet<>(List.of(test(trait, groups, sidedness)));
    for (int number = 0; number < distinct - 1; number++) {
      double[] drawn = trait.clone();
      all.apply(number, drawn);
      seen.add(test(drawn, groups, sidedness));
      for (int[] members : shuffles.strata()) {
        assertThat(Design.pick(drawn, members))
            .containsExactlyInAnyOrder(Design.pick(trait, members));
      }
    }

    assertThat(seen).hasSize(distinct);
    assertThat(Math.exp(all.logDistinct())).isCloseTo(distinct, within(1e-9));
    assertThat(shuffles.enumerated(distinct - 1, sidedness)).isEmpty();
  }

  /** What decides a test: the partition for an F test, and otherwise the values up to a mirror. */
  private static Object test(double[] values, boolean groups, Sidedness sidedness) {
    if (groups) {
      return Arrays.deepToString(Shuffles.groupBy(values.length, i -> values[i]));
    }
    List<Double> own = Arrays.stream(values).boxed().toList();
    return sidedness == Sidedness.TWO
        ? Set.of(own, own.stream().map(value -> 0 - value).toList())
        : own;
  }

  /** The brute force compares the groups' sums, since |t| rises with their gap over the length. */
  @Test
  void anEnumeratedScreenHasTheExactMaxTPValues() {
    double[][] features = Samples.correlatedNoise(new Random(1), 50, 8, 0.3);
    ScreenResult result =
        Screen.withDefaults()
            .run(
                FeatureBlock.ofRows(features),
                Regression.of(Trait.of("y", 1, 1, 1, 1, 0, 0, 0, 0)));
    double[] maxima =
        IntStream.range(0, 256)
            .filter(members -> Integer.bitCount(members) == 4)
            .mapToDouble(
                members ->
                    Stream.of(features).mapToDouble(row -> gap(row, members)).max().orElseThrow())
            .toArray();

    for (int feature = 0; feature < features.length; feature++) {
      double observed = gap(features[feature], 0b1111);
      assertThat(result.findings().decisions().fwerPValue(result.scores().logP(feature)))
          .isCloseTo(
              Arrays.stream(maxima).filter(most -> most >= observed - 1e-12).count() / 70.0,
              within(1e-12));
    }
  }

  private static double gap(double[] row, int members) {
    double mean = Arrays.stream(row).average().orElseThrow();
    return Math.abs(
            IntStream.range(0, row.length)
                .filter(i -> ((members >> i) & 1) == 1)
                .mapToDouble(i -> row[i] - mean)
                .sum())
        / Math.sqrt(Arrays.stream(row).map(value -> (value - mean) * (value - mean)).sum());
  }
}
