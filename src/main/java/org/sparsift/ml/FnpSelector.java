package org.sparsift.ml;

import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.sparsift.InputException;
import org.sparsift.spark.SparkFeatures;
import org.sparsift.spark.SparkScreen;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.stats.association.Regression;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.testing.Tiering;
import scala.Tuple2;

/**
 * Selects features with the aim, but no guarantee, of a low false negative proportion (FNP): the
 * share of true signals that are missed. It keeps those that {@link Screen} discovers or retains.
 * The label is a number, or two classes.
 *
 * <p>With s signals among p features, of which R(t) have a p-value of at most t, the FNP is
 * estimated as 1 - (R(t) - (p - s) t) / s. The smallest set of top features whose estimate is below
 * the level is retained, with s estimated from permutations. This is the dual control of X. J. Jeng
 * and Y. Hu, "Weak Signal Inclusion Under Sparsity and Dependence" (2022), equations 4 and 5, and
 * Algorithms 1 to 3.
 */
public final class FnpSelector extends LabelledEstimator<FnpSelectorModel> {
  private static final long serialVersionUID = 1L;

  /** As in {@link Screen#withDefaults}. */
  private static final int DEFAULT_PERMUTATIONS = 1000;

  private final DoubleParam fnp;
  private final IntParam permutations;
  private final Param<String> outputCol;

  public FnpSelector() {
    this(StageParams.uid("fnp"));
  }

  public FnpSelector(String uid) {
    super(uid);
    fnp = StageParams.fnp(this);
    permutations = StageParams.permutations(this);
    outputCol = StageParams.outputCol(this);
    setDefault(fnp, Tiering.withDefaults().falseNegativeLevel());
    setDefault(permutations, DEFAULT_PERMUTATIONS);
    setDefault(outputCol, FnpSelectorModel.DEFAULT_OUTPUT);
  }

  public static MLReader<FnpSelector> read() {
    return new DefaultParamsReader<>();
  }

  public static FnpSelector load(String path) {
    return StageParams.load(FnpSelector.class, path);
  }

  public DoubleParam fnp() {
    return fnp;
  }

  public double getFnp() {
    return (Double) getOrDefault(fnp);
  }

  public IntParam permutations() {
    return permutations;
  }

  public int getPermutations() {
    return (Integer) getOrDefault(permutations);
  }

  public Param<String> outputCol() {
    return outputCol;
  }

  public String getOutputCol() {
    return getOrDefault(outputCol);
  }

  public FnpSelector setFnp(double value) {
    set(fnp(), value);
    return this;
  }

  public FnpSelector setPermutations(int value) {
    set(permutations(), value);
    return this;
  }

  public FnpSelector setOutputCol(String value) {
    set(outputCol(), value);
    return this;
  }

  public FnpSelector setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  public FnpSelector setLabelCol(String value) {
    set(labelCol(), value);
    return this;
  }

  public FnpSelector setSeed(long value) {
    set(seed(), value);
    return this;
  }

  /**
   * Collects the rows on the driver, and screens the features across the cluster.
   *
   * @throws InputException if no feature shows a signal, or the driver has no room for the rows
   */
  @Override
  public FnpSelectorModel fit(Dataset<?> data) {
    Screen screen =
        Screen.withDefaults()
            .withSeed(getSeed())
            .withTiering(Tiering.withDefaults().withFalseNegativeLevel(getFnp()))
            .withPermutations(getPermutations());
    TrainingMatrix rows = collect(data);
    SparkWorkers workers = SparkWorkers.of(data);
    Shared<double[][]> matrix = workers.share(rows.features());
    JavaPairRDD<String, double[]> features =
        workers
            .range(rows.features().length)
            .toRdd()
            .mapToPair(j -> new Tuple2<>(Integer.toString(j), matrix.get()[j]));
    int[] kept;
    try (SparkScreen screened =
        SparkScreen.run(
            screen, SparkFeatures.of(features), Regression.of(Trait.of("label", rows.labels())))) {
      kept =
          screened
              .toDataset(data.sparkSession())
              .where("retained or discovery")
              .select("id")
              .collectAsList()
              .stream()
              .mapToInt(row -> Integer.parseInt(row.getString(0)))
              .sorted()
              .toArray();
    }
    if (kept.length == 0) {
      throw new InputException("No feature shows a signal, so there is none to select.");
    }
    FnpSelectorModel model = withOwnParams(new FnpSelectorModel(uid()));
    model.set(model.formatVersion(), FnpSelectorModel.FORMAT_VERSION);
    model.set(model.selected(), kept);
    model.set(model.numFeatures(), rows.features().length);
    return model;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    requireInputs(schema);
    return VectorColumns.addOutput(schema, this, outputCol, SQLDataTypes.VectorType());
  }
}
