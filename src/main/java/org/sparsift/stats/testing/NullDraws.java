package org.sparsift.stats.testing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Quantile;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.numeric.Sorted;

/** Draws of a whole family of tests under the null, with the correlation between them intact. */
public final class NullDraws implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int MOST_DRAWS = 1_000_000;

  private final int tests;
  private final NullDraw[] draws;
  private final CurveForm form;

  private NullDraws(int tests, List<NullDraw> draws, CurveForm form) {
    if (draws.isEmpty()) {
      throw new InputException("At least one null draw is needed.");
    }
    this.tests = tests;
    this.draws = draws.toArray(new NullDraw[0]);
    this.form = form;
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
      summaries.add(NullDraw.of(tests, draw.curve(), draw::logAt));
    }
    return new NullDraws(tests, summaries, PValues::curve);
  }

  /**
   * Draws for independent tests, at a cost that hardly grows with their number. For correlated
   * tests this null is too narrow, and overstates the signal proportion, often several-fold.
   */
  public static NullDraws independent(int tests, int draws, long seed) {
    requireCount(draws);
    if (tests < 1) {
      throw new InputException("Null draws need at least one test.");
    }
    IndependentNull source = new IndependentNull(tests);
    return new NullDraws(
        tests,
        IntStream.range(0, draws).mapToObj(index -> source.draw(seed, index)).toList(),
        source);
  }

  @Internal
  public static void requireCount(int draws) {
    if (draws < 1 || draws > MOST_DRAWS) {
      throw new InputException(
          "The number of permutations or null draws must be from 1 to "
              + Words.count(MOST_DRAWS)
              + ", but is "
              + Words.count(draws)
              + ".");
    }
  }

  static NullDraws onGrid(ThresholdGrid grid, List<NullDraw> draws) {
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

  /**
   * Whether the draws' p-values are roughly uniform, as judged by the rank nearest a quarter of the
   * tests. Strong correlation moves it, so only a wide miss counts.
   */
  @Internal
  public boolean lookUniform() {
    int[] ranks = envelopeRanks();
    int index =
        Math.max(0, (int) Arrays.stream(ranks).filter(rank -> rank <= tests / 4).count() - 1);
    double expected = Math.log(ranks[index] / (tests + 1.0));
    return envelope(0.1)[index] < expected + 0.2 && envelope(0.9)[index] > expected - 0.2;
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
    Arrays.parallelSetAll(logs, i -> quantile(draw -> draw.rankedLogs[i], probability));
    return logs;
  }

  /** See {@link Decisions#fwerPValue}. It keeps no more of the draws than it needs. */
  FamilyWise familyWise() {
    int count = tests;
    if (form instanceof IndependentNull) {
      return logP -> -Math.expm1(count * Math.log1p(-Math.exp(logP)));
    }
    double[] minima = values(draw -> draw.smallestLogP);
    Arrays.sort(minima);
    return logP -> monteCarloPValue(Sorted.countAtMost(minima, logP), minima.length);
  }

  /** The chance under the null that some test has a log p-value at or below a given one. */
  interface FamilyWise extends Serializable {
    double pValue(double logP);
  }

  private static double monteCarloPValue(long asExtreme, int draws) {
    return (1.0 + asExtreme) / (draws + 1.0);
  }

  int tests() {
    return tests;
  }

  private double[] values(ToDoubleFunction<NullDraw> figure) {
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
    return form.curve(observed);
  }
}
