package org.sparsift.study.papers;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.sparsift.Internal;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.MissEstimate;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.study.parts.Catalog;

/** A screen's {@link MissEstimate} beside the truth, with the metrics that compare the two. */
@Internal
public final class Misses {
  private final Findings findings;
  private final Optional<MissEstimate> estimate;
  private final double[] signals;

  /** Takes the log p-values of the tests that truly are signals. */
  public Misses(Findings findings, Sidedness sidedness, long seed, double[] signals) {
    this.findings = findings;
    this.estimate = MissEstimate.of(findings, sidedness, seed);
    this.signals = signals.clone();
  }

  static void register(Catalog catalog) {
    catalog.metric(
        "estimate-given",
        Object.class,
        Misses.class,
        (data, run) -> flag(run.estimate.isPresent()));
    metric(catalog, "retained", (run, found) -> run.findings.retention().count());
    metric(catalog, "miss-rate", (run, found) -> run.missedByRetained());
    metric(catalog, "estimated-miss-rate", (run, found) -> found.missRate());
    metric(
        catalog, "miss-error", (run, found) -> Math.abs(found.missRate() - run.missedByRetained()));
    metric(catalog, "suggested-size", (run, found) -> found.suggestedSize());
    metric(catalog, "suggested-miss-rate", (run, found) -> run.missedBy(found.suggestedSize()));
    metric(catalog, "suggested-reaches", (run, found) -> run.reaches(found.suggestedSize()));
    metric(
        catalog,
        "suggested-false-share",
        (run, found) -> 1 - (double) run.held(found.suggestedSize()) / found.suggestedSize());
    metric(catalog, "estimated-false-share", (run, found) -> found.suggestedFalseShare());
    metric(
        catalog,
        "cautious-covers",
        (run, found) ->
            atLeast(found.cautiousMissRate().orElse(Double.NaN), run.missedByRetained()));
    metric(
        catalog,
        "cautious-size",
        (run, found) ->
            found.cautiousSize().stream().asDoubleStream().findAny().orElse(Double.NaN));
    metric(
        catalog,
        "cautious-reaches",
        (run, found) ->
            found.cautiousSize().stream().mapToDouble(run::reaches).findAny().orElse(Double.NaN));
  }

  /** A metric is undefined where a user would get no estimate. */
  private static void metric(
      Catalog catalog, String name, ToDoubleBiFunction<Misses, MissEstimate> formula) {
    catalog.metric(
        name,
        Object.class,
        Misses.class,
        (data, run) ->
            run.estimate.map(found -> formula.applyAsDouble(run, found)).orElse(Double.NaN));
  }

  private double missedByRetained() {
    return missedBy(findings.retention().count());
  }

  private double reaches(int length) {
    return atLeast(findings.tiering().falseNegativeLevel(), missedBy(length));
  }

  /** NaN if there are no signals. */
  private double missedBy(int length) {
    return (double) (signals.length - held(length)) / signals.length;
  }

  private long held(int length) {
    double last = findings.retainable().logAt(length);
    return Arrays.stream(signals).filter(logP -> logP <= last).count();
  }

  private static double atLeast(double value, double other) {
    return Double.isNaN(value + other) ? Double.NaN : flag(value >= other);
  }

  private static double flag(boolean holds) {
    return holds ? 1 : 0;
  }
}
