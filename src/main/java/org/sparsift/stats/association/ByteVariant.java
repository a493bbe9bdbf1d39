package org.sparsift.stats.association;

import java.nio.ByteBuffer;

/**
 * A variant in whole 64ths of an allele, so that each sample's value fits an unsigned byte. A
 * missing value is the variant's mean, rounded. It is a copy, which outlives its block.
 */
abstract sealed class ByteVariant permits ByteCalls, ByteDosages {
  static final int PER_ALLELE = 64;

  /** The mean of the rounded values, in 64ths. */
  final double mean;

  /** The rounded values' sum of squares about their mean, in alleles. */
  final double sumOfSquares;

  /** The sum of the squared changes that rounding made, in alleles. */
  final double squaredError;

  /** The factor that gives the centred variant its old length again. */
  final double shrinkage;

  /**
   * Takes the sum of the rounded values and that of their squares, and the sum of squares about the
   * mean from before they were rounded.
   */
  ByteVariant(int samples, long sum, long squares, double before, double squaredError) {
    mean = (double) sum / samples;
    sumOfSquares = (squares - mean * sum) / (PER_ALLELE * PER_ALLELE);
    shrinkage = Math.sqrt(before / sumOfSquares);
    this.squaredError = squaredError;
  }

  /** Takes a block that counts alleles. */
  static ByteVariant of(FeatureBlock block, int variant, double mean) {
    return block instanceof GenotypeBlock calls
        ? ByteCalls.of(calls, variant)
        : ByteDosages.of(block.row(variant), mean);
  }

  static int round(double alleles) {
    return Math.max(0, Math.min(2 * PER_ALLELE, (int) (PER_ALLELE * alleles + 0.5)));
  }

  /** The memory that it takes. */
  abstract int bytes();

  abstract int valueAt(int sample);

  /**
   * Writes the values of some samples, from the offset on. The first sample and their number are
   * multiples of 32, and what is written for those past the last sample is arbitrary.
   */
  abstract void unpack(int first, int count, ByteBuffer out, int offset);
}
