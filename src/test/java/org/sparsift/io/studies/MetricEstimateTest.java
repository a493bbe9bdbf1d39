package org.sparsift.io.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected values are from R's t.test, on x = c(1, 2, 3, 6) and y = c(7, 8, 9, 10, 11). */
class MetricEstimateTest {
  private static MetricEstimate ofX(
      String metric, double nominal, MetricEstimate.Reference reference) {
    return new MetricEstimate(
        1,
        new StudyLayout.Cell("method", Map.of(), metric, nominal),
        3,
        Math.sqrt(14.0 / 3),
        4,
        0,
        reference);
  }

  @Test
  void fewReplicatesAreJudgedByStudentsT() {
    MetricEstimate exact =
        ofX(
            "risk",
            Double.NaN,
            new MetricEstimate.Reference(9, Double.NaN, Double.POSITIVE_INFINITY, 0));
    MetricEstimate sampled =
        ofX("risk", Double.NaN, new MetricEstimate.Reference(9, Math.sqrt(2.5), 5, 0));

    assertThat(new double[] {exact.referenceP(), sampled.referenceP(), exact.margin()})
        .containsExactly(new double[] {0.0115068, 0.0046453, 3.437435}, within(1e-6));
    assertThat(exact.deviation()).isLessThan(-5);
    assertThat(exact.disagrees()).isFalse();
  }

  @Test
  void aCoverageBreaksItsPromiseFromBelow() {
    assertThat(ofX("coverage", 20, MetricEstimate.Reference.NONE).breaksPromise()).isTrue();
    assertThat(ofX("fdr", 20, MetricEstimate.Reference.NONE).breaksPromise()).isFalse();
    assertThat(ofX("fdr", -20, MetricEstimate.Reference.NONE).breaksPromise()).isTrue();
  }
}
