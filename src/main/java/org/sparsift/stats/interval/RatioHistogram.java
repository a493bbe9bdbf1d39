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
 * The ratios estimate / error in coarse bins that mirror each other about zero, and the counts that
 * a prior expects there. It shows how well the prior fits.
 *
 * @param edges the ends of the bins of |ratio|, from 0 up
 * @param observed the rows in each bin. An estimate of zero counts as positive.
 * @param expected the rows that the prior expects; empty without a prior
 * @param effects the same for the true effects over their errors, but for those that are zero
 */
@Internal
public record RatioHistogram(double[] edges, Counts observed, Counts expected, Counts effects)
    implements Serializable {
  /**
   * Bins have this width up to {@link #EVEN_LIMIT}. Then each ends at {@link #GROWTH} times its
   * start.
   */
  private static final double WIDTH = 0.2;

  private static final double EVEN_LIMIT = 6;
  private static final double GROWTH = 1.15;

  /** So many neighbouring bins are judged together for a misfit. */
  private static final int BINS_PER_RANGE = 3;

  /** Counts that differ by no more than so many standard deviations are put down to chance. */
  private static final double TOLERATED_DEVIATES = 4;

  /** A count within this factor of its expectation is no misfit, however many rows there are. */
  private static final double TOLERATED_FACTOR = 1.25;

  /** The bins reach at least this ratio, so that the tails of the null are always in view. */
  private static final double LEAST_RANGE = 4;

  /** A table whose every ratio is significant at this level, as a z-score, holds hits only. */
  private static final double NOMINAL_LEVEL = 0.05;

  /** A count for each bin, on each side of zero. */
  public record Counts(double[] positive, double[] negative) implements Serializable {
    private Counts(int bins) {
      this(new double[bins], new double[bins]);
    }

    private double sum(int from, int to) {
      return Arrays.stream(positive, from, to).sum() + Arrays.stream(negative, from, to).sum();
    }

    /** Adds to each bin its share of so many rows from a distribution. */
    private void add(WeightedNormals distribution, double rows, double[] edges) {
      for (int side : new int[] {-1, 1}) {
        WeightedNormals outward = distribution.times(side);
        double[] counts = side < 0 ? negative : positive;
        double beyond = outward.above(0);
        for (int bin = 0; bin < counts.length; bin++) {
          double further = outward.above(edges[bin + 1]);
          counts[bin] += rows * Math.max(0, beyond - further);
          beyond = further;
        }
      }
    }
  }

  /** A range of |ratio| that holds far more rows than expected, or far fewer. */
  public record Misfit(double from, double to, double observed, double expected) {}

  static RatioHistogram of(
      List<StandardErrorGroup> groups, StandardErrorPrior errors, @Nullable MixturePrior prior) {
    double largest =
        Math.sqrt(
            groups.stream()
                .flatMapToDouble(group -> Arrays.stream(group.squares()))
                .max()
                .orElseThrow());
    double limit = Math.max(LEAST_RANGE, largest);
    double[] edges =
        DoubleStream.iterate(0, edge -> edge <= nextEdge(limit), RatioHistogram::nextEdge)
            .toArray();
    int bins = edges.length - 1;
    Counts observed = new Counts(bins);
    Counts expected = new Counts(prior == null ? 0 : bins);
    Counts effects = new Counts(prior == null ? 0 : bins);
    for (StandardErrorGroup group : groups) {
      for (int bin = 0; bin < group.squares().length; bin++) {
        int at = Math.min(bins, Sorted.countAtMost(edges, Math.sqrt(group.squares()[bin]))) - 1;
        observed.positive[at] += group.counts()[bin] - group.negatives()[bin];
        observed.negative[at] += group.negatives()[bin];
      }
      if (prior != null) {
        RowModel model =
            new RowModel(prior, errors.posterior(group.error(), group.df()), group.error());
        expected.add(model.ratios(), group.rows(), edges);
        effects.add(model.signals(), group.rows(), edges);
      }
    }
    return new RatioHistogram(edges, observed, expected, effects);
  }

  /**
   * Whether the rows with small ratios were left out, as in a table of hits. Any mixture of centred
   * normals is densest at zero, so for every x it expects at least as many rows with |ratio| below
   * x as from x to 2x. This looks for an x with under half as many, beyond what chance allows.
   */
  static boolean lacksSmallRatios(List<StandardErrorGroup> groups) {
    DoubleUnaryOperator below =
        size ->
            groups.stream()
                .mapToDouble(group -> group.sum(square -> square < size * size ? 1 : 0))
                .sum();
    return below.applyAsDouble(Tails.normalQuantile(Math.log(NOMINAL_LEVEL))) == 0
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
   * The range of |ratio| that the prior fits worst, among those whose count is off both by more
   * than four standard deviations and by more than a factor of 1.25.
   */
  public Optional<Misfit> misfit() {
    List<Misfit> ranges = new ArrayList<>();
    int bins = expected.positive.length;
    for (int from = 0; from < bins; from += BINS_PER_RANGE) {
      int to = Math.min(bins, from + BINS_PER_RANGE);
      ranges.add(
          new Misfit(edges[from], edges[to], observed.sum(from, to), expected.sum(from, to)));
    }
    return ranges.stream()
        .filter(range -> deviance(range) > TOLERATED_DEVIATES * TOLERATED_DEVIATES)
        .filter(
            range ->
                Math.abs(Math.log(range.observed() / range.expected()))
                    > Math.log(TOLERATED_FACTOR))
        .max(Comparator.comparingDouble(RatioHistogram::deviance));
  }

  /** The Poisson deviance, which is about a squared normal deviate. */
  private static double deviance(Misfit range) {
    double gain =
        range.observed() == 0
            ? 0
            : range.observed() * Math.log(range.observed() / range.expected());
    return 2 * (gain - range.observed() + range.expected());
  }

  private static double nextEdge(double edge) {
    return edge < EVEN_LIMIT - WIDTH / 2 ? edge + WIDTH : edge * GROWTH;
  }
}
