package org.sparsift.study.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.sparsift.Words;
import org.sparsift.numeric.KeyedRandom;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.numeric.Tails;
import org.sparsift.stats.testing.DrawCounter;
import org.sparsift.stats.testing.NullDraw;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.NullEnvelope;
import org.sparsift.stats.testing.NullStatistic;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.StatisticBins;
import org.sparsift.stats.testing.Tiering;
import org.sparsift.study.parts.Catalog;
import org.sparsift.study.parts.Options;
import org.sparsift.study.parts.Procedure;
import org.sparsift.study.parts.Replicate;

/** The bounds of a {@link NullEnvelope}, and the estimate of what a list misses, on z-scores. */
final class BoundParts {
  /** So many null z-scores are held at once. */
  private static final int CELLS_PER_BATCH = 1 << 23;

  /** Only p-values below about 0.13 can set the level of Simes's test, so the rest are skipped. */
  private static final double LEAST_RELEVANT_Z = 1.1;

  private final Sidedness sidedness;
  private final int draws;
  private final int calibrations;

  private enum Envelope {
    DRAWS,
    SIMES,
    /** Simes's shape, at the level that the null draws pass as often as they should. */
    CALIBRATED_SIMES
  }

  /** An envelope, with each test's log p-value and the length of the top list to bound. */
  private record Bounded(NullEnvelope envelope, double[] logPs, int top) {}

  private BoundParts(Options options) {
    sidedness = options.choice("sided", Sidedness.TWO);
    draws = options.whole("draws", 1000, 1);
    calibrations = options.whole("calibrations", 100, 1);
    NullDraws.requireCount(draws);
  }

  static void register(Catalog catalog) {
    catalog.method(
        "bounds", ZScores.class, Bounded.class, options -> new BoundParts(options).bounds(options));
    catalog.metric("envelope-exceeded", ZScores.class, Bounded.class, BoundParts::exceeded);
    catalog.metric("true-at-least", ZScores.class, Bounded.class, BoundParts::inTop);
    catalog.method(
        "misses", ZScores.class, Misses.class, options -> new BoundParts(options).misses(options));
    Misses.register(catalog);
  }

  /** Some bound is wrong exactly if the set of all the null tests gets one above 0. */
  private static double exceeded(ZScores data, Bounded found) {
    double[] nulls =
        IntStream.range(0, found.logPs().length)
            .filter(test -> !data.signals().get(test))
            .mapToDouble(test -> found.logPs()[test])
            .toArray();
    return found.envelope().trueAtLeast(nulls) > 0 ? 1 : 0;
  }

  private static double inTop(ZScores data, Bounded found) {
    PValues ranked = PValues.ofLogs(found.logPs());
    return found
        .envelope()
        .topLists(ranked)
        .trueAtLeast(ranked.logAt(Math.min(found.top(), data.z().length)));
  }

  private Procedure<ZScores, Bounded> bounds(Options options) {
    double confidence = 1 - options.level("level", 0.05, "envelope-exceeded");
    Envelope kind = options.choice("envelope", Envelope.DRAWS);
    int top = options.whole("top", 200, 1);
    options.refuseWhen(kind == Envelope.SIMES, "envelope = simes", "draws", "calibrations");
    return (data, replicate) -> {
      NullEnvelope envelope =
          calibration(
              replicate,
              Words.spelling(kind) + confidence,
              NullEnvelope.class,
              seed ->
                  switch (kind) {
                    case DRAWS -> NullEnvelope.of(nullDraws(data, seed), confidence);
                    case SIMES -> NullEnvelope.simes(data.z().length, confidence);
                    case CALIBRATED_SIMES -> calibratedSimes(data, confidence, seed);
                  });
      return new Bounded(envelope, logPs(data, replicate), top);
    };
  }

  private Procedure<ZScores, Misses> misses(Options options) {
    Tiering tiering =
        Tiering.withDefaults()
            .withFalseNegativeLevel(options.level("level", 0.1, "suggested-miss-rate"));
    boolean independent = options.flag("assume-independence", false);
    return (data, replicate) -> {
      NullDraws drawn =
          calibration(
              replicate,
              "null draws " + independent,
              NullDraws.class,
              seed ->
                  independent
                      ? NullDraws.independent(data.z().length, draws, seed)
                      : nullDraws(data, seed));
      double[] logPs = logPs(data, replicate);
      return new Misses(
          tiering.apply(PValues.ofLogs(logPs), drawn),
          sidedness,
          replicate.seed(),
          data.signals().stream().mapToDouble(test -> logPs[test]).toArray());
    };
  }

  /** Draws cost far more than data, so each replicate takes one of a few calibrations. */
  private <T> T calibration(Replicate replicate, String key, Class<T> type, LongFunction<T> make) {
    int number = Math.floorMod(replicate.seed(), calibrations);
    return replicate.once(
        String.join(" ", key, sidedness.name(), draws + ":" + number),
        type,
        seed -> make.apply(RandomStreams.mix(seed + number)));
  }

  private double[] logPs(ZScores data, Replicate replicate) {
    return replicate.shared(
        "log p-values " + sidedness,
        double[].class,
        () -> Arrays.stream(data.z()).map(this::logP).toArray());
  }

  private double logP(double z) {
    return sidedness.logP(z, Tails.logNormal(z));
  }

  /** Counts the draws as a screen counts its permutations. */
  private NullDraws nullDraws(ZScores data, long seed) {
    int tests = data.z().length;
    KeyedRandom random = new KeyedRandom(seed, "null draws");
    StatisticBins bins = new StatisticBins(tests, NullStatistic.Z, sidedness);
    int batch = Math.max(1, Math.min(DrawCounter.MOST_DRAWS_PER_LANE, CELLS_PER_BATCH / tests));
    List<NullDraw> summaries = new ArrayList<>();
    for (int first = 0; first < draws; first += batch) {
      int count = Math.min(batch, draws - first);
      float[] values = new float[tests * count];
      for (int draw = 0; draw < count; draw++) {
        double[] z = data.noise().apply(random.at((long) first + draw));
        for (int test = 0; test < tests; test++) {
          values[test * count + draw] = (float) z[test];
        }
      }
      DrawCounter counter = bins.counter(first, count);
      counter.add(values, tests);
      counter.counts().forEach(counts -> summaries.add(bins.summarize(counts)));
    }
    return bins.gather(summaries);
  }

  private NullEnvelope calibratedSimes(ZScores data, double confidence, long seed) {
    KeyedRandom random = new KeyedRandom(seed, "null draws");
    double[] levels =
        IntStream.range(0, draws)
            .mapToDouble(draw -> simesPValue(data.noise().apply(random.at(draw))))
            .sorted()
            .toArray();
    int rank = (int) Math.max(1, (1 - confidence) * (draws + 1));
    return NullEnvelope.simes(data.z().length, 1 - Math.min(0.5, levels[rank - 1]));
  }

  private double simesPValue(double[] z) {
    double[] logs =
        Arrays.stream(z)
            .filter(value -> sidedness.orient(value) > LEAST_RELEVANT_Z)
            .map(this::logP)
            .sorted()
            .toArray();
    return IntStream.range(0, logs.length)
        .mapToDouble(at -> Math.exp(logs[at]) * z.length / (at + 1))
        .min()
        .orElse(1);
  }
}
