package org.sparsift.job.options;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.analysis.AssociationAnalysis;
import org.sparsift.analysis.Features;
import org.sparsift.analysis.ScoreAnalysis;
import org.sparsift.analysis.ScreenAnalysis;
import org.sparsift.analysis.association.ModelInput;
import org.sparsift.analysis.association.RawData;
import org.sparsift.stats.models.Model;
import org.sparsift.stats.models.Solver;
import org.sparsift.stats.testing.Sidedness;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name raw data and say what to test it against, for score and screen. */
@HelpGroup("Samples and traits")
public final class TraitOptions {
  @Mixin public DataOptions data;

  @Option(
      names = "--samples",
      split = ",",
      paramLabel = "FILE",
      description = "Tables of traits and covariates, joined on the sample ID.")
  List<String> samples = new ArrayList<>();

  @Option(
      names = "--trait",
      split = ",",
      paramLabel = "COLUMN",
      description = "What to test against: numbers, or groups.")
  public List<String> traits = new ArrayList<>();

  @Option(
      names = "--covariates",
      split = ",",
      paramLabel = "COLUMN",
      description = "What to adjust for. Text becomes indicators.")
  List<String> covariates = new ArrayList<>();

  @Mixin public DesignOptions design;

  @HelpGroup("Model")
  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "linear (the default); logistic, for cases and controls; mixed or logistic-mixed, for"
              + " relatives.")
  Model model = ModelInput.MODEL.fallback();

  @HelpGroup("Model")
  @Option(
      names = "--pcs",
      paramLabel = "K",
      description =
          "Adjust for K principal components (default: 0, or 10 for the iterative solver).")
  @Nullable Integer pcs;

  @HelpGroup("Model")
  @Option(
      names = "--solver",
      paramLabel = "WAY",
      description = "exact, iterative, or auto (the default): exact up to 5,000 samples.")
  @Nullable Solver solver;

  @HelpGroup("Model")
  @Option(
      names = "--kinship-features",
      paramLabel = "FILE",
      description = "Other genotypes to take the components and the kinship from.")
  @Nullable String kinshipFeatures;

  @HelpGroup("Model")
  @Option(
      names = "--inverse-normal",
      description = "Replace a skewed trait by the normal scores of its ranks.")
  boolean inverseNormal;

  @Option(
      names = "--categorical",
      split = ",",
      paramLabel = "COLUMN",
      description = "Columns whose numbers name groups.")
  List<String> categorical = new ArrayList<>();

  @Option(
      names = "--reference",
      paramLabel = "VALUE",
      description = "The baseline of a two-level trait (default: the first in sorted order).")
  @Nullable String reference;

  @HelpGroup("Model")
  @Option(
      names = "--sided",
      paramLabel = "two|greater|less",
      description = "The direction of effect to look for (default: two).")
  public Sidedness sided = RawData.SIDED.fallback();

  @HelpGroup("Filters")
  @Option(
      names = {"--min-maf", "--maf"},
      paramLabel = "X",
      description = "Set aside variants with a rarer minor allele (default: 0).")
  double minMaf = RawData.MIN_MAF.fallback();

  @HelpGroup("Filters")
  @Option(
      names = {"--max-missing", "--geno"},
      paramLabel = "X",
      description = "Set aside features with a larger share missing (default: 1).")
  double maxMissing = RawData.MAX_MISSING.fallback();

  @HelpGroup("Filters")
  @Option(
      names = "--mac",
      paramLabel = "N",
      description = "Set aside variants with fewer minor alleles.")
  @Nullable Double mac;

  @HelpGroup("Filters")
  @Option(
      names = "--hwe",
      paramLabel = "P",
      description = "Set aside variants with a smaller Hardy-Weinberg p-value.")
  @Nullable Double hwe;

  @HelpGroup("Filters")
  @Option(
      names = "--mach-r2-filter",
      paramLabel = "X",
      description = "Set aside variants with a lower imputation r squared.")
  @Nullable Double machR2;

  /** Whether any features were named. */
  public boolean hasFeatures() {
    return data.features != null || design.images != null;
  }

  /** The scores of the raw data, with these options set. */
  public ScoreAnalysis scores() {
    Features features = features();
    if (!design.oneSample) {
      return applyTo(ScoreAnalysis.of(features, data.samples(samples), Flags.texts(traits)));
    }
    return applyTo(
        samples.isEmpty()
            ? ScoreAnalysis.ofOneSample(features)
            : ScoreAnalysis.ofOneSample(features, data.samples(samples)));
  }

  /** A screen of the raw data, with these options set. There must be at most one trait. */
  public ScreenAnalysis screen() {
    Features features = features();
    if (!design.oneSample) {
      return applyTo(ScreenAnalysis.of(features, data.samples(samples), traits.get(0)));
    }
    return applyTo(
        samples.isEmpty()
            ? ScreenAnalysis.ofOneSample(features)
            : ScreenAnalysis.ofOneSample(features, data.samples(samples)));
  }

  /** Refuses a command that lacks a part of the raw data. */
  private Features features() {
    List<String> absent = new ArrayList<>();
    if (!hasFeatures()) {
      absent.add("--features");
    }
    if (samples.isEmpty()
        && (!design.oneSample || design.images != null || !covariates.isEmpty())) {
      absent.add("--samples");
    }
    if (traits.isEmpty() && !design.oneSample) {
      absent.add("--trait");
    }
    if (!absent.isEmpty()) {
      throw new InputException("Missing " + String.join(" and ", absent) + ". See --help.");
    }
    if (design.oneSample && !traits.isEmpty()) {
      throw new InputException(
          "--one-sample tests each feature's mean, and so takes no --trait. Leave one out.");
    }
    return design.features(data);
  }

  private <A extends AssociationAnalysis<A, ?>> A applyTo(A start) {
    A analysis =
        design
            .applyTo(start)
            .withCovariates(Flags.texts(covariates))
            .withCategorical(Flags.texts(categorical))
            .withModel(model)
            .withSidedness(sided)
            .withMinMaf(minMaf)
            .withMaxMissing(maxMissing);
    analysis = pcs == null ? analysis : analysis.withPcs(pcs);
    analysis = solver == null ? analysis : analysis.withSolver(solver);
    analysis =
        kinshipFeatures == null
            ? analysis
            : analysis.withKinshipFeatures(Features.at(kinshipFeatures));
    analysis = inverseNormal ? analysis.withInverseNormal() : analysis;
    analysis = mac == null ? analysis : analysis.withMac(mac);
    analysis = hwe == null ? analysis : analysis.withHwe(hwe);
    analysis = machR2 == null ? analysis : analysis.withMachR2Filter(machR2);
    return reference == null ? analysis : analysis.withReference(reference);
  }
}
