package org.sparsift.analysis;

import org.sparsift.analysis.association.ClusterInput;
import org.sparsift.analysis.association.RawData;
import org.sparsift.analysis.association.ScreenWork;
import org.sparsift.analysis.bounds.BoundsInput;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Settings;
import org.sparsift.stats.association.Kernel;
import org.sparsift.stats.clusters.ClusterStatistic;
import org.sparsift.stats.testing.FdrMethod;

/**
 * Finds the sure discoveries, and the weaker candidates worth following up, as the {@code screen}
 * job does. {@link org.sparsift.stats.association.Screen} describes the method.
 *
 * <pre>{@code
 * try (ScreenOutcome outcome =
 *     ScreenAnalysis.of(Features.at("hdfs:///cohort/array"), Samples.of(traits), "height")
 *         .withCovariates("age", "sex")
 *         .run(spark)) {
 *   outcome.table().where("discovery").show();
 *   outcome.diagnostics().forEach(System.out::println);
 *   outcome.write("hdfs:///results/height");
 * }
 * }</pre>
 */
public final class ScreenAnalysis extends AssociationAnalysis<ScreenAnalysis, ScreenOutcome> {
  private ScreenAnalysis(Settings settings) {
    super(settings);
  }

  /** Screens raw data, with a null from permuting the samples. */
  public static ScreenAnalysis of(Features features, Samples samples, String trait) {
    return new ScreenAnalysis(rawData(features, samples, trait));
  }

  /**
   * Tests each measurement of these samples for a mean of zero, with a null from flipping signs.
   */
  public static ScreenAnalysis ofOneSample(Features features, Samples samples) {
    return new ScreenAnalysis(oneSample(features, samples));
  }

  /** As the longer form, for every volume of a 4-D image or every sample of a DataFrame. */
  public static ScreenAnalysis ofOneSample(Features features) {
    return new ScreenAnalysis(oneSample(features, null));
  }

  /**
   * Screens given statistics. They are taken to be independent, unless {@link #withNullDraws} or
   * {@link #withCorrelation} says otherwise. Settings that need raw data are refused.
   */
  public static ScreenAnalysis of(Statistics statistics) {
    return new ScreenAnalysis(statistics.settings);
  }

  /**
   * How many null draws to make. The default is 1,000. If there are no more different ones, each is
   * used once.
   */
  public ScreenAnalysis withPermutations(int count) {
    return with(ScreenWork.PERMUTATIONS, count);
  }

  /** The arithmetic of raw data's null draws. The default is {@link Kernel#AUTO}. */
  public ScreenAnalysis withKernel(Kernel kernel) {
    return with(ScreenWork.KERNEL, kernel);
  }

  /** Permutes only within the groups of this column. */
  public ScreenAnalysis withStrata(String column) {
    return with(RawData.STRATA, column);
  }

  /** Also tests clusters of voxels in subjects' images, at a family-wise error rate of 0.05. */
  public ScreenAnalysis withClusters(ClusterStatistic statistic) {
    return with(ClusterInput.CLUSTERS, statistic);
  }

  /** The p-value that a voxel must beat to count in an extent or a mass. The default is 0.001. */
  public ScreenAnalysis withClusterP(double pValue) {
    return with(ClusterInput.CLUSTER_P, pValue);
  }

  /** How many neighbours a voxel has: 6, which is the default, 18 or 26. */
  public ScreenAnalysis withConnectivity(int neighbours) {
    return with(ClusterInput.CONNECTIVITY, neighbours);
  }

  /** The false discovery level. The default is 0.05. */
  public ScreenAnalysis withFdr(double level) {
    return with(ScreenWork.FDR, level);
  }

  /**
   * The share of the signals that the retained list aims to miss at most, which is no guarantee.
   * The default is 0.1.
   */
  public ScreenAnalysis withFnp(double level) {
    return with(ScreenWork.FNP, level);
  }

  /** Whose q-values to use. The default is Benjamini and Hochberg's. */
  public ScreenAnalysis withFdrMethod(FdrMethod method) {
    return with(ScreenWork.FDR_METHOD, method);
  }

  /**
   * The chance that noise exceeds each bound behind the signal proportion. The default is 1 /
   * sqrt(ln tests).
   */
  public ScreenAnalysis withBoundLevel(double level) {
    return with(ScreenWork.BOUND_LEVEL, level);
  }

  /**
   * A file of sets in which to bound the real signals: GMT, or two columns with a set's name and a
   * feature's ID. {@link ScreenOutcome#bound} takes sets that are not in a file.
   */
  public ScreenAnalysis withSets(String path) {
    return with(BoundsInput.SETS, path);
  }

  /** The chance that every bound on the real signals is true. The default is 0.95. */
  public ScreenAnalysis withConfidence(double confidence) {
    return with(BoundsInput.CONFIDENCE, confidence);
  }

  /** A file of null z-scores for given statistics: tests by draws, or a 4-D image for a map. */
  public ScreenAnalysis withNullDraws(String path) {
    return with(ScreenWork.NULL_DRAWS, path);
  }

  /** A file with the correlation matrix of given z-scores, from which their null is drawn. */
  public ScreenAnalysis withCorrelation(String path) {
    return with(ScreenWork.CORRELATION, path);
  }

  /**
   * How variants are grouped into loci and clumps, which are found wherever positions are known.
   */
  public ScreenAnalysis withLoci(Loci loci) {
    return copy(settings.plus(loci.settings));
  }

  /**
   * Goes on from the null model and the draws that an interrupted run saved for the same {@link
   * #withOutput output}, or starts if there are none. It refuses if an input or a setting changed.
   */
  public ScreenAnalysis withResume() {
    return with(Run.RESUME, true);
  }

  @Override
  ScreenAnalysis copy(Settings changed) {
    return new ScreenAnalysis(changed);
  }

  @Override
  Prepared<?, ScreenOutcome> prepare() {
    return new Prepared<>(ScreenWork.of(settings), ScreenOutcome::new);
  }
}
