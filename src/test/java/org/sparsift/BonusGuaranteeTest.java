package org.sparsift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.stats.bonus.Bonus;
import org.sparsift.stats.bonus.Candidate;
import org.sparsift.stats.bonus.Discoveries;
import org.sparsift.stats.bonus.Fit;
import org.sparsift.stats.bonus.GaussianNull;
import org.sparsift.stats.bonus.Learner;
import org.sparsift.stats.bonus.Learners;
import org.sparsift.stats.bonus.NullModel;
import org.sparsift.stats.bonus.Pool;
import org.sparsift.testing.BonusSetting;
import org.sparsift.testing.Samples;

/**
 * Under the global null the FDR is the chance of any discovery. This class is outside the package,
 * so its learners and null models are what a user can write.
 */
@Tag("slow")
class BonusGuaranteeTest {
  private static final double LEVEL = 0.2;
  private static final int RUNS = 300;
  private static final Bonus BONUS = Bonus.atLevel(LEVEL);
  private static final Function<Random, BonusSetting> NOISE =
      random -> BonusSetting.lowRank(random, 60, 0, 12, 1);
  private static final Function<Random, BonusSetting> TIED_COUNTS =
      random -> BonusSetting.counts(random, 150, 0, 3, 2, 0);

  static Stream<Arguments> procedures() {
    return Stream.of(
        Arguments.of("the default", BONUS, NOISE),
        Arguments.of("BH", BONUS.withEstimator(Bonus.Estimator.BH), NOISE),
        Arguments.of("chi-square", BONUS.withLearners(Learners.chiSquare()), NOISE),
        Arguments.of("PCA", BONUS.withLearners(Learners.pca(2)), NOISE),
        Arguments.of("Gaussian EM", BONUS.withLearners(Learners.gaussianEm(2)), NOISE),
        Arguments.of("Gaussian mixture", BONUS.withLearners(Learners.gaussianMixture()), NOISE),
        Arguments.of(
            "multinomial EM",
            BONUS.withLearners(Learners.multinomialEm()),
            (Function<Random, BonusSetting>)
                random -> BonusSetting.counts(random, 60, 0, 12, 100, 0)),
        Arguments.of("refits", BONUS.withLearners(Learners.gaussianEm(2)).withRefits(3), NOISE),
        Arguments.of("Double BONuS", BONUS.withChoice(Bonus.Choice.DOUBLE), NOISE),
        Arguments.of(
            "Double BONuS with refits",
            BONUS.withChoice(Bonus.Choice.DOUBLE).withLearners(Learners.pca(2)).withRefits(2),
            NOISE),
        Arguments.of(
            "derandomised", BONUS.withLearners(Learners.pca(2)).withDerandomization(3), NOISE),
        Arguments.of(
            "a fractional ratio",
            BONUS.withLearners(Learners.pca(2)).withSyntheticRatio(2.5),
            NOISE),
        Arguments.of("heavily tied counts", BONUS, TIED_COUNTS),
        Arguments.of("heavily tied counts with refits", BONUS.withRefits(2), TIED_COUNTS),
        Arguments.of(
            "one score for all, against real rows going first",
            BONUS.withLearners(pool -> List.of(Fit.of("flat", row -> 0))),
            NOISE),
        Arguments.of(
            "memorising all, against fitting on real rows",
            BONUS.withLearners(pool -> memorise(rows(pool, weight -> true))),
            NOISE),
        Arguments.of(
            "memorising the first rows, against an unshuffled pool",
            BONUS.withLearners(pool -> memorise(rows(pool, weight -> true).subList(0, 60))),
            NOISE),
        Arguments.of(
            "memorising every fifth row, against the same",
            BONUS.withLearners(pool -> memorise(everyFifth(rows(pool, weight -> true)))),
            NOISE),
        Arguments.of(
            "memorising the largest, against starting from real rows",
            BONUS.withLearners(pool -> memorise(pool.largest(30))),
            NOISE),
        Arguments.of(
            "memorising unmasked rows, against rescoring with the last refit",
            BONUS.withLearners(BonusGuaranteeTest::memoriseUnmasked).withRefits(2),
            NOISE));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("procedures")
  void theLevelHoldsUnderTheGlobalNull(
      String name, Bonus bonus, Function<Random, BonusSetting> generator) {
    assertThat(chanceOfAnyDiscovery(bonus, generator))
        .isLessThan(LEVEL + 3 * Math.sqrt(LEVEL * (1 - LEVEL) / RUNS));
  }

  /** A pool this large is thinned. If only synthetic rows were, the real ones would stand out. */
  @Test
  void thinningTreatsRealAndSyntheticRowsAlike() {
    BonusSetting setting = BonusSetting.lowRank(new Random(1), 60_000, 0, 3, 1);
    Set<Double> real = Stream.of(setting.rows()).map(row -> row[0]).collect(Collectors.toSet());
    Learner auditor =
        pool -> {
          assertThat(pool.size()).isCloseTo(300_000, withinPercentage(3));
          for (List<double[]> rows :
              List.of(
                  rows(pool, weight -> weight == 1),
                  rows(pool, weight -> weight > 5),
                  pool.largest(1000))) {
            double share =
                rows.stream().filter(row -> real.contains(row[0])).count() / (double) rows.size();
            assertThat(rows).hasSizeBetween(1000, 100_000);
            assertThat(share).isCloseTo(0.2, within(3 * Math.sqrt(0.16 / rows.size())));
          }
          return List.of(Fit.of("audited", row -> 0));
        };
    assertThat(BONUS.withLearners(auditor).test(setting.rows(), setting.model()).statistic())
        .isEqualTo("audited");
  }

  /** Blocks of ten at r = 0.8, with random signs, as allele coding gives them. */
  @Test
  void correlatedRowsBreakTheLevelAndSoAreRefused() {
    Function<Random, BonusSetting> linked =
        random -> {
          double[][] rows =
              Stream.generate(() -> Samples.correlatedNoise(random, 10, 8, 0.8))
                  .limit(30)
                  .flatMap(Stream::of)
                  .toArray(double[][]::new);
          Stream.of(rows)
              .filter(row -> random.nextBoolean())
              .forEach(row -> Arrays.setAll(row, j -> -row[j]));
          return new BonusSetting(rows, 0, GaussianNull.identity(8));
        };
    Bonus strict = Bonus.atLevel(0.05).withLearners(Learners.gaussianEm(1));
    assertThat(chanceOfAnyDiscovery(strict.withDependenceAllowed(), linked))
        .isGreaterThan(0.05 + 3 * Math.sqrt(0.05 * 0.95 / RUNS));
    BonusSetting setting = linked.apply(new Random(1));
    assertThatThrownBy(() -> strict.test(setting.rows(), setting.model()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--keep", "--thin", "--allow-dependence");
  }

  /**
   * Waiting times that are exponential under the null, and long in the first column for signals.
   */
  @Test
  void aUsersOwnNullModelAndLearner() {
    NullModel exponential =
        new NullModel() {
          @Override
          public void draw(double[] like, RandomGenerator random, double[] out) {
            Arrays.setAll(out, j -> -Math.log1p(-random.nextDouble()));
          }

          @Override
          public double agnostic(double[] row) {
            return Arrays.stream(row).sum();
          }
        };
    Learner longestColumn =
        pool -> {
          double[] sums =
              pool.sum(
                  pool.dimension(),
                  (row, weight, into) -> Arrays.setAll(into, j -> into[j] + weight * row[j]));
          int best =
              IntStream.range(0, sums.length)
                  .boxed()
                  .max(Comparator.comparingDouble(j -> sums[j]))
                  .orElseThrow();
          return List.of(Fit.of("column " + best, row -> row[best]));
        };
    Random random = new Random(1);
    double[][] rows = new double[4000][20];
    Stream.of(rows).forEach(row -> exponential.draw(row, random, row));
    IntStream.range(0, 400).forEach(i -> rows[i][3] += 6);
    BonusSetting setting = new BonusSetting(rows, 400, exponential);
    Discoveries found =
        Bonus.atLevel(0.1)
            .withLearners(longestColumn)
            .withChoice(Bonus.Choice.DOUBLE)
            .test(rows, exponential);
    assertThat(found.candidates())
        .extracting(Candidate::name)
        .containsExactly("chi-square", "column 3", "min-p ensemble");
    assertThat(setting.power(found)).isEqualTo(1);
    assertThat(setting.falseShare(found)).isLessThan(0.1 + 3 * Math.sqrt(0.09 / 400));
    assertThat(setting.power(Bonus.atLevel(0.1).test(rows, exponential))).isLessThan(0.5);
  }

  private static double chanceOfAnyDiscovery(
      Bonus bonus, Function<Random, BonusSetting> generator) {
    return IntStream.range(0, RUNS)
            .parallel()
            .filter(
                run -> {
                  BonusSetting setting = generator.apply(new Random(RandomStreams.mix(run)));
                  return bonus
                          .withDependenceAllowed()
                          .withSeed(run)
                          .test(setting.rows(), setting.model())
                          .count()
                      > 0;
                })
            .count()
        / (double) RUNS;
  }

  /** The pool's rows of some weights, in its order. It works because these pools are in memory. */
  private static List<double[]> rows(Pool pool, DoublePredicate weights) {
    List<double[]> rows = new ArrayList<>();
    pool.sum(
        0,
        (row, weight, sums) -> {
          if (weights.test(weight)) {
            rows.add(row.clone());
          }
        });
    return rows;
  }

  private static List<double[]> everyFifth(List<double[]> rows) {
    return IntStream.range(0, rows.size() / 5).mapToObj(i -> rows.get(5 * i)).toList();
  }

  private static List<Fit> memorise(List<double[]> rows) {
    Set<Double> seen = rows.stream().map(row -> row[0]).collect(Collectors.toSet());
    return List.of(Fit.of("memory", row -> seen.contains(row[0]) ? 100 : row[1]));
  }

  /** In a refit, a weight of exactly 1 gives away a real row that has left the region. */
  private static List<Fit> memoriseUnmasked(Pool pool) {
    List<double[]> known = rows(pool, weight -> weight == 1);
    return memorise(known.size() == rows(pool, weight -> true).size() ? List.of() : known);
  }
}
