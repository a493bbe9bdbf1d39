package org.sparsift.stats.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.numeric.Vectors;

/** False coverage rates in simulation. The targets are those of the method's NumPy prototype. */
@Tag("slow")
class CoverageTest {
  private static final FcrIntervals PLAIN = FcrIntervals.atLevel(0.05);

  /** Effects from the mixture, with log-normal true errors of this spread, estimated on df. */
  private record Setting(
      int tests, double share, double variance, double spread, boolean proportional, int df) {
    Rates run(FcrIntervals procedure, Selector selector, int replicates) {
      double[][] outcomes =
          IntStream.range(0, replicates)
              .parallel()
              .mapToObj(seed -> once(procedure, selector, seed))
              .toArray(double[][]::new);
      double[] misses = Stream.of(outcomes).mapToDouble(outcome -> outcome[0]).toArray();
      return new Rates(
          Arrays.stream(misses).average().orElseThrow(),
          Stream.of(outcomes).mapToDouble(outcome -> outcome[1]).sum()
              / Stream.of(outcomes).mapToDouble(outcome -> outcome[2]).sum(),
          Arrays.stream(misses).filter(missed -> missed > 0).count() / (double) replicates);
    }

    private double[] once(FcrIntervals procedure, Selector selector, int seed) {
      SplittableRandom random =
          new SplittableRandom(31L * seed + Double.hashCode(share * variance));
      double[] truth = new double[tests];
      double[] observed = new double[tests];
      double[] errors = new double[tests];
      for (int i = 0; i < tests; i++) {
        double error = spread == 0 ? 1 : Math.exp(spread * random.nextGaussian());
        truth[i] =
            random.nextDouble() < share
                ? Math.sqrt(variance) * (proportional ? error : 1) * random.nextGaussian()
                : 0;
        observed[i] = truth[i] + error * random.nextGaussian();
        errors[i] =
            df == 0
                ? error
                : error
                    * Math.sqrt(
                        DoubleStream.generate(random::nextGaussian).limit(df).map(z -> z * z).sum()
                            / df);
      }
      Effects effects = Effects.of(observed, errors);
      Intervals result =
          procedure.estimate(df == 0 ? effects : effects.withDegreesOfFreedom(df), selector);
      int[] rows = result.rows();
      double[] means = new double[3];
      for (int k = 0; k < rows.length; k++) {
        Interval interval = result.intervals().get(k);
        Vectors.addScaled(
            means,
            1.0 / rows.length,
            new double[] {
              interval.covers(truth[rows[k]]) ? 0 : 1,
              interval.slabUpper() - interval.slabLower(),
              interval.byUpper() - interval.byLower()
            });
      }
      return means;
    }
  }

  private record Rates(double fcr, double length, double anyMiss) {}

  /**
   * The standard error of a false coverage rate in theory. The effects are independent, so the
   * number of selected intervals that miss is close to binomial.
   */
  private static double standardError(double rate, int selected, int replicates) {
    return Math.sqrt(rate * (1 - rate) / selected / replicates);
  }

  @ParameterizedTest
  @CsvSource({
    ".3, 5.1/1 4.8/1 4.1/.53 4.3/.61 4.6/.67",
    ".5, 5.0/1 4.9/1 4.6/.66 4.5/.61 4.6/.67",
    ".8, 5.1/1 5.1/1 4.8/1 4.8/.77 4.7/.67",
    ".9, 5.0/1 5.1/1 4.9/1 5.0/1 4.9/.67"
  })
  void zhaoReproducesTheTable(double nullShare, String row) {
    String[] cells = row.split(" ");
    for (int k = 0; k < cells.length; k++) {
      double shrinkage = 0.1 + 0.2 * k;
      double variance = shrinkage / (1 - shrinkage);
      Rates rates =
          new Setting(1000, 1 - nullShare, variance, 0, true, 0)
              .run(PLAIN.withMethod(IntervalMethod.ZHAO), Selector.top(100), 500);
      boolean switches = Math.abs((1 - nullShare) * variance - 0.45) < 0.06;
      double target = Double.parseDouble(cells[k].split("/")[0]) / 100;
      // The target has as many replicates, and so as much noise.
      assertThat(rates.fcr())
          .as(cells[k])
          .isCloseTo(target, within(3 * Math.sqrt(2) * standardError(target, 100, 500)));
      assertThat(rates.length())
          .as(cells[k])
          .isCloseTo(Double.parseDouble(cells[k].split("/")[1]), within(switches ? 0.08 : 0.03));
    }
  }

  @Test
  void ebIsShortAtGenomeScale() {
    Rates rates =
        new Setting(1_000_000, 0.001, 9, 0, true, 0).run(PLAIN, Selector.discoveries(0.05), 50);
    assertThat(rates.fcr()).isLessThan(0.055);
    assertThat(rates.length()).isLessThan(0.47);
  }

  /** Two groups of 5 give 8 degrees of freedom. */
  @ParameterizedTest
  @CsvSource({"0.5, true, 0", "0.5, false, 0", "0, true, 8", "0.5, true, 8", "0.5, false, 8"})
  void ebAllowsForUnequalAndEstimatedErrors(double spread, boolean proportional, int df) {
    Rates rates =
        new Setting(10_000, 0.1, 16, spread, proportional, df)
            .run(PLAIN, Selector.discoveries(0.05), df == 0 ? 100 : 24);
    assertThat(rates.fcr()).isBetween(0.03, 0.06);
    assertThat(rates.length()).isLessThan(0.7);
  }

  @Test
  void zhaoAllowsForUnequalErrors() {
    for (boolean proportional : new boolean[] {true, false}) {
      Rates rates =
          new Setting(5000, 0.2, 9, 0.4, proportional, 0)
              .run(PLAIN.withMethod(IntervalMethod.ZHAO), Selector.top(200), 100);
      assertThat(rates.fcr()).isLessThan(0.05 + 3 * standardError(0.05, 200, 100));
      assertThat(rates.length()).isLessThan(0.7);
    }
  }

  @Test
  void qiuHwangCoversAllAtOnce() {
    Rates rates =
        new Setting(2000, 0.2, 9, 0, true, 0)
            .run(PLAIN.withMethod(IntervalMethod.QIU_HWANG), Selector.top(100), 400);
    assertThat(rates.anyMiss()).isLessThan(0.05 + 3 * Math.sqrt(0.05 * 0.95 / 400));
  }

  @Test
  void simulatedK2KeepsTheBayesRate() {
    FcrIntervals bayes = PLAIN.withPrior(new Prior(0.2, 4, Prior.Scaling.INDEPENDENT));
    double k2 = bayes.simulateZeroThreshold(1000, Selector.top(100), 200, 1);
    Rates rates =
        new Setting(1000, 0.2, 4, 0, true, 0)
            .run(bayes.withZeroThreshold(k2), Selector.top(100), 400);
    // A null misses at exactly the level, and a signal when |Z| > sqrt(z^2 - ln 0.8): 4.38%.
    assertThat(rates.fcr())
        .isBetween(
            0.0438 - 3 * standardError(0.0438, 100, 400), 0.05 + 3 * standardError(0.05, 100, 400));
  }
}
