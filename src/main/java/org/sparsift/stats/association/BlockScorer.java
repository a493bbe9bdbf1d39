package org.sparsift.stats.association;

import java.util.List;
import org.sparsift.numeric.Blas;
import org.sparsift.stats.testing.Sidedness;

/** Scores one block against one design, by least squares. */
final class BlockScorer {
  private final Design design;
  private final ProjectedBlock block;
  private final FeatureFits fits;
  private final List<Scores> scores;

  private BlockScorer(Design design, MappedFeatures source, Sidedness sidedness) {
    this.design = design;
    block = new ProjectedBlock(design.basis, source);
    fits = block.fits();
    scores =
        design.traits.stream().map(trait -> new Scores(trait.name(), sidedness, fits)).toList();
  }

  /** The scores for each of the design's traits. */
  static List<Scores> score(Design design, MappedFeatures features, Regression.Settings settings) {
    BlockScorer scorer = new BlockScorer(design, features, settings.sidedness());
    scorer.block.test(scorer.block.all(), settings.filter(), design.directions(), scorer::test);
    return scorer.scores;
  }

  private void test(int feature, double[] products, int offset) {
    double norm = fits.residualNorm[feature];
    for (int k = 0; k < scores.size(); k++) {
      Design.Residual trait = design.traits.get(k);
      double r = products[offset + k] / norm;
      double unexplained = 1 - r * r;
      if (unexplained < ProjectedBlock.CANCELLATION || fits.nearlyCollinear.get(feature)) {
        double[] left = block.residual(feature);
        r = Blas.projectOut(trait.unit(), 1, left)[0] / norm;
        unexplained = Math.pow(Blas.norm(left) / norm, 2);
      }
      double units = fits.genotypes ? trait.norm() / norm : norm / trait.norm();
      scores.get(k).setCorrelation(feature, r, unexplained, design.degreesOfFreedom, units);
    }
  }
}
