package org.sparsift.stats.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.numeric.KeyedRandom;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.kinship.KinshipSource;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.study.cohorts.NullScan;
import org.sparsift.study.cohorts.PolygenicTraits;
import org.sparsift.study.cohorts.SimulatedGenotypes;

/**
 * Small versions of the studies in conf/studies. With 19 draws, a max-T p-value of 0.05 has that
 * level exactly under a true null, so each count is held to three binomial standard errors of it.
 */
@Tag("slow")
class ErrorRatesTest {
  private static final int REPLICATES = 200;
  private static final double MOST_ERRORS =
      0.05 * REPLICATES + 3 * Math.sqrt(0.05 * 0.95 * REPLICATES);
  private static final double FEWEST_ERRORS = 0.1 * REPLICATES - MOST_ERRORS;

  private static double count(
      PolygenicTraits traits,
      Model model,
      Solver solver,
      int components,
      Predicate<Findings> errs) {
    ModelOptions options = new ModelOptions(model, solver, components, false, 1);
    return IntStream.range(0, REPLICATES)
        .parallel()
        .filter(
            replicate -> {
              NullScan scan = traits.draw(new KeyedRandom(1, "trait").at(replicate));
              FittedModel fitted =
                  options
                      .fit(
                          new AssociationModel.Request(
                              List.of(scan.trait()),
                              scan.covariates(),
                              Sidedness.TWO,
                              FeatureFilter.NONE),
                          scan.genome())
                      .fitted();
              return errs.test(
                  Screen.withDefaults()
                      .withPermutations(19)
                      .withSeed(replicate)
                      .run(scan.tested().mapped(), fitted)
                      .findings());
            })
        .count();
  }

  private static boolean familyWise(Findings findings) {
    return findings.familyWiseDiscoveries(0.05) > 0;
  }

  @ParameterizedTest
  @CsvSource({"MIXED, EXACT, 0, 0", "MIXED, ITERATIVE, 2, 0", "LOGISTIC_MIXED, ITERATIVE, 2, 150"})
  void aMixedModelKeepsItsLevelInStructuredFamilies(
      Model model, Solver solver, int components, int cases) {
    Random random = new Random(1);
    PolygenicTraits traits =
        new PolygenicTraits(SimulatedGenotypes.families(400, 800, random), 0.5, cases, 1, random);

    assertThat(count(traits, model, solver, components, ErrorRatesTest::familyWise))
        .isBetween(FEWEST_ERRORS, MOST_ERRORS);
    assertThat(
            count(
                traits,
                model.isLogistic() ? Model.LOGISTIC : Model.LINEAR,
                Solver.AUTO,
                0,
                ErrorRatesTest::familyWise))
        .isGreaterThan(MOST_ERRORS);
  }

  @Test
  void poolingTheUntestedChromosomesLeavesTheExactSolversScoresAsTheyAre() {
    Random random = new Random(1);
    NullScan scan =
        new PolygenicTraits(SimulatedGenotypes.families(400, 800, random), 0.5, 100, 1, random)
            .draw(random);
    ModelOptions options = new ModelOptions(Model.LOGISTIC_MIXED, Solver.EXACT, 0, false, 1);
    AssociationModel.Request request =
        new AssociationModel.Request(
            List.of(scan.trait()), scan.covariates(), Sidedness.TWO, FeatureFilter.NONE);
    ToDoubleFunction<KinshipSource> inflation =
        genome ->
            Screen.withDefaults()
                .withPermutations(19)
                .run(scan.tested().mapped(), options.fit(request, genome).fitted())
                .findings()
                .retainable()
                .inflation(Sidedness.TWO);

    // The kinships are the same but for the order of single-precision sums.
    assertThat(inflation.applyAsDouble(scan.pooledGenome()))
        .isCloseTo(inflation.applyAsDouble(scan.genome()), within(1e-3));
  }

  @Test
  void aLogisticModelKeepsItsLevelsWithRareVariantsAndFewCases() {
    Random random = new Random(1);
    PolygenicTraits traits =
        new PolygenicTraits(SimulatedGenotypes.rare(1500, 400, random), 0, 45, 2, random);

    assertThat(count(traits, Model.LOGISTIC, Solver.AUTO, 0, ErrorRatesTest::familyWise))
        .isBetween(FEWEST_ERRORS, MOST_ERRORS);
    // On pure noise, the false discovery rate is the chance of any discovery.
    assertThat(
            count(traits, Model.LOGISTIC, Solver.AUTO, 0, findings -> findings.discoveries() > 0))
        .isLessThan(MOST_ERRORS);
    assertThat(count(traits, Model.LINEAR, Solver.AUTO, 0, findings -> findings.discoveries() > 0))
        .isGreaterThan(MOST_ERRORS);
  }
}
