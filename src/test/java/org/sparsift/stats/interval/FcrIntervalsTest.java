package org.sparsift.stats.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are SciPy 1.17.1's, from the paper's formulas. */
class FcrIntervalsTest {
  private static final FcrIntervals PLAIN = FcrIntervals.atLevel(0.05);
  private static final Prior KNOWN = new Prior(0.2, 9, Prior.Scaling.PROPORTIONAL);

  /** The quantiles of 800 null z-scores and of 200 with variance 9. */
  private static final double[] Z =
      DoubleStream.concat(quantiles(800), quantiles(200).map(z -> 3 * z)).toArray();

  private static DoubleStream quantiles(int count) {
    return IntStream.range(0, count)
        .mapToDouble(
            i -> NormalDistribution.of(0, 1).inverseCumulativeProbability((i + 0.5) / count));
  }

  private static Interval at(Intervals result, int row) {
    return result.intervals().get(Arrays.binarySearch(result.rows(), row));
  }

  @ParameterizedTest
  @CsvSource({
    "EB, 0.9427715191, 4.7121945003, 0.09207695",
    "QIU_HWANG, -0.4889794273, 6.1439454467, 0.00231754"
  })
  void knownPriorGivesTheBayesInterval(
      IntervalMethod method, double lower, double upper, double k2) {
    Intervals result =
        PLAIN.withMethod(method).withPrior(KNOWN).estimate(Effects.ofZScores(Z), Selector.top(100));
    Interval interval = at(result, 970);
    assertThat(interval.slabLower()).isCloseTo(lower, within(1e-9));
    assertThat(interval.slabUpper()).isCloseTo(upper, within(1e-9));
    assertThat(interval.nullProbability()).isCloseTo(0.1296687274, within(1e-9));
    assertThat(interval.estimate()).isCloseTo(2.4608468860, within(1e-9));
    assertThat(interval.byUpper()).isCloseTo(3.1416477886 + 2.8070337683, within(1e-9));
    assertThat(interval.includesZero()).isTrue();
    assertThat(interval.lower()).isEqualTo(Math.min(0, interval.slabLower()));
    assertThat(result.zeroThreshold()).isCloseTo(k2, within(1e-8));
  }

  /** The bins lose the spread of z^2 within each, about 1e-4 of the fourth moment. */
  @ParameterizedTest
  @CsvSource({"ZHAO, 0.2085457932, 7.6106775011", "EB, 0.20141192, 7.88476561"})
  void priorIsTheMomentOrLikelihoodEstimate(IntervalMethod method, double share, double variance) {
    Prior prior =
        PLAIN
            .withMethod(method)
            .estimate(Effects.ofZScores(Z), Selector.top(1))
            .fit()
            .prior()
            .orElseThrow();
    assertThat(prior.signalShare()).isCloseTo(share, withinPercentage(0.01));
    assertThat(prior.slabVariance()).isCloseTo(variance, withinPercentage(0.01));
  }

  /** The conjugate case: the effect is t on df + 1, and the ratio a scaled t on df. */
  @Test
  void estimatedErrorGivesStudentsPosterior() {
    Effects effects =
        Effects.of(new double[] {2.6, 0.1, -0.2}, new double[] {0.5, 1, 1}).withDegreesOfFreedom(8);
    Interval interval = at(PLAIN.withPrior(KNOWN).estimate(effects, Selector.top(1)), 0);
    assertThat(interval.slabLower()).isCloseTo(1.1499436902, within(1e-6));
    assertThat(interval.slabUpper()).isCloseTo(3.5300563098, within(1e-6));
    assertThat(interval.nullProbability()).isCloseTo(0.0573868639, within(1e-6));
    assertThat(interval.byUpper()).isCloseTo(2.6 + 1.5078809184, within(1e-8));
  }

  /** The figure is the method page's. */
  @Test
  void thresholdSolvesItsEquation() {
    assertThat(Moments.threshold(1000, 0.05)).isCloseTo(0.450, within(0.0005));
    assertThat(Moments.threshold(20, 0.05)).isInfinite();
  }

  @Test
  void certainEffectsNeverIncludeZero() {
    double[] z = Z.clone();
    z[0] = 12;
    z[1] = -60;
    assertThat(PLAIN.estimate(Effects.ofZScores(z), Selector.top(2)).intervals())
        .hasSize(2)
        .noneMatch(Interval::includesZero);
  }

  @Test
  void noiseAndHitsFallBack() {
    PriorFit noise =
        PLAIN.estimate(Effects.ofZScores(quantiles(5000).toArray()), Selector.top(5)).fit();
    assertThat(List.of(noise.method(), noise.reason()))
        .containsExactly(IntervalMethod.BY, PriorFit.Reason.WEAK_SIGNAL);
    for (double cut : new double[] {0.7, 2, 5.45}) {
      double[] hits =
          DoubleStream.concat(
                  Arrays.stream(Z).filter(z -> Math.abs(z) > cut),
                  DoubleStream.of(0.1).limit(cut < 5 ? 1 : 0))
              .toArray();
      PriorFit fit = PLAIN.estimate(Effects.ofZScores(hits), Selector.top(5)).fit();
      assertThat(List.of(fit.method(), fit.reason()))
          .containsExactly(IntervalMethod.BY, PriorFit.Reason.HITS_ONLY);
    }
  }

  @Test
  void badArgumentsAreRefused() {
    assertThatThrownBy(() -> Effects.of(new double[] {1}, new double[] {0}))
        .hasMessageContaining("positive");
    assertThatThrownBy(() -> Effects.of(new double[] {1}, new double[2]))
        .hasMessageContaining("one standard error");
    assertThatThrownBy(() -> Effects.ofZScores(1).withDegreesOfFreedom(0))
        .hasMessageContaining("at least 1");
    assertThatThrownBy(() -> PLAIN.estimate(Effects.ofZScores(Double.NaN), Selector.top(1)))
        .hasMessageContaining("no effects");
    assertThatThrownBy(() -> PLAIN.estimate(Effects.ofZScores(1), Selector.rows(1)))
        .hasMessageContaining("index 1");
    assertThatThrownBy(() -> PLAIN.amongTests(5).estimate(Effects.ofZScores(Z), Selector.top(1)))
        .hasMessageContaining("only 5");
  }

  @Property(tries = 15, seed = "6")
  void unitAndSignCarryThrough(
      @ForAll @DoubleRange(min = -20, max = 20) double logUnit, @ForAll boolean proportional) {
    Random random = new Random(1);
    double[] errors = random.doubles(Z.length, 0.5, 2).toArray();
    double[] effects =
        IntStream.range(0, Z.length)
            .mapToDouble(
                i ->
                    i >= 800 && !proportional
                        ? Z[i] * Math.hypot(1, errors[i] / 3)
                        : Z[i] * errors[i])
            .toArray();
    double unit = Math.exp(logUnit);
    Intervals plain = PLAIN.estimate(Effects.of(effects, errors), Selector.top(50));
    Intervals turned =
        PLAIN.estimate(
            Effects.of(
                Arrays.stream(effects).map(x -> -unit * x).toArray(),
                Arrays.stream(errors).map(s -> unit * s).toArray()),
            Selector.top(50));
    assertThat(turned.rows()).isEqualTo(plain.rows());
    for (int row : plain.rows()) {
      assertThat(-at(turned, row).slabLower() / unit)
          .isCloseTo(at(plain, row).slabUpper(), within(1e-5));
      assertThat(at(plain, row).estimate() / effects[row]).isBetween(0.0, 1.0);
    }
  }

  @Property(tries = 10, seed = "7")
  void sumsAddUpInAnyOrder(@ForAll @DoubleRange(min = 0, max = 1) double share) {
    int cut = (int) (share * Z.length);
    EffectSums merged =
        new EffectSums(1)
            .add(Effects.ofZScores(Arrays.copyOfRange(Z, cut, Z.length)))
            .add(new EffectSums(1).add(Effects.ofZScores(Arrays.copyOf(Z, cut))));
    assertThat(PLAIN.fit(merged).prior())
        .isPresent()
        .isEqualTo(PLAIN.fit(new EffectSums(1).add(Effects.ofZScores(Z))).prior());
  }
}
