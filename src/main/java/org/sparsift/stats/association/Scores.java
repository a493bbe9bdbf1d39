package org.sparsift.stats.association;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.sparsift.Internal;
import org.sparsift.numeric.Tails;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.StatisticType;

/**
 * One trait's test of each feature of a block, by the feature's position. Every statistic is NaN
 * for a feature whose {@link #status} is not {@code OK}.
 */
@DefaultSerializer(JavaSerializer.class)
public final class Scores implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Below this expected count, a two-by-two table's statistic is too discrete to look normal. */
  private static final double FEW_ALLELES = 5;

  final FeatureFits fits;
  private final String trait;
  private final Sidedness sidedness;
  private final double[] standardError;
  private final double[] t;
  private final double[] twoSidedLogP;

  /**
   * Only mixed models and designs have norms of their own, and only a logistic one has the marks.
   */
  private double @Nullable [] whitenedNorms;

  /** Null unless the trait has several groups. */
  private double @Nullable [] fisher;

  private @Nullable BitSet firth;
  private @Nullable BitSet rare;

  /** The methods that set something are called only while a model fills this in. */
  @Internal
  public Scores(String trait, Sidedness sidedness, FeatureFits fits) {
    this.trait = trait;
    this.sidedness = sidedness;
    this.fits = fits;
    standardError = new double[size()];
    Arrays.fill(standardError, Double.NaN);
    t = standardError.clone();
    twoSidedLogP = standardError.clone();
  }

  /**
   * Sets a test from a partial correlation r.
   *
   * @param unexplained 1 - r^2
   * @param units the effect that an r of 1 would stand for
   */
  @Internal
  public void setCorrelation(int feature, double r, double unexplained, double df, double units) {
    double error = NullCorrelation.standardError(unexplained, df);
    set(feature, r / error, error * units, Tails.logStudent(r / error, df));
  }

  /** Sets an F test, which has no effect and no direction. */
  @Internal
  public void setF(int feature, double f, int columns, double df) {
    if (fisher == null) {
      fisher = standardError.clone();
    }
    fisher[feature] = f;
    twoSidedLogP[feature] = Tails.logFisher(f, columns, df);
  }

  /** The F of a trait with several groups; otherwise NaN. */
  @Internal
  public double f(int feature) {
    return fisher == null ? Double.NaN : fisher[feature];
  }

  @Internal
  public void setWhitenedNorms(double[] norms) {
    whitenedNorms = norms;
  }

  @Internal
  public void setMarks(BitSet withFirthEffect, BitSet leftOutAsRare) {
    firth = withFirthEffect;
    rare = leftOutAsRare;
  }

  /** The length of each feature, without the covariates and whitened if the model does that. */
  @Internal
  public double[] norms() {
    return whitenedNorms == null ? fits.residualNorm : whitenedNorms;
  }

  @Internal
  public FeatureFits fits() {
    return fits;
  }

  /** Whether the effect and its standard error are from Firth's logistic regression. */
  public boolean hasFirthEffect(int feature) {
    return firth != null && firth.get(feature);
  }

  /**
   * Whether a logistic model left the variant out of inflation and false-negative control, because
   * the smaller group is expected to hold fewer than five of its minor alleles. It is still tested.
   */
  public boolean isTooRareToRetain(int feature) {
    return rare != null && rare.get(feature);
  }

  /** Whether a group of this size is expected to hold fewer than five of the minor alleles. */
  @Internal
  public boolean isRareIn(int feature, int groupSize) {
    // A measurement has NaN for its allele frequency, and so never is.
    double frequency = alleleFrequency(feature);
    return fits.isTested(feature)
        && 2 * groupSize * Math.min(frequency, 1 - frequency) < FEW_ALLELES;
  }

  /** The log p-values that false-negative control works with, and NaN for the other features. */
  @Internal
  public double[] retainableLogPValues() {
    double[] logs = new double[size()];
    Arrays.setAll(logs, feature -> isTooRareToRetain(feature) ? Double.NaN : logP(feature));
    return logs;
  }

  /** Takes the natural log of the two-sided p-value. */
  @Internal
  public void set(int feature, double statistic, double error, double logP) {
    t[feature] = statistic;
    standardError[feature] = error;
    twoSidedLogP[feature] = logP;
  }

  public String trait() {
    return trait;
  }

  /** The number of features, tested or not. */
  public int size() {
    return fits.status.length;
  }

  public Status status(int feature) {
    return fits.status[feature];
  }

  /** How many of the analysed samples have a value for the feature. */
  public int observed(int feature) {
    return fits.observed[feature];
  }

  /** The effect allele's frequency in the analysed samples; NaN for measurements. */
  public double alleleFrequency(int feature) {
    return fits.genotypes ? fits.mean[feature] / 2 : Double.NaN;
  }

  /**
   * The effect: of an allele on the trait, or of a unit of the trait on a measurement. Under a
   * logistic model it is the log odds ratio, per allele or per unit of the measurement.
   */
  public double beta(int feature) {
    return t[feature] * standardError[feature];
  }

  public double standardError(int feature) {
    return standardError[feature];
  }

  public double t(int feature) {
    return t[feature];
  }

  /** The normal score with the sign of t and the tail probability of the test. */
  public double z(int feature) {
    return StatisticType.signedZ(twoSidedLogP[feature], t[feature]);
  }

  /** The natural log of the p-value, which stays finite where the p-value would round to 0. */
  public double logP(int feature) {
    return sidedness.logP(t[feature], twoSidedLogP[feature]);
  }

  /** Every feature's {@link #logP}. */
  public double[] logPValues() {
    double[] logs = new double[size()];
    Arrays.setAll(logs, this::logP);
    return logs;
  }
}
