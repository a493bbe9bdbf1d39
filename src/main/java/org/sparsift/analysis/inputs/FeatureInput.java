package org.sparsift.analysis.inputs;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.Location;
import org.sparsift.io.features.FeatureFile;
import org.sparsift.io.features.MatrixOptions;
import org.sparsift.io.samples.SampleIds;
import org.sparsift.io.samples.SampleList;
import org.sparsift.io.text.KeepList;
import org.sparsift.spark.features.FeatureRow;
import org.sparsift.spark.features.FeatureSource;
import org.sparsift.spark.features.FileFeatureSource;
import org.sparsift.spark.features.ListedFeatureSource;
import org.sparsift.spark.features.RowFeatureSource;
import org.sparsift.stats.association.ValueKind;

/** Opens an analysis's features, from a file or a DataFrame. No other analysis code does. */
public final class FeatureInput {
  public static final Setting<String> FILE = Setting.optional("features");
  public static final Setting<Frame> FRAME = Setting.optional("features");
  public static final Setting<String> FEATURE_COLUMN = Setting.optional("feature-column");
  public static final Setting<MatrixOptions.Orientation> ORIENTATION =
      Setting.optional("orientation");
  public static final Setting<Boolean> DOSAGE = Setting.of("dosage", false);
  public static final Setting<String> BGEN_SAMPLE = Setting.optional("bgen-sample");
  public static final Setting<String> KEEP = Setting.optional("keep");
  public static final Setting<String> REMOVE = Setting.optional("remove");
  public static final Setting<String> EXTRACT = Setting.optional("extract");
  public static final Setting<String> EXCLUDE = Setting.optional("exclude");

  /**
   * A DataFrame with one row a feature.
   *
   * @param sampleIds in the order of each row's values
   */
  public record Frame(
      Dataset<Row> rows,
      String idColumn,
      String valuesColumn,
      List<String> sampleIds,
      ValueKind kind) {
    @Override
    public String toString() {
      return "a DataFrame of " + Words.label(kind);
    }
  }

  /** The role of the features that an analysis is about. */
  private static final String TESTED = "features";

  private final Settings settings;

  private final String role;

  public FeatureInput(Settings settings) {
    this(settings, TESTED);
  }

  /** Takes the name under which the run records the files. */
  public FeatureInput(Settings settings, String role) {
    this.role = role;
    this.settings = settings;
    if (settings.has(FRAME)) {
      settings.refuse(
          List.of(ORIENTATION, FEATURE_COLUMN, DOSAGE, BGEN_SAMPLE),
          "applies to a file, not to a DataFrame. Leave it out.");
    }
  }

  /** Opens features that are expected to have the samples of these tables. */
  public FeatureSource open(Run run, SampleInput.Opened samples) {
    return open(
        run,
        samples,
        (file, options) -> FeatureFile.open(file, samples.tables().samples(), options));
  }

  /** Opens features among which these are expected. The samples need not be in any table. */
  public FeatureSource openWith(
      Run run, Set<String> features, SampleInput.@Nullable Opened samples) {
    List<SampleIds> known = samples == null ? List.of() : samples.tables().samples();
    return open(
        run, samples, (file, options) -> FeatureFile.openWith(file, features, known, options));
  }

  private FeatureSource open(
      Run run,
      SampleInput.@Nullable Opened samples,
      BiFunction<Location, MatrixOptions, FeatureFile> opener) {
    FeatureSource source = openWhole(run, samples, opener);
    if (Stream.of(KEEP, REMOVE, EXTRACT, EXCLUDE).noneMatch(settings::has)) {
      return source;
    }
    SampleIds all = source.samples();
    BitSet allowed = new BitSet();
    allowed.set(0, all.ids().size());
    if (settings.has(KEEP)) {
      allowed.and(listed(run, KEEP, all));
    }
    if (settings.has(REMOVE)) {
      allowed.andNot(listed(run, REMOVE, all));
    }
    if (allowed.isEmpty()) {
      throw all.file()
          .fault(
              "the lists leave none of its samples, which are "
                  + Words.examples(all.ids(), 4)
                  + ". Give each on a line, by its ID or by its family and ID.");
    }
    run.record().figure("samples_excluded", all.ids().size() - allowed.cardinality());
    return new ListedFeatureSource(
        source,
        allowed.stream().toArray(),
        featureList(run, EXTRACT, source.kind()),
        featureList(run, EXCLUDE, source.kind()));
  }

  private BitSet listed(Run run, Setting<String> setting, SampleIds samples) {
    return new SampleList(list(run, setting)).find(samples, run.record()::warn);
  }

  /** A variant's ID has no spaces, but another feature's name may. */
  private @Nullable KeepList featureList(Run run, Setting<String> setting, ValueKind kind) {
    if (!settings.has(setting)) {
      return null;
    }
    Location file = list(run, setting);
    return kind.countsAlleles() ? KeepList.ofWords(file) : new KeepList(file);
  }

  private Location list(Run run, Setting<String> setting) {
    Location file = run.storage().locate(settings.get(setting));
    run.record()
        .input(setting.flag().substring(2), file, file.isEmptyFile() ? 0 : file.requireContent());
    return file;
  }

  private FeatureSource openWhole(
      Run run,
      SampleInput.@Nullable Opened samples,
      BiFunction<Location, MatrixOptions, FeatureFile> opener) {
    if (samples != null && samples.forImages() && role.equals(TESTED)) {
      return ImageInput.open(run, settings, samples.tables());
    }
    if (ImageInput.isNamedIn(run, settings)) {
      throw new InputException(
          "Subjects' images can be scored and screened, but not used here. Give a matrix of their"
              + " voxels instead.");
    }
    settings.refuse(List.of(ImageInput.MASK), "applies to images. Leave it out.");
    Frame frame = settings.find(FRAME);
    if (frame != null) {
      return new RowFeatureSource(
          FeatureRow.of(
              run.workers(), frame.rows(), frame.idColumn(), frame.valuesColumn(), frame.kind()),
          frame.kind(),
          SampleIds.listed(run.storage(), "the DataFrame of features", frame.sampleIds()));
    }
    if (samples != null && samples.tables().samples().isEmpty()) {
      throw new InputException(
          "A one-sample test of a matrix needs a table that lists the samples, to tell them from"
              + " any annotation. Give it with --samples.");
    }
    Location bgenSamples =
        settings.has(BGEN_SAMPLE) ? run.input("bgen_sample", settings.get(BGEN_SAMPLE)) : null;
    boolean dosage = settings.get(DOSAGE);
    FeatureFile file =
        FeatureFile.openAll(
            run.storage(),
            settings.get(FILE),
            location ->
                opener.apply(
                    location,
                    new MatrixOptions(
                        settings.find(ORIENTATION),
                        run.decimalMark(),
                        samples == null ? List.of() : samples.columnsIn(location),
                        dosage,
                        settings.find(FEATURE_COLUMN),
                        bgenSamples)));
    if (file.kind().countsAlleles()) {
      settings.refuse(
          List.of(FEATURE_COLUMN), "applies to a matrix, not to genotypes. Leave it out.");
    }
    if (dosage && file.kind() != ValueKind.DOSAGES) {
      throw new InputException(
          "--dosage applies to a VCF, but "
              + file.location()
              + " is not one. Leave the option out.");
    }
    FeatureSource source = new FileFeatureSource(run.workers(), file);
    file.parts().forEach(part -> run.record().input(role, part.location(), part.bytes()));
    run.record().warn(source.warnings());
    return source;
  }
}
