package org.sparsift.analysis.inputs;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.FileList;
import org.sparsift.io.Location;
import org.sparsift.io.nifti.NiftiReader;
import org.sparsift.io.nifti.SubjectImages;
import org.sparsift.io.samples.ImageColumn;
import org.sparsift.io.samples.SampleIds;
import org.sparsift.io.samples.SampleTables;
import org.sparsift.spark.features.FeatureSource;
import org.sparsift.spark.features.ImageFeatureSource;

/** Opens subjects' images, and settles which image is which sample's. */
public final class ImageInput {
  public static final Setting<String> COLUMN = Setting.optional("images");
  public static final Setting<String> MASK = Setting.optional("mask");

  private final Run run;
  private final Settings settings;

  private ImageInput(Run run, Settings settings) {
    this.run = run;
    this.settings = settings;
  }

  /** Whether these settings' features are images. */
  public static boolean isNamedIn(Run run, Settings settings) {
    if (!settings.has(FeatureInput.FILE)) {
      return settings.has(COLUMN);
    }
    Location first = FileList.of(run.storage(), settings.get(FeatureInput.FILE)).get(0);
    return first.status().filter(found -> found.getLen() > 0).isPresent()
        && NiftiReader.isNifti(first);
  }

  static FeatureSource open(Run run, Settings settings, SampleTables tables) {
    settings.refuse(
        List.of(
            FeatureInput.ORIENTATION,
            FeatureInput.FEATURE_COLUMN,
            FeatureInput.DOSAGE,
            FeatureInput.BGEN_SAMPLE),
        "does not apply to images. Leave it out.");
    ImageInput input = new ImageInput(run, settings);
    return settings.has(COLUMN)
        ? input.ofFiles(tables.imageColumn().orElseThrow())
        : input.ofVolumes(tables);
  }

  private FeatureSource ofFiles(ImageColumn column) {
    List<Location> files = column.files(run.storage());
    files.forEach(
        file ->
            file.status().ifPresent(found -> run.record().input("images", file, found.getLen())));
    return source(SubjectImages.ofFiles(files), column.samples());
  }

  private FeatureSource ofVolumes(SampleTables tables) {
    List<Location> files = FileList.of(run.storage(), settings.get(FeatureInput.FILE));
    Location file = files.get(0);
    if (files.size() > 1) {
      throw file.fault(
          "it is one of several images, and nothing says whose each is. Name each sample's file in"
              + " a column, and give that with --images instead.");
    }
    run.record().input("features", file, file.requireContent());
    int count = SubjectImages.countVolumes(file);
    Optional<ImageColumn> column = tables.imageColumn();
    if (column.isEmpty()) {
      return source(
          SubjectImages.ofVolumes(file, IntStream.range(0, count).toArray()),
          inRowOrder(tables, file, count));
    }
    int[] volumes = column.get().volumes(count);
    if (volumes.length < count) {
      run.record()
          .warn(
              DiagnosticCode.IMAGES_UNUSED
                  .of(
                      "Left out "
                          + Words.count(count - volumes.length, "volume")
                          + " of "
                          + file
                          + " that no sample has.")
                  .withFigure("volumes", count - volumes.length));
    }
    // In the image's order, so that the order of the table's rows does not change the null draws.
    int[] order =
        IntStream.range(0, volumes.length)
            .boxed()
            .sorted(Comparator.comparingInt(sample -> volumes[sample]))
            .mapToInt(Integer::intValue)
            .toArray();
    return source(
        SubjectImages.ofVolumes(file, IntStream.of(volumes).sorted().toArray()),
        column.get().samples().select(file, order));
  }

  /** Without any table, each subject's ID is the number of its volume. */
  private SampleIds inRowOrder(SampleTables tables, Location file, int count) {
    if (tables.samples().isEmpty()) {
      return new SampleIds(
          file,
          "",
          IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList(),
          List.of());
    }
    SampleIds table = tables.samples().get(0);
    String remedy = "Add a column named 'volume', with each sample's number from 1.";
    if (table.ids().size() != count) {
      throw file.fault(
          "it has "
              + Words.count(count, "volume")
              + ", but "
              + table.file()
              + " has "
              + Words.count(table.ids().size(), "row")
              + ". "
              + remedy);
    }
    run.record()
        .warn(
            DiagnosticCode.IMAGES_IN_ROW_ORDER
                .of(
                    "The volumes of "
                        + file
                        + " were taken to be in the row order of "
                        + table.file()
                        + ".")
                .withRemedy(remedy));
    return table.select(file, IntStream.range(0, count).toArray());
  }

  private FeatureSource source(SubjectImages images, SampleIds samples) {
    return new ImageFeatureSource(
        run.workers(),
        images,
        samples,
        settings.has(MASK) ? run.input("mask", settings.get(MASK)) : null);
  }
}
