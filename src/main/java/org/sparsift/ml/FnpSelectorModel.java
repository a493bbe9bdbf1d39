package org.sparsift.ml;

import java.util.Arrays;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.IntArrayParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.sparsift.InputException;
import org.sparsift.Internal;

/** A fitted {@link FnpSelector}. It adds the column selectedFeatures. */
public final class FnpSelectorModel extends VectorModel<FnpSelectorModel> {
  private static final long serialVersionUID = 1L;
  private static final String OUTPUT = "selectedFeatures";

  static final int FORMAT_VERSION = 1;

  private final IntArrayParam selected;
  private final IntParam formatVersion;

  public FnpSelectorModel(String uid) {
    super(uid);
    selected = new IntArrayParam(this, "selected", "the positions of the features that are kept");
    formatVersion = new IntParam(uid, "formatVersion", "the version of the saved model's format");
  }

  public static MLReader<FnpSelectorModel> read() {
    return new DefaultParamsReader<>();
  }

  @Internal
  public IntParam formatVersion() {
    return formatVersion;
  }

  public IntArrayParam selected() {
    return selected;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    transformSchema(data.schema());
    if ((Integer) Settings.or(this, formatVersion, FORMAT_VERSION) > FORMAT_VERSION) {
      throw new InputException("A later Sparsift saved stage " + uid() + ". Use that version.");
    }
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
