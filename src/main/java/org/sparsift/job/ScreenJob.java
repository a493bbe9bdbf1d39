package org.sparsift.job;

import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.analysis.ScreenAnalysis;
import org.sparsift.analysis.association.ScreenWork;
import org.sparsift.analysis.bounds.BoundsInput;
import org.sparsift.job.options.ClumpOptions;
import org.sparsift.job.options.ClusterOptions;
import org.sparsift.job.options.CommonOptions;
import org.sparsift.job.options.Flags;
import org.sparsift.job.options.HelpGroup;
import org.sparsift.job.options.LocusOptions;
import org.sparsift.job.options.StatsOptions;
import org.sparsift.job.options.TraitOptions;
import org.sparsift.stats.association.Kernel;
import org.sparsift.stats.testing.FdrMethod;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The {@code screen} job. */
@Command(
    name = "screen",
    footerHeading = "%nExample:%n",
    footer =
        "  sparsift screen --features cohort --samples traits.tsv --trait height \\%n   "
            + " --covariates age,sex --model mixed --out height",
    description = "Find the sure discoveries, and the weaker candidates worth following up.")
@HelpGroup("Null draws and error rates")
final class ScreenJob extends Job {
  /** The options of raw data that mean something for given statistics too. */
  private static final Set<String> SHARED = Set.of("--trait", "--sided", "--mask");

  @Mixin TraitOptions raw;
  @Mixin StatsOptions stats;

  @Option(
      names = "--null-draws",
      paramLabel = "FILE",
      description = "Null z-scores, tests by draws (default: assume independent tests).")
  @Nullable String nullDraws;

  @Option(
      names = "--correlation",
      paramLabel = "FILE",
      description = "The correlation matrix of the z-scores, to draw their null from.")
  @Nullable String correlation;

  @Option(
      names = {"--permutations", "--draws"},
      paramLabel = "N",
      description = "How many null draws to make (default: ${DEFAULT-VALUE}).")
  int permutations = ScreenWork.PERMUTATIONS.fallback();

  @Option(
      names = "--kernel",
      paramLabel = "auto|float",
      description =
          "With float, a large screen's null draws are not rounded, and all count in full.")
  @Nullable Kernel kernel;

  @Option(
      names = "--strata",
      paramLabel = "COLUMN",
      description = "Permute only within the groups of this column.")
  @Nullable String strata;

  @Option(
      names = "--fdr",
      paramLabel = "X",
      description = "The false discovery level (default: ${DEFAULT-VALUE}).")
  double fdr = ScreenWork.FDR.fallback();

  @Option(
      names = "--fnp",
      paramLabel = "X",
      description =
          "The share of signals to aim at missing; no guarantee (default: ${DEFAULT-VALUE}).")
  double fnp = ScreenWork.FNP.fallback();

  @Option(
      names = "--fdr-method",
      paramLabel = "bh|by|storey",
      description = "Whose q-values to use (default: bh).")
  FdrMethod fdrMethod = ScreenWork.FDR_METHOD.fallback();

  @Option(
      names = "--bound-level",
      paramLabel = "X",
      description =
          "The chance that noise exceeds each bound behind the signal proportion (default: 1 /"
              + " sqrt(ln tests)).")
  @Nullable Double boundLevel;

  @Option(
      names = "--sets",
      paramLabel = "FILE",
      description = "Sets in which to bound the real signals: GMT, or two columns of set and ID.")
  @Nullable String sets;

  @Option(
      names = "--confidence",
      paramLabel = "X",
      description =
          "The chance that all bounds on the real signals hold (default: ${DEFAULT-VALUE}).")
  double confidence = BoundsInput.CONFIDENCE.fallback();

  @Mixin ClusterOptions clusters;
  @Mixin LocusOptions blocks;
  @Mixin ClumpOptions clumps;

  @HelpGroup("Loci")
  @Option(names = "--no-loci", description = "Make no loci or clumps of variants.")
  boolean noLoci;

  @HelpGroup("Output and running")
  @Option(
      names = "--resume",
      description = "Go on from the null model and draws that an interrupted run saved for --out.")
  boolean resume;

  @Mixin CommonOptions common;

  @Override
  CommonOptions common() {
    return common;
  }

  @Override
  ScreenAnalysis analysis() {
    if (raw.traits.size() > 1) {
      throw new InputException(
          "screen takes one --trait. Run it once for each, or use score for several.");
    }
    for (String option : unused()) {
      if (isGiven(option)) {
        throw new InputException(
            option
                + (stats.stats == null
                    ? " applies only with --stats."
                    : " applies to raw data, not to --stats.")
                + " Leave one out.");
      }
    }
    ScreenAnalysis analysis =
        clusters
            .applyTo(source())
            .withPermutations(permutations)
            .withFdr(fdr)
            .withFnp(fnp)
            .withConfidence(confidence)
            .withFdrMethod(fdrMethod)
            .withLoci(clumps.applyTo(blocks.loci(noLoci)));
    analysis = resume ? analysis.withResume() : analysis;
    analysis = Flags.ifGiven(analysis, strata, ScreenAnalysis::withStrata);
    analysis = Flags.ifGiven(analysis, sets, ScreenAnalysis::withSets);
    analysis = Flags.ifGiven(analysis, kernel, ScreenAnalysis::withKernel);
    analysis = Flags.ifGiven(analysis, nullDraws, ScreenAnalysis::withNullDraws);
    analysis = Flags.ifGiven(analysis, correlation, ScreenAnalysis::withCorrelation);
    return Flags.ifGiven(analysis, boundLevel, ScreenAnalysis::withBoundLevel);
  }

  @Override
  Set<String> unused() {
    boolean rawData = stats.stats == null;
    Stream<String> names =
        Objects.requireNonNull(spec.mixins().get(rawData ? "stats" : "raw")).options().stream()
            .map(OptionSpec::longestName);
    return Stream.concat(
            names,
            rawData
                ? Stream.of("--null-draws", "--correlation")
                : Stream.of("--strata", "--kernel", "--resume"))
        .filter(name -> !SHARED.contains(name))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private ScreenAnalysis source() {
    if (stats.stats != null) {
      return ScreenAnalysis.of(
              stats.statistics(raw.traits.isEmpty() ? null : raw.traits.get(0), raw.design.mask))
          .withSidedness(raw.sided);
    }
    if (!raw.hasFeatures()) {
      throw new InputException(
          "Give --features, --samples and --trait for raw data, or --stats for another tool's"
              + " results. See --help.");
    }
    return raw.screen();
  }
}
