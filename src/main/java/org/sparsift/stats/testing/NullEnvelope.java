package org.sparsift.stats.testing;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.numeric.Sorted;

/**
 * A limit B(t) on how many tests without a signal have a p-value at or below t, which holds for all
 * t at once with a given confidence. Any set S of the tests then holds at least
 *
 * <pre>max over t of (the number of S's p-values at or below t) - B(t)</pre>
 *
 * <p>signals. That is true of all sets together, so a set may be chosen after seeing the results.
 * Choose the envelope beforehand, though: the better of two bounds has less than their confidence.
 *
 * <pre>{@code
 * NullEnvelope envelope = NullEnvelope.of(findings.nullDraws(), 0.95);
 * int real = envelope.trueAtLeast(PValues.of(pValuesOfPathway));
 * }</pre>
 */
@DefaultSerializer(JavaSerializer.class)
public final class NullEnvelope implements Serializable {
  /** The confidence of a screen's bounds, unless it is given another. */
  public static final double DEFAULT_CONFIDENCE = 0.95;

  private static final long serialVersionUID = 1L;

  /** One draw in so many shapes the envelope, and the others set its height. */
  private static final int DRAWS_PER_LEARNING_DRAW = 5;

  /**
   * A rounded p-value may lie exactly on a step of Simes's envelope, where it takes the lower
   * limit. This margin on its log keeps it there after it was written to eight digits and read.
   */
  private static final double STEP_MARGIN = 1e-7;

  private final int tests;
  private final double confidence;

  /** Ascending; empty for Simes's envelope. */
  private final double[] logThresholds;

  /** B at each of the thresholds. It never falls. */
  private final int[] limits;

  /** A smaller log p-value counts as this one. */
  private final double logFloor;

  private NullEnvelope(int tests, double confidence, double[] logThresholds, int[] limits) {
    this(tests, confidence, logThresholds, limits, Double.NEGATIVE_INFINITY);
  }

  private NullEnvelope(
      int tests, double confidence, double[] logThresholds, int[] limits, double logFloor) {
    if (tests < 1) {
      throw new InputException("An envelope needs at least one test.");
    }
    this.tests = tests;
    this.confidence = ErrorLevels.check("The confidence", confidence);
    this.logThresholds = logThresholds;
    this.limits = limits;
    this.logFloor = logFloor;
  }

  /**
   * Learns the envelope from draws that keep the real dependence between the tests. For a count C
   * at a threshold t up to 1/2, with E = p t expected, the surplus is
   *
   * <pre>D = sqrt(2 (C ln(C / E) - C + E)) if C &gt; E, and otherwise 0.</pre>
   *
   * <p>A fifth of the draws give the scale s(t) = max(1, sqrt(2 mean D^2)). Each of the other N
   * gives its largest D / s(t), and lambda is the ceil(confidence (N + 1))-th smallest of those.
   * B(t) is the largest C whose D / s(t) is at most lambda.
   *
   * <p>The result is {@link #simes} if the draws are too few for that rank, or are {@link
   * NullDraws#independent}, whose envelope would be far too low for correlated tests.
   *
   * @throws InputException unless the confidence lies strictly between 0 and 1
   */
  public static NullEnvelope of(NullDraws draws, double confidence) {
    ErrorLevels.check("The confidence", confidence);
    List<TailCounts> counts = draws.tailCounts();
    if (!suffice(counts.size(), confidence)) {
      return simes(draws.tests(), confidence);
    }
    int tests = draws.tests();
    double[] all = TailCounts.logThresholds(tests);
    double[] logs = Arrays.copyOf(all, Sorted.countAtMost(all, Math.log(0.5)));
    double[] expected = Arrays.stream(logs).map(log -> tests * Math.exp(log)).toArray();
    int learning = counts.size() / DRAWS_PER_LEARNING_DRAW;
    double[] scales = scales(counts.subList(0, learning), expected);
    double[] largest =
        counts.stream()
            .skip(learning)
            .mapToDouble(draw -> largestSurplus(draw.atMost(), expected, scales))
            .sorted()
            .toArray();
    double lambda = largest[rank(largest.length, confidence) - 1];
    int[] limits = new int[logs.length];
    // A count cannot fall as t grows, so the limit at one threshold holds at all lower ones too.
    int most = tests;
    for (int point = limits.length - 1; point >= 0; point--) {
      most = largestCount(most, expected[point], scales[point], lambda);
      limits[point] = most;
    }
    return new NullEnvelope(tests, confidence, logs, limits);
  }

  /**
   * The envelope of Simes's inequality: B(t) is the largest whole number below p t / (1 -
   * confidence). It needs no draws, and holds for independent or positively dependent tests. For
   * long lists it gives much lower bounds.
   *
   * @throws InputException unless there is a test, and the confidence is strictly between 0 and 1
   */
  public static NullEnvelope simes(int tests, double confidence) {
    return new NullEnvelope(tests, confidence, new double[0], new int[0]);
  }

  /** An envelope from its {@link #logThresholds} and {@link #limits}. */
  @Internal
  public static NullEnvelope restore(
      int tests, double confidence, double[] logThresholds, int[] limits) {
    boolean ordered =
        logThresholds.length == limits.length
            && IntStream.range(0, limits.length)
                .allMatch(
                    at ->
                        logThresholds[at] < 0
                            && limits[at] >= (at == 0 ? 0 : limits[at - 1])
                            && (at == 0 || logThresholds[at] > logThresholds[at - 1]));
    if (!ordered) {
      throw new InputException("An envelope needs ascending thresholds, each with its limit.");
    }
    return new NullEnvelope(tests, confidence, logThresholds.clone(), limits.clone());
  }

  /**
   * The same envelope for tests whose p-values of 0 may only have been rounded to it. Each counts
   * as the p-value with this log, which should be the smallest that is not 0.
   */
  @Internal
  public NullEnvelope withFloor(double logP) {
    return new NullEnvelope(tests, confidence, logThresholds, limits, logP);
  }

  /** Minus infinity, unless {@link #withFloor} set it. */
  @Internal
  public double logFloor() {
    return logFloor;
  }

  /** The fewest draws from which an envelope of this confidence can be learned. */
  @Internal
  public static int fewestDraws(double confidence) {
    return IntStream.iterate(1, draws -> draws + 1)
        .filter(draws -> suffice(draws, confidence))
        .findFirst()
        .orElseThrow();
  }

  /** The number of tests that the envelope covers. */
  public int tests() {
    return tests;
  }

  /** The chance, at least, that no bound from this envelope is wrong. */
  public double confidence() {
    return confidence;
  }

  /** Whether this is {@link #simes}'s envelope, and not one that was learned from draws. */
  public boolean isSimes() {
    return limits.length == 0;
  }

  /** B(t), for the natural log of t. */
  public int limit(double logT) {
    double logP = Math.max(logT, logFloor);
    if (isSimes()) {
      double steps = tests * Math.exp(logP * (1 + STEP_MARGIN) - STEP_MARGIN) / (1 - confidence);
      return (int) Math.min(tests, steps);
    }
    int point = Sorted.countAtMost(logThresholds, Math.nextDown(logP));
    return point < limits.length ? limits[point] : tests;
  }

  /**
   * How many signals a set holds at least.
   *
   * @param set the p-values of its members, each of which is one of the envelope's tests
   * @throws InputException if it has more members than there are tests
   */
  public int trueAtLeast(PValues set) {
    return topLists(set).trueAtLeast(0);
  }

  /** As the other form, for log p-values. The set may be empty, and a NaN does not count. */
  @Internal
  public int trueAtLeast(double[] logPs) {
    return trueAtLeast(PValues.ofLogsIfAny(logPs));
  }

  /**
   * The bound for every list of a set's most significant members.
   *
   * @throws InputException if the set has more members than there are tests
   */
  public TopLists topLists(PValues set) {
    if (set.listed() > tests) {
      throw new InputException(
          "The envelope covers "
              + Words.count(tests, "test")
              + ", but the set has "
              + Words.count(set.listed())
              + ".");
    }
    // The limit never falls, so each further member raises the bound by one at most.
    DoubleStream.Builder rises = DoubleStream.builder();
    int bound = 0;
    for (int rank = 1; rank <= set.listed(); ) {
      int limit = limit(set.logAt(rank));
      if (rank - limit > bound) {
        rises.add(set.logAt(rank));
        bound++;
      }
      // No rank before this one can raise the bound.
      rank = (int) Math.min(set.listed(), Math.max(rank, (long) limit + bound)) + 1;
    }
    return new TopLists(rises.build().toArray());
  }

  /** Where a learned envelope has its steps. */
  @Internal
  public double[] logThresholds() {
    return logThresholds.clone();
  }

  /** B at each of the {@link #logThresholds}. */
  @Internal
  public int[] limits() {
    return limits.clone();
  }

  private static boolean suffice(int draws, double confidence) {
    int calibrating = draws - draws / DRAWS_PER_LEARNING_DRAW;
    return draws > 0 && rank(calibrating, confidence) <= calibrating;
  }

  private static int rank(int draws, double confidence) {
    return (int) Math.ceil(confidence * (draws + 1) * (1 - ErrorLevels.ROUNDING));
  }

  private static double[] scales(List<TailCounts> draws, double[] expected) {
    double[] squares = new double[expected.length];
    for (TailCounts draw : draws) {
      for (int point = 0; point < squares.length; point++) {
        double surplus = surplus(draw.atMost()[point], expected[point]);
        squares[point] += surplus * surplus / draws.size();
      }
    }
    // The surplus is 0 half the time, so twice its mean square is 1 for independent tests.
    return Arrays.stream(squares).map(mean -> Math.max(1, Math.sqrt(2 * mean))).toArray();
  }

  private static double largestSurplus(int[] counts, double[] expected, double[] scales) {
    double largest = 0;
    for (int point = 0; point < expected.length; point++) {
      largest = Math.max(largest, surplus(counts[point], expected[point]) / scales[point]);
    }
    return largest;
  }

  /** The largest count, up to a given one, whose scaled surplus is at most lambda. */
  private static int largestCount(int most, double expected, double scale, double lambda) {
    int low = 0;
    int high = most;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (surplus(middle, expected) / scale <= lambda) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The root of the Poisson deviance, for a count above its expected value. */
  private static double surplus(int count, double expected) {
    return count <= expected
        ? 0
        : Math.sqrt(Math.max(0, 2 * (count * Math.log(count / expected) - count + expected)));
  }
}
