package org.sparsift.ml;

import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.sparsift.Internal;
import org.sparsift.io.models.ModelFile;
import org.sparsift.stats.lda.Classifier;
import org.sparsift.stats.lda.LogOdds;

/** A fitted LASS or PANDA. It adds the columns rawPrediction, probability and prediction. */
public final class LdaModel extends VectorModel<LdaModel> {
  private static final long serialVersionUID = 1L;
  private static final String RAW = "rawPrediction";

  private final Param<String> json;

  public LdaModel(String uid) {
    super(uid);
    json = new Param<>(uid, "json", "the classifier, in the versioned format of model.json");
  }

  public static MLReader<LdaModel> read() {
    return new DefaultParamsReader<>();
  }

  @Internal
  public Param<String> json() {
    return json;
  }

  public Classifier classifier() {
    return ModelFile.fromJson(getOrDefault(json), "Stage " + uid()).classifier();
  }

  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    transformSchema(data.schema());
    Classifier classifier = classifier();
    return data.withColumn(RAW, fromFeatures(classifier::scores))
        .withColumn("probability", fromFeatures(classifier::probabilities))
        .withColumn(
            "prediction",
            Columns.map(RAW, scores -> (double) LogOdds.likeliest(scores), DataTypes.DoubleType));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return outputs(schema, getOrDefault(featuresCol()));
  }

  static StructType outputs(StructType schema, String features) {
    StructType scored = Columns.derive(schema, features, RAW, SQLDataTypes.VectorType());
    return Columns.derive(
        Columns.derive(scored, RAW, "probability", SQLDataTypes.VectorType()),
        RAW,
        "prediction",
        DataTypes.DoubleType);
  }
}
