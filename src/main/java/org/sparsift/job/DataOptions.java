package org.sparsift.job;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.io.features.FeatureFile;
import org.sparsift.io.features.MatrixOptions;
import org.sparsift.io.features.VcfFile;
import org.sparsift.io.samples.SampleRequest;
import org.sparsift.stats.testing.Sidedness;
import picocli.CommandLine.Option;

/** The options that name raw data and say how to score it. */
final class DataOptions {
  @Option(
      names = "--features",
      paramLabel = "FILE",
      description = "A PLINK 1 fileset, a VCF, or a matrix in delimited text or Parquet.")
  @Nullable String features;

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
      description = "What to test against: numbers, or two groups.")
  List<String> traits = new ArrayList<>();

  @Option(
      names = "--covariates",
      split = ",",
      paramLabel = "COLUMN",
      description = "What to adjust for. Text becomes indicators.")
  List<String> covariates = new ArrayList<>();

  @Option(
      names = "--categorical",
      split = ",",
      paramLabel = "COLUMN",
      description = "Covariates whose numbers name groups.")
  List<String> categorical = new ArrayList<>();

  @Option(
      names = "--reference",
      paramLabel = "VALUE",
      description = "The baseline of a two-level trait (default: the first in sorted order).")
  @Nullable String reference;

  @Option(
      names = "--sided",
      paramLabel = "two|greater|less",
      description = "The direction of effect to look for (default: two).")
  Sidedness sided = Sidedness.TWO;

  @Option(
      names = "--min-maf",
      paramLabel = "X",
      description = "Set aside variants with a rarer minor allele (default: 0).")
  double minMaf;

  @Option(
      names = "--max-missing",
      paramLabel = "X",
      description = "Set aside features with a larger share missing (default: 1).")
  double maxMissing = 1;

  @Option(
      names = "--id-column",
      paramLabel = "COLUMN",
      description = "The sample tables' ID column, by name or number (default: detected).")
  @Nullable String idColumn;

  @Option(
      names = "--orientation",
      paramLabel = "WAY",
      description = "features-in-rows or samples-in-rows (default: detected).")
  MatrixOptions.@Nullable Orientation orientation;

  @Option(names = "--dosage", description = "Read a VCF's DS field instead of GT.")
  boolean dosage;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of an .xlsx sample table (default: the first with data).")
  @Nullable String sheet;

  static void requireVcfForDosage(boolean dosage, FeatureFile file) {
    if (dosage && !(file instanceof VcfFile)) {
      throw new InputException(
          "--dosage applies to a VCF, but "
              + file.location()
              + " is not one. Leave the option out.");
    }
  }

  /** Checks what can be checked without opening a file. */
  SampleRequest request(@Nullable String strata) {
    List<String> absent = new ArrayList<>();
    if (features == null) {
      absent.add("--features");
    }
    if (samples.isEmpty()) {
      absent.add("--samples");
    }
    if (traits.isEmpty()) {
      absent.add("--trait");
    }
    if (!absent.isEmpty()) {
      throw new InputException("Missing " + String.join(" and ", absent) + ". See --help.");
    }
    return new SampleRequest(traits, covariates, categorical, strata, reference, idColumn);
  }
}
