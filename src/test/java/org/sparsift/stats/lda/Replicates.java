package org.sparsift.stats.lda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sparsift.numeric.RandomStreams;

/** The figures of some seeded replicates, with the standard errors of their means. */
record Replicates(List<double[]> figures) {
  static Replicates of(int count, Function<Random, double[]> replicate) {
    return new Replicates(
        IntStream.range(0, count)
            .parallel()
            .mapToObj(k -> replicate.apply(new Random(RandomStreams.mix(k))))
            .toList());
  }

  double mean(int figure) {
    return figures.stream().mapToDouble(row -> row[figure]).average().orElseThrow();
  }

  double error(int figure) {
    double mean = mean(figure);
    return Math.sqrt(
        figures.stream().mapToDouble(row -> Math.pow(row[figure] - mean, 2)).sum()
            / (figures.size() - 1)
            / figures.size());
  }

  /** Within three standard errors of the difference from a mean of so many other replicates. */
  void assertNear(int figure, double target, int targetReplicates, double rounding) {
    assertThat(mean(figure))
        .isCloseTo(
            target,
            within(
                rounding
                    + 3
                        * error(figure)
                        * Math.sqrt(1 + (double) figures.size() / targetReplicates)));
  }

  /**
   * Each class's share of wrong calls, and then the share of all samples that are called rightly.
   */
  static double[] rates(int[] decisions, int[] labels) {
    double[] called = new double[2];
    double[] wrong = new double[2];
    for (int i = 0; i < labels.length; i++) {
      if (decisions[i] != Calls.UNDECIDED) {
        called[decisions[i]]++;
        wrong[decisions[i]] += decisions[i] == labels[i] ? 0 : 1;
      }
    }
    return new double[] {
      wrong[0] / Math.max(1, called[0]),
      wrong[1] / Math.max(1, called[1]),
      (called[0] + called[1] - wrong[0] - wrong[1]) / labels.length
    };
  }
}
