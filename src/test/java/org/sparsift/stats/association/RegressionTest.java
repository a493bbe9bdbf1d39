package org.sparsift.stats.association;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.testing.Samples;

/** Expected values are from R 4.2.2's lm and t.test. */
class RegressionTest {
  private static final double[] Y = {2.1, 3.4, 1.9, 5.6, 4.2, 3.3, 6.1, 2.8, 4.9, 3.7};
  private static final double[] X = {0.3, 1.2, -0.4, 2.2, 0.9, 1.4, 1.7, 0.1, 2.5, 0.2};
  private static final double[] AGES = {31, 45, 28, 62, 51, 39, 58, 35, 47, 55};
  private static final byte[] G = {0, 1, 0, 2, 1, 1, 2, 0, 1, 0};
  private static final Trait TRAIT = Trait.of("y", Y);
  private static final Covariate AGE = Covariate.numeric("age", AGES);
  private static final Covariate SITE =
      Covariate.groups("site", List.of("a", "b", "c", "a", "b", "c", "a", "b", "c", "a"));

  @Test
  void aMeasurementIsRegressedOnTheTrait() {
    assertFit(
        score(Regression.of(TRAIT, AGE, SITE), X),
        0.7434739717534,
        0.3820034961067,
        0.1091933598747);
  }

  @Test
  void theTraitIsRegressedOnAGenotype() {
    Scores scores = score(Regression.of(TRAIT, AGE, SITE), G);
    assertFit(scores, 0.76121165305672, 0.34709440893567, 0.07978469194697);
    assertThat(scores.alleleFrequency(0)).isEqualTo(0.4);
  }

  @Test
  void aMissingCallTakesTheMean() {
    byte[] calls = G.clone();
    calls[3] = -1;
    Scores scores = score(Regression.of(TRAIT, AGE), calls);
    assertFit(scores, 0.78407593904892, 0.28338334866248, 0.02782050395675);
    assertThat(scores.observed(0)).isEqualTo(9);
  }

  /** The t statistics are those of R's lm(y ~ g + x), with the mean for the missing call. */
  @ParameterizedTest
  @CsvSource({"0, 1", "2, -1"})
  void aRareVariantIsFittedFromItsCarriers(int common, int sign) {
    byte[] calls = new byte[200];
    Arrays.fill(calls, (byte) common);
    calls[0] = calls[63] = calls[64] = 1;
    calls[199] = (byte) (2 - common);
    calls[100] = -1;
    Trait trait = Trait.of("y", IntStream.range(0, 200).mapToDouble(Math::sin).toArray());
    Covariate x = Covariate.numeric("x", IntStream.range(0, 200).mapToDouble(Math::sqrt).toArray());

    assertThat(score(Regression.of(trait, x).withMinMaf(0), calls).t(0))
        .isCloseTo(sign * -0.38711504465820, within(1e-12));
  }

  @Test
  void eachTraitKeepsItsOwnSamples() {
    double[] gappy = Y.clone();
    gappy[1] = Double.NaN;
    Regression both =
        Regression.of(List.of(TRAIT, Trait.of("gappy", gappy), Trait.of("x", X)), List.of(AGE));
    List<Scores> scores = both.score(FeatureBlock.ofAlleleCounts(new byte[][] {G}));
    assertThat(scores).extracting(Scores::trait).containsExactly("y", "gappy", "x");
    assertFit(scores.get(1), 0.88722942927493, 0.27715999154516, 0.01857320469094);
    assertThat(scores.get(2).t(0))
        .isCloseTo(score(Regression.of(Trait.of("x", X), AGE), G).t(0), within(1e-12));
    assertThat(both.analysedSamples("gappy")).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource({"TWO, 0.1085254869784", "GREATER, 0.0542627434892", "LESS, 0.9457372565108"})
  void twoGroupsGiveThePooledT(Sidedness sidedness, double p) {
    Scores scores =
        score(
            Regression.of(Trait.of("group", 0, 0, 0, 1, 1, 0, 1, 0, 1, 1)).withSidedness(sidedness),
            X);
    assertFit(scores, 0.98, 0.98 / 1.8061639628975, p);
    assertThat(scores.z(0)).isCloseTo(1.6048560527793, within(1e-11));
  }

  @Test
  void aFeatureCloseToACovariateKeepsItsDigits() {
    double[] close = IntStream.range(0, 10).mapToDouble(i -> AGES[i] + 1e-4 * X[i]).toArray();
    assertThat(score(Regression.of(TRAIT, AGE), close).t(0))
        .isCloseTo(2.828412636430, within(1e-8));
  }

  @Test
  void aPerfectFitIsFinite() {
    Scores scores = score(Regression.of(TRAIT), Y);
    assertThat(scores.beta(0)).isCloseTo(1, within(1e-12));
    assertThat(scores.z(0)).isFinite().isGreaterThan(15);
  }

  @Test
  void featuresThatCannotBeTestedSayWhy() {
    double[] infinite = X.clone();
    infinite[4] = Double.NEGATIVE_INFINITY;
    double[] gappy = X.clone();
    Arrays.fill(gappy, 0, 3, Double.NaN);
    double[][] rows = {filled(0.1), filled(Double.NaN), AGES, infinite, gappy, X};
    Scores scores =
        Regression.of(TRAIT, AGE).withMaxMissing(0.2).score(FeatureBlock.ofRows(rows)).get(0);
    assertThat(IntStream.range(0, 6).mapToObj(scores::status))
        .containsExactly(
            Status.NO_VARIANCE,
            Status.ALL_MISSING,
            Status.NO_VARIANCE,
            Status.INFINITE_VALUE,
            Status.TOO_MANY_MISSING,
            Status.OK);
    assertThat(PValues.ofLogs(scores.logPValues()).size()).isEqualTo(1);
    assertThat(score(Regression.of(TRAIT), new byte[] {1, 1, 1, 1, 1, 1, 1, 1, 1, -1}).status(0))
        .isEqualTo(Status.NO_VARIANCE);
    assertThat(score(Regression.of(TRAIT).withMinMaf(0.41), G).status(0))
        .isEqualTo(Status.LOW_FREQUENCY);
    assertThat(score(Regression.of(TRAIT).withMinMaf(0.4), G).status(0)).isEqualTo(Status.OK);
  }

  @Test
  void aDesignThatCannotWorkIsRefusedByName() {
    Covariate months =
        Covariate.numeric("months", Arrays.stream(AGES).map(age -> 12 * age + 3).toArray());
    assertThatThrownBy(() -> Regression.of(TRAIT, AGE, SITE, months))
        .hasMessageContainingAll("collinear", "'months'", "'age'")
        .hasMessageNotContaining("site");
    assertThatThrownBy(() -> Regression.of(TRAIT, Covariate.numeric("flat", filled(0.1))))
        .hasMessageContaining("'flat' is constant");
    assertThatThrownBy(() -> Regression.of(Trait.of("flat", filled(0.7))))
        .hasMessageContaining("'flat' is constant");
    assertThatThrownBy(() -> Regression.of(Trait.of("age", AGES), months))
        .hasMessageContaining("explain all of trait 'age'");
    assertThatThrownBy(() -> Regression.of(Trait.of("few", 1, 2)))
        .hasMessageContaining("needs at least 3");
    assertThatThrownBy(() -> score(Regression.of(TRAIT), new double[9]))
        .hasMessageContaining("9 values");
  }

  /** Packed genotypes, cut to random subsets of samples, against the same counts as doubles. */
  @Property(seed = "3", tries = 100)
  void genotypesScoreAsTheirCountsDo(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 20 + random.nextInt(150);
    double dropped = 0.3 * random.nextInt(2) * random.nextDouble();
    double[] trait =
        IntStream.range(0, n)
            .mapToDouble(
                i -> i > 9 && random.nextDouble() < dropped ? Double.NaN : random.nextGaussian())
            .toArray();
    byte[][] calls = new byte[5][n];
    double[][] counts = new double[5][n];
    for (int cell = 0; cell < 5 * n; cell++) {
      int count = random.nextInt(4) - 1;
      calls[cell / n][cell % n] = (byte) count;
      counts[cell / n][cell % n] = count < 0 ? Double.NaN : 1e6 + 3 * count;
    }
    Regression regression =
        Regression.of(Trait.of("y", trait), Covariate.numeric("c", Samples.noise(random, n)));
    assertThat(regression.score(FeatureBlock.ofAlleleCounts(calls)).get(0).logPValues())
        .containsExactly(
            regression.score(FeatureBlock.ofRows(counts)).get(0).logPValues(), within(1e-8));
  }

  private static double[] filled(double value) {
    return DoubleStream.generate(() -> value).limit(Y.length).toArray();
  }

  private static Scores score(Regression regression, double[] feature) {
    return regression.score(FeatureBlock.ofRows(new double[][] {feature})).get(0);
  }

  private static Scores score(Regression regression, byte[] variant) {
    return regression.score(FeatureBlock.ofAlleleCounts(new byte[][] {variant})).get(0);
  }

  private static void assertFit(Scores scores, double beta, double standardError, double p) {
    assertThat(scores.beta(0)).isCloseTo(beta, within(1e-11));
    assertThat(scores.standardError(0)).isCloseTo(standardError, within(1e-11));
    assertThat(scores.t(0)).isCloseTo(beta / standardError, within(1e-10));
    assertThat(Math.exp(scores.logP(0))).isCloseTo(p, within(1e-11));
  }
}
