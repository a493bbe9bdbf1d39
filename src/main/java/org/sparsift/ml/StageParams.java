package org.sparsift.ml;

import java.io.Serializable;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.lda.FsrRule;
import org.sparsift.stats.lda.Method;
import org.sparsift.stats.lda.Precision;
import org.sparsift.stats.lda.Trainer;
import org.sparsift.stats.testing.DualControl;
import scala.runtime.AbstractFunction1;

/**
 * Defines the stages' parameters. An estimator and its model each own a parameter of the same name,
 * which is how spark.ml copies values from one to the other, and both take it from here.
 */
final class StageParams {
  private StageParams() {}

  static String uid(String prefix) {
    return prefix + "_" + UUID.randomUUID();
  }

  /** Loads a saved stage, which must be of this class. */
  static <T extends PipelineStage> T load(Class<T> type, String path) {
    Object stage = new DefaultParamsReader<>().load(path);
    if (!type.isInstance(stage)) {
      String found = stage.getClass().getSimpleName();
      throw new InputException(
          path
              + " holds a saved "
              + found
              + ", not "
              + type.getSimpleName()
              + ". Use "
              + found
              + ".load.");
    }
    return type.cast(stage);
  }

  static Param<String> featuresCol(Params stage) {
    return column(stage, "featuresCol", "the vector of features, with NaN where missing");
  }

  static Param<String> labelCol(Params stage) {
    return column(stage, "labelCol", "the numeric label");
  }

  static Param<String> outputCol(Params stage) {
    return column(stage, "outputCol", "the vector of selected features");
  }

  static Param<String> rawPredictionCol(Params stage) {
    return optionalColumn(stage, "rawPredictionCol", "the vector of class scores");
  }

  static Param<String> probabilityCol(Params stage) {
    return optionalColumn(stage, "probabilityCol", "the vector of class probabilities");
  }

  static Param<String> predictionCol(Params stage) {
    return optionalColumn(stage, "predictionCol", "the likeliest class");
  }

  static LongParam seed(Params stage) {
    return new LongParam(stage.uid(), "seed", "the seed of all random draws");
  }

  static IntParam top(Params stage) {
    return new IntParam(
        stage.uid(),
        "top",
        "how many features pass screening by their t or F statistic; 0 for all",
        new Validator<>(value -> Trainer.of(Method.LASS).withTop((Integer) value)));
  }

  static IntParam folds(Params stage) {
    return new IntParam(
        stage.uid(),
        "folds",
        "the number of folds for calibration and tuning, from 2 to 100",
        new Validator<>(value -> Trainer.of(Method.LASS).withFolds((Integer) value)));
  }

  static DoubleArrayParam priors(Params stage) {
    return new DoubleArrayParam(
        stage,
        "priors",
        "the classes' shares among new samples; empty for their shares in training",
        new Validator<>(shares -> Trainer.of(Method.LASS).withPriors(shares)));
  }

  static Param<String> precision(Params stage) {
    return new Param<>(
        stage.uid(),
        "precision",
        "LASS's estimate of the inverse covariance: glasso, aclime or diagonal",
        new Validator<String>(StageParams::precisionNamed));
  }

  static DoubleParam lambda(Params stage) {
    return new DoubleParam(
        stage.uid(),
        "lambda",
        "the multiplier of PANDA's bound; chosen by cross-validation if it is not set",
        new Validator<>(value -> Trainer.of(Method.PANDA).withLambda((Double) value)));
  }

  static DoubleParam fnp(Params stage) {
    return new DoubleParam(
        stage.uid(),
        "fnp",
        "the false negative proportion: the share of signals to aim at missing",
        new Validator<>(value -> DualControl.atLevel((Double) value)));
  }

  static IntParam permutations(Params stage) {
    return new IntParam(
        stage.uid(),
        "permutations",
        "how many permutations of the label make the null distribution",
        new Validator<>(value -> Screen.withDefaults().withPermutations((Integer) value)));
  }

  static DoubleArrayParam levels(Params stage) {
    return new DoubleArrayParam(
        stage,
        "levels",
        "the false selection level: one for all classes, or one for each",
        new Validator<>(StageParams::requireLevels));
  }

  /** The name of a column that the stage cannot do without. */
  static Param<String> column(Params stage, String name, String content) {
    return new Param<>(
        stage.uid(),
        name,
        "the column of " + content,
        new Validator<String>(
            value -> {
              if (value == null || value.isEmpty()) {
                throw new InputException(name + " cannot be empty. Give a column's name.");
              }
            }));
  }

  /** The name of an output column that, as in Spark's own classifiers, is left out if empty. */
  private static Param<String> optionalColumn(Params stage, String name, String content) {
    return new Param<>(
        stage.uid(),
        name,
        "the column of " + content + "; empty to leave it out",
        new Validator<String>(
            value -> {
              if (value == null) {
                throw new InputException(
                    name + " cannot be null. Give an empty name to leave the column out.");
              }
            }));
  }

  static Precision precisionNamed(String name) {
    return Stream.of(Precision.values())
        .filter(choice -> Words.label(choice).equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "precision must be glasso, aclime or diagonal, not "
                        + Words.quote(String.valueOf(name))
                        + "."));
  }

  private static void requireLevels(double[] levels) {
    if (levels.length == 0) {
      throw new InputException("Give one false selection level, or one for each class.");
    }
    FsrRule.atLevel(levels);
  }

  /** Throws {@link InputException} for a value that cannot be used. */
  @FunctionalInterface
  private interface Check<T> extends Serializable {
    void require(T value);
  }

  /**
   * A check in the form that Spark calls whenever a parameter is set. It throws instead of
   * returning false, because Spark's own message would not say which values are allowed.
   */
  private static final class Validator<T> extends AbstractFunction1<T, Object>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Check<T> check;

    Validator(Check<T> check) {
      this.check = check;
    }

    @Override
    public Object apply(T value) {
      check.require(value);
      return true;
    }
  }
}
