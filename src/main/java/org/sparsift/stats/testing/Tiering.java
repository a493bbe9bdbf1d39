package org.sparsift.stats.testing;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.sparsift.InputException;
import org.sparsift.Internal;

/**
 * Sorts tests into {@link Tier}s. The discoveries are those of an {@link FdrMethod}, and the
 * candidates are the further tests that {@link DualControl} retains so as not to miss weak signals.
 * Jeng and Hu suggest these three groups in their section 5.
 */
@DefaultSerializer(JavaSerializer.class)
public final class Tiering implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double falseDiscoveryLevel;
  private final FdrMethod fdrMethod;
  private final DualControl dualControl;
  private final BoundingSequence boundingSequence;

  private Tiering(
      double falseDiscoveryLevel,
      FdrMethod fdrMethod,
      DualControl dualControl,
      BoundingSequence boundingSequence) {
    this.falseDiscoveryLevel = ErrorLevels.check("The false discovery level", falseDiscoveryLevel);
    this.fdrMethod = fdrMethod;
    this.dualControl = dualControl;
    this.boundingSequence = boundingSequence;
  }

  /** Benjamini-Hochberg at 0.05, and a false-negative level of 0.1. */
  public static Tiering withDefaults() {
    return new Tiering(
        0.05, FdrMethod.BH, DualControl.atLevel(0.1), BoundingSequence.withDefaults());
  }

  /**
   * Sets the q-value up to which a test is a discovery.
   *
   * @throws InputException unless it lies strictly between 0 and 1
   */
  public Tiering withFalseDiscoveryLevel(double level) {
    return new Tiering(level, fdrMethod, dualControl, boundingSequence);
  }

  public Tiering withFdrMethod(FdrMethod method) {
    return new Tiering(falseDiscoveryLevel, method, dualControl, boundingSequence);
  }

  /**
   * Sets the share of the signals that the retained tests aim to miss at most. With weak signals
   * they miss more.
   *
   * @throws InputException unless it lies strictly between 0 and 1
   */
  public Tiering withFalseNegativeLevel(double level) {
    return new Tiering(
        falseDiscoveryLevel, fdrMethod, DualControl.atLevel(level), boundingSequence);
  }

  /**
   * See {@link BoundingSequence#withLevel}.
   *
   * @throws InputException unless the level lies strictly between 0 and 1
   */
  public Tiering withBoundLevel(double level) {
    return new Tiering(
        falseDiscoveryLevel, fdrMethod, dualControl, boundingSequence.withLevel(level));
  }

  public double falseDiscoveryLevel() {
    return falseDiscoveryLevel;
  }

  public FdrMethod fdrMethod() {
    return fdrMethod;
  }

  public double falseNegativeLevel() {
    return dualControl.level();
  }

  /** More null draws than this would hardly move the bounds. */
  @Internal
  public int enoughDraws() {
    return boundingSequence.enoughDraws();
  }

  /**
   * Calibrates the bounds on the null draws, and then applies both procedures to the p-values.
   *
   * @throws InputException if the draws cover another number of tests
   */
  public Findings apply(PValues pValues, NullDraws draws) {
    return apply(pValues, pValues, draws);
  }

  /**
   * As the shorter form, where only some of the tests take part in false-negative control. The
   * draws' maxima must cover all the tests, and their counts only those.
   */
  @Internal
  public Findings apply(PValues pValues, PValues retainable, NullDraws draws) {
    NullBounds bounds = boundingSequence.calibrate(draws);
    return new Findings(
        this,
        pValues,
        retainable,
        draws,
        bounds,
        fdrMethod.qValues(pValues),
        dualControl.select(retainable, bounds));
  }
}
