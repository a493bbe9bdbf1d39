package org.sparsift.stats.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sparsift.InputException;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.Regression;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.ScreenResult;
import org.sparsift.stats.association.Trait;
import org.sparsift.testing.Samples;

class NullEnvelopeTest {
  private static final int TESTS = 400;

  /** All the p-values of a draw are raised to one random power, which makes them dependent. */
  private static NullDraws draws(int count, Random random) {
    return NullDraws.of(
        Stream.generate(
                () -> {
                  double power = Math.exp(0.6 * (random.nextDouble() - 0.5));
                  return PValues.of(random.doubles(TESTS).map(u -> Math.pow(u, power)).toArray());
                })
            .limit(count)
            .toList());
  }

  /** NumPy made the same draws with Java's generator, and tried every count at every threshold. */
  @Test
  void theBoundsAreNumPys() {
    NullEnvelope envelope = NullEnvelope.of(draws(200, new Random(1)), 0.95);
    double[] observed =
        IntStream.range(0, TESTS).mapToDouble(j -> Math.pow((j + 0.5) / TESTS, 3)).toArray();
    TopLists lists = envelope.topLists(PValues.of(observed));

    assertThat(
            IntStream.of(5, 20, 50, 100, 200, 400)
                .map(length -> lists.trueAtLeast(Math.log(observed[length - 1]))))
        .containsExactly(4, 18, 43, 72, 103, 103);
    assertThat(
            envelope.trueAtLeast(
                PValues.of(IntStream.range(0, 200).mapToDouble(j -> observed[2 * j]).toArray())))
        .isEqualTo(25);
  }

  /** Simes's test rejects if the k-th of 100 p-values is at or below k times 0.0005. */
  @Test
  void simesStepsAreInclusiveAndTiesShareABound() {
    NullEnvelope envelope = NullEnvelope.simes(100, 0.95);

    assertThat(envelope.trueAtLeast(PValues.of(0.0005))).isEqualTo(1);
    assertThat(envelope.trueAtLeast(PValues.of(0.000501))).isZero();
    assertThat(envelope.trueAtLeast(PValues.of(0, 0, 1))).isEqualTo(2);
    TopLists tied = envelope.topLists(PValues.of(0.001, 0.001, 0.001, 0.9));
    assertThat(tied.trueAtLeast(Math.log(0.001))).isEqualTo(2);
    assertThat(tied.trueAtLeast(Math.log(0.0009))).isZero();
  }

  /** Of 23 draws, 4 give the scale and 19 the rank ceil(0.95 x 20). */
  @Test
  void withoutEnoughDrawsOfTheRealDependenceTheEnvelopeIsSimess() {
    assertThat(NullEnvelope.fewestDraws(0.95)).isEqualTo(23);
    assertThat(NullEnvelope.of(draws(23, new Random(1)), 0.95).isSimes()).isFalse();
    assertThat(NullEnvelope.of(draws(22, new Random(1)), 0.95).isSimes()).isTrue();
    assertThat(NullEnvelope.of(NullDraws.independent(TESTS, 100, 1), 0.95).isSimes()).isTrue();
  }

  @Test
  void whatCannotBeRightIsRefused() {
    assertThatThrownBy(() -> NullEnvelope.simes(10, 95)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> NullEnvelope.simes(1, 0.95).trueAtLeast(PValues.of(0.1, 0.2)))
        .hasMessageContaining("covers 1 test,");
  }

  @Property(tries = 30, seed = "1")
  void aBoundIsTheLargestSurplusOverTheEnvelope(@ForAll long seed, @ForAll boolean learned) {
    Random random = new Random(seed);
    NullEnvelope envelope = NullEnvelope.of(draws(learned ? 30 : 1, random), 0.95);
    // Rounding makes ties.
    double[] logs =
        random
            .doubles(1 + random.nextInt(TESTS))
            .map(u -> Math.rint(20 * Math.log(u)) / 5)
            .sorted()
            .toArray();
    TopLists lists = envelope.topLists(PValues.ofLogs(logs));

    int largest = 0;
    for (double log : logs) {
      int count = (int) Arrays.stream(logs).filter(other -> other <= log).count();
      largest = Math.max(largest, count - envelope.limit(log));
      assertThat(lists.trueAtLeast(log)).isEqualTo(largest).isBetween(0, count);
    }
    double[] part = Arrays.stream(logs).filter(log -> random.nextBoolean()).toArray();
    assertThat(envelope.trueAtLeast(part))
        .isBetween(largest - (logs.length - part.length), largest);
  }

  /** The number that are kept is binomial, with a standard deviation of about 45. */
  @Test
  void aFairSampleOfManyDrawsIsKeptWhateverTheirOrder() {
    StatisticBins bins = new StatisticBins(1, NullStatistic.Z, Sidedness.TWO);
    int[] counts = new int[ThresholdGrid.SIZE];
    counts[counts.length - 1] = 1;
    List<NullDraw> draws = new ArrayList<>();
    IntStream.range(0, 10_000)
        .forEach(k -> draws.add(bins.summarize(new DrawCounts(k, counts, 0))));
    List<Integer> kept = bins.gather(draws).tailCounts().stream().map(TailCounts::draw).toList();
    Collections.reverse(draws);

    assertThat(bins.gather(draws).tailCounts()).extracting(TailCounts::draw).isEqualTo(kept);
    assertThat(kept.size()).isCloseTo(2000, within(135));
    assertThat((int) kept.stream().filter(draw -> draw >= 5000).count())
        .isCloseTo(1000, within(95));
  }

  /**
   * Five against five can be split in 126 ways, which are all used. 25 of the others give the
   * scale, so the exact rate is 5 / 101, but for ties.
   */
  @Test
  void enumeratedDrawsKeepTheLevel() {
    Random random = new Random(1);
    Regression groups =
        Regression.of(Trait.of("group", new double[] {0, 0, 0, 0, 0, 1, 1, 1, 1, 1}));
    int runs = 300;
    int failures = 0;
    for (int run = 0; run < runs; run++) {
      ScreenResult result =
          Screen.withDefaults()
              .run(FeatureBlock.ofRows(Samples.correlatedNoise(random, 100, 10, 0.5)), groups);
      assertThat(result.findings().nullDraws().isExhaustive()).isTrue();
      NullEnvelope envelope = NullEnvelope.of(result.findings().nullDraws(), 0.95);
      failures += result.trueAtLeast(envelope, IntStream.range(0, 100).toArray()) > 0 ? 1 : 0;
    }

    assertThat((double) failures / runs).isCloseTo(0.05, within(3 * Math.sqrt(0.05 * 0.95 / runs)));
  }
}
