package org.sparsift.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.stats.lda.FsrRule;
import org.sparsift.stats.lda.Method;
import org.sparsift.stats.lda.Trainer;
import org.sparsift.testing.WithSpark;

class StagesTest extends WithSpark {
  private static final int[] LABELS = IntStream.range(0, 120).map(i -> i % 2).toArray();

  @TempDir Path folder;

  /** The first ten of 200 features differ between the classes. */
  private static double[][] samples(long seed) {
    Random random = new Random(seed);
    return Arrays.stream(LABELS)
        .mapToObj(
            label ->
                IntStream.range(0, 200)
                    .mapToDouble(j -> random.nextGaussian() + (j < 10 ? 1.2 * label : 0))
                    .toArray())
        .toArray(double[][]::new);
  }

  private static Dataset<Row> frame(double[][] samples) {
    List<Row> rows =
        IntStream.range(0, samples.length)
            .mapToObj(i -> RowFactory.create(new DenseVector(samples[i]), (double) LABELS[i]))
            .toList();
    return session.createDataFrame(
        rows,
        new StructType()
            .add("features", SQLDataTypes.VectorType())
            .add("label", DataTypes.DoubleType));
  }

  private static int[] decisions(Dataset<Row> decided) {
    return decided.select("decision").collectAsList().stream()
        .mapToInt(row -> (int) row.getDouble(0))
        .toArray();
  }

  @Test
  void aSavedPipelineDecidesAsTheArrayApiDoes() throws IOException {
    FsrDecider rule = new FsrDecider();
    rule.set(rule.levels(), new double[] {0.005});
    new Pipeline()
        .setStages(new PipelineStage[] {new LassClassifier(), rule})
        .save(folder + "/unfitted");
    Pipeline.load(folder + "/unfitted").fit(frame(samples(1))).save(folder + "/fitted");
    assertThat(decisions(PipelineModel.load(folder + "/fitted").transform(frame(samples(2)))))
        .containsExactly(
            Trainer.of(Method.LASS)
                .train(samples(1), LABELS)
                .classifier()
                .decide(samples(2), FsrRule.atLevel(0.005)))
        .contains(-1, 0, 1);
  }

  @Test
  void theSelectorAndPandaAreTunedInACrossValidator() throws IOException {
    FnpSelector selector = new FnpSelector();
    selector.set(selector.permutations(), 200);
    selector.set(selector.seed(), 7L);
    PandaClassifier panda = new PandaClassifier();
    panda.set(panda.featuresCol(), "selectedFeatures");
    new CrossValidator()
        .setEstimator(new Pipeline().setStages(new PipelineStage[] {selector, panda}))
        .setEvaluator(new BinaryClassificationEvaluator())
        .setEstimatorParamMaps(
            new ParamGridBuilder().addGrid(panda.lambda(), new double[] {1000, 0.7}).build())
        .setNumFolds(2)
        .fit(frame(samples(1)))
        .save(folder + "/tuned");
    CrossValidatorModel tuned = CrossValidatorModel.load(folder + "/tuned");
    // The Bayes rule's area is Phi(1.2 sqrt(10 / 2)) = 0.996, and the huge lambda leaves no rule.
    assertThat(tuned.avgMetrics()[0]).isEqualTo(0.5);
    assertThat(new BinaryClassificationEvaluator().evaluate(tuned.transform(frame(samples(2)))))
        .isGreaterThan(0.95);
    FnpSelectorModel fitted = (FnpSelectorModel) ((PipelineModel) tuned.bestModel()).stages()[0];
    assertThat(fitted.getOrDefault(fitted.selected()))
        .contains(IntStream.range(0, 10).toArray())
        .hasSizeLessThan(100);
  }

  /** Saved with format version 1: a selector, LASS and the rule, fitted to samples(1). */
  @Test
  void aStoredPipelineStillDecides() {
    int[] decisions =
        decisions(
            PipelineModel.load("src/test/resources/models/pipeline-1")
                .transform(frame(samples(2))));

    // The Bayes error is 2.9%, and the rule's level is 10%.
    assertThat(IntStream.range(0, LABELS.length).filter(i -> decisions[i] == LABELS[i]).count())
        .isGreaterThan(LABELS.length * 9L / 10);
  }

  @Test
  void theRuleTakesMllibsProbabilities() {
    Dataset<Row> scored =
        new LogisticRegression()
            .setRegParam(0.3)
            .setMaxIter(10)
            .fit(frame(samples(1)))
            .transform(frame(samples(2)))
            .repartition(3)
            .cache();
    double[][] probabilities =
        scored.select("probability").collectAsList().stream()
            .map(row -> row.<DenseVector>getAs(0).toArray())
            .toArray(double[][]::new);
    assertThat(decisions(new FsrDecider().transform(scored)))
        .containsExactly(FsrRule.atLevel(0.1).decide(probabilities))
        .contains(-1, 0, 1);
  }

  @Test
  void wrongColumnsAreRefused() {
    Dataset<Row> data = frame(samples(1));
    assertThatThrownBy(() -> new FsrDecider().transform(data))
        .hasMessageContaining("no vector column");
    assertThatThrownBy(
            () -> new LassClassifier().fit(data.withColumn("label", data.col("label").minus(0.5))))
        .hasMessageContaining("StringIndexer");
  }
}
