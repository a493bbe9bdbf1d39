package org.sparsift.stats.association;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.sparsift.stats.testing.Decisions;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullEnvelope;
import org.sparsift.stats.testing.Tier;

/** The outcome of {@link Screen#run}. Features are given by their position in the block. */
@DefaultSerializer(JavaSerializer.class)
public final class ScreenResult implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Scores scores;
  private final Findings findings;

  ScreenResult(Scores scores, Findings findings) {
    this.scores = scores;
    this.findings = findings;
  }

  public Scores scores() {
    return scores;
  }

  public Findings findings() {
    return findings;
  }

  public double qValue(int feature) {
    return Math.exp(findings.decisions().logQValue(scores.logP(feature)));
  }

  /** See {@link Decisions#fwerPValue}. */
  public double fwerPValue(int feature) {
    return findings.decisions().fwerPValue(scores.logP(feature));
  }

  /**
   * How many of these features carry a signal at least. One that is named twice counts once, and
   * one that was not tested, or is too rare for the null draws to count, adds nothing.
   *
   * @param envelope from this screen's {@link Findings#nullDraws}
   */
  public int trueAtLeast(NullEnvelope envelope, int... features) {
    return envelope.trueAtLeast(
        IntStream.of(features)
            .distinct()
            .filter(feature -> !scores.isTooRareToRetain(feature))
            .mapToDouble(scores::logP)
            .toArray());
  }

  public Tier tier(int feature) {
    return findings.decisions().tier(scores.logP(feature), !scores.isTooRareToRetain(feature));
  }
}
