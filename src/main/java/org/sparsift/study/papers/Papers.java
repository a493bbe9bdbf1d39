package org.sparsift.study.papers;

import org.sparsift.Internal;
import org.sparsift.study.parts.Catalog;
import org.sparsift.study.parts.Extension;

/** The built-in parts of the five papers. */
@Internal
public final class Papers implements Extension {
  @Override
  public void register(Catalog catalog) {
    catalog.model("z-scores", ZScores.class, ZScoreModel::new);
    catalog.model("low-rank", TestRows.class, BonusModels::lowRank);
    catalog.model("multinomial", TestRows.class, BonusModels::multinomial);
    catalog.model("lass", TwoClasses.class, TwoClassModels::lass);
    catalog.model("panda", TwoClasses.class, TwoClassModels::panda);
    catalog.model("normal-mixture", Means.class, EffectModels::spikeAndSlab);
    catalog.model("effects", Means.class, EffectModels::shaped);
    ZScoreMethods.register(catalog);
    BoundParts.register(catalog);
    BonusMethods.register(catalog);
    ClassifierMethods.register(catalog);
    ClassifierMetrics.register(catalog);
    IntervalParts.register(catalog);
    SelectionMetrics.register(catalog);
  }
}
