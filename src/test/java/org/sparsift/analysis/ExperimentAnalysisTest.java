package org.sparsift.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.sparsift.InputException;
import org.sparsift.stats.clusters.ClusterStatistic;
import org.sparsift.testing.Prerequisites;
import org.sparsift.testing.WithSpark;

/** Experiments through the library. The expected values are limma's and nilearn's. */
class ExperimentAnalysisTest extends WithSpark {
  private static Dataset<Row> table(String name) {
    return session
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .option("sep", "\t")
        .csv(Prerequisites.data(name));
  }

  @Test
  void countsInADataFrameAreNormalisedAndModerated() {
    Dataset<Row> wide = table("expression/pasilla.tsv.gz");
    List<String> ids = List.of(wide.columns()).subList(1, 8);
    Features counts =
        Features.ofMeasurements(
            wide.selectExpr("gene_id", "array(" + String.join(",", ids) + ") as reads"),
            "gene_id",
            "reads",
            ids);

    try (ScreenOutcome outcome =
        ScreenAnalysis.of(counts, Samples.of(table("expression/pasilla_samples.tsv")), "condition")
            .withBlocks("type")
            .run(session)) {
      assertThat(outcome.table().where("discovery").count()).isEqualTo(1112);
      assertThat(outcome.trait().orElseThrow().priorDf()).isCloseTo(6.513217, within(1e-5));
      assertThat(outcome.sentences().get(0)).endsWith("give withValues(MEASUREMENTS).");
    }
    assertThatThrownBy(() -> ScoreAnalysis.ofOneSample(counts).run(session))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a trait and withBlocks");
  }

  @Test
  void imagesJoinADataFrameAndGiveATableOfClusters() {
    try (ScreenOutcome outcome =
        ScreenAnalysis.ofOneSample(
                Features.at(Prerequisites.data("fmri/wager.nii.gz")),
                Samples.of(table("fmri/wager_samples.tsv")))
            .withClusters(ClusterStatistic.EXTENT)
            .withPermutations(50)
            .run(session)) {
      assertThat(outcome.clusters().orElseThrow().first().<Long>getAs("extent")).isEqualTo(994);
      assertThat(outcome.table().where("cluster = 2").count()).isEqualTo(355);
    }
  }
}
