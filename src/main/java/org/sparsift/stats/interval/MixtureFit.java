package org.sparsift.stats.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.numeric.MixtureWeights;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.interval.MixturePrior.Component;

/** Fits a {@link MixturePrior} to binned effects, by penalised maximum likelihood. */
final class MixtureFit {
  /** With fewer rows the imaginary ones weigh too much, and the intervals miss too often. */
  static final int LEAST_ROWS = 50;

  /** So many imaginary rows have no effect, which settles doubt in favour of zero, as in ashr. */
  private static final double NULL_PSEUDO_ROWS = 9;

  /**
   * So many are shared by the other components. They keep some weight on large effects when there
   * are too few signals to fit it.
   */
  private static final double SIGNAL_PSEUDO_ROWS = 3;

  /**
   * Neighbouring bins are merged into cells that are this wide near zero. Beyond {@link
   * #EVEN_LIMIT} their width grows with the ratio, as the components' does.
   */
  private static final double CELL_WIDTH = 0.1;

  private static final double EVEN_LIMIT = 4;

  /**
   * Noise gives small estimates both signs, whatever the effects are. If no more than this share of
   * those below one standard error have one of the signs, the rows were turned to face one way.
   */
  private static final double MOST_MINORITY_IF_ORIENTED = 0.02;

  private static final int LEAST_SMALL_ROWS = 10;

  /** Ratios up to here may be zeros, which have no sign. */
  private static final double NEARLY_ZERO = 0.02;

  /** A prior, and its log likelihood without the penalty. */
  record Fitted(MixturePrior prior, double logLikelihood) {}

  /** The prior that was chosen, and what the estimates' signs said. */
  record Choice(MixturePrior prior, PriorFit.Signs signs) {}

  /** The rows of one group that have nearly this ratio of estimate to error. */
  private record Cell(double ratio, double rows) {}

  private final List<StandardErrorGroup> groups;
  private final List<VariancePosterior> variances;
  private final List<List<Cell>> cells;
  private final double[] counts;

  MixtureFit(List<StandardErrorGroup> groups, StandardErrorPrior errors) {
    this.groups = groups;
    variances = groups.stream().map(group -> errors.posterior(group.error(), group.df())).toList();
    cells = groups.stream().map(MixtureFit::cells).toList();
    counts = cells.stream().flatMap(List::stream).mapToDouble(Cell::rows).toArray();
  }

  /**
   * Fits a prior to a table. If its signs were chosen after the fact, as when each variant is given
   * for the allele that raises the trait, they are ignored, which makes the prior symmetric.
   */
  static Choice of(List<StandardErrorGroup> groups, StandardErrorPrior errors) {
    if (!areOriented(groups)) {
      return new MixtureFit(groups, errors).choose();
    }
    MixtureFit unsigned =
        new MixtureFit(groups.stream().map(StandardErrorGroup::withoutSigns).toList(), errors);
    return new Choice(unsigned.choose().prior(), PriorFit.Signs.ORIENTED);
  }

  private static boolean areOriented(List<StandardErrorGroup> groups) {
    double small = 0;
    double negative = 0;
    for (StandardErrorGroup group : groups) {
      for (int bin = 0; bin < group.squares().length && group.squares()[bin] < 1; bin++) {
        if (group.squares()[bin] >= NEARLY_ZERO * NEARLY_ZERO) {
          small += group.counts()[bin];
          negative += group.negatives()[bin];
        }
      }
    }
    return small >= LEAST_SMALL_ROWS
        && Math.min(negative, small - negative) <= MOST_MINORITY_IF_ORIENTED * small;
  }

  /**
   * Takes the power of the standard error that is likeliest with the centred components. The
   * shifted ones, and then the leaning ones, are added only if the data plainly call for them,
   * since they would chase the few signals of a sparse table.
   */
  private Choice choose() {
    // With a single group of standard errors the powers are one model, so only one is fitted.
    Fitted centred =
        (groups.size() == 1 ? Stream.of(0.0) : Stream.of(0.0, 0.5, 1.0))
            .map(power -> fit(MixtureGrid.of(groups, power).centred(), SIGNAL_PSEUDO_ROWS))
            .max(Comparator.comparingDouble(Fitted::logLikelihood))
            .orElseThrow();
    MixtureGrid grid = MixtureGrid.of(groups, centred.prior().errorPower());
    Fitted shifted = better(centred, fit(grid.withShifted(), SIGNAL_PSEUDO_ROWS));
    Fitted leaning = fit(grid.withLeaning(), SIGNAL_PSEUDO_ROWS);
    return new Choice(
        better(shifted, leaning).prior(),
        isConvincing(leaning, shifted) ? PriorFit.Signs.LEANING : PriorFit.Signs.MIXED);
  }

  private static Fitted better(Fitted simple, Fitted rich) {
    return isConvincing(rich, simple) ? rich : simple;
  }

  private static boolean isConvincing(Fitted rich, Fitted simple) {
    return 2 * (rich.logLikelihood() - simple.logLikelihood()) > PriorFit.Grounds.CONVINCING_RATIO;
  }

  /** Fits the weights of a grid, whose own weights are all 1. */
  Fitted fit(MixturePrior grid, double signalPseudoRows) {
    int size = grid.components().size();
    double[][] likelihoods = new double[counts.length][size];
    double logLikelihood = 0;
    int at = 0;
    for (int g = 0; g < groups.size(); g++) {
      RowModel model = new RowModel(grid, variances.get(g), groups.get(g).error());
      for (Cell cell : cells.get(g)) {
        logLikelihood += cell.rows() * model.addDensities(cell.ratio(), likelihoods[at++]);
      }
    }
    double[] pseudoRows = new double[size];
    Arrays.setAll(pseudoRows, k -> k == 0 ? NULL_PSEUDO_ROWS : signalPseudoRows / (size - 1));
    double[] weights = MixtureWeights.fit(likelihoods, counts, pseudoRows);
    for (int cell = 0; cell < counts.length; cell++) {
      logLikelihood += counts[cell] * Math.log(Vectors.dot(likelihoods[cell], weights));
    }
    List<Component> unweighted = grid.components();
    List<Component> weighted =
        IntStream.range(0, size)
            .mapToObj(
                k ->
                    new Component(
                        weights[k],
                        unweighted.get(k).mean(),
                        unweighted.get(k).standardDeviation()))
            .toList();
    return new Fitted(new MixturePrior(grid.errorPower(), weighted), logLikelihood);
  }

  /** Each cell stands at the root mean square of its rows' ratios. */
  private static List<Cell> cells(StandardErrorGroup group) {
    List<Cell> cells = new ArrayList<>();
    double[] squares = group.squares();
    for (int sign : new int[] {-1, 1}) {
      double rows = 0;
      double sum = 0;
      for (int bin = 0; bin < squares.length; bin++) {
        double negatives = group.negatives()[bin];
        double count = sign < 0 ? negatives : group.counts()[bin] - negatives;
        rows += count;
        sum += count * squares[bin];
        boolean ends = bin + 1 == squares.length || cell(squares[bin + 1]) != cell(squares[bin]);
        if (ends && rows > 0) {
          cells.add(new Cell(sign * Math.sqrt(sum / rows), rows));
          rows = 0;
          sum = 0;
        }
      }
    }
    return cells;
  }

  /** Numbers the cells by the inverse hyperbolic sine of the ratio. */
  private static int cell(double square) {
    double size = Math.sqrt(square) / EVEN_LIMIT;
    return (int) (EVEN_LIMIT / CELL_WIDTH * Math.log(size + Math.hypot(size, 1)));
  }
}
