package org.sparsift.ml;

import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.sparsift.InputException;
import org.sparsift.Words;

/** A fitted stage that reads a vector of as many features as it was fitted to. */
public abstract class VectorModel<M extends Model<M>> extends Model<M>
    implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<String> featuresCol;
  private final IntParam numFeatures;

  VectorModel(String uid) {
    this.uid = uid;
    featuresCol = new Param<>(uid, "featuresCol", "the vector of features");
    numFeatures = new IntParam(uid, "numFeatures", "its length in training");
  }

  @Override
  public String uid() {
    return uid;
  }

  public Param<String> featuresCol() {
    return featuresCol;
  }

  public IntParam numFeatures() {
    return numFeatures;
  }

  @Override
  public M copy(ParamMap extra) {
    M copy = defaultCopy(extra);
    return copy.setParent(parent());
  }

  /** A vector column computed from the features. */
  Column fromFeatures(UDF1<double[], double[]> function) {
    int length = (Integer) getOrDefault(numFeatures);
    return Columns.map(
        getOrDefault(featuresCol),
        values -> {
          if (values.length != length) {
            throw new InputException(
                "A row has "
                    + Words.count(values.length, "feature")
                    + ", but training had "
                    + Words.count(length)
                    + ".");
          }
          return new DenseVector(function.call(values));
        },
        SQLDataTypes.VectorType());
  }
}
