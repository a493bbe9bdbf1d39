package org.sparsift.stats.testing;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Quantile;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.numeric.Sorted;

/**
 * Draws of a whole family of tests under the null, with the correlation between them intact. They
 * are the input of {@link BoundingSequence}, {@link NullEnvelope} and {@link Decisions#fwerPValue}.
 * Each draw is kept as a short summary, and not as its p-values.
 */
@DefaultSerializer(JavaSerializer.class)
public final class NullDraws implements Serializable {
  private static final long serialVersionUID = 2L;

  private static final int MOST_DRAWS = 1_000_000;

  /** How far {@link #lookUniform} lets a log p-value be from its expected value: about 20%. */
  private static final double UNIFORM_LOG_TOLERANCE = 0.2;

  private final int tests;
  private final double[] smallestLogPs;
  private final NullDraw.Shape[] shapes;
  private final CdfPoints cdfPoints;

  /** Without the observed data. Null in draws that were serialized before these were kept. */
  private final @Nullable List<TailCounts> tailCounts;

  /** Whether these are all the permutations that there are, with the observed one last. */
  private final boolean exhaustive;

  private NullDraws(int tests, List<NullDraw> draws, CdfPoints cdfPoints) {
    if (draws.isEmpty()) {
      throw new InputException("At least one null draw is needed.");
    }
    this.tests = tests;
    smallestLogPs = draws.stream().mapToDouble(draw -> draw.smallestLogP).sorted().toArray();
    shapes =
        draws.stream()
            .map(draw -> draw.shape)
            .filter(Objects::nonNull)
            .toArray(NullDraw.Shape[]::new);
    int inFull = shapes.length;
    tailCounts =
        draws.stream()
            .flatMap(draw -> Stream.ofNullable(draw.tailCounts))
            .filter(counts -> TailCounts.isKept(counts.draw(), inFull))
            .sorted(Comparator.comparingInt(TailCounts::draw))
            .toList();
    this.cdfPoints = cdfPoints;
    exhaustive = false;
  }

  private NullDraws(NullDraws others, NullDraw observed) {
    tests = others.tests;
    smallestLogPs =
        DoubleStream.concat(
                Arrays.stream(others.smallestLogPs), DoubleStream.of(observed.smallestLogP))
            .sorted()
            .toArray();
    shapes =
        Stream.concat(Stream.of(others.shapes), Stream.ofNullable(observed.shape))
            .toArray(NullDraw.Shape[]::new);
    // Enumerated draws come in order, and any run of them must be a fair sample.
    tailCounts = TailCounts.shuffled(others.tailCounts());
    cdfPoints = others.cdfPoints;
    exhaustive = true;
  }

  /**
   * Summarises draws exactly. They are read one at a time, so they need not all fit in memory.
   *
   * @throws InputException if there are none, or they cover different numbers of tests
   */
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
      int number = summaries.size();
      summaries.add(
          NullDraw.of(tests, draw.cdf(), draw::logAt)
              .withTailCounts(number, () -> TailCounts.of(number, draw)));
    }
    return new NullDraws(tests, summaries, PValues::cdf);
  }

  /**
   * Draws for independent tests, at a cost that hardly grows with their number. For correlated
   * tests this null is too narrow, and overstates the signal proportion, often several-fold.
   *
   * @throws InputException unless there is a test, and there are from 1 to 1,000,000 draws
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

  /** All the permutations that there are, if these are all but the observed one. */
  @Internal
  public NullDraws completedBy(PValues observed) {
    return new NullDraws(this, NullDraw.of(tests, cdf(observed), observed::logAt));
  }

  /**
   * Whether each different permutation was used once, the observed one included. A p-value is then
   * the share of them that are at least as extreme, and has no Monte Carlo error.
   */
  public boolean isExhaustive() {
    return exhaustive;
  }

  /** Whether these stand for independent tests, whose family-wise p-values are Sidak's. */
  @Internal
  public boolean isIndependent() {
    return cdfPoints instanceof IndependentNull;
  }

  /** The number of draws. */
  public int size() {
    return smallestLogPs.length;
  }

  /**
   * How many of the draws are behind the bounds and {@link #anySignalPValue}. A large screen keeps
   * only the best test of its later draws, which is all that family-wise p-values need.
   */
  public int sizeInFull() {
    return shapes.length;
  }

  /**
   * The p-value for "no test has a signal". The statistic is the largest (j/p - u(j)) / sqrt(u(j))
   * over the ranks j from 2 to p/2, and the p-value is (1 + the number of draws in which it is at
   * least as large) / (draws + 1).
   *
   * @throws InputException if the draws cover another number of tests
   */
  public double anySignalPValue(PValues observed) {
    double excess = DeviationFromUniform.of(cdf(observed)).excess();
    long count =
        Arrays.stream(shapes).filter(shape -> shape.deviation().excess() >= excess).count();
    return pValue(count, shapes.length, exhaustive);
  }

  /**
   * Whether the draws' p-values are roughly uniform, as judged at one rank near a quarter of the
   * tests. Strong correlation moves the p-value there from draw to draw, so this is false only if
   * nine draws in ten miss its expected value widely, and on the same side.
   */
  @Internal
  public boolean lookUniform() {
    int[] ranks = envelopeRanks();
    int index =
        Math.max(0, (int) Arrays.stream(ranks).filter(rank -> rank <= tests / 4).count() - 1);
    double expected = Math.log(ranks[index] / (tests + 1.0));
    return envelope(0.1)[index] < expected + UNIFORM_LOG_TOLERANCE
        && envelope(0.9)[index] > expected - UNIFORM_LOG_TOLERANCE;
  }

  /** The ranks at which {@link #envelope} gives the null band of a QQ plot. */
  @Internal
  public int[] envelopeRanks() {
    return NullDraw.envelopeRanks(tests);
  }

  /**
   * A quantile over the draws of the log p-value at each of {@link #envelopeRanks}. The observed
   * data are left out, or a band of few draws would always hold them.
   */
  @Internal
  public double[] envelope(double probability) {
    int others = exhaustive ? shapes.length - 1 : shapes.length;
    double[] logs = new double[shapes[0].rankedLogs().length];
    Arrays.parallelSetAll(
        logs,
        i ->
            Sorted.quantile(
                Arrays.stream(shapes, 0, others)
                    .mapToDouble(shape -> shape.rankedLogs()[i])
                    .toArray(),
                probability));
    return logs;
  }

  /**
   * The function behind {@link Decisions#fwerPValue}. It is sent to executors, so it captures only
   * each draw's smallest p-value.
   */
  FamilyWise familyWise() {
    int count = tests;
    if (isIndependent()) {
      return logP -> -Math.expm1(count * Math.log1p(-Math.exp(logP)));
    }
    double[] minima = smallestLogPs;
    boolean all = exhaustive;
    return logP -> pValue(Sorted.countAtMost(minima, logP), minima.length, all);
  }

  /** The chance under the null that some test has a log p-value at or below a given one. */
  interface FamilyWise extends Serializable {
    double pValue(double logP);
  }

  private static double pValue(long asExtreme, int draws, boolean holdObserved) {
    return holdObserved
        ? monteCarloPValue(Math.max(0, asExtreme - 1), draws - 1)
        : monteCarloPValue(asExtreme, draws);
  }

  /** The p-value of a statistic that so many draws reach. The observed data count as one more. */
  @Internal
  public static double monteCarloPValue(long asExtreme, int draws) {
    return (1.0 + asExtreme) / (draws + 1.0);
  }

  int tests() {
    return tests;
  }

  /** Those of up to about 2,000 draws; none if the draws only stand for independent tests. */
  List<TailCounts> tailCounts() {
    return Objects.requireNonNullElse(tailCounts, List.of());
  }

  /** Among random draws it interpolates, as R and NumPy do by default. */
  double quantile(ToDoubleFunction<NullDraw.Shape> figure, double probability) {
    return Quantile.withDefaults()
        .with(exhaustive ? Quantile.EstimationMethod.HF1 : Quantile.EstimationMethod.HF7)
        .evaluate(Arrays.stream(shapes).mapToDouble(figure).toArray(), probability);
  }

  /** The distribution of observed p-values, at the points where the draws' was evaluated. */
  EmpiricalCdf cdf(PValues observed) {
    if (observed.size() != tests) {
      throw new InputException(
          "The null draws cover "
              + tests
              + " tests, but there are "
              + observed.size()
              + " p-values.");
    }
    return cdfPoints.cdf(observed);
  }
}
