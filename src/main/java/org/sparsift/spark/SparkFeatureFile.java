package org.sparsift.spark;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.sparsift.io.Storage;
import org.sparsift.io.features.FeatureFile;
import org.sparsift.io.features.MatrixOptions;
import org.sparsift.io.samples.SampleIds;
import org.sparsift.io.samples.SampleMatch;

/** A PLINK 1 fileset, VCF, delimited matrix or Parquet matrix, read as the jobs read it. */
public final class SparkFeatureFile {
  private final FeatureInput input;
  private final int[] positions;

  private SparkFeatureFile(FeatureInput input, int[] positions) {
    this.input = input;
    this.positions = positions;
  }

  /**
   * Opens a file on any Hadoop file system.
   *
   * @param sampleIds the samples to analyse, in any order. They settle a matrix's orientation.
   */
  public static SparkFeatureFile open(
      JavaSparkContext spark, String path, Collection<String> sampleIds) {
    Storage storage = new Storage(spark.hadoopConfiguration());
    SampleIds wanted =
        new SampleIds(storage.locate("the list of samples"), "", List.copyOf(sampleIds), List.of());
    FeatureFile file =
        FeatureFile.open(
            storage.locate(path), List.of(wanted), new MatrixOptions(null, null, List.of(), false));
    FeatureInput input = new FeatureInput(spark, file, Chunks.AUTOMATIC);
    return new SparkFeatureFile(input, new SampleMatch(input.samples(), wanted).matchedSamples());
  }

  /**
   * The wanted samples that the file has, in its order. Give traits and covariates in this order.
   */
  public List<String> sampleIds() {
    return Arrays.stream(positions).mapToObj(input.samples().ids()::get).toList();
  }

  public SparkFeatures features() {
    return input.select(positions);
  }
}
