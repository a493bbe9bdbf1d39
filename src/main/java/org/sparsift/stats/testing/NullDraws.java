package org.sparsift.stats.testing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.descriptive.Quantile;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Internal;

/** Draws of a whole family of tests under the null, with the correlation between them intact. */
public final class NullDraws implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int tests;
  private final NullDraw[] draws;
  private final @Nullable ThresholdGrid grid;

  private NullDraws(int tests, List<NullDraw> draws, @Nullable ThresholdGrid grid) {
    if (draws.isEmpty()) {
      throw new InputException("At least one null draw is needed.");
    }
    this.tests = tests;
    this.draws = draws.toArray(new NullDraw[0]);
    this.grid = grid;
  }

  /** Summarises draws exactly, one at a time. Each must cover the same number of tests. */
  public static NullDraws of(Iterable<PValues> draws) {
    List<NullDraw> summaries = new ArrayList<>();
    int tests = 0;
    for (PValues draw : draws) {
      if (tests != 0 && draw.size() != tests) {
        throw new InputException(
            "Null draws must be of one size, but have "
                + tests
                + " and "
                + draw.size()
                + " tests.");
      }
      tests = draw.size();
      summaries.add(NullDraw.exact(draw));
    }
    return new NullDraws(tests, summaries, null);
  }

  @Internal
  public static NullDraws onGrid(ThresholdGrid grid, List<NullDraw> draws) {
    return new NullDraws(grid.tests(), draws, grid);
  }

  /** The number of draws. */
  public int size() {
    return draws.length;
  }

  /**
   * The p-value for "no test has a signal": the observed largest (j/p - u(j)) / sqrt(u(j)), ranked
   * among the draws' as (1 + count) / (draws + 1).
   */
  public double anySignalPValue(PValues observed) {
    double excess = Deviation.of(curve(observed)).excess();
    long count = Arrays.stream(draws).filter(draw -> draw.deviation.excess() >= excess).count();
    return monteCarloPValue(count, draws.length);
  }

  /** The ranks at which {@link #envelope} is given. */
  @Internal
  public int[] envelopeRanks() {
    return NullDraw.envelopeRanks(tests);
  }

  /** A quantile over the draws of the log p-value at each of {@link #envelopeRanks}. */
  @Internal
  public double[] envelope(double probability) {
    double[] logs = new double[draws[0].rankedLogs.length];
    Arrays.setAll(logs, i -> quantile(draw -> draw.rankedLogs[i], probability));
    return logs;
  }

  static double monteCarloPValue(long asExtreme, int draws) {
    return (1.0 + asExtreme) / (draws + 1.0);
  }

  int tests() {
    return tests;
  }

  double[] values(ToDoubleFunction<NullDraw> figure) {
    return Arrays.stream(draws).mapToDouble(figure).toArray();
  }

  /** Interpolates as R and NumPy do by default. */
  double quantile(ToDoubleFunction<NullDraw> figure, double probability) {
    return Quantile.withDefaults()
        .with(Quantile.EstimationMethod.HF7)
        .evaluate(values(figure), probability);
  }

  /** The observed p-values in the form, exact or gridded, in which the draws were summarised. */
  TailCurve curve(PValues observed) {
    if (observed.size() != tests) {
      throw new InputException(
          "The null draws cover "
              + tests
              + " tests, but there are "
              + observed.size()
              + " p-values.");
    }
    return grid == null ? observed.curve() : grid.curve(observed);
  }
}
