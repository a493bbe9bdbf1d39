package org.sparsift.stats.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sparsift.InputException;

class QValuesTest {
  private static final double[] P = {0.01, 0.0004, 0.03, 0.03, 0.2, 0.8, 0.04, 0.5, 1, 0.012};

  /** From R 4.2.2's p.adjust. */
  @Test
  void benjaminiHochbergAndYekutieli() {
    assertThat(qValues(FdrMethod.BH, P))
        .containsExactly(
            new double[] {
              0.04, 0.004, 0.06, 0.06, 0.28571428571, 0.88888888889, 0.06666666667, 0.625, 1, 0.04
            },
            within(1e-10));
    assertThat(qValues(FdrMethod.BY, P))
        .containsExactly(
            new double[] {
              0.11715873016,
              0.01171587302,
              0.17573809524,
              0.17573809524,
              0.83684807256,
              1,
              0.19526455026,
              1,
              1,
              0.11715873016
            },
            within(1e-10));
  }

  /** From qvalue 2.30.0, whose spline matches its degrees of freedom only to about 1e-3. */
  @Test
  void storey() {
    double[] p = IntStream.rangeClosed(1, 500).mapToDouble(i -> Math.pow(i / 501.0, 1.6)).toArray();
    QValues q = FdrMethod.STOREY.qValues(PValues.of(p));
    assertThat(q.nullProportion()).isCloseTo(0.60825104, within(1e-4));
    assertThat(q.discoveries(0.05)).isEqualTo(7);
    assertThat(Math.exp(q.logQ(Math.log(p[99])))).isCloseTo(0.23084076, within(1e-4));
  }

  @Test
  void storeyWithoutLargePValuesIsBenjaminiHochberg() {
    double[] p = {0.001, 0.01, 0.2, 0.3};
    assertThat(qValues(FdrMethod.STOREY, p)).containsExactly(qValues(FdrMethod.BH, p));
  }

  @Test
  void aQValueOnTheLevelIsADiscovery() {
    assertThat(FdrMethod.BH.qValues(PValues.of(0.01, 0.02, 0.03, 0.04, 0.05)).discoveries(0.05))
        .isEqualTo(5);
  }

  @Test
  void zeroAndMissingPValues() {
    assertThat(qValues(FdrMethod.BH, new double[] {0, Double.NaN, 0, 0.3, 0.9}))
        .usingComparatorWithPrecision(1e-12)
        .containsExactly(0, Double.NaN, 0, 0.4, 0.9);
    assertThatThrownBy(() -> PValues.of(1.2)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> PValues.of(Double.NaN)).isInstanceOf(InputException.class);
  }

  /** Against the definition, evaluated by brute force on p-values with many ties. */
  @Property(seed = "2", tries = 200)
  void stepFunctionIsTheDefinition(@ForAll long seed) {
    Random random = new Random(seed);
    double[] p =
        random.doubles(1 + random.nextInt(40)).map(u -> Math.ceil(u * u * u * 211) / 211).toArray();
    DoubleUnaryOperator bound = v -> v * p.length / Arrays.stream(p).filter(w -> w <= v).count();
    double[] expected =
        Arrays.stream(p)
            .map(u -> Arrays.stream(p).filter(v -> v >= u).map(bound).min().orElseThrow())
            .toArray();
    assertThat(qValues(FdrMethod.BH, p)).containsExactly(expected, within(1e-12));
    assertThat(FdrMethod.BH.qValues(PValues.of(p)).discoveries(0.1003))
        .isEqualTo(Arrays.stream(expected).filter(q -> q <= 0.1003).count());
  }

  private static double[] qValues(FdrMethod method, double[] p) {
    QValues q = method.qValues(PValues.of(p));
    return Arrays.stream(p).map(value -> Math.exp(q.logQ(Math.log(value)))).toArray();
  }
}
