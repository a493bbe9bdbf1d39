package org.sparsift.study.papers;

import org.sparsift.Internal;
import org.sparsift.study.parts.Catalog;
import org.sparsift.study.parts.Extension;

/** Every built-in part. */
@Internal
public final class Papers implements Extension {
  @Override
  public void register(Catalog catalog) {
    catalog.model("z-scores", ZScores.class, ZScoreModel::new);
    catalog.model("low-rank", TestRows.class, RowModels::lowRank);
    catalog.model("multinomial", TestRows.class, RowModels::multinomial);
    catalog.model("lass", TwoClasses.class, ClassModels::lass);
    catalog.model("panda", TwoClasses.class, ClassModels::panda);
    catalog.model("normal-mixture", Means.class, IntervalParts::mixture);
    ZScoreMethods.register(catalog);
    RowMethods.register(catalog);
    ClassMethods.register(catalog);
    ClassMetrics.register(catalog);
    IntervalParts.register(catalog);
    TestMetrics.register(catalog);
  }
}
