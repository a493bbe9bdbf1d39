package org.sparsift.analysis.association;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sparsift.io.results.StatusCounts;

/**
 * How many samples and features went into one trait's tests.
 *
 * @param groups the trait's groups, a baseline first and the group that is compared with it next;
 *     empty for numbers
 * @param incomplete how many matched samples lack the trait or a covariate
 * @param heritability NaN unless the model is mixed
 * @param residualDf NaN unless the model is of a design
 * @param priorDf those that moderation adds; NaN without it
 */
public record TraitCounts(
    String name,
    List<String> groups,
    int samples,
    int incomplete,
    StatusCounts statuses,
    double heritability,
    double residualDf,
    double priorDf) {
  /** As summary.json names them. */
  Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("trait", name);
    figures.put("groups", groups);
    figures.put("samples", samples);
    figures.put("samples_incomplete", incomplete);
    figures.put("tested", statuses.tested());
    figures.put("not_tested", statuses.setAside());
    figures.put("heritability", heritability);
    figures.put("residual_df", residualDf);
    figures.put("prior_df", priorDf);
    figures.values().removeIf(figure -> figure instanceof Double number && number.isNaN());
    return figures;
  }
}
