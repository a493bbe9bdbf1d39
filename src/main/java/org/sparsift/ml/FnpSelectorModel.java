package org.sparsift.ml;

import java.util.Arrays;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.IntArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** A fitted {@link FnpSelector}. It adds the column selectedFeatures. */
public final class FnpSelectorModel extends VectorModel<FnpSelectorModel> {
  private static final long serialVersionUID = 1L;
  private static final String OUTPUT = "selectedFeatures";

  private final IntArrayParam selected;

  public FnpSelectorModel(String uid) {
    super(uid);
    selected = new IntArrayParam(this, "selected", "the positions of the features that are kept");
  }

  public static MLReader<FnpSelectorModel> read() {
    return new DefaultParamsReader<>();
  }

  public IntArrayParam selected() {
    return selected;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    transformSchema(data.schema());
    int[] kept = getOrDefault(selected);
    return data.withColumn(
        OUTPUT, fromFeatures(values -> Arrays.stream(kept).mapToDouble(j -> values[j]).toArray()));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return outputs(schema, getOrDefault(featuresCol()));
  }

  static StructType outputs(StructType schema, String features) {
    return Columns.derive(schema, features, OUTPUT, SQLDataTypes.VectorType());
  }
}
