package org.sparsift.stats.association;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.numeric.OneDnn;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.testing.DrawCounter;
import org.sparsift.stats.testing.NullStatistic;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.StatisticBins;

/** The reference is each product by its definition, in double precision. */
class IntegerKernelTest {
  static byte[][] genotypes(Random random, int variants, int samples, double missing) {
    byte[][] rows = new byte[variants][samples];
    for (byte[] row : rows) {
      double frequency = 0.1 + 0.8 * random.nextDouble();
      for (int i = 0; i < samples; i++) {
        int count =
            (random.nextDouble() < frequency ? 1 : 0) + (random.nextDouble() < frequency ? 1 : 0);
        row[i] = (byte) (random.nextDouble() < missing ? -1 : count);
      }
    }
    return rows;
  }

  private static FeatureBlock calls(Random random, int variants, int samples, double missing) {
    return FeatureBlock.ofAlleleCounts(genotypes(random, variants, samples, missing));
  }

  /** Each call is drawn towards 1 by a random share of up to a half. */
  private static FeatureBlock dosages(Random random, int variants, int samples, double missing) {
    FeatureBlock calls = calls(random, variants, samples, missing);
    return FeatureBlock.ofDosages(
        IntStream.range(0, variants)
            .mapToObj(
                v ->
                    Arrays.stream(calls.row(v))
                        .map(call -> call + (1 - call) * random.nextDouble() / 2)
                        .toArray())
            .toArray(double[][]::new));
  }

  private static Regression regression(int samples, IntToDoubleFunction trait, Covariate... more) {
    return Regression.of(
        Trait.of("y", IntStream.range(0, samples).mapToDouble(trait).toArray()), more);
  }

  /** A block under some draws. */
  private record Setting(StandardizedBlock block, float[] draws, int samples) {
    static Setting of(FeatureBlock values, Regression regression, int count) {
      NullSampler sampler = LinearModel.fitted(regression).nullSampler(1, List.of());
      return new Setting(
          sampler
              .standardize(MappedFeatures.unplaced(values), regression.score(values).get(0))
              .get(0),
          sampler.draws(StandardizedBlock.ONE_DRAW_SET, 0, count),
          values.samples());
    }

    int count() {
      return draws.length / samples;
    }

    DrawCounter counter() {
      return new StatisticBins(1000, NullStatistic.Z, Sidedness.TWO).counter(0, count());
    }

    IntegerKernel kernel(DrawCounter counter, Function<ByteVariant, ByteProduct> choice) {
      return new IntegerKernel(
          () -> new RoundedDraws(Rounding.of(draws, samples), samples, 0, count()).set(0, draws),
          1 / Math.sqrt(samples),
          counter,
          choice,
          IntegerKernel.NATIVE_COST);
    }

    ByteProduct fastest(ByteVariant variant) {
      return ByteProduct.fastestFor(variant, samples, true);
    }

    int[] declined() {
      return kernel(counter(), this::fastest).multiply(block).features();
    }

    /** By variant and draw, and NaN for a variant that is declined. A calibration sees them all. */
    float[] products(Function<ByteVariant, ByteProduct> choice) {
      float[] all = new float[block.values().features() * count()];
      Arrays.fill(all, Float.NaN);
      IntegerKernel kernel = kernel(counter(), choice);
      kernel.multiply(
          new StandardizedBlock(
              block.drawSet(),
              block.values(),
              block.features(),
              block.means(),
              block.norms(),
              (variant, products, from, to) ->
                  System.arraycopy(products, from, all, variant * count(), to - from)));
      kernel.flush();
      return all;
    }

    /** The error of every product, in z. */
    double[] errors() {
      float[] products = products(this::fastest);
      double[] errors = new double[products.length];
      double[] centred = new double[samples];
      double[] draw = new double[samples];
      for (int v = 0; v < block.values().features(); v++) {
        block.values().center(v, block.means()[v], centred, 0);
        for (int k = 0; k < count(); k++) {
          double exact =
              Vectors.dot(centred, Vectors.readColumn(draws, k, draw)) / block.norms()[v];
          errors[v * count() + k] = Math.sqrt(samples) * (products[v * count() + k] - exact);
        }
      }
      return errors;
    }
  }

  private static double rootMeanSquare(double[] errors) {
    return Math.sqrt(Vectors.dot(errors, errors) / errors.length);
  }

  /**
   * Rounding a fraction f at random has a variance of f (1 - f), which is 1/6 on average. So a step
   * of 1/s gives a standard deviation of 1 / (s sqrt 6). Rounding a dosage to the nearest 64th adds
   * a variance of 1 / (12 x 64^2), over the variant's own, unless the dosage is exactly 1.
   */
  @ParameterizedTest
  @CsvSource({
    "normal, false",
    "log-normal, false",
    "outlying, false",
    "few cases, false",
    "normal, true",
    "log-normal, true",
    "outlying, true"
  })
  void theErrorIsThatOfRoundingWhateverTheTraitsShape(String shape, boolean imputed) {
    Random random = new Random(1);
    int n = 3001;
    Regression regression =
        regression(
            n,
            i ->
                switch (shape) {
                  case "log-normal" -> Math.exp(random.nextGaussian());
                  case "outlying" -> i == 7 ? 30 : random.nextGaussian();
                  case "few cases" -> (i < 8 ? 1 : 0) + 0.01 * random.nextGaussian();
                  default -> random.nextGaussian();
                });
    FeatureBlock block = imputed ? dosages(random, 40, n, 0.02) : calls(random, 40, n, 0.02);
    Setting setting = Setting.of(block, regression, 530);

    double[] errors = setting.errors();

    double ofDosages =
        IntStream.range(0, 40)
            .mapToDouble(
                v ->
                    Arrays.stream(block.row(v)).filter(dosage -> dosage != 1).count()
                        / (12.0 * 64 * 64)
                        / block.moments(v).sumOfSquares())
            .average()
            .orElseThrow();
    int steps = Rounding.of(setting.draws(), n).stepsPerDeviation();
    double expected = Math.sqrt(1 / (6.0 * steps * steps) + (imputed ? ofDosages : 0));
    // The mean of f (1 - f) over n samples has a relative standard error of sqrt(0.2 / n), and the
    // mean square of m normal errors one of sqrt(2 / m). A root halves both.
    assertThat(rootMeanSquare(errors))
        .isCloseTo(expected, within(2 * expected * Math.sqrt(0.2 / n + 2.0 / errors.length)))
        .isLessThan(shape.equals("normal") ? 0.025 : 0.07);
  }

  /**
   * Two populations differ in their allele frequencies and in their share of cases, so a draw has
   * four values. No rounding at random has a standard deviation above half a step, which the
   * variants' part in the covariate magnifies.
   */
  @Test
  void roundingDoesNotBringBackACovariate() {
    Random random = new Random(1);
    int n = 40_000;
    byte[][] rows = new byte[8][n];
    for (byte[] row : rows) {
      for (int i = 0; i < n; i++) {
        row[i] = (byte) random.doubles(2).filter(i < n / 2 ? u -> u < 0.3 : u -> u < 0.6).count();
      }
    }
    Regression regression =
        regression(
            n,
            i -> random.nextDouble() < (i < n / 2 ? 0.05 : 0.08) ? 1 : 0,
            Covariate.numeric(
                "population", IntStream.range(0, n).mapToDouble(i -> i < n / 2 ? 0 : 1).toArray()));

    // The variants have a variance of 0.45 within the populations, and 0.09 between them.
    assertThat(
            rootMeanSquare(Setting.of(FeatureBlock.ofAlleleCounts(rows), regression, 100).errors()))
        .isLessThan(Math.sqrt(0.54 / 0.45) / 64);
  }

  /** Only single precision's rounding is left, which is 1e-7 of a z-score of up to 5. */
  @Property(tries = 15, seed = "1")
  void aTraitWithTwoLevelsIsExactIfNoCallIsMissing(
      @ForAll long seed,
      @ForAll @IntRange(min = 200, max = 2500) int samples,
      @ForAll @IntRange(min = 2, max = 100) int oneCaseIn,
      @ForAll @IntRange(min = 1, max = 70) int draws) {
    Regression regression = regression(samples, i -> i % oneCaseIn == 0 ? 1 : 0);

    assertThat(Setting.of(calls(new Random(seed), 30, samples, 0), regression, draws).errors())
        .containsOnly(new double[] {0}, within(2e-6));
  }

  /** A missing call moves by at most 1/128, and these variants' variance is at least 0.18. */
  @Test
  void aMissingCallIsOffByNoMoreThanItsRounding() {
    Setting setting =
        Setting.of(calls(new Random(1), 30, 2000, 0.2), regression(2000, i -> i % 2), 100);

    assertThat(rootMeanSquare(setting.errors())).isLessThan(Math.sqrt(0.2 / 0.8 / 0.18) / 128);
  }

  /** Whole numbers have one right sum, so each way of multiplying checks the others. */
  @Property(tries = 12, seed = "1")
  void everyWayToMultiplyGivesTheSameBits(
      @ForAll long seed,
      @ForAll @IntRange(min = 200, max = 9000) int samples,
      @ForAll @IntRange(min = 1, max = 600) int draws,
      @ForAll @IntRange(max = 30) int percentMissing,
      @ForAll boolean imputed) {
    Random random = new Random(seed);
    double missing = percentMissing / 100.0;
    Setting setting =
        Setting.of(
            imputed ? dosages(random, 9, samples, missing) : calls(random, 9, samples, missing),
            regression(samples, i -> Math.exp(random.nextGaussian())),
            draws);

    assertAllWaysAgree(setting);
  }

  private static void assertAllWaysAgree(Setting setting) {
    List<ByteProduct> ways = new ArrayList<>();
    if (OneDnn.hasAvx2()) {
      ways.add(ByteProduct.NATIVE);
    }
    if (setting.block().values() instanceof GenotypeBlock) {
      ways.addAll(List.of(ByteProduct.TABLES, ByteProduct.SPARSE));
    }
    float[] wanted = setting.products(variant -> ByteProduct.SGEMM);
    assertThat(wanted[0]).isNotNaN();
    ways.forEach(
        way -> assertThat(setting.products(variant -> way)).as("%s", way).isEqualTo(wanted));
  }

  @Test
  void moreVariantsThanAreQueuedAtOnceAreAllCounted() {
    assertThat(
            Setting.of(calls(new Random(1), 4500, 400, 0), regression(400, i -> i % 2), 9).errors())
        .containsOnly(new double[] {0}, within(2e-6));
  }

  /** The counter itself is the reference, given each variant's products without any short cut. */
  @Test
  void copiesAndMirrorsCountAsOftenAsTheyOccur() {
    Random random = new Random(1);
    byte[][] rows = genotypes(random, 6, 512, 0);
    rows[2] = rows[0];
    IntStream.range(0, 512).forEach(i -> rows[5][i] = (byte) (2 - rows[0][i]));
    Setting setting =
        Setting.of(
            FeatureBlock.ofAlleleCounts(rows), regression(512, i -> random.nextGaussian()), 20);
    float[] products = setting.products(setting::fastest);
    DrawCounter wanted = setting.counter();
    IntStream.of(0, 1, 0, 3, 4, 0)
        .forEach(v -> wanted.add(Arrays.copyOfRange(products, 20 * v, 20 * v + 20), 1));

    DrawCounter found = setting.counter();
    IntegerKernel kernel = setting.kernel(found, setting::fastest);
    kernel.multiply(setting.block());
    kernel.flush();

    assertThat(found.counts()).usingRecursiveComparison().isEqualTo(wanted.counts());
  }

  /**
   * The first variant follows the signs of a draw, and the second is missing wherever that is
   * positive. A draw moves by at most 1/32 of its length, and that bounds any error in r.
   */
  @Test
  void theLargestPossibleSumsDoNotOverflow() {
    Random random = new Random(1);
    int n = 980_000;
    Regression regression = regression(n, i -> i % 2 + 0.01 * random.nextGaussian());
    float[] draw = LinearModel.fitted(regression).nullSampler(1, List.of()).draws("", 0, 1);
    byte[][] rows = new byte[2][n];
    for (int i = 0; i < n; i++) {
      rows[0][i] = (byte) (draw[i] > 0 ? 2 : 0);
      rows[1][i] = (byte) (draw[i] > 0 ? -1 : i % 5 == 0 ? 1 : 0);
    }
    Setting setting = Setting.of(FeatureBlock.ofAlleleCounts(rows), regression, 2);

    assertThat(setting.errors()).containsOnly(new double[] {0}, within(Math.sqrt(n) / 32));
    assertAllWaysAgree(setting);
  }

  @Test
  void itDeclinesWhatCovariatesExplainAndRareVariantsThatCouldTie() {
    Random random = new Random(1);
    int n = 5000;
    byte[][] rows = genotypes(random, 3, n, 0);
    Arrays.fill(rows[1], 10, n, (byte) 0);
    Arrays.fill(rows[1], 0, 10, (byte) 1);
    FeatureBlock block = FeatureBlock.ofAlleleCounts(rows);
    Covariate close =
        Covariate.numeric(
            "c",
            IntStream.range(0, n)
                .mapToDouble(i -> rows[2][i] + 0.05 * random.nextGaussian())
                .toArray());

    assertThat(Setting.of(block, regression(n, i -> random.nextGaussian()), 20).declined())
        .containsExactly(1);
    assertThat(Setting.of(block, regression(n, i -> random.nextGaussian(), close), 20).declined())
        .containsExactly(2);
  }

  /** Dosages that vary by less than a 64th would be rounded to a constant, or nearly. */
  @Test
  void itDeclinesDosagesThatRoundingWouldDrown() {
    Random random = new Random(1);
    int n = 5000;
    double[][] rows =
        Stream.of(0.005, 0.05, 2.0)
            .map(most -> random.doubles(n, 0, most).toArray())
            .toArray(double[][]::new);
    Regression regression =
        regression(
            n, i -> random.nextGaussian(), Covariate.numeric("c", random.doubles(n).toArray()));

    assertThat(Setting.of(FeatureBlock.ofDosages(rows), regression, 20).declined())
        .containsExactly(0, 1);
  }
}
