package org.sparsift.io.features;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.text.DecimalMark;

/**
 * What the user said about a feature file. A null is left to detection.
 *
 * @param notFeatures columns that hold traits or covariates, where one file holds everything
 * @param dosage whether to read a VCF's DS field instead of GT
 */
public record MatrixOptions(
    @Nullable Orientation orientation,
    @Nullable DecimalMark decimalMark,
    List<String> notFeatures,
    boolean dosage) {
  /** What a row of the matrix is. */
  public enum Orientation {
    FEATURES_IN_ROWS,
    SAMPLES_IN_ROWS
  }
}
