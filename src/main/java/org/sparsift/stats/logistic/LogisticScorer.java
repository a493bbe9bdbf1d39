package org.sparsift.stats.logistic;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Optional;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.Tails;
import org.sparsift.stats.association.ProjectedBlock;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.StatisticType;

/**
 * Turns the scores of a block into tests and effects.
 *
 * @param firth whether significant features get Firth's effect
 */
public record LogisticScorer(LogisticNull fit, String trait, Sidedness sidedness, boolean firth)
    implements Serializable {
  /** Firth's regression costs many passes over the samples, so it is fitted only below this p. */
  public static final double LOG_FIRTH_BELOW = Math.log(0.001);

  /** The scorer for one block, as {@link LogisticNull#expanded} describes. */
  public LogisticScorer expanded() {
    return new LogisticScorer(fit.expanded(), trait, sidedness, firth);
  }

  /**
   * Tests the features that have been found fit for it.
   *
   * @param products each feature's score, before it is scaled
   * @param norms the standard deviation of each score
   */
  public Scores score(ProjectedBlock block, double[] products, double[] norms) {
    Scores scores = new Scores(trait, sidedness, block.fits());
    BitSet refitted = new BitSet();
    BitSet rare = new BitSet();
    for (int feature = 0; feature < scores.size(); feature++) {
      if (!block.fits().isTested(feature)) {
        continue;
      }
      rare.set(feature, scores.isRareIn(feature, fit.smallerGroup()));
      double z = products[feature] / norms[feature];
      if (Math.abs(z) < Saddlepoint.NORMAL_BELOW) {
        scores.set(feature, z, 1 / norms[feature], Tails.logNormal(z));
        continue;
      }
      double logP = fit.distribution(block, feature).twoSidedLogP(z, sidedness);
      if (firth && logP < LOG_FIRTH_BELOW && setFirth(block, feature, logP, scores)) {
        refitted.set(feature);
      } else {
        // The effect is the score over its variance. Its error is set so that the two give back
        // the p-value, or a reader of the pair would get the normal tail that was just corrected.
        double calibrated = StatisticType.signedZ(logP, z);
        scores.set(
            feature,
            calibrated,
            calibrated == 0 ? 1 / norms[feature] : z / norms[feature] / calibrated,
            logP);
      }
    }
    scores.setMarks(refitted, rare);
    return scores;
  }

  /**
   * Removing the covariates from the feature leaves its coefficient as it is. Returns whether the
   * fit converged.
   */
  private boolean setFirth(ProjectedBlock block, int feature, double logP, Scores scores) {
    double[] column = fit.basis().unweigh(block.residual(feature));
    double length = Blas.norm(column);
    Blas.scale(column, 1 / length);
    Optional<LogisticRegression> found = fit.regression().firthWith(column);
    found.ifPresent(
        regression ->
            scores.set(
                feature,
                regression.lastCoefficient() / regression.lastStandardError(),
                regression.lastStandardError() / length,
                logP));
    return found.isPresent();
  }
}
