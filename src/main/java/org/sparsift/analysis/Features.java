package org.sparsift.analysis;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sparsift.analysis.inputs.FeatureInput;
import org.sparsift.analysis.inputs.ImageInput;
import org.sparsift.analysis.inputs.TableSource;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.features.MatrixOptions;
import org.sparsift.stats.association.ValueKind;

/**
 * The features to analyse, by samples: a file, or a DataFrame with one row a feature.
 *
 * <p>A DataFrame has a column of IDs, and a column of values that is a spark.ml vector or an array
 * of numbers, with null or NaN where one is missing. The list of sample IDs says whose each value
 * is. The DataFrame must give the same rows in the same order each time that it is computed.
 */
public final class Features {
  /** What a row of a matrix in a file is. */
  public enum Orientation {
    FEATURES_IN_ROWS,
    SAMPLES_IN_ROWS
  }

  final Settings settings;

  private Features(Settings settings) {
    this.settings = settings;
  }

  /**
   * A PLINK 1 or 2 fileset, BGEN, a VCF, a matrix in delimited text or Parquet, or a 4-D NIfTI
   * image with a volume for each sample. A list with commas or a pattern such as chr*.pgen is read
   * as one source.
   */
  public static Features at(String path) {
    return new Features(Settings.NONE.with(FeatureInput.FILE, path));
  }

  /**
   * Subjects' NIfTI images, of which this column of the samples names each one's file. A relative
   * path starts at the table's folder or, for a DataFrame, at the working folder.
   */
  public static Features ofImages(String column) {
    return new Features(Settings.NONE.with(ImageInput.COLUMN, column));
  }

  /**
   * Measurements, or counts of reads. An effect is the change in the feature per unit of the trait.
   */
  public static Features ofMeasurements(
      Dataset<Row> features, String idColumn, String valuesColumn, List<String> sampleIds) {
    return of(features, idColumn, valuesColumn, sampleIds, ValueKind.MEASUREMENTS);
  }

  /**
   * Counts of the effect allele: 0, 1 or 2, and also -1 where missing. An effect is the change in
   * the trait per allele. The columns {@code effect_allele} and {@code other_allele}, and {@code
   * chromosome} and {@code base_pair_location}, are used if they are there.
   */
  public static Features ofAlleleCounts(
      Dataset<Row> variants, String idColumn, String valuesColumn, List<String> sampleIds) {
    return of(variants, idColumn, valuesColumn, sampleIds, ValueKind.CALLS);
  }

  /** As {@link #ofAlleleCounts}, for expected counts from 0 to 2. */
  public static Features ofDosages(
      Dataset<Row> variants, String idColumn, String valuesColumn, List<String> sampleIds) {
    return of(variants, idColumn, valuesColumn, sampleIds, ValueKind.DOSAGES);
  }

  /** The column that names the features of a matrix with one feature a row, by name or number. */
  public Features withFeatureColumn(String column) {
    return new Features(settings.with(FeatureInput.FEATURE_COLUMN, column));
  }

  /** Tests only the voxels of subjects' images that are not 0 in this image. */
  public Features withMask(String path) {
    return new Features(settings.with(ImageInput.MASK, path));
  }

  /** By default a matrix's orientation is detected from the sample IDs. */
  public Features withOrientation(Orientation orientation) {
    return new Features(
        settings.with(
            FeatureInput.ORIENTATION, MatrixOptions.Orientation.valueOf(orientation.name())));
  }

  /** Reads a VCF's DS field instead of GT. */
  public Features withDosage() {
    return new Features(settings.with(FeatureInput.DOSAGE, true));
  }

  /** A BGEN file's .sample file, if that does not lie beside it under the same name. */
  public Features withBgenSample(String path) {
    return new Features(settings.with(FeatureInput.BGEN_SAMPLE, path));
  }

  /** Uses only the samples that a file lists: a line for each, with IID or with FID and IID. */
  public Features withKeep(String path) {
    return new Features(settings.with(FeatureInput.KEEP, path));
  }

  /** Leaves out the samples that a file lists, as for {@link #withKeep}. */
  public Features withRemove(String path) {
    return new Features(settings.with(FeatureInput.REMOVE, path));
  }

  /** Sets aside the features whose IDs are not in a file, which has one a line. */
  public Features withExtract(String path) {
    return new Features(settings.with(FeatureInput.EXTRACT, path));
  }

  /** Sets aside the features whose IDs are in a file, which has one a line. */
  public Features withExclude(String path) {
    return new Features(settings.with(FeatureInput.EXCLUDE, path));
  }

  private static Features of(
      Dataset<Row> rows,
      String idColumn,
      String valuesColumn,
      List<String> sampleIds,
      ValueKind kind) {
    return new Features(
        Settings.NONE.with(
            FeatureInput.FRAME,
            new FeatureInput.Frame(
                TableSource.requireBatch(rows),
                idColumn,
                valuesColumn,
                List.copyOf(sampleIds),
                kind)));
  }
}
