package org.sparsift.analysis.bounds;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.sets.FeatureSets;
import org.sparsift.io.sets.SetFile;
import org.sparsift.io.sets.SetTable;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.MissEstimate;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.NullEnvelope;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;

/** The user's sets and confidence. It is made before the work, so that a bad file costs none. */
public final class BoundsInput {
  public static final Setting<String> SETS = Setting.optional("sets");
  public static final Setting<Double> CONFIDENCE =
      Setting.of("confidence", NullEnvelope.DEFAULT_CONFIDENCE);

  /** A lower confidence is far more likely to be an error rate that was given by mistake. */
  private static final double LEAST_CONFIDENCE = 0.5;

  /** The draws that are kept for an envelope could not support much more. */
  private static final double MOST_CONFIDENCE = 0.999;

  private final Run run;
  private final double confidence;
  private final @Nullable FeatureSets sets;

  public BoundsInput(Run run, Settings settings) {
    this.run = run;
    confidence = settings.get(CONFIDENCE);
    if (!(confidence >= LEAST_CONFIDENCE && confidence <= MOST_CONFIDENCE)) {
      throw new InputException(
          "--confidence must be from 0.5 to 0.999, as 0.95 is for 95%, but is "
              + Words.value(confidence)
              + ".");
    }
    sets = settings.has(SETS) ? SetFile.read(run.input("sets", settings.get(SETS))) : null;
  }

  /**
   * Bounds the signals of a finished screen. Only sets take a pass over its tests.
   *
   * @param df finds the tests' usual degrees of freedom, or NaN, if they are needed
   */
  public Bounds apply(Findings findings, SparkTests tests, Sidedness sidedness, DoubleSupplier df) {
    run.step("bound", "Bounding");
    NullEnvelope envelope = NullEnvelope.of(findings.nullDraws(), confidence);
    PValues pValues = findings.retainable();
    int zeros = pValues.countAtMost(Double.NEGATIVE_INFINITY);
    if (zeros > 0 && zeros < pValues.listed()) {
      envelope = envelope.withFloor(pValues.logAt(zeros + 1));
    }
    warnOfFewDraws(envelope, findings.nullDraws());
    SetTable table = sets == null ? null : Bounds.ofSets(sets, tests, envelope);
    if (table != null) {
      run.record().warn(table.warnings());
    }
    // The estimate would take every p-value of 0 for a huge effect, even one that noise can give.
    boolean coarse = zeros > 0 && envelope.limit(Double.NEGATIVE_INFINITY) >= zeros;
    MissEstimate misses =
        coarse || findings.retention().count() == 0
            ? null
            : estimate(findings, sidedness, df.getAsDouble());
    return new Bounds(findings, tests, envelope, misses, table);
  }

  private @Nullable MissEstimate estimate(Findings findings, Sidedness sidedness, double df) {
    // Without its large p-values, a table gives no picture of the signals that a list misses.
    if (run.record().diagnostics().stream()
        .map(Diagnostic::code)
        .anyMatch(Words.label(DiagnosticCode.HITS_ONLY)::equals)) {
      return null;
    }
    try {
      return MissEstimate.of(findings, sidedness, df, run.seed()).orElse(null);
    } catch (ArithmeticException e) {
      // A fit that does not converge must not cost the user a finished screen.
      return null;
    }
  }

  /** Independent and enumerated draws have warnings of their own, and more would not help. */
  private void warnOfFewDraws(NullEnvelope envelope, NullDraws draws) {
    if (envelope.isSimes() && !draws.isIndependent() && !draws.isExhaustive()) {
      int needed = NullEnvelope.fewestDraws(confidence);
      run.record()
          .warn(
              DiagnosticCode.BOUNDS_BY_SIMES
                  .of(
                      "Bounds on the real signals at "
                          + Words.percent(confidence)
                          + " confidence need "
                          + Words.count(needed, "null draw")
                          + ". Those given here use Simes's inequality instead, and are often much"
                          + " lower.")
                  .withRemedy("Use " + Words.count(Math.max(1000, needed)) + " null draws or more.")
                  .withFigure("null_draws", draws.size()));
    }
  }
}
