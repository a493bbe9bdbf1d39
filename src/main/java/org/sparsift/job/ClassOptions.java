package org.sparsift.job;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.io.features.FeatureFile;
import org.sparsift.io.features.MatrixOptions;
import org.sparsift.io.samples.SampleRequest;
import org.sparsift.io.samples.SampleTables;
import org.sparsift.spark.FeatureInput;
import org.sparsift.stats.lda.FsrRule;
import picocli.CommandLine.Option;

/** The options that name the features and the classes, for {@code train} and {@code classify}. */
final class ClassOptions {
  @Option(
      names = "--features",
      required = true,
      paramLabel = "FILE",
      description = "A matrix in delimited text or Parquet, a PLINK 1 fileset, or a VCF.")
  String features;

  @Option(
      names = "--samples",
      paramLabel = "FILE",
      description = "A table with the samples' classes.")
  @Nullable String samples;

  @Option(
      names = {"--label", "--trait"},
      paramLabel = "COLUMN",
      description = "Its column of classes.")
  @Nullable String trait;

  @Option(
      names = "--fsr",
      split = ",",
      paramLabel = "X",
      description =
          "The share of a class's calls that may be wrong: one level, or one a class in sorted"
              + " order (default: 0.1).")
  List<Double> fsr = List.of(0.1);

  @Option(
      names = "--id-column",
      paramLabel = "COLUMN",
      description = "The table's ID column, by name or number (default: detected).")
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
      description = "The sheet of an .xlsx table (default: the first with data).")
  @Nullable String sheet;

  FsrRule rule() {
    return FsrRule.atLevel(fsr.stream().mapToDouble(Double::doubleValue).toArray());
  }

  void requireClasses() {
    if (samples == null || trait == null) {
      throw new InputException("Give the classes with both --samples and --label. See --help.");
    }
  }

  SampleTables tables(Run run) {
    SampleRequest request =
        new SampleRequest(
            List.of(Objects.requireNonNull(trait)), List.of(), List.of(), null, null, idColumn);
    return SampleTables.read(
        List.of(run.input("samples", Objects.requireNonNull(samples))),
        request,
        run.options().decimal,
        sheet);
  }

  MatrixOptions matrixOptions(Run run) {
    boolean oneFile =
        samples != null
            && run.storage().locate(samples).path().equals(run.storage().locate(features).path());
    return new MatrixOptions(
        orientation,
        run.options().decimal,
        oneFile && trait != null ? List.of(trait) : List.of(),
        dosage);
  }

  FeatureInput input(Run run, FeatureFile file) {
    DataOptions.requireVcfForDosage(dosage, file);
    FeatureInput input = new FeatureInput(run.spark(), file, run.partitions());
    run.journal().input("features", file.location(), file.bytes());
    run.journal().warn(input.warnings());
    return input;
  }
}
