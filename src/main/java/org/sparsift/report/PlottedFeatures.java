package org.sparsift.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sparsift.Words;
import org.sparsift.io.RowAnnotation;
import org.sparsift.io.results.TestBlock;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.numeric.Sorted;
import org.sparsift.stats.testing.PValues;

/**
 * The features that a report shows: the best few for its table, and a thinned sample for its plots.
 * Which they are does not depend on the partitioning.
 */
public record PlottedFeatures(List<Point> best, List<Point> plotted) implements Serializable {
  private static final int TABLE_ROWS = 200;
  private static final int LONGEST_ID = 60;
  private static final int LONGEST_CHROMOSOME = 24;
  private static final Comparator<Point> INPUT_ORDER =
      Comparator.comparingLong(Point::block).thenComparingInt(Point::row);
  private static final Comparator<Point> RANK =
      Comparator.comparingDouble(Point::logP).thenComparing(INPUT_ORDER);

  /** One tested feature. The chromosome is empty if it has no known position. */
  public record Point(
      long block,
      int row,
      String id,
      String chromosome,
      long position,
      String allele,
      double effect,
      double logP,
      boolean retainable)
      implements Serializable {}

  /**
   * Keeps every feature up to some rank. After that, the share that is kept halves each time the
   * rank doubles, which fills a plot of -log p about evenly.
   *
   * @param cutoffs the log p-value at which each halving starts
   */
  public record Thinning(double[] cutoffs) implements Serializable {
    /** Keeps about {@code complete} times (1 + half the number of doublings) features. */
    public static Thinning of(PValues pValues, int complete) {
      return new Thinning(
          LongStream.iterate(complete, rank -> rank < pValues.listed(), rank -> 2 * rank)
              .mapToDouble(rank -> pValues.logAt((int) rank + 1))
              .toArray());
    }

    boolean keeps(double logP, long block, int row) {
      // A random number ends in at least k zero bits with probability 2^-k.
      return Long.numberOfTrailingZeros(RandomStreams.mix(RandomStreams.mix(block) + row))
          >= Sorted.countAtMost(cutoffs, logP);
    }
  }

  public static PlottedFeatures empty() {
    return new PlottedFeatures(List.of(), List.of());
  }

  public static PlottedFeatures of(TestBlock block, Thinning thinning) {
    List<Point> best = new ArrayList<>();
    List<Point> plotted = new ArrayList<>();
    double logPToBeat = Double.POSITIVE_INFINITY;
    for (int row = 0; row < block.size(); row++) {
      double logP = block.logP(row);
      if (!Double.isNaN(logP) && thinning.keeps(logP, block.annotation().order(), row)) {
        plotted.add(point(block, row));
      }
      if (logP < logPToBeat && (thinning.cutoffs().length == 0 || logP <= thinning.cutoffs()[0])) {
        best.add(point(block, row));
        if (best.size() == 2 * TABLE_ROWS) {
          best = new ArrayList<>(top(best.stream()));
          logPToBeat = best.get(TABLE_ROWS - 1).logP();
        }
      }
    }
    return new PlottedFeatures(top(best.stream()), plotted);
  }

  public PlottedFeatures plus(PlottedFeatures other) {
    List<Point> both = new ArrayList<>(plotted);
    both.addAll(other.plotted);
    return new PlottedFeatures(top(Stream.concat(best.stream(), other.best.stream())), both);
  }

  /** The sample and the best together, most significant first. */
  List<Point> ranked() {
    return Stream.concat(best.stream(), plotted.stream()).distinct().sorted(RANK).toList();
  }

  private static List<Point> top(Stream<Point> points) {
    return points.sorted(RANK).limit(TABLE_ROWS).toList();
  }

  private static Point point(TestBlock block, int row) {
    RowAnnotation annotation = block.annotation();
    RowAnnotation.Sites sites = annotation.sites();
    boolean positioned = sites != null && sites.positions()[row] != RowAnnotation.UNKNOWN;
    return new Point(
        annotation.order(),
        row,
        Words.shorten(annotation.ids().get(row), LONGEST_ID),
        sites != null && positioned
            ? Words.shorten(sites.chromosomes().get(row), LONGEST_CHROMOSOME)
            : "",
        sites != null && positioned ? sites.positions()[row] : 0,
        sites != null ? Words.shorten(sites.effectAlleles().get(row), LONGEST_CHROMOSOME) : "",
        block.effect(row),
        block.logP(row),
        block.isRetainable(row));
  }
}
