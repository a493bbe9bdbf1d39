package org.sparsift.stats.association;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Internal;

/**
 * Features that are ready to be multiplied with null draws. Each is to be centred on its mean and
 * divided by its norm; a kernel does that as it reads the values.
 *
 * @param drawSet names the draws that apply. A model whose draws differ by chromosome gives each
 *     chromosome a name, and any other model uses {@link #ONE_DRAW_SET}.
 * @param values the block, for the analysed samples only
 * @param features the positions in it of the features to multiply
 * @param means by position in the block, as are the norms
 * @param calibration null if the products are on the common null scale already
 * @param inHistograms false for features that count towards each draw's maximum, and nothing else
 */
@Internal
public record StandardizedBlock(
    String drawSet,
    FeatureBlock values,
    int[] features,
    double[] means,
    double[] norms,
    @Nullable NullCalibration calibration,
    boolean inHistograms) {
  public static final String ONE_DRAW_SET = "";

  /** Features that count in full. */
  public StandardizedBlock(
      String drawSet,
      FeatureBlock values,
      int[] features,
      double[] means,
      double[] norms,
      @Nullable NullCalibration calibration) {
    this(drawSet, values, features, means, norms, calibration, true);
  }

  public StandardizedBlock forMaximaOnly() {
    return new StandardizedBlock(drawSet, values, features, means, norms, calibration, false);
  }

  /** Writes a range of the features, centred and scaled, one after another. */
  public void unpack(int first, int count, float[] tile) {
    for (int k = 0; k < count; k++) {
      int feature = features[first + k];
      values.center(feature, means[feature], 1 / norms[feature], tile, values.samples() * k);
    }
  }

  /** With only the features that meet a condition. */
  StandardizedBlock filter(IntPredicate wanted) {
    int[] kept = IntStream.of(features).filter(wanted).toArray();
    return new StandardizedBlock(drawSet, values, kept, means, norms, calibration, inHistograms);
  }

  /** The same features in a block of their own, so that the others need not be kept. */
  StandardizedBlock compact() {
    return new StandardizedBlock(
        drawSet,
        values.rows(features),
        IntStream.range(0, features.length).toArray(),
        Design.pick(means, features),
        Design.pick(norms, features),
        renumbered(calibration, features),
        inHistograms);
  }

  /** A calibration may hold the block twice: as it was read, and for the analysed samples. */
  long bytesInCalibration() {
    return calibration == null ? 0 : 2 * values.bytes();
  }

  /** The calibration for a block whose rows are these features. */
  static @Nullable NullCalibration renumbered(@Nullable NullCalibration of, int[] features) {
    return of == null
        ? null
        : (row, products, from, to) -> of.apply(features[row], products, from, to);
  }

  /** Maps products to the common null scale, where their distribution differs by feature. */
  @FunctionalInterface
  public interface NullCalibration {
    /** Rewrites a range of products, all of the feature at this position. */
    void apply(int feature, float[] products, int from, int to);
  }
}
