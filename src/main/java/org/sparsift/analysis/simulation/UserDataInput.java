package org.sparsift.analysis.simulation;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.association.MatrixValues;
import org.sparsift.analysis.inputs.FeatureInput;
import org.sparsift.analysis.inputs.ImageInput;
import org.sparsift.analysis.inputs.SampleInput;
import org.sparsift.analysis.inputs.TableSource;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.io.features.MatrixOptions;
import org.sparsift.io.samples.Cohort;
import org.sparsift.io.samples.SampleRequest;
import org.sparsift.spark.features.FeatureSource;
import org.sparsift.spark.features.SelectedFeatures;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.study.cohorts.StudyInputs;
import org.sparsift.study.cohorts.UserData;

/** Reads the features that a study plants signals in, as a screen would, onto the driver. */
final class UserDataInput {
  /**
   * A scenario holds a call as a byte, beside two packed copies. Each core holds a matrix twice,
   * once with its replicate's effects.
   */
  private static final int HEAP_PER_CALL = 4;

  private static final int HEAP_PER_MEASUREMENT = 64;

  private final Run run;
  private final List<String> definition = new ArrayList<>();

  UserDataInput(Run run) {
    this.run = run;
  }

  /** Lines by which a resumed study can tell that its data has changed. */
  List<String> definition() {
    return definition;
  }

  /** Without a trait, counts are filtered for the smallest made-up group. */
  UserData read(UserData.Request request, StudyInputs.Needs needs) {
    Settings settings = settings(request);
    boolean images = ImageInput.isNamedIn(run, settings);
    SampleInput.Opened samples = new SampleInput(settings, columns(request)).open(run, images);
    FeatureSource source =
        request.sampleTable().isEmpty() && !images
            ? openWithoutTable(settings)
            : new FeatureInput(settings).open(run, samples);
    Cohort cohort = samples.tables().join(source.chosen());
    samples.recordIn(run);
    run.record().warn(cohort.warnings());
    MatrixValues values =
        MatrixValues.of(
            run,
            request.values(),
            source.select(cohort.positions()).forSeveralPasses(),
            () ->
                request.trait().isEmpty()
                    ? Math.round(needs.groupShare() * cohort.positions().length)
                    : MatrixValues.smallestGroup(cohort),
            source.samples().select(source.samples().file(), cohort.positions()));
    List<AnnotatedBlock> blocks = collect(values.features(), needs.subsample());
    UserData data =
        new UserData(
            blocks,
            cohort.positions().length,
            source.kind().countsAlleles(),
            values.counts(),
            cohort.covariates(),
            request.trait().isEmpty() ? null : cohort.traits().get(0).trait(),
            cohort.blocks());
    run.record().figure("planted_in", data.genotypes() ? "genotypes" : "matrix");
    definition.add("data with the checksum " + checksum(data));
    return data;
  }

  /** Genotypes name their own samples, but only a table tells a matrix's from its annotation. */
  private FeatureSource openWithoutTable(Settings settings) {
    FeatureSource source =
        new FeatureInput(
                settings.with(FeatureInput.ORIENTATION, MatrixOptions.Orientation.FEATURES_IN_ROWS))
            .openWith(run, Set.of(), null);
    if (!source.kind().countsAlleles()) {
      throw source.samples().file().fault("a matrix needs a sample-table that lists its samples.");
    }
    return source;
  }

  private List<AnnotatedBlock> collect(SelectedFeatures features, int subsample) {
    long values = features.blocks().count(block -> block.values().features()) * features.samples();
    long heap =
        Math.min(
            Runtime.getRuntime().maxMemory(),
            run.workers().onExecutor(() -> Runtime.getRuntime().maxMemory()));
    // Each core also holds the calls of its own replicate's subsample.
    int cores = run.workers().onExecutor(() -> Runtime.getRuntime().availableProcessors());
    double copies =
        1 + (double) cores * Math.min(subsample, features.samples()) / features.samples();
    double bytes =
        features.kind() == ValueKind.CALLS ? HEAP_PER_CALL * copies : HEAP_PER_MEASUREMENT;
    long most = (long) Math.min(Integer.MAX_VALUE, (double) heap / bytes);
    if (values > most) {
      throw new InputException(
          "A study holds its features in memory, where there is room for "
              + Words.count(most, "value")
              + ", but these have "
              + Words.count(values)
              + ". Choose some with the keys extract and keep, or give Spark more memory.");
    }
    return features.blocks().collect();
  }

  /** It goes by the values alone, so that it is the same in any release and on any storage. */
  private static String checksum(UserData data) {
    int[] everyone = IntStream.range(0, data.samples()).toArray();
    Stream<double[]> features =
        data.blocks().stream()
            .flatMap(
                block ->
                    IntStream.range(0, block.values().features())
                        .filter(row -> block.status(row) == Status.OK)
                        .mapToObj(block.values()::row));
    Stream<double[]> columns =
        Stream.concat(
            data.covariates().stream().flatMap(covariate -> covariate.columns(everyone).stream()),
            Stream.ofNullable(data.labels()).map(Trait::values));
    CRC32C sum = new CRC32C();
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * data.samples());
    Stream.concat(features, columns)
        .forEach(
            values -> {
              // Single precision hides the last bits, in which machines' logarithms may differ.
              Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
              sum.update(bytes.flip());
              bytes.clear();
            });
    for (int[] set : data.exchangeable()) {
      sum.update(Arrays.toString(set).getBytes(StandardCharsets.US_ASCII));
    }
    return Long.toHexString(sum.getValue());
  }

  private static Settings settings(UserData.Request request) {
    Settings settings =
        Settings.NONE.with(
            SampleInput.TABLES,
            items(request.sampleTable()).stream()
                .map(path -> new SampleInput.Table(TableSource.at(path), null, null))
                .toList());
    Map<Setting<String>, String> texts =
        Map.of(
            FeatureInput.FILE, request.features(),
            ImageInput.COLUMN, request.images(),
            ImageInput.MASK, request.mask(),
            FeatureInput.KEEP, request.keep(),
            FeatureInput.EXTRACT, request.extract());
    for (Map.Entry<Setting<String>, String> text : texts.entrySet()) {
      settings =
          text.getValue().isEmpty() ? settings : settings.with(text.getKey(), text.getValue());
    }
    return settings;
  }

  private static SampleRequest columns(UserData.Request request) {
    SampleRequest columns =
        new SampleRequest(
            request.trait().isEmpty() ? List.of() : List.of(request.trait()),
            items(request.covariates()),
            items(request.categorical()),
            null,
            null,
            null,
            new SampleRequest.Layout(
                request.blocks().isEmpty() ? null : request.blocks(), List.of(), null));
    return request.images().isEmpty() ? columns : columns.withImages(request.images());
  }

  private static List<String> items(String joined) {
    return Stream.of(joined.split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
