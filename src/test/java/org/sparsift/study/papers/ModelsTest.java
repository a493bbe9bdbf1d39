package org.sparsift.study.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigFactory;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sparsift.numeric.BandMatrix;
import org.sparsift.numeric.Vectors;
import org.sparsift.study.Simulator;
import org.sparsift.study.Study;
import org.sparsift.study.parts.Options;

/** The models' structure against the matrices that the papers define, entry by entry. */
class ModelsTest {
  private static final int SIZE = 6;
  private static final int DRAWS = 20_000;

  static Stream<Arguments> matrices() {
    ToDoubleBiFunction<Integer, Integer> ar = (i, j) -> Math.pow(0.6, Math.abs(i - j));
    return Stream.of(
        Arguments.of(new Covariance.Autoregressive(SIZE, 0.6, false), false, ar),
        Arguments.of(new Covariance.Autoregressive(SIZE, 0.6, true), true, ar),
        Arguments.of(
            new Covariance.OfPrecision(SIZE, new BandMatrix(SIZE, SIZE - 1, ar)), true, ar));
  }

  @ParameterizedTest
  @MethodSource("matrices")
  void productsAndDrawsAreThoseOfTheMatrix(
      Covariance.Invertible covariance,
      boolean ofPrecision,
      ToDoubleBiFunction<Integer, Integer> entry) {
    double[][] columns = new double[SIZE][];
    for (int j = 0; j < SIZE; j++) {
      double[] unit = new double[SIZE];
      unit[j] = 1;
      columns[j] = covariance.times(unit);
      assertThat(covariance.solve(columns[j])).containsExactly(unit, within(1e-12));
      for (int i = 0; i < SIZE; i++) {
        assertThat((ofPrecision ? covariance.solve(unit) : columns[j])[i])
            .isCloseTo(entry.applyAsDouble(i, j), within(1e-12));
      }
    }
    assertCovariance(covariance::draw, (i, j) -> columns[j][i]);
  }

  @Test
  void blocksAreCorrelatedWithinAndNotBetween() {
    ZScores data =
        new ZScoreModel(new Options(Map.of("tests", 6.0, "dependence", "block", "block-size", 4.0)))
            .prepare(new Random(1))
            .draw(new Random(2));

    assertCovariance(data.noise(), (i, j) -> i.equals(j) ? 1 : i / 4 == j / 4 ? 0.5 : 0);
  }

  /** A matrix of this order would take 8 TB. */
  @ParameterizedTest
  @CsvSource({
    "'type=z-scores, tests=1e6, dependence=[ar, block, factor, random-blocks]', bh, fdp",
    "'type=lass, features=1e6, design=[band, ar]', oracle, risk",
    "'type=panda, features=1e6, design=[ar, varying-diagonal, approximately-sparse]', oracle, risk"
  })
  void aMillionFeaturesNeedNoMatrix(String model, String method, String metric) {
    Study study =
        new Study(
            ConfigFactory.parseString(
                "model {%s}, methods=%s, metrics=%s".formatted(model, method, metric)),
            ConfigFactory.empty());

    for (int scenario = 1; scenario <= study.layout().scenarios().size(); scenario++) {
      assertThat(new Simulator(study).run(scenario, 1).values()[0]).isBetween(0.0, 0.5);
    }
  }

  /** Within four standard errors, since there are many entries. */
  private static void assertCovariance(
      Function<RandomGenerator, double[]> draw, ToDoubleBiFunction<Integer, Integer> expected) {
    Random random = new Random(3);
    double[] sums = new double[SIZE * SIZE];
    Stream.generate(() -> draw.apply(random))
        .limit(DRAWS)
        .forEach(x -> Vectors.addOuter(x, 1.0 / DRAWS, sums));
    for (int j = 0; j < SIZE; j++) {
      for (int i = 0; i <= j; i++) {
        double value = expected.applyAsDouble(i, j);
        double variance =
            value * value + expected.applyAsDouble(i, i) * expected.applyAsDouble(j, j);
        assertThat(sums[j * SIZE + i]).isCloseTo(value, within(4 * Math.sqrt(variance / DRAWS)));
      }
    }
  }
}
