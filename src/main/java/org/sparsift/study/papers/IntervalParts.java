package org.sparsift.study.papers;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.stats.interval.EffectSums;
import org.sparsift.stats.interval.Effects;
import org.sparsift.stats.interval.FcrIntervals;
import org.sparsift.stats.interval.Interval;
import org.sparsift.stats.interval.IntervalMethod;
import org.sparsift.stats.interval.Intervals;
import org.sparsift.stats.interval.PriorFit;
import org.sparsift.stats.interval.Selector;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.study.parts.Catalog;
import org.sparsift.study.parts.Options;
import org.sparsift.study.parts.Procedure;

/** The interval methods, and the metrics of how well their sets cover. */
@Internal
public final class IntervalParts {
  /** The metric {@code wrong-signs} judges the rows whose s-value is at most this. */
  private static final double SIGN_LEVEL = 0.05;

  private IntervalParts() {}

  static void register(Catalog catalog) {
    for (IntervalMethod method : IntervalMethod.values()) {
      catalog.method(
          Words.spelling(method), Means.class, Intervals.class, options -> method(method, options));
    }
    catalog.metric(
        "fcr",
        Means.class,
        Intervals.class,
        (data, found) -> missed(data.truth(), found, Interval::covers));
    catalog.metric(
        "hull-fcr",
        Means.class,
        Intervals.class,
        (data, found) ->
            missed(
                data.truth(),
                found,
                (set, effect) -> set.lower() <= effect && effect <= set.upper()));
    catalog.metric(
        "any-miss",
        Means.class,
        Intervals.class,
        (data, found) -> Math.signum(missed(data.truth(), found, Interval::covers)));
    catalog.metric(
        "length",
        Means.class,
        Intervals.class,
        (data, found) -> mean(found, set -> set.slabUpper() - set.slabLower()));
    catalog.metric(
        "length-ratio",
        Means.class,
        Intervals.class,
        (data, found) -> mean(found, Interval::slabLengthRatio));
    catalog.metric(
        "hull-ratio",
        Means.class,
        Intervals.class,
        (data, found) -> mean(found, Interval::hullLengthRatio));
    catalog.metric("wrong-signs", Means.class, Intervals.class, IntervalParts::wrongSigns);
    catalog.metric(
        "selected", Means.class, Intervals.class, (data, found) -> found.intervals().size());
    catalog.metric(
        "prior-used",
        Means.class,
        Intervals.class,
        (data, found) -> found.fit().method() == IntervalMethod.BY ? 0 : 1);
  }

  private static Procedure<Means, Intervals> method(IntervalMethod method, Options options) {
    double level =
        options.level("level", 0.05, method == IntervalMethod.QIU_HWANG ? "any-miss" : "fcr");
    FcrIntervals plain = FcrIntervals.atLevel(level).withMethod(method);
    boolean fallback = options.flag("fallback", true);
    FcrIntervals procedure = fallback ? plain : plain.withoutFallback();
    Function<Means, Selector> selector = selector(options);
    boolean known = options.flag("known-prior", false);
    options.refuseWhen(method == IntervalMethod.MIXTURE, "mixture", "known-prior", "fallback");

    // Methods that differ only in their selection share one fit.
    String key = List.of(method, level, fallback, known).toString();
    return (data, replicate) -> {
      Effects effects = data.observed();
      FcrIntervals used = known ? procedure.withPrior(data.prior()) : procedure;
      EffectSums sums =
          replicate.shared(
              "effect sums",
              EffectSums.class,
              () -> new EffectSums(effects.smallestError()).add(effects));
      PriorFit fit = replicate.shared(key, PriorFit.class, () -> used.fit(sums));
      return used.estimate(fit, effects, selector.apply(data));
    };
  }

  private static Function<Means, Selector> selector(Options options) {
    int top = options.whole("top", 0, 1);
    double fdr = options.level("fdr", 0.05);
    Sidedness sided = options.choice("sided", Sidedness.TWO);
    boolean leads = options.flag("leads", false);
    options.refuseWhen(top > 0, "top", "fdr");
    options.refuseWhen(leads, "leads", "top", "fdr", "sided");
    Selector byRank = top > 0 ? Selector.top(top) : Selector.discoveries(fdr);
    if (leads) {
      return data -> Selector.rows(data.leads());
    }
    return data -> sided == Sidedness.TWO ? byRank : oneSided(data.observed(), byRank, sided);
  }

  private static Selector oneSided(Effects effects, Selector byRank, Sidedness sided) {
    double[] logP = new double[effects.size()];
    Arrays.setAll(logP, row -> sided.logP(effects.estimate(row), effects.logP(row)));
    PValues pValues = PValues.ofLogs(logP);
    int count = byRank.count(pValues);
    double limit = count == 0 ? Double.NaN : pValues.logAt(count);
    return Selector.rows(
        IntStream.range(0, logP.length).filter(row -> logP[row] <= limit).toArray());
  }

  /** The share of the confidently signed effects that are zero or have the other sign. */
  private static double wrongSigns(Means data, Intervals found) {
    int[] rows = found.rows();
    return IntStream.range(0, rows.length)
        .filter(k -> found.intervals().get(k).sValue() <= SIGN_LEVEL)
        .map(k -> data.truth()[rows[k]] * found.intervals().get(k).estimate() > 0 ? 0 : 1)
        .average()
        .orElse(found.fit().mixture().isPresent() ? 0 : Double.NaN);
  }

  /** The false coverage proportion: the share of the selected effects that their sets miss. */
  public static double missed(
      double[] truth, Intervals found, BiPredicate<Interval, Double> covers) {
    int[] rows = found.rows();
    return IntStream.range(0, rows.length)
            .filter(k -> !covers.test(found.intervals().get(k), truth[rows[k]]))
            .count()
        / Math.max(1.0, rows.length);
  }

  private static double mean(Intervals found, ToDoubleFunction<Interval> figure) {
    return found.intervals().stream().mapToDouble(figure).average().orElse(Double.NaN);
  }
}
