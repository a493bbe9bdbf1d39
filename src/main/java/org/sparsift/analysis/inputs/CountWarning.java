package org.sparsift.analysis.inputs;

import java.util.Optional;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.spark.features.SelectedFeatures;
import org.sparsift.stats.designs.ValueProfile;

/** Tells a classifier's user that a matrix holds raw counts, which only the tests normalise. */
public final class CountWarning {
  private CountWarning() {}

  /** Whether the features could be counts, as far as their first block shows. */
  public static boolean mayBeCounts(SelectedFeatures features) {
    return !features.kind().countsAlleles()
        && features.images() == null
        && features.blocks().map(ValueProfile::of).take(1).stream()
            .allMatch(first -> first.negative() == 0);
  }

  public static Optional<Diagnostic> of(SelectedFeatures features) {
    if (!mayBeCounts(features) || !ValueProfile.of(features.blocks()).isCounts()) {
      return Optional.empty();
    }
    return Optional.of(
        DiagnosticCode.RAW_COUNTS
            .of(
                "The values look like raw counts, and were used as they are. A classifier then"
                    + " learns from sequencing depth and from a few large genes.")
            .withRemedy(
                "Give log counts per million, made in the same way for training and for new"
                    + " samples."));
  }
}
