package org.sparsift.stats.association;

import java.io.Serializable;
import java.util.BitSet;
import org.sparsift.Internal;

/**
 * What scoring found of each feature of a block, whatever the trait: its status, its mean, and how
 * much of it the covariates leave. Traits that have the same samples share this.
 */
@Internal
public final class FeatureFits implements Serializable {
  private static final long serialVersionUID = 1L;

  final boolean genotypes;
  final Status[] status;
  final int[] observed;
  final double[] mean;

  /** The length of the feature with the intercept and the covariates removed. */
  final double[] residualNorm;

  /** The features so close to the covariates that a product must start from their residual. */
  final BitSet nearlyCollinear = new BitSet();

  /** How many variants a mixed model tested without knowing which part of the kinship is theirs. */
  private int notLeftOut;

  FeatureFits(FeatureBlock block) {
    genotypes = block.countsAlleles();
    status = new Status[block.features()];
    observed = new int[block.features()];
    mean = new double[block.features()];
    residualNorm = new double[block.features()];
  }

  /**
   * Gives every feature its status and its mean, for a model that finds the residuals itself.
   *
   * @param analysed the source's values in the analysed samples
   */
  public static FeatureFits judged(
      MappedFeatures source, FeatureBlock analysed, FeatureFilter filter) {
    FeatureFits fits = new FeatureFits(analysed);
    for (int feature = 0; feature < analysed.features(); feature++) {
      fits.judge(source, analysed, feature, filter);
    }
    return fits;
  }

  FeatureBlock.Moments judge(
      MappedFeatures source, FeatureBlock analysed, int feature, FeatureFilter filter) {
    FeatureBlock.Moments moments = analysed.moments(feature);
    observed[feature] = moments.observed();
    mean[feature] = moments.mean();
    status[feature] = filter.judge(source, analysed, feature, moments);
    return moments;
  }

  public void setAside(int feature, Status reason) {
    status[feature] = reason;
  }

  /** The mean of the feature's observed values. */
  public double mean(int feature) {
    return mean[feature];
  }

  public void countAsNotLeftOut(int variants) {
    notLeftOut += variants;
  }

  public int notLeftOut() {
    return notLeftOut;
  }

  public boolean isTested(int feature) {
    return status[feature] == Status.OK;
  }

  /** The length of each feature with the intercept and the covariates removed. */
  public double[] residualNorms() {
    return residualNorm;
  }
}
