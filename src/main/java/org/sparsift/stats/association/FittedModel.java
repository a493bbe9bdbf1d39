package org.sparsift.stats.association;

import java.io.Serializable;
import java.util.List;
import org.sparsift.Diagnostic;
import org.sparsift.Internal;
import org.sparsift.stats.parallel.Blocks;
import org.sparsift.stats.testing.Sidedness;

/** An {@link AssociationModel} that was fitted under the null. It is sent to every executor. */
@Internal
public interface FittedModel extends Serializable {

  List<String> traits();

  /**
   * Whether the scores say which effects are Firth's, and which variants are too rare to retain.
   */
  default boolean isLogistic() {
    return false;
  }

  /** Whether some trait has several groups, whose scores are F statistics. */
  default boolean hasFTest() {
    return false;
  }

  /** Those that a trait's fit leaves each measurement, before any moderation; NaN if not known. */
  default double residualDf(String trait) {
    return Double.NaN;
  }

  /** Those of a trait's tests, to which moderation adds; NaN if not known. */
  default double testDf(String trait) {
    return residualDf(trait);
  }

  Sidedness sidedness();

  /** How many samples have both this trait and every covariate. */
  int analysedSamples(String trait);

  /**
   * The share of a trait's residual variance that the kinship accounts for; NaN if the model has
   * none.
   */
  default double heritability(String trait) {
    return Double.NaN;
  }

  /** Tests a block, and gives one result for each of the {@link #traits}. */
  List<Scores> score(MappedFeatures features);

  /**
   * The source of null draws, for a model of exactly one trait.
   *
   * @param strata each sample's stratum, within which draws must keep; empty for a single one
   */
  NullSampler nullSampler(long seed, List<String> strata);

  /** Looks through one trait's scores for the cases in which this model is known to mislead. */
  List<Diagnostic> diagnose(String trait, Blocks<Scores> scores);
}
