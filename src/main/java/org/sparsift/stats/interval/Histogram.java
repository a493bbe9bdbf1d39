package org.sparsift.stats.interval;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Internal;
import org.sparsift.numeric.Sorted;
import org.sparsift.numeric.Tails;

/**
 * The ratios estimate / error in coarse bins that mirror each other about zero, and what a prior
 * expects there.
 *
 * @param edges the bins' ends, from 0 up
 * @param expected for both signs together; empty without a prior
 */
@Internal
public record Histogram(double[] edges, double[] positive, double[] negative, double[] expected)
    implements Serializable {
  private static final double WIDTH = 0.2;
  private static final double EVEN_LIMIT = 6;
  private static final double GROWTH = 1.15;
  private static final int POOLED = 3;
  private static final double TOLERATED_DEVIATES = 4;
  private static final double TOLERATED_FACTOR = 1.25;

  /** A range of |ratio| that holds far more rows than expected, or far fewer. */
  public record Misfit(double from, double to, double observed, double expected) {}

  static Histogram of(List<ErrorGroup> groups, ErrorPrior errors, @Nullable Prior prior) {
    double largest =
        Math.sqrt(
            groups.stream()
                .flatMapToDouble(group -> Arrays.stream(group.squares()))
                .max()
                .orElseThrow());
    double limit = Math.max(4, largest);
    double[] edges =
        DoubleStream.iterate(0, edge -> edge <= next(limit), Histogram::next).toArray();
    double[] positive = new double[edges.length - 1];
    double[] negative = new double[positive.length];
    double[] expected = new double[prior == null ? 0 : positive.length];
    for (ErrorGroup group : groups) {
      for (int bin = 0; bin < group.squares().length; bin++) {
        int at =
            Math.min(positive.length, Sorted.countAtMost(edges, Math.sqrt(group.squares()[bin])))
                - 1;
        positive[at] += group.counts()[bin] - group.negatives()[bin];
        negative[at] += group.negatives()[bin];
      }
      if (prior != null) {
        Variances variances = errors.given(group.error(), group.df());
        spread(variances.underNull(), group.rows() * (1 - prior.signalShare()), edges, expected);
        spread(
            variances.underSlab(prior, group.error()),
            group.rows() * prior.signalShare(),
            edges,
            expected);
      }
    }
    return new Histogram(edges, positive, negative, expected);
  }

  /**
   * Whether the small ratios were left out. Any mixture of centred normals is densest at zero, so
   * it has at least as many rows below a size as from there to twice that.
   */
  static boolean isHollow(List<ErrorGroup> groups) {
    DoubleUnaryOperator below =
        size ->
            groups.stream()
                .mapToDouble(group -> group.sum(square -> square < size * size ? 1 : 0))
                .sum();
    return below.applyAsDouble(Tails.normalQuantile(Math.log(0.05))) == 0
        || DoubleStream.of(0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5)
            .anyMatch(
                size -> {
                  double inner = below.applyAsDouble(size);
                  double outer = below.applyAsDouble(2 * size) - inner;
                  return inner < outer / 2
                      && outer - inner > TOLERATED_DEVIATES * Math.sqrt(outer + inner);
                });
  }

  /**
   * The range that the prior fits worst, if that is beyond both noise and a quarter of its count.
   */
  public Optional<Misfit> misfit() {
    List<Misfit> ranges = new ArrayList<>();
    for (int from = 0; from < expected.length; from += POOLED) {
      int to = Math.min(expected.length, from + POOLED);
      ranges.add(
          new Misfit(
              edges[from],
              edges[to],
              Arrays.stream(positive, from, to).sum() + Arrays.stream(negative, from, to).sum(),
              Arrays.stream(expected, from, to).sum()));
    }
    return ranges.stream()
        .filter(range -> deviance(range) > TOLERATED_DEVIATES * TOLERATED_DEVIATES)
        .filter(
            range ->
                Math.abs(Math.log(range.observed() / range.expected()))
                    > Math.log(TOLERATED_FACTOR))
        .max(Comparator.comparingDouble(Histogram::deviance));
  }

  /** The Poisson deviance, which is about a squared normal deviate. */
  private static double deviance(Misfit range) {
    double gain =
        range.observed() == 0
            ? 0
            : range.observed() * Math.log(range.observed() / range.expected());
    return 2 * (gain - range.observed() + range.expected());
  }

  private static double next(double edge) {
    return edge < EVEN_LIMIT - WIDTH / 2 ? edge + WIDTH : edge * GROWTH;
  }

  private static void spread(Normals normals, double rows, double[] edges, double[] expected) {
    double beyond = 1;
    for (int bin = 0; bin < expected.length; bin++) {
      double further = normals.tail(edges[bin + 1]);
      expected[bin] += rows * Math.max(0, beyond - further);
      beyond = further;
    }
  }
}
