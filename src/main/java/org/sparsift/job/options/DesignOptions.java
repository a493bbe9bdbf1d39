package org.sparsift.job.options;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.analysis.AssociationAnalysis;
import org.sparsift.analysis.Features;
import org.sparsift.stats.designs.Moderation;
import org.sparsift.stats.designs.Values;
import picocli.CommandLine.Option;

/** The options of an experiment on measurements, counts or images. */
@HelpGroup("Experiments and images")
public final class DesignOptions {
  @Option(
      names = "--values",
      paramLabel = "KIND",
      description = "counts, which are normalised; measurements; or auto (the default).")
  @Nullable Values values;

  @Option(
      names = "--moderate",
      paramLabel = "HOW",
      description =
          "Share variance among features: trend, constant or none (default: trend for counts, else"
              + " none).")
  @Nullable Moderation moderate;

  @Option(
      names = "--blocks",
      paramLabel = "COLUMN",
      description = "Compare and permute only within these groups, such as pairs.")
  @Nullable String blocks;

  @Option(
      names = "--contrast",
      split = ",",
      paramLabel = "B,A",
      hideParamSyntax = true,
      description = "Test the trait's group B minus its group A (default: an F test of all).")
  @Nullable List<String> contrast;

  @Option(
      names = "--one-sample",
      description = "Instead of a trait, test each feature for a mean of zero.")
  boolean oneSample;

  @Option(
      names = "--images",
      paramLabel = "COLUMN",
      description = "Instead of --features, the column that names each sample's NIfTI file.")
  @Nullable String images;

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      description = "The voxels to test (default: those finite and not 0).")
  public @Nullable String mask;

  Features features(DataOptions data) {
    if (images != null && data.features != null) {
      throw new InputException("--images and --features both name the features. Leave one out.");
    }
    Features features = images == null ? data.features() : data.applyTo(Features.ofImages(images));
    return Flags.ifGiven(features, mask, Features::withMask);
  }

  <A extends AssociationAnalysis<A, ?>> A applyTo(A given) {
    A analysis = values == null ? given : given.withValues(values);
    analysis = moderate == null ? analysis : analysis.withModeration(moderate);
    analysis = blocks == null ? analysis : analysis.withBlocks(blocks);
    if (contrast != null && contrast.size() != 2) {
      throw new InputException(
          "--contrast takes two groups with a comma between them, the baseline last.");
    }
    return contrast == null ? analysis : analysis.withContrast(contrast.get(0), contrast.get(1));
  }
}
