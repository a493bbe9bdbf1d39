package org.sparsift.stats.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sparsift.InputException;
import org.sparsift.stats.interval.MixturePrior.Component;
import org.sparsift.testing.Prerequisites;

class MixtureTest {
  private static final FcrIntervals MIXTURE =
      FcrIntervals.atLevel(0.05).withMethod(IntervalMethod.MIXTURE);

  private static Effects bmi(String half) throws IOException {
    List<String[]> lines =
        Files.readAllLines(Path.of(Prerequisites.data("sumstats/human/bmi_ukb_halves.tsv")))
            .stream()
            .map(line -> line.split("\t"))
            .toList();
    int beta = List.of(lines.get(0)).indexOf("beta." + half);
    return Effects.of(
        lines.stream().skip(1).mapToDouble(cells -> Double.parseDouble(cells[beta])).toArray(),
        lines.stream().skip(1).mapToDouble(cells -> Double.parseDouble(cells[beta + 1])).toArray());
  }

  /**
   * Fits ashr's own grid, of zero and 20 deviations, with its own penalty. An expected row is the
   * index, posterior mean, lfsr, lfdr and 95% interval that ashr 2.2-63 gives with {@code ash(beta,
   * se, mixcompdist = "normal", alpha = power)}. The ends are the roots of its {@code cdf_post},
   * since {@code ashci} finds them only roughly. Our rows are binned, with errors up to 2.5% off,
   * so the weights differ slightly.
   */
  private static void agreesWithAshr(
      Effects effects, double power, double leastDeviation, double[]... expected) {
    List<Component> grid = new ArrayList<>(List.of(new Component(1, 0, 0)));
    IntStream.range(0, 20)
        .forEach(k -> grid.add(new Component(1, 0, leastDeviation * Math.pow(2, k / 2.0))));
    List<StandardErrorGroup> groups = new EffectSums(effects.smallestError()).add(effects).groups();
    MixturePrior prior =
        new MixtureFit(groups, StandardErrorPrior.FLAT)
            .fit(new MixturePrior(power, grid), 0)
            .prior();
    PriorFit fit =
        new PriorFit(new MixtureFit.Choice(prior, PriorFit.Signs.MIXED), StandardErrorPrior.FLAT);
    for (double[] row : expected) {
      int at = (int) row[0];
      double error = effects.standardError(at);
      Interval ours = MIXTURE.estimate(fit, effects, Selector.rows(at)).intervals().get(0);
      assertThat(ours.estimate()).isCloseTo(row[1], within(0.025 * error));
      assertThat(ours.localFalseSignRate()).isCloseTo(row[2], within(1e-12 + 0.025 * row[2]));
      assertThat(ours.nullProbability()).isCloseTo(row[3], within(1e-12 + 0.025 * row[3]));

      // An end that ashr puts at zero is widened to half a standard error.
      assertThat(ours.lower()).isCloseTo(row[4] == 0 ? -error / 2 : row[4], within(0.025 * error));
      assertThat(ours.upper()).isCloseTo(row[5] == 0 ? error / 2 : row[5], within(0.025 * error));
    }
  }

  @Test
  void agreesWithAshrOnBothHalvesOfUkBiobank() throws IOException {
    agreesWithAshr(
        bmi("exposure"),
        0,
        0.0002154093857,
        new double[] {232, -7.74770e-02, 0, 0, -0.0831364, -0.0718183},
        new double[] {366, -1.30814e-02, 3.36857e-06, 2.49380e-06, -0.0184675, -0.0077103},
        new double[] {435, -6.75654e-03, 2.64742e-02, 1.52710e-02, -0.0127528, 0},
        new double[] {525, 3.24416e-03, 2.03672e-01, 9.34804e-02, -0.0023001, 0.0094603},
        new double[] {121, 2.69795e-05, 5.63741e-01, 1.32755e-01, -0.0077185, 0.0077808});
    agreesWithAshr(
        bmi("outcome"),
        0.5,
        0.003782602480,
        new double[] {232, -7.33092e-02, 0, 0, -0.0789693, -0.0676489},
        new double[] {181, 1.52276e-02, 2.60511e-06, 2.00691e-06, 0.0090620, 0.0214266},
        new double[] {262, 6.94100e-03, 3.33569e-02, 2.10483e-02, 0, 0.0132782},
        new double[] {53, -3.61345e-03, 2.16633e-01, 1.11747e-01, -0.0106273, 0.0024856},
        new double[] {124, -3.43801e-05, 5.78183e-01, 1.60715e-01, -0.0119197, 0.0118376});
  }

  /** The figures are those of the method's NumPy prototype. Unshrunk, they are both 29.6. */
  @Test
  void topEffectsPredictTheOtherHalf() throws IOException {
    List<Effects> halves = List.of(bmi("exposure"), bmi("outcome"));
    for (int half = 0; half < 2; half++) {
      Effects other = halves.get(1 - half);
      Intervals top = MIXTURE.estimate(halves.get(half), Selector.top(100));
      double error =
          IntStream.range(0, 100)
              .mapToDouble(k -> top.intervals().get(k).estimate() - other.estimate(top.rows()[k]))
              .map(difference -> 1e6 * difference * difference / 100)
              .sum();
      assertThat(error).isCloseTo(half == 0 ? 23.9 : 23.2, within(0.5));
      MixturePrior prior = top.fit().mixture().orElseThrow();
      assertThat(prior.errorPower()).isEqualTo(0.5);
      assertThat(prior.hasShiftedComponents()).isTrue();
    }
  }

  /** Under a flat prior, the posterior is Student's t about the estimate. R's qt(0.975, 5). */
  @Test
  void estimatedErrorsGiveStudentsInterval() {
    MixturePrior wide =
        new MixturePrior(0, List.of(new Component(1e-30, 0, 0), new Component(1, 0, 1e6)));
    MixturePosterior posterior =
        new RowModel(wide, StandardErrorPrior.FLAT.posterior(2, 5), 2).posterior(10);
    assertThat(posterior.end(0.05, -1)).isCloseTo(10 - 2.570582, within(1e-4));
    assertThat(posterior.end(0.05, 1)).isCloseTo(10 + 2.570582, within(1e-4));
  }

  /** Any table, in any unit and with either sign, gets the same orderly answers. */
  @Test
  void answersAreOrderlyAndFollowTheUnit() {
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 24; trial++) {
      int rows = 50 + random.nextInt(300);
      double spread = trial % 3 * random.nextDouble();
      double shift = trial % 4 == 0 ? 0.5 : 0;
      double[] errors = new double[rows];
      double[] estimates = new double[rows];
      for (int i = 0; i < rows; i++) {
        errors[i] = Math.exp(spread * random.nextGaussian());
        double effect = i % 5 == 0 ? random.nextGaussian() / random.nextDouble() : shift;
        estimates[i] = effect + errors[i] * random.nextGaussian();
      }
      double df = trial % 8 == 7 ? 6 : Double.POSITIVE_INFINITY;
      double unit = Math.pow(10, random.nextInt(-20, 20));
      FcrIntervals procedure =
          FcrIntervals.atLevel(Math.pow(0.9, 1 + random.nextInt(60)))
              .withMethod(IntervalMethod.MIXTURE);
      List<Interval> plain = all(procedure, Effects.of(estimates, errors), df);
      List<Interval> turned =
          all(procedure, Effects.of(times(estimates, -unit), times(errors, unit)), df);
      for (int i = 0; i < rows; i++) {
        Interval one = plain.get(i);
        assertThat(one.lower()).isLessThan(one.upper());
        assertThat(one.localFalseSignRate()).isBetween(one.nullProbability(), 1.0);
        assertThat(one.sValue())
            .isCloseTo(
                plain.stream()
                    .mapToDouble(Interval::localFalseSignRate)
                    .filter(rate -> rate <= one.localFalseSignRate())
                    .average()
                    .orElseThrow(),
                within(1e-9));
        if (one.includesZero()) {
          assertThat(Math.min(-one.lower(), one.upper())).isGreaterThanOrEqualTo(errors[i] / 2);
        }
        assertThat(-turned.get(i).upper() / unit).isCloseTo(one.lower(), within(1e-4 * errors[i]));
        assertThat(turned.get(i).localFalseSignRate())
            .isCloseTo(one.localFalseSignRate(), within(1e-5));
      }
    }
  }

  @Test
  void anAbsurdRowHarmsNoOther() {
    SplittableRandom random = new SplittableRandom(5);
    double[] z = new double[3000];
    Arrays.setAll(z, i -> random.nextGaussian() * (i % 10 == 0 ? 4 : 1));
    z[1] = 8;
    Interval before = MIXTURE.estimate(Effects.ofZScores(z), Selector.rows(1)).intervals().get(0);
    z[2] = -1e60;
    List<Interval> after = MIXTURE.estimate(Effects.ofZScores(z), Selector.rows(1, 2)).intervals();
    assertThat(after.get(0).estimate()).isCloseTo(before.estimate(), within(0.05));
    assertThat(after.get(1).estimate()).isCloseTo(-1e60, within(1e48));
    assertThat(after.get(1).includesZero()).isFalse();
  }

  /** A symmetric prior gives a row and its mirror image the same false sign rate. */
  @Test
  void turningEveryRowOneWayFindsNothingNew() {
    SplittableRandom random = new SplittableRandom(7);
    double[] z = new double[5000];
    Arrays.setAll(z, i -> random.nextGaussian() * (i % 50 == 0 ? 3 : 1));
    List<Interval> signed = MIXTURE.estimate(Effects.ofZScores(z), Selector.top(300)).intervals();
    for (int sign : new int[] {1, -1}) {
      double[] turned = Arrays.stream(z).map(value -> sign * Math.abs(value)).toArray();
      Intervals found = MIXTURE.estimate(Effects.ofZScores(turned), Selector.top(300));
      assertThat(found.fit().grounds().signs()).isEqualTo(PriorFit.Signs.ORIENTED);
      for (int k = 0; k < 300; k++) {
        assertThat(found.intervals().get(k).localFalseSignRate())
            .isCloseTo(signed.get(k).localFalseSignRate(), within(1e-3));
      }
    }
  }

  @Test
  void fewRowsAndHitsGetNoPrior() {
    double[] z = new SplittableRandom(6).doubles(49, -4, 4).toArray();
    Intervals few = MIXTURE.estimate(Effects.ofZScores(z), Selector.top(3));
    assertThat(few.fit().method()).isEqualTo(IntervalMethod.BY);
    assertThat(few.intervals().get(0).localFalseSignRate()).isNaN();
    Effects hits = Effects.ofZScores(new SplittableRandom(6).doubles(500, 5, 9).toArray());
    assertThat(MIXTURE.estimate(hits, Selector.top(3)).fit().reason())
        .isEqualTo(PriorFit.Reason.HITS_ONLY);
    assertThatThrownBy(
            () ->
                MIXTURE
                    .withPrior(new Prior(0.1, 9, Prior.Scaling.INDEPENDENT))
                    .estimate(hits, Selector.top(3)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("fits its own prior");
  }

  private static List<Interval> all(FcrIntervals procedure, Effects effects, double df) {
    return procedure
        .estimate(effects.withDegreesOfFreedom(df), Selector.top(effects.size()))
        .intervals();
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
