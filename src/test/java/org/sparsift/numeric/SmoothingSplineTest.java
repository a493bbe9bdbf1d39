package org.sparsift.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SmoothingSplineTest {
  /** From R 4.2.2's smooth.spline with df = 3, which takes 0.333 for 1/3 in its penalty. */
  @Test
  void matchesR() {
    double[] expected = {
      2.087814, 2.394258, 2.886511, 3.546832, 4.381389, 5.010822, 5.234057, 5.458317
    };
    assertThat(SmoothingSpline.fit(new double[] {3, 1, 4, 1, 5, 9, 2, 6}, 3))
        .containsExactly(expected, within(1e-4));
  }

  @Test
  void leavesAStraightLineAlone() {
    double[] line = {1, 3, 5, 7, 9, 11};
    assertThat(SmoothingSpline.fit(line, 3)).containsExactly(line, within(1e-12));
  }
}
