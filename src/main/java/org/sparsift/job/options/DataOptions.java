package org.sparsift.job.options;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.analysis.Features;
import org.sparsift.analysis.Samples;
import picocli.CommandLine.Option;

/** The options that name features by samples and say how to read them, for every job that does. */
@HelpGroup("Features")
public final class DataOptions {
  @Option(
      names = "--features",
      paramLabel = "FILE",
      description =
          "PLINK 1 or 2, BGEN, VCF, a matrix in text or Parquet, or 4-D NIfTI; also a list or a"
              + " pattern.")
  public @Nullable String features;

  @HelpGroup("Samples and traits")
  @Option(
      names = "--id-column",
      paramLabel = "COLUMN",
      description = "The sample tables' ID column, by name or number (default: detected).")
  @Nullable String idColumn;

  @Option(
      names = "--feature-column",
      paramLabel = "NAME",
      description = "The column of a matrix that names its features (default: detected).")
  @Nullable String featureColumn;

  @Option(
      names = "--orientation",
      paramLabel = "WAY",
      description = "features-in-rows or samples-in-rows (default: detected).")
  Features.@Nullable Orientation orientation;

  @Option(names = "--dosage", description = "Read a VCF's DS field instead of GT.")
  boolean dosage;

  @HelpGroup("Samples and traits")
  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of an .xlsx sample table (default: the first with data).")
  @Nullable String sheet;

  @Option(
      names = "--bgen-sample",
      paramLabel = "FILE",
      description = "A BGEN file's .sample file (default: the one beside it).")
  @Nullable String bgenSample;

  @HelpGroup("Filters")
  @Option(
      names = "--keep",
      paramLabel = "FILE",
      description = "Use only these samples: IID, or FID and IID.")
  @Nullable String keep;

  @HelpGroup("Filters")
  @Option(names = "--remove", paramLabel = "FILE", description = "Leave out these samples.")
  @Nullable String remove;

  @HelpGroup("Filters")
  @Option(
      names = "--extract",
      paramLabel = "FILE",
      description = "Use only the features with these IDs.")
  @Nullable String extract;

  @HelpGroup("Filters")
  @Option(
      names = "--exclude",
      paramLabel = "FILE",
      description = "Set aside the features with these IDs.")
  @Nullable String exclude;

  public Features features() {
    if (features == null) {
      throw new InputException("Missing --features. See --help.");
    }
    return applyTo(Features.at(features));
  }

  Features applyTo(Features named) {
    Features file = Flags.ifGiven(named, orientation, Features::withOrientation);
    file = Flags.ifGiven(file, bgenSample, Features::withBgenSample);
    file = Flags.ifGiven(file, keep, Features::withKeep);
    file = Flags.ifGiven(file, remove, Features::withRemove);
    file = Flags.ifGiven(file, extract, Features::withExtract);
    file = Flags.ifGiven(file, exclude, Features::withExclude);
    file = Flags.ifGiven(file, featureColumn, Features::withFeatureColumn);
    return dosage ? file.withDosage() : file;
  }

  Samples samples(List<String> paths) {
    Samples tables = Flags.ifGiven(Samples.at(Flags.texts(paths)), idColumn, Samples::withIdColumn);
    return Flags.ifGiven(tables, sheet, Samples::withSheet);
  }
}
