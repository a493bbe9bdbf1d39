package org.sparsift.ml;

import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.sparsift.InputException;
import org.sparsift.spark.SparkFeatures;
import org.sparsift.spark.SparkScreen;
import org.sparsift.stats.association.Regression;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.Trait;
import scala.Tuple2;

/** Keeps the features that {@link Screen} retains. The label is a number, or two classes. */
public final class FnpSelector extends LabelledEstimator<FnpSelectorModel> {
  private static final long serialVersionUID = 1L;

  private final DoubleParam fnp;
  private final IntParam permutations;

  public FnpSelector() {
    this(Settings.uid("fnp"));
  }

  public FnpSelector(String uid) {
    super(uid);
    fnp =
        new DoubleParam(
            uid, "fnp", "the share of signals that may be missed; as in screen if not set");
    permutations =
        new IntParam(uid, "permutations", "how many permutations; as in screen if not set");
  }

  public static MLReader<FnpSelector> read() {
    return new DefaultParamsReader<>();
  }

  public DoubleParam fnp() {
    return fnp;
  }

  public IntParam permutations() {
    return permutations;
  }

  @Override
  public FnpSelectorModel fit(Dataset<?> data) {
    Screen screen = Screen.withDefaults().withSeed(key());
    screen =
        isDefined(fnp)
            ? screen.withTiering(
                screen.tiering().withFalseNegativeLevel((Double) getOrDefault(fnp)))
            : screen;
    screen =
        isDefined(permutations)
            ? screen.withPermutations((Integer) getOrDefault(permutations))
            : screen;
    Columns.Collected rows = collect(data);
    JavaPairRDD<String, double[]> features =
        JavaSparkContext.fromSparkContext(data.sparkSession().sparkContext())
            .parallelizePairs(
                IntStream.range(0, rows.features().length)
                    .mapToObj(j -> new Tuple2<>(Integer.toString(j), rows.features()[j]))
                    .toList());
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
    FnpSelectorModel model = new FnpSelectorModel(uid());
    model.set(model.formatVersion(), FnpSelectorModel.FORMAT_VERSION);
    model.set(model.selected(), kept);
    model.set(model.numFeatures(), rows.features().length);
    model.set(model.featuresCol(), features());
    return model.setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return FnpSelectorModel.outputs(schema, features());
  }
}
