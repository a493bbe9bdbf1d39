package org.sparsift.analysis.association;

import java.util.List;
import java.util.Optional;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.io.nifti.ScoreMaps;
import org.sparsift.io.nifti.TestedVoxels;
import org.sparsift.io.results.ScoredBlock;
import org.sparsift.report.BrainSlices;
import org.sparsift.report.Report;
import org.sparsift.spark.features.ImageFeatureSource;
import org.sparsift.spark.features.ScoredFeatures;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.NullCorrelation;
import org.sparsift.stats.designs.FittedDesign;
import org.sparsift.stats.testing.Decisions;

/** The scores of subjects' images, on the driver, with where their voxels lie. */
record ImageResults(ImageFeatureSource.Voxels voxels, ScoreMaps maps) {
  /** The edges of the subjects' brains always differ a little, but by less than this share. */
  private static final double MOST_LOST = 0.25;

  /** Nothing, unless the features are voxels. */
  static Optional<ImageResults> of(RawData raw, ScoredFeatures scores, RunRecord record) {
    return Optional.ofNullable(raw.features.images())
        .map(
            voxels -> {
              warnOfLosses(voxels, record);
              return new ImageResults(
                  voxels,
                  new ScoreMaps(
                      voxels.tested(),
                      scores.blocks().map(ScoredBlock::scores).collect(),
                      statistics(raw.fitted)));
            });
  }

  Report.Plot slices(Decisions decisions) {
    return BrainSlices.of(voxels.tested(), maps.logPValues(), decisions);
  }

  String describe() {
    TestedVoxels tested = voxels.tested();
    return "The images have "
        + tested.grid().describe()
        + " voxels. The features are those, within any mask, that are finite and not 0 in every"
        + " subject"
        + (voxels.partial() > 0
            ? "; " + Words.count(voxels.partial()) + " more are so only in some."
            : ".");
  }

  private static List<NullCorrelation> statistics(FittedModel model) {
    return model.traits().stream()
        .map(
            trait ->
                model instanceof FittedDesign design
                    ? design.statistic(trait)
                    : new NullCorrelation(Double.NaN, 1))
        .toList();
  }

  private static void warnOfLosses(ImageFeatureSource.Voxels voxels, RunRecord record) {
    double share =
        (double) voxels.partial() / (voxels.partial() + voxels.tested().indices().length);
    if (share > MOST_LOST) {
      record.warn(
          DiagnosticCode.VOXELS_LOST
              .of(
                  Words.percent(share)
                      + " of the voxels that have a value are 0 or missing in some subject, and"
                      + " were not tested. "
                      + Words.quote(voxels.sparsest())
                      + " has the fewest.")
              .withRemedy(
                  "Check that image, and leave it out with --remove if it is cropped or"
                      + " misaligned.")
              .withFigure("voxels", voxels.partial()));
    }
  }
}
