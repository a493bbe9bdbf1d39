package org.sparsift.stats.association;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Kurtosis;
import org.apache.commons.statistics.descriptive.Skewness;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.stats.parallel.Blocks;

/** Looks through a trait's scores for the cases in which a t test misleads. */
@Internal
public final class LinearChecks {
  /** At this ratio of explained to unexplained variance, what is unexplained is rounding. */
  private static final double PERFECT = 1e20;

  /**
   * A test of k carriers has the trait's skewness over the root of k, and its excess kurtosis over
   * k. At these limits, the first terms of Edgeworth's series put the tail beyond five standard
   * errors at more than one and a half times the normal one.
   */
  private static final double MOST_SKEWNESS = 0.05;

  private static final double MOST_KURTOSIS = 0.02;

  /** Milder shapes are left alone, since small samples of a normal trait show them by chance. */
  private static final double SKEWED = 1;

  private static final double HEAVY_TAILED = 3;

  private LinearChecks() {}

  /** Takes the option that names the model to use for two groups with rare variants. */
  public static List<Diagnostic> of(
      Design design, String name, String logisticModel, Blocks<Scores> scores) {
    Design.Residual trait =
        design.traits.stream()
            .filter(member -> member.name().equals(name))
            .findFirst()
            .orElseThrow();
    return Stream.of(
            perfectFits(name, design.degreesOfFreedom, scores),
            trait.smallerGroup() > 0
                ? rareInSmallerGroup(trait, logisticModel, scores)
                : heavyTails(trait, scores))
        .flatMap(Optional::stream)
        .toList();
  }

  /** A warning, if some features leave no variance. */
  public static Optional<Diagnostic> perfectFits(String trait, int df, Blocks<Scores> scores) {
    long perfect =
        scores.count(
            block ->
                count(
                    block,
                    feature ->
                        block.t(feature) * block.t(feature) > PERFECT * df
                            || block.f(feature) > PERFECT));
    if (perfect == 0) {
      return Optional.empty();
    }
    return Optional.of(
        DiagnosticCode.PERFECT_FIT
            .of(
                Words.count(perfect, "feature")
                    + (perfect == 1 ? " fits " : " fit ")
                    + Words.quote(trait)
                    + " exactly, with no variance left over, so t and the p-value measure only"
                    + " rounding. Such a feature is the trait under another name, or has few"
                    + " distinct values.")
            .withRemedy("Remove it, or go by fwer_p_value.")
            .withFigure("features", (double) perfect));
  }

  private static Optional<Diagnostic> rareInSmallerGroup(
      Design.Residual trait, String logisticModel, Blocks<Scores> scores) {
    int group = trait.smallerGroup();
    long rare = scores.count(block -> count(block, feature -> block.isRareIn(feature, group)));
    if (rare == 0) {
      return Optional.empty();
    }
    return Optional.of(
        DiagnosticCode.RARE_IN_SMALLER_GROUP
            .of(
                "For "
                    + Words.count(rare, "variant")
                    + ", the smaller group of "
                    + Words.quote(trait.name())
                    + " is expected to hold fewer than 5 minor alleles. The linear test"
                    + " overstates significance there.")
            .withRemedy("Use " + logisticModel + ", or set them aside with --min-maf.")
            .withFigure("variants", (double) rare)
            .withFigure("smaller_group", group));
  }

  private static Optional<Diagnostic> heavyTails(Design.Residual trait, Blocks<Scores> scores) {
    double skewness = Skewness.of(trait.unit()).getAsDouble();
    double kurtosis = Kurtosis.of(trait.unit()).getAsDouble();
    if (!(Math.abs(skewness) > SKEWED || kurtosis > HEAVY_TAILED)) {
      return Optional.empty();
    }
    int samples = trait.unit().length;
    long rare =
        scores.count(
            block ->
                count(
                    block,
                    feature ->
                        isDistorted(block.alleleFrequency(feature), samples, skewness, kurtosis)));
    if (rare == 0) {
      return Optional.empty();
    }
    return Optional.of(
        DiagnosticCode.SKEWED_TRAIT
            .of(
                Words.quote(trait.name())
                    + " is far from normal, with a skewness of "
                    + Words.number(skewness)
                    + " and an excess kurtosis of "
                    + Words.number(kurtosis)
                    + ". For "
                    + Words.count(rare, "variant")
                    + ", the carriers are too few to even that out, and small p-values are too"
                    + " small.")
            .withRemedy(
                "Use --inverse-normal. If tied values keep the trait skewed, set those variants"
                    + " aside with --mac.")
            .withFigure("skewness", skewness)
            .withFigure("excess_kurtosis", kurtosis)
            .withFigure("variants", (double) rare));
  }

  /**
   * The skewness and excess kurtosis of a statistic are the trait's times the variant's, over the
   * root of the number of samples and over that number. A variant's are taken to be a binomial's.
   */
  private static boolean isDistorted(
      double frequency, int samples, double skewness, double kurtosis) {
    double variance = 2 * frequency * (1 - frequency);
    return Math.abs(skewness * (1 - 2 * frequency)) / Math.sqrt(samples * variance) > MOST_SKEWNESS
        || kurtosis * (1 - 3 * variance) / (samples * variance) > MOST_KURTOSIS;
  }

  private static int count(Scores scores, IntPredicate condition) {
    return (int)
        IntStream.range(0, scores.size()).filter(scores.fits::isTested).filter(condition).count();
  }
}
