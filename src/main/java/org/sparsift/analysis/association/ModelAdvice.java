package org.sparsift.analysis.association;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.analysis.run.FamilyChecks;
import org.sparsift.analysis.run.Run;
import org.sparsift.io.samples.CodedTrait;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.models.Model;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;

/**
 * Says where the chosen model may mislead, and which option would do better.
 *
 * @param twoLevel the names of the traits that have two levels
 */
record ModelAdvice(
    Model model, ValueKind kind, Sidedness sidedness, boolean hasComponents, Set<String> twoLevel) {
  /** The diagnostics of genotypes that a summary leads with, each with its cause in a few words. */
  private static final Map<String, String> CAUSES =
      Map.of(
          Words.label(DiagnosticCode.INFLATION), "inflation is high",
          Words.label(DiagnosticCode.RARE_IN_SMALLER_GROUP),
              "some variants are too rare for a t test of two groups",
          Words.label(DiagnosticCode.SKEWED_TRAIT),
              "some variants are too rare for so skewed a trait",
          Words.label(DiagnosticCode.FEW_KINSHIP_VARIANTS),
              "too little of the genome tells of ancestry and kinship",
          Words.label(DiagnosticCode.HERITABILITY_AT_LIMIT),
              "the kinship explains nearly all of the trait",
          Words.label(DiagnosticCode.VARIANCE_RATIO_VARIES),
              "the iterative solver suits these samples poorly");

  private static final Pattern CONTROLS =
      Pattern.compile(
          "(?i)controls?|ctrls?|ctl|healthy|normal|unaffected|non-?cases?|wt|wild.?type|untreated|vehicle|mock|placebo");

  /** Below this heritability, many small effects cannot be what inflates the tests. */
  private static final double LEAST_POLYGENIC = 0.01;

  /** Returns a trait's inflation. If that is high it warns, unless the model accounts for it. */
  double inflation(Run run, PValues pValues, TraitCounts trait) {
    if (!kind.countsAlleles()) {
      return FamilyChecks.inflation(run, pValues, sidedness, trait.name());
    }
    double inflation = pValues.inflation(sidedness);
    if (!(trait.heritability() >= LEAST_POLYGENIC)) {
      FamilyChecks.warnIfInflated(inflation, pValues.size(), trait.name())
          .map(warning -> warning.withRemedy(remedyForInflation(trait.name())))
          .ifPresent(run.record()::warn);
    }
    return inflation;
  }

  /** A warning, if the sorted order has made cases of a group whose name says that they are not. */
  static Optional<Diagnostic> reversedGroups(CodedTrait trait) {
    List<String> groups = trait.groups();
    if (!endsInControls(groups)) {
      return Optional.empty();
    }
    return Optional.of(
        DiagnosticCode.CONTROLS_AS_CASES
            .of(
                "The odds ratios for "
                    + Words.quote(trait.trait().name())
                    + " are those of being "
                    + Words.quote(groups.get(1))
                    + ", because "
                    + Words.quote(groups.get(0))
                    + " sorts first. That is the reverse of the usual sign.")
            .withRemedy("Give --reference " + Words.quote(groups.get(1)) + "."));
  }

  /** Whether, by their names, the second of two groups is the one that should be the baseline. */
  static boolean endsInControls(List<String> groups) {
    return groups.size() == 2
        && CONTROLS.matcher(groups.get(1)).matches()
        && !CONTROLS.matcher(groups.get(0)).matches();
  }

  /** What a mixed model found of a trait, given the run's diagnostics so far. */
  List<String> explain(TraitCounts trait, double inflation, List<Diagnostic> diagnostics) {
    if (!model.isMixed()) {
      return List.of();
    }
    boolean polygenic =
        inflation > FamilyChecks.TOLERATED_INFLATION
            && trait.heritability() >= LEAST_POLYGENIC
            && lead(diagnostics).isEmpty();
    return List.of(
        "Kinship accounts for "
            + Words.percent(trait.heritability())
            + " of the variance that the covariates leave in "
            + trait.name()
            + (model.isLogistic() ? ", on the scale of cases and controls." : ".")
            + (polygenic
                ? " Inflation is "
                    + Words.number(inflation)
                    + ". Many small effects give that, so do not divide by it. So does relatedness"
                    + " that the kinship misses, if it lacks much of the genome."
                : ""));
  }

  /** The sentences to put first, if the diagnostics show that another model is needed. */
  List<String> lead(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .filter(found -> kind.countsAlleles() && CAUSES.containsKey(found.code()))
        .map(
            found ->
                "The stated error rates may be far off under this model: "
                    + CAUSES.get(found.code())
                    + ". "
                    + found.remedy())
        .distinct()
        .toList();
  }

  private String remedyForInflation(String trait) {
    if (model.isMixed()) {
      return "The kinship does not explain it, so look for batches, and add them to --covariates.";
    }
    return (twoLevel.contains(trait) ? "Use --model logistic-mixed" : "Use --model mixed")
        + (hasComponents
            ? ", since components correct ancestry but not relatives."
            : " for relatives, and --pcs 10 for ancestry.");
  }
}
