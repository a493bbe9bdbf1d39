package org.sparsift.stats.bonus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Mean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.testing.BonusSetting;

/** The targets are a NumPy prototype's power at 0.05, with standard errors of at most 0.008. */
@Tag("exhaustive")
class BonusPowerTest {
  static Stream<Arguments> settings() {
    return Stream.of(
        setting(
            "section 1.1", 0.105, 100, random -> BonusSetting.lowRank(random, 10_000, 500, 10, 1)),
        setting("section 3.3", 0.604, 20, random -> BonusSetting.lowRank(random, 5000, 500, 50, 5)),
        setting(
            "section 3.4, d = 6",
            0.457,
            150,
            random -> BonusSetting.counts(random, 3000, 300, 6, 2000, 0.06)),
        setting(
            "section 3.4, d = 30",
            0.438,
            100,
            random -> BonusSetting.counts(random, 3000, 300, 30, 2000, 0.06)),
        setting("like a GWAS", 0.165, 16, random -> BonusSetting.gwas(random, 200_000)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("settings")
  void theDefaultReachesItsTargetAndKeepsItsLevel(
      String name, double target, int replicates, Function<Random, BonusSetting> generator) {
    double[][] outcomes =
        IntStream.range(0, replicates)
            .parallel()
            .mapToObj(
                replicate -> {
                  BonusSetting setting = generator.apply(new Random(RandomStreams.mix(replicate)));
                  Discoveries found =
                      Bonus.atLevel(0.05).withSeed(replicate).test(setting.rows(), setting.model());
                  return new double[] {
                    setting.power(found), setting.falseShare(found), setting.signals()
                  };
                })
            .toArray(double[][]::new);
    double[] power = Stream.of(outcomes).mapToDouble(outcome -> outcome[0]).toArray();
    double[] falseShare = Stream.of(outcomes).mapToDouble(outcome -> outcome[1]).toArray();
    // Among R discoveries the false share is close to binomial. The threshold is set by a count of
    // synthetic rows, which are four times as many, and that adds a quarter to the variance.
    double discoveries = target * outcomes[0][2] / 0.95;
    double error = Math.sqrt(1.25 * 0.05 * 0.95 / discoveries / replicates);
    assertThat(mean(power)).isCloseTo(target, within(0.02));
    assertThat(mean(falseShare)).isCloseTo(0.05, within(2 * error));
  }

  /** The prototype's power for Double BONuS with PCA and m = n was 0.517. */
  @Test
  void doubleBonusWithPcaReachesThePrototype() {
    Bonus bonus =
        Bonus.atLevel(0.05)
            .withChoice(Bonus.Choice.DOUBLE)
            .withLearners(Learners.pca())
            .withSyntheticRatio(1);
    double[] power =
        IntStream.range(0, 20)
            .parallel()
            .mapToDouble(
                replicate -> {
                  BonusSetting setting =
                      BonusSetting.lowRank(
                          new Random(RandomStreams.mix(replicate)), 5000, 500, 50, 5);
                  return setting.power(
                      bonus.withSeed(replicate).test(setting.rows(), setting.model()));
                })
            .toArray();
    // Our mean is allowed the same standard error as the prototype's.
    assertThat(mean(power)).isCloseTo(0.517, within(3 * Math.sqrt(2) * 0.008));
  }

  /** Refits keep the power, and derandomisation makes two seeds agree more. */
  @Test
  void refitsAndDerandomization() {
    BonusSetting setting = BonusSetting.lowRank(new Random(1), 6000, 900, 12, 3);
    Function<Bonus, Discoveries> run =
        bonus -> bonus.withLearners(Learners.gaussianEm(3)).test(setting.rows(), setting.model());
    Bonus plain = Bonus.atLevel(0.1);
    Discoveries once = run.apply(plain);

    assertThat(setting.power(run.apply(plain.withRefits(3))))
        .isCloseTo(setting.power(once), within(3 * Math.sqrt(0.25 / 900)));
    Discoveries steady = run.apply(plain.withDerandomization(12));
    assertThat(steady.count()).isBetween(once.count() / 2, once.count());
    assertThat(overlap(steady, run.apply(plain.withDerandomization(12).withSeed(2))))
        .isGreaterThan(overlap(once, run.apply(plain.withSeed(2))));
  }

  private static double overlap(Discoveries first, Discoveries second) {
    double both =
        IntStream.range(0, first.tested())
            .filter(row -> first.isDiscovery(row) && second.isDiscovery(row))
            .count();
    return both / (first.count() + second.count() - both);
  }

  private static Arguments setting(
      String name, double target, int replicates, Function<Random, BonusSetting> generator) {
    return Arguments.of(name, target, replicates, generator);
  }

  private static double mean(double[] values) {
    return Mean.of(values).getAsDouble();
  }
}
