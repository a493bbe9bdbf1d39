package org.sparsift.ml;

import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.sparsift.numeric.RandomStreams;

/** An estimator that fits to a vector of features and a label, with seeded random draws. */
public abstract class LabelledEstimator<M extends Model<M>> extends Estimator<M>
    implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<String> featuresCol;
  private final Param<String> labelCol;
  private final LongParam seed;

  LabelledEstimator(String uid) {
    this.uid = uid;
    featuresCol = new Param<>(uid, "featuresCol", "the vector of features, with NaN where missing");
    labelCol = new Param<>(uid, "labelCol", "the label");
    seed = new LongParam(uid, "seed", "the seed of all random draws");
  }

  @Override
  public String uid() {
    return uid;
  }

  public Param<String> featuresCol() {
    return featuresCol;
  }

  public Param<String> labelCol() {
    return labelCol;
  }

  public LongParam seed() {
    return seed;
  }

  @Override
  public Estimator<M> copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  String features() {
    return Settings.or(this, featuresCol, "features");
  }

  long key() {
    return (Long) Settings.or(this, seed, RandomStreams.DEFAULT_SEED);
  }

  Columns.Collected collect(Dataset<?> data) {
    transformSchema(data.schema());
    return Columns.collect(data, features(), Settings.or(this, labelCol, "label"));
  }
}
