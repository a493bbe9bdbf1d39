package org.sparsift.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.InputException;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.Regression;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.ScreenResult;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.testing.NullEnvelope;
import org.sparsift.testing.Samples;
import org.sparsift.testing.WithSpark;
import scala.Tuple2;

class SparkScreenTest extends WithSpark {

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 16})
  void anRddGivesWhatArraysGive(int partitions) {
    Random random = new Random(1);
    double[] trait = Samples.noise(random, 30);
    double[][] rows = Samples.correlatedNoise(random, 7000, 30, 0.2);
    IntStream.range(0, 400).forEach(j -> Arrays.setAll(rows[j], i -> rows[j][i] + 0.7 * trait[i]));
    Regression regression = Regression.of(Trait.of("y", trait));
    ScreenResult expected = Screen.withDefaults().run(FeatureBlock.ofRows(rows), regression);
    JavaPairRDD<String, double[]> rdd =
        spark.parallelizePairs(
            IntStream.range(0, rows.length).mapToObj(j -> new Tuple2<>("g" + j, rows[j])).toList(),
            partitions);

    try (SparkScreen actual =
        SparkScreen.run(Screen.withDefaults(), SparkFeatures.of(rdd), regression)) {
      assertThat(actual.findings().retention().count())
          .isPositive()
          .isEqualTo(expected.findings().retention().count());
      List<Row> results = actual.toDataset(session).collectAsList();
      for (int j = 0; j < rows.length; j++) {
        assertThat(results.get(j).<String>getAs("id")).isEqualTo("g" + j);
        assertThat(results.get(j).<String>getAs("tier"))
            .isEqualToIgnoringCase(expected.tier(j).name());
        assertThat(results.get(j).<Double>getAs("q_value"))
            .isCloseTo(expected.qValue(j), withinPercentage(1e-9));
        assertThat(results.get(j).<Double>getAs("fwer_p_value")).isEqualTo(expected.fwerPValue(j));
      }
      NullEnvelope envelope = NullEnvelope.of(expected.findings().nullDraws(), 0.95);
      assertThat(results.stream().mapToLong(row -> row.<Long>getAs("true_at_least")).max())
          .hasValue(expected.trueAtLeast(envelope, IntStream.range(0, rows.length).toArray()));
    }
    assertThat(spark.getPersistentRDDs()).isEmpty();
  }

  @Test
  void dataFramesOfArraysAndOfVectors() {
    Regression regression = Regression.of(Trait.of("group", 0, 0, 1, 1));
    Dataset<Row> arrays = session.sql("select 7 as gene, array(0, null, 4, 8) as x");
    Dataset<Row> vectors =
        session.createDataFrame(
            List.of(RowFactory.create("7", Vectors.dense(0, 4, 4, 8))),
            new StructType().add("gene", "string").add("x", SQLDataTypes.VectorType()));
    for (Dataset<Row> frame : List.of(arrays, vectors)) {
      try (SparkScores scores = SparkScores.of(SparkFeatures.of(frame, "gene", "x"), regression)) {
        Row row = scores.toDataset(session).first();
        assertThat(row.<String>getAs("id")).isEqualTo("7");
        assertThat(row.<Double>getAs("beta")).isCloseTo(4, within(1e-12));
      }
    }
    assertThatThrownBy(() -> SparkFeatures.of(arrays, "x", "gene"))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aFaultOnAnExecutorSurfacesAsItself() {
    SparkFeatures ragged =
        SparkFeatures.of(
            spark.parallelizePairs(
                List.of(
                    new Tuple2<>("a", new double[] {1, 2, 4}), new Tuple2<>("b", new double[2]))));
    assertThatThrownBy(
            () ->
                SparkScreen.run(
                    Screen.withDefaults(), ragged, Regression.of(Trait.of("y", 1, 2, 3))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'b' has 2 values");
  }
}
