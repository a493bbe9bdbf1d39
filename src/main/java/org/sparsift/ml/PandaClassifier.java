package org.sparsift.ml;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.sparsift.stats.lda.Method;
import org.sparsift.stats.lda.Trainer;

/** PANDA, for two classes or more. */
public final class PandaClassifier extends LdaEstimator {
  private static final long serialVersionUID = 1L;

  private final DoubleParam lambda;

  public PandaClassifier() {
    this(Settings.uid("panda"));
  }

  public PandaClassifier(String uid) {
    super(uid);
    lambda = new DoubleParam(uid, "lambda", "the bound's size; tuned if it is not set");
  }

  public static MLReader<PandaClassifier> read() {
    return new DefaultParamsReader<>();
  }

  public DoubleParam lambda() {
    return lambda;
  }

  @Override
  Trainer trainer() {
    Trainer trainer = Trainer.of(Method.PANDA);
    return isDefined(lambda) ? trainer.withLambda((Double) getOrDefault(lambda)) : trainer;
  }
}
