package org.sparsift.stats.association;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;

/** Features by samples, in primitive arrays: measurements, or genotypes at two bits each. */
public abstract sealed class FeatureBlock implements Serializable
    permits DenseBlock, GenotypeBlock {
  private static final long serialVersionUID = 1L;
  private static final int CELLS_PER_BLOCK = 1 << 22;

  private final int features;
  private final int samples;

  FeatureBlock(int features, int samples) {
    this.features = features;
    this.samples = samples;
  }

  /**
   * Copies measurements: one row a feature, one column a sample, NaN where missing. An effect is
   * the change in the feature per unit of the trait.
   */
  public static FeatureBlock ofRows(double[][] rows) {
    return wrap(flatten(rows), rows.length, width(rows));
  }

  /**
   * Packs genotypes: one row a variant, holding each sample's count of the effect allele, or a
   * negative number where it is missing. An effect is the change in the trait per allele.
   */
  public static FeatureBlock ofAlleleCounts(byte[][] rows) {
    return GenotypeBlock.pack(rows);
  }

  /**
   * Copies dosages: one row a variant, holding each sample's expected count of the effect allele,
   * or NaN or a negative number where it is missing. An effect is the change in the trait per
   * allele.
   */
  public static FeatureBlock ofDosages(double[][] rows) {
    double[] values = flatten(rows);
    for (int cell = 0; cell < values.length; cell++) {
      if (values[cell] > 2) {
        throw new InputException(
            "A dosage cannot exceed 2, but row "
                + cell / rows[0].length
                + " has "
                + Words.value(values[cell])
                + ".");
      }
      values[cell] = values[cell] < 0 ? Double.NaN : values[cell];
    }
    return wrapDosages(values, rows.length, width(rows));
  }

  /** Takes over an array that holds one feature after another. */
  @Internal
  public static FeatureBlock wrap(double[] values, int features, int samples) {
    return new DenseBlock(values, features, samples, false);
  }

  /** As {@link #wrap}, for expected counts of the effect allele. */
  @Internal
  public static FeatureBlock wrapDosages(double[] values, int variants, int samples) {
    return new DenseBlock(values, variants, samples, true);
  }

  /** Copies variants that are packed as in a PLINK 1 .bed file. */
  @Internal
  public static FeatureBlock ofPacked(byte[] bytes, int variants, int samples) {
    return GenotypeBlock.fromBytes(bytes, variants, samples);
  }

  /** The two bits of a .bed file for a count of the effect allele; a negative count is missing. */
  @Internal
  public static int packedCode(int count) {
    return count < 0 ? 1 : count == 2 ? 0 : 3 - count;
  }

  /** How many features to work on at once: enough to keep BLAS busy, in bounded memory. */
  @Internal
  public static int preferredFeatures(int samples) {
    return Math.max(32, Math.min(2048, CELLS_PER_BLOCK / Math.max(1, samples)));
  }

  private static int width(double[][] rows) {
    return rows.length == 0 ? 0 : rows[0].length;
  }

  private static double[] flatten(double[][] rows) {
    int samples = width(rows);
    double[] values = new double[Math.multiplyExact(rows.length, samples)];
    for (int row = 0; row < rows.length; row++) {
      requireLength(row, rows[row].length, samples);
      System.arraycopy(rows[row], 0, values, row * samples, samples);
    }
    return values;
  }

  static void requireLength(int row, int length, int samples) {
    if (length != samples) {
      throw new InputException(
          "Every feature needs one value a sample, but row "
              + row
              + " has "
              + length
              + " and row 0 has "
              + samples
              + ".");
    }
  }

  public int features() {
    return features;
  }

  public int samples() {
    return samples;
  }

  /** The block of only these samples, given by ascending position. */
  @Internal
  public FeatureBlock select(int[] positions) {
    return positions.length == samples ? this : subset(positions);
  }

  /** The block for other samples, each given by its position here or by -1 if it has no values. */
  @Internal
  public abstract FeatureBlock rearranged(int[] sources);

  /** These genotypes, with each dosage replaced by the nearest call. */
  @Internal
  public FeatureBlock nearestCalls() {
    return this instanceof GenotypeBlock
        ? this
        : GenotypeBlock.of(this, IntStream.range(0, features).toArray());
  }

  /** A copy of one feature's values, with NaN where missing. */
  @Internal
  public abstract double[] row(int feature);

  /** Whether the values are counts of an allele, whole or expected. */
  @Internal
  public abstract boolean countsAlleles();

  abstract FeatureBlock subset(int[] positions);

  /** A copy of one or more features. */
  abstract FeatureBlock rows(int[] features);

  /** The memory that the values take. */
  abstract long bytes();

  abstract Moments moments(int feature);

  /** How many samples have 0, 1 and 2 copies of the effect allele. */
  abstract int[] genotypeCounts(int variant);

  /** Writes the feature minus its mean. A missing value becomes 0, which imputes the mean. */
  abstract void center(int feature, double mean, double[] out, int offset);

  /** As the other form, but scaled, and narrowed only after centring. */
  abstract void center(int feature, double mean, double scale, float[] out, int offset);

  /**
   * Writes the centred feature's products with some columns, whose sums are given, if there is a
   * quicker way than BLAS. Returns whether it did.
   */
  boolean multiplyIfRare(
      int feature, double mean, double[] columns, double[] sums, double[] products) {
    return false;
  }

  /** Of a feature's observed values: their number, mean, and sum of squares about that mean. */
  record Moments(int observed, double mean, double sumOfSquares) {}
}
