package org.sparsift.report;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.Words;
import org.sparsift.io.effects.IntervalBlock;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.stats.interval.Interval;

/**
 * What the report needs of the selected effects, however many they are.
 *
 * @param top the most significant, in order
 * @param sample a uniform random sample of all
 * @param withoutZero how many have a confidence set that excludes zero
 * @param sureOfSign how many have a local false sign rate of at most {@link #SIGN_LEVEL}
 * @param slabRatioSum the sum of each slab interval's length over that of Benjamini and
 *     Yekutieli's. The slab interval is the one for an effect that is not zero.
 * @param hullRatioSum the same for the interval from lower to upper
 * @param shrinkageRatioSum the sum of each estimate over its observed effect
 */
public record IntervalSummary(
    List<NamedEffect> top,
    List<NamedEffect> sample,
    long selected,
    long withoutZero,
    long sureOfSign,
    double slabRatioSum,
    double hullRatioSum,
    double shrinkageRatioSum)
    implements Serializable {
  static final double SIGN_LEVEL = 0.05;

  private static final int TOP_SIZE = 30;
  private static final int SAMPLE_SIZE = 2000;
  private static final int LONGEST_ID = 100;

  /** A selected effect with its ID. */
  public record NamedEffect(String id, IntervalBlock.Row row) implements Serializable {

    /** A random key that depends only on the row's place in the input. The smallest are sampled. */
    private long samplingKey() {
      return RandomStreams.mix(RandomStreams.mix(row.rank().block()) + row.rank().row());
    }
  }

  public static IntervalSummary empty() {
    return new IntervalSummary(List.of(), List.of(), 0, 0, 0, 0, 0, 0);
  }

  public static IntervalSummary of(IntervalBlock block) {
    List<IntervalBlock.Row> rows = block.rows();
    List<NamedEffect> all =
        IntStream.range(0, rows.size())
            .mapToObj(
                row ->
                    new NamedEffect(
                        Words.shorten(block.annotation().ids().get(row), LONGEST_ID),
                        rows.get(row)))
            .toList();
    List<Interval> intervals = rows.stream().map(IntervalBlock.Row::interval).toList();
    return new IntervalSummary(
        all,
        all,
        all.size(),
        intervals.stream().filter(interval -> !interval.includesZero()).count(),
        intervals.stream().filter(interval -> interval.localFalseSignRate() <= SIGN_LEVEL).count(),
        intervals.stream().mapToDouble(Interval::slabLengthRatio).sum(),
        intervals.stream().mapToDouble(Interval::hullLengthRatio).sum(),
        rows.stream()
            .mapToDouble(row -> row.beta() == 0 ? 1 : row.interval().estimate() / row.beta())
            .sum());
  }

  public IntervalSummary plus(IntervalSummary other) {
    return new IntervalSummary(
        first(top, other.top, Comparator.comparing(named -> named.row().rank()), TOP_SIZE),
        first(
            sample, other.sample, Comparator.comparingLong(NamedEffect::samplingKey), SAMPLE_SIZE),
        selected + other.selected,
        withoutZero + other.withoutZero,
        sureOfSign + other.sureOfSign,
        slabRatioSum + other.slabRatioSum,
        hullRatioSum + other.hullRatioSum,
        shrinkageRatioSum + other.shrinkageRatioSum);
  }

  public double meanSlabRatio() {
    return slabRatioSum / selected;
  }

  public double meanHullRatio() {
    return hullRatioSum / selected;
  }

  private static List<NamedEffect> first(
      List<NamedEffect> some, List<NamedEffect> more, Comparator<NamedEffect> order, int count) {
    return Stream.concat(some.stream(), more.stream()).sorted(order).limit(count).toList();
  }
}
