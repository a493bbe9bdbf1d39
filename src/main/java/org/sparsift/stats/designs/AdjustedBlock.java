package org.sparsift.stats.designs;

import java.util.stream.IntStream;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.FeatureFits;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.Status;

/**
 * A block of measurements after an experiment's {@link Adjustment}.
 *
 * @param tested the positions of the features that are fit to test
 * @param rows by position, each tested feature's adjusted values; empty for the others
 */
record AdjustedBlock(FeatureFits fits, int[] tested, double[][] rows) {
  static AdjustedBlock of(Experiment experiment, MappedFeatures source, FeatureFilter filter) {
    FeatureBlock analysed = source.values().select(experiment.samples);
    FeatureFits fits = FeatureFits.judged(source, analysed, filter);
    double[][] rows = new double[analysed.features()][0];
    for (int feature = 0; feature < rows.length; feature++) {
      if (fits.isTested(feature)) {
        rows[feature] = analysed.row(feature);
        fits.residualNorms()[feature] = experiment.adjustment.residualize(rows[feature]);
        if (fits.residualNorms()[feature] == 0) {
          fits.setAside(feature, Status.NO_VARIANCE);
        }
      }
    }
    return new AdjustedBlock(
        fits, IntStream.range(0, rows.length).filter(fits::isTested).toArray(), rows);
  }
}
