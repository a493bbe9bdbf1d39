package org.sparsift.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.analysis.association.DesignInput;
import org.sparsift.analysis.association.MatrixValues;
import org.sparsift.analysis.association.ModelInput;
import org.sparsift.analysis.association.RawData;
import org.sparsift.analysis.inputs.OtherFeatures;
import org.sparsift.analysis.inputs.SampleInput;
import org.sparsift.analysis.run.Settings;
import org.sparsift.stats.designs.Moderation;
import org.sparsift.stats.designs.Values;
import org.sparsift.stats.models.Model;
import org.sparsift.stats.models.Solver;
import org.sparsift.stats.testing.Sidedness;

/** An analysis that tests each feature against a trait, under a {@link Model}. */
public abstract class AssociationAnalysis<A extends AssociationAnalysis<A, O>, O extends Outcome>
    extends Analysis<A, O> {
  AssociationAnalysis(Settings settings) {
    super(settings);
  }

  /** By default the model is linear, which assumes unrelated samples. */
  public A withModel(Model model) {
    return with(ModelInput.MODEL, model);
  }

  /** How a mixed model is solved. By default that follows from the samples and the memory. */
  public A withSolver(Solver solver) {
    return with(ModelInput.SOLVER, solver);
  }

  /**
   * Adjusts for so many principal components. The iterative solver's default is 10, and otherwise
   * it is 0.
   */
  public A withPcs(int count) {
    return with(ModelInput.PCS, count);
  }

  /**
   * Takes the components and the kinship from other genotypes, which must have every analysed
   * sample.
   */
  public A withKinshipFeatures(Features genotypes) {
    return with(ModelInput.KINSHIP, new OtherFeatures(genotypes.settings));
  }

  /** Replaces each trait by the normal scores of its ranks. */
  public A withInverseNormal() {
    return with(ModelInput.INVERSE_NORMAL, true);
  }

  /** The columns to adjust for. Text becomes indicators. */
  public A withCovariates(String... columns) {
    return with(RawData.COVARIATES, List.of(columns));
  }

  /**
   * What a matrix holds. By default counts are recognised, and then filtered, normalised and
   * logged.
   */
  public A withValues(Values values) {
    return with(MatrixValues.VALUES, values);
  }

  /** Shares variance among measurements. The default is a trend for counts, and otherwise none. */
  public A withModeration(Moderation moderation) {
    return with(DesignInput.MODERATE, moderation);
  }

  /** Compares and permutes measurements only within the groups of this column, such as pairs. */
  public A withBlocks(String column) {
    return with(DesignInput.BLOCKS, column);
  }

  /**
   * Tests one of the trait's groups against another, with the variance from all. Without this, a
   * trait of more than two groups gets an F test.
   */
  public A withContrast(String group, String baseline) {
    return with(DesignInput.CONTRAST, List.of(group, baseline));
  }

  /** The traits and covariates whose numbers name groups. */
  public A withCategorical(String... columns) {
    return with(RawData.CATEGORICAL, List.of(columns));
  }

  /** The baseline of a two-level trait. By default it is the first in sorted order. */
  public A withReference(String value) {
    return with(RawData.REFERENCE, value);
  }

  /** The direction of effect to look for. By default it is both. */
  public A withSidedness(Sidedness sidedness) {
    return with(RawData.SIDED, sidedness);
  }

  /** Sets aside variants whose minor allele frequency in the analysed samples is below this. */
  public A withMinMaf(double frequency) {
    return with(RawData.MIN_MAF, frequency);
  }

  /** Sets aside features that are missing in more than this share of the analysed samples. */
  public A withMaxMissing(double share) {
    return with(RawData.MAX_MISSING, share);
  }

  /** Sets aside variants with fewer copies of the minor allele in the analysed samples. */
  public A withMac(double count) {
    return with(RawData.MAC, count);
  }

  /** Sets aside diploid variants whose exact test of Hardy-Weinberg equilibrium has a smaller p. */
  public A withHwe(double pValue) {
    return with(RawData.HWE, pValue);
  }

  /** Sets aside diploid variants with a lower imputation quality, by MaCH's r squared. */
  public A withMachR2Filter(double least) {
    return with(RawData.MACH_R2, least);
  }

  static Settings oneSample(Features features, @Nullable Samples samples) {
    return (samples == null
            ? features.settings.with(SampleInput.TABLES, List.of())
            : features.settings.plus(samples.settings))
        .with(RawData.TRAITS, List.of())
        .with(DesignInput.ONE_SAMPLE, true);
  }

  static Settings rawData(Features features, Samples samples, String... traits) {
    return features.settings.plus(samples.settings).with(RawData.TRAITS, List.of(traits));
  }
}
