package org.sparsift.stats.testing;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.numeric.Sorted;

/**
 * An estimate, and no guarantee, of the share of the signals that a list of top tests misses. Here
 * a signal is an effect of at least two standard errors, in the tested direction. Smaller ones
 * cannot be counted, since any number of them could hide in the noise.
 *
 * <p>A mixture of normals with fixed means is fitted to the histogram of z-scores. Each bin then
 * has an expected number of signals, and a list misses those that lie beyond its end.
 *
 * <p>The <em>cautious</em> figures are the 95th percentiles over 40 refits to made-up histograms,
 * whose noise is that of a null draw. When the effects crowd at two standard errors, even they are
 * too low about half the time.
 */
@DefaultSerializer(JavaSerializer.class)
public final class MissEstimate implements Serializable {
  /** The least effect that counts as a signal, in standard errors. */
  public static final double LEAST_SIGNAL = 2;

  private static final long serialVersionUID = 1L;

  /** With a larger p-value for any signal, the mixture would mostly be fitted to noise. */
  private static final double EVIDENCE_NEEDED = 0.05;

  private static final int REFITS = 40;
  private static final double CAUTIOUS_QUANTILE = 0.95;

  private final Histogram fitted;
  private final int retained;
  private final int suggested;

  /** Both are NaN without draws of the real dependence. */
  private final double cautiousRate;

  private final double cautiousSize;

  private MissEstimate(
      Findings findings, EffectMixture mixture, double[] counts, double[] weights, long seed) {
    PValues pValues = findings.retainable();
    double level = findings.tiering().falseNegativeLevel();
    fitted = new Histogram(counts, mixture.expectedSignals(counts, weights));
    retained = findings.retention().count();
    suggested = wholeList(pValues, sum(counts, fitted.reachToMiss(level)));

    List<Histogram> refits = refit(findings.nullDraws(), mixture, weights, seed);
    double end = reach(counts, retained);
    double rate = cautious(refits, again -> again.missedBeyond(end));
    // A refit says at which z to stop, and the real tests say how long that list is.
    double size = cautious(refits, again -> sum(counts, again.reachToMiss(level)));
    // A figure that is called cautious must not promise more than the estimate itself.
    cautiousRate = Math.max(missRate(), rate);
    cautiousSize = refits.isEmpty() ? Double.NaN : Math.max(suggested, wholeList(pValues, size));
  }

  /**
   * Estimates what a screen's retained list misses. There is no estimate if that list is empty, the
   * p-value for any signal is above 0.05, some tests are unlisted, or the fit finds less than one
   * signal.
   *
   * @param sidedness the direction in which the p-values were computed
   * @param seed for the made-up histograms
   */
  public static Optional<MissEstimate> of(Findings findings, Sidedness sidedness, long seed) {
    return of(findings, sidedness, Double.POSITIVE_INFINITY, seed);
  }

  /**
   * As the other form, for t tests on these degrees of freedom. With under 30 or so, taking them
   * for z tests finds far too few signals.
   */
  public static Optional<MissEstimate> of(
      Findings findings, Sidedness sidedness, double df, long seed) {
    PValues pValues = findings.retainable();
    if (findings.retention().count() == 0
        || findings.anySignalPValue() > EVIDENCE_NEEDED
        || pValues.listed() < pValues.size()) {
      return Optional.empty();
    }
    EffectMixture mixture = new EffectMixture(sidedness, df);
    double[] counts = mixture.histogram(pValues::countAtMost);
    return Optional.of(new MissEstimate(findings, mixture, counts, mixture.fit(counts), seed))
        .filter(estimate -> estimate.signals() >= 1);
  }

  /** The estimated number of signals among all the tests. */
  public double signals() {
    return fitted.total();
  }

  /** The estimated share of the signals that the retained list misses. */
  public double missRate() {
    return missRate(retained);
  }

  /** The estimated share of the signals that a top list of this length misses. */
  public double missRate(int length) {
    return fitted.missedBeyond(reach(fitted.counts(), length));
  }

  /** The length of the shortest top list whose miss rate is at most the false-negative level. */
  public int suggestedSize() {
    return suggested;
  }

  /** The estimated share of the suggested list that is noise, or an effect too small to count. */
  public double suggestedFalseShare() {
    return Math.max(0, 1 - signals() * (1 - missRate(suggested)) / suggested);
  }

  /** A cautious {@link #missRate()}; nothing if the draws are {@link NullDraws#independent}. */
  public OptionalDouble cautiousMissRate() {
    return Double.isNaN(cautiousRate) ? OptionalDouble.empty() : OptionalDouble.of(cautiousRate);
  }

  /** A cautious {@link #suggestedSize}; nothing if the draws are {@link NullDraws#independent}. */
  public OptionalInt cautiousSize() {
    return Double.isNaN(cautiousSize) ? OptionalInt.empty() : OptionalInt.of((int) cautiousSize);
  }

  /** Each made-up histogram is a null draw's, scaled down, plus Poisson counts of the effects. */
  private static List<Histogram> refit(
      NullDraws nullDraws, EffectMixture mixture, double[] weights, long seed) {
    List<TailCounts> draws = nullDraws.tailCounts();
    double[] thresholds = TailCounts.logThresholds(nullDraws.tests());
    return IntStream.range(0, draws.isEmpty() ? 0 : REFITS)
        .parallel()
        .mapToObj(
            number -> {
              TailCounts draw = draws.get(number % draws.size());
              UniformRandomProvider random = RandomStreams.of(seed, "miss estimate", number);
              double[] counts =
                  mixture.histogram(logP -> weights[0] * draw.interpolate(thresholds, logP));
              for (int bin = 0; bin < counts.length; bin++) {
                double mean = nullDraws.tests() * mixture.chanceWithEffect(bin, weights);
                counts[bin] += mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
              }
              return new Histogram(counts, mixture.expectedSignals(counts, mixture.fit(counts)));
            })
        .toList();
  }

  /** NaN if there are no refits. */
  private static double cautious(List<Histogram> refits, ToDoubleFunction<Histogram> figure) {
    return Sorted.quantile(refits.stream().mapToDouble(figure).toArray(), CAUTIOUS_QUANTILE);
  }

  /** Rounds a length up, and on to the end of any tie. */
  private static int wholeList(PValues pValues, double length) {
    return pValues.lastTiedWith((int) Math.max(1, Math.min(pValues.size(), Math.ceil(length))));
  }

  /** How many bins, with a fraction of the last, it takes to add up to an amount. */
  private static double reach(double[] bins, double amount) {
    double left = amount;
    for (int bin = 0; bin < bins.length && left > 0; bin++) {
      if (left <= bins[bin]) {
        return bin + left / bins[bin];
      }
      left -= bins[bin];
    }
    return amount > 0 ? bins.length : 0;
  }

  /** The sum over so many bins, with a fraction of the last. */
  private static double sum(double[] bins, double reach) {
    int whole = (int) reach;
    return Arrays.stream(bins, 0, whole).sum()
        + (whole < bins.length ? (reach - whole) * bins[whole] : 0);
  }

  /** The tests and the expected signals in each bin, from the most significant on. */
  private record Histogram(double[] counts, double[] signals) implements Serializable {
    double total() {
      return sum(signals, signals.length);
    }

    double missedBeyond(double reach) {
      return Math.max(0, 1 - sum(signals, reach) / total());
    }

    double reachToMiss(double share) {
      return reach(signals, (1 - share) * total());
    }
  }
}
