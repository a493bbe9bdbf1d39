package org.sparsift.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.analysis.BonusAnalysis;
import org.sparsift.analysis.bonus.BonusWork;
import org.sparsift.job.options.CommonOptions;
import org.sparsift.job.options.Flags;
import org.sparsift.job.options.HelpGroup;
import org.sparsift.job.options.LocusOptions;
import org.sparsift.job.options.TraitOptions;
import org.sparsift.job.options.VectorOptions;
import org.sparsift.stats.bonus.Bonus;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The {@code bonus} job. */
@Command(
    name = "bonus",
    footerHeading = "%nExample:%n",
    footer = "  sparsift bonus --z z_scores.tsv --out joint",
    description = "Test several traits at once, with a statistic that is learned from the data.",
    modelTransformer = BonusJob.KeepHelp.class)
@HelpGroup("Testing")
final class BonusJob extends Job {
  private static final String KEEP = "--keep";

  @Mixin VectorOptions input;
  @Mixin TraitOptions raw;
  @Mixin LocusOptions blocks;

  @HelpGroup("Loci")
  @Option(names = "--no-loci", description = "Test the rows one by one, and never by blocks.")
  boolean noLoci;

  @Option(
      names = "--fdr",
      paramLabel = "X",
      description = "The false discovery level (default: ${DEFAULT-VALUE}).")
  double fdr = BonusWork.FDR.fallback();

  @Option(
      names = "--null-covariance",
      paramLabel = "estimate|identity|FILE",
      description = "Of z-scores with no signal (default: estimate).")
  @Nullable String nullCovariance;

  @Option(
      names = "--proportions",
      split = ",",
      paramLabel = "X",
      description = "Of counts with no signal, one a column (default: equal).")
  List<Double> proportions = new ArrayList<>();

  @Option(
      names = "--learner",
      paramLabel = "NAME",
      description =
          "chi-square, pca, gaussian-em, gaussian-mixture or multinomial-em (default: the best).")
  BonusAnalysis.@Nullable LearnerName learner;

  @Option(
      names = "--rank",
      paramLabel = "K",
      description = "The rank of pca or gaussian-em (default: the best).")
  @Nullable Integer rank;

  @Option(
      names = "--choose",
      paramLabel = "likelihood|double",
      description = "How to choose the statistic (default: likelihood).")
  Bonus.Choice choose = BonusWork.CHOOSE.fallback();

  @Option(
      names = "--fdr-method",
      paramLabel = "storey|bh",
      description = "Storey-BONuS or BH-BONuS (default: storey).")
  Bonus.Estimator fdrMethod = BonusWork.FDR_METHOD.fallback();

  @Option(
      names = "--synthetic-ratio",
      paramLabel = "X",
      description = "Synthetic rows for each real one (default: 4).")
  double syntheticRatio = BonusWork.SYNTHETIC_RATIO.fallback();

  @Option(
      names = "--refits",
      paramLabel = "K",
      description = "How often to unmask and refit (default: 0).")
  int refits;

  @Option(
      names = "--derandomize",
      paramLabel = "K",
      description = "Average so many runs, to depend less on the seed (default: 0).")
  int derandomize;

  @Option(
      names = "--allow-dependence",
      description = "Go on with correlated rows, without the guarantee.")
  boolean allowDependence;

  @Mixin CommonOptions common;

  @Override
  CommonOptions common() {
    return common;
  }

  @Override
  Set<String> unused() {
    return raw.hasFeatures()
        ? Set.of()
        : Objects.requireNonNull(spec.mixins().get("raw")).options().stream()
            .map(OptionSpec::longestName)
            .filter(name -> !name.equals(KEEP))
            .collect(Collectors.toCollection(TreeSet::new));
  }

  @Override
  BonusAnalysis analysis() {
    for (String option : unused()) {
      if (isGiven(option)) {
        throw new InputException(option + " applies only with --features. Leave it out.");
      }
    }
    BonusAnalysis analysis =
        input
            .analysis(raw)
            .withLoci(blocks.loci(noLoci))
            .withFdr(fdr)
            .withProportions(Flags.numbers(proportions))
            .withChoice(choose)
            .withFdrMethod(fdrMethod)
            .withSyntheticRatio(syntheticRatio)
            .withRefits(refits)
            .withDerandomization(derandomize);
    analysis = Flags.ifGiven(analysis, nullCovariance, BonusAnalysis::withNullCovariance);
    analysis = Flags.ifGiven(analysis, learner, BonusAnalysis::withLearner);
    analysis = Flags.ifGiven(analysis, rank, BonusAnalysis::withRank);
    return allowDependence ? analysis.withDependenceAllowed() : analysis;
  }

  /** Gives --keep the help that it needs here, where it has two meanings. */
  static final class KeepHelp implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      OptionSpec keep = command.findOption(KEEP);
      return command
          .remove(keep)
          .addOption(
              keep.toBuilder()
                  .description(
                      "Test only these IDs, as in PLINK's .prune.in. With --features, use only"
                          + " these samples.")
                  .build());
    }
  }
}
