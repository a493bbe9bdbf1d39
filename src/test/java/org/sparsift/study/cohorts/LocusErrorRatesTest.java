package org.sparsift.study.cohorts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sparsift.numeric.KeyedRandom;
import org.sparsift.stats.bonus.Bonus;
import org.sparsift.stats.bonus.Learners;
import org.sparsift.stats.models.Model;
import org.sparsift.stats.models.ModelOptions;
import org.sparsift.stats.models.Solver;
import org.sparsift.study.cohorts.LinkedTraits.Drawn;
import org.sparsift.study.cohorts.LinkedTraits.Source;
import org.sparsift.study.cohorts.LocusParts.Reported;

/**
 * Small versions of the studies of loci. Each FDR is held to its level, within three standard
 * errors.
 */
@Tag("slow")
class LocusErrorRatesTest {
  private static final double LEVEL = 0.1;
  private static final LinkedCohort COHORT = LinkedCohort.humanLike(1000, 4, new Random(1));
  private static final ModelOptions LINEAR =
      new ModelOptions(Model.LINEAR, Solver.AUTO, 0, false, 1);

  private static void check(
      int traits, int replicates, BiFunction<Drawn, Integer, Reported> method) {
    LinkedTraits model =
        new LinkedTraits(COHORT, new LinkedTraits.Design(10, 0, traits, 0, 0), new Random(2));
    List<Reported> found =
        IntStream.range(0, replicates)
            .parallel()
            .mapToObj(
                replicate ->
                    method.apply(model.draw(new KeyedRandom(1, "traits").at(replicate)), replicate))
            .toList();
    double[] shares = found.stream().mapToDouble(Reported::falseShare).toArray();

    assertThat(Mean.of(shares).getAsDouble())
        .isLessThan(LEVEL + 3 * StandardDeviation.of(shares).getAsDouble() / Math.sqrt(replicates));
    // Three in five causes have an expected z-score above 4, so a working method finds at least
    // half.
    assertThat(found.stream().mapToInt(Reported::correct).average().orElseThrow()).isGreaterThan(5);
  }

  @ParameterizedTest
  @EnumSource(names = {"OWN", "PANEL", "NONE"})
  void lociOfOneTraitKeepTheirLevel(Source source) {
    check(
        1,
        200,
        (data, replicate) ->
            LocusParts.byPValues(
                data,
                data.cohort().score(data.traits(), LINEAR).get(0),
                data.cohort().genome(source, 0),
                LEVEL));
  }

  @ParameterizedTest
  @EnumSource(names = {"PANEL", "NONE"})
  void lociOfSeveralTraitsKeepTheirLevel(Source source) {
    Bonus bonus = Bonus.atLevel(LEVEL).withLearners(Learners.gaussianEm(1));
    check(
        3,
        80,
        (data, replicate) ->
            LocusParts.byBonus(
                data,
                data.cohort().score(data.traits(), LINEAR),
                data.cohort().genome(source, 0),
                bonus.withSeed(replicate),
                /* estimated= */ false));
  }
}
