package org.sparsift.ml;

import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.stats.lda.Method;
import org.sparsift.stats.lda.Precision;
import org.sparsift.stats.lda.Trainer;

/** LASS, for two classes. */
public final class LassClassifier extends LdaEstimator {
  private static final long serialVersionUID = 1L;

  private final Param<String> precision;

  public LassClassifier() {
    this(Settings.uid("lass"));
  }

  public LassClassifier(String uid) {
    super(uid);
    precision = new Param<>(uid, "precision", "glasso, aclime or diagonal");
  }

  public static MLReader<LassClassifier> read() {
    return new DefaultParamsReader<>();
  }

  public Param<String> precision() {
    return precision;
  }

  @Override
  Trainer trainer() {
    String name = Settings.or(this, precision, Words.label(Precision.GLASSO));
    return Trainer.of(Method.LASS)
        .withPrecision(
            Stream.of(Precision.values())
                .filter(choice -> Words.label(choice).equals(name))
                .findFirst()
                .orElseThrow(
                    () ->
                        new InputException(
                            "precision must be "
                                + precision.doc()
                                + ", not "
                                + Words.quote(name)
                                + ".")));
  }
}
