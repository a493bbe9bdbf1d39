package org.sparsift.job.options;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.analysis.Samples;
import org.sparsift.analysis.classification.TrainWork;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name the features and the classes, for train and classify. */
@HelpGroup("Samples and traits")
public final class ClassOptions {
  @Mixin public DataOptions data;

  @Option(
      names = "--samples",
      paramLabel = "FILE",
      description = "A table with the samples' classes.")
  @Nullable String samples;

  @Option(
      names = {"--label", "--trait"},
      paramLabel = "COLUMN",
      description = "Its column of classes.")
  @Nullable String label;

  @Option(
      names = "--fsr",
      split = ",",
      paramLabel = "X",
      description =
          "The share of a class's calls that may be wrong: one level, or one a class in sorted"
              + " order (default: 0.1).")
  public List<Double> fsr = TrainWork.FSR.fallback();

  public boolean namesClasses() {
    return samples != null || label != null;
  }

  /** Gives an analysis the table of classes and its column, both of which must have been named. */
  public <A> A withClasses(BiFunction<Samples, String, A> with) {
    if (samples == null || label == null) {
      throw new InputException("Give the classes with both --samples and --label. See --help.");
    }
    return with.apply(data.samples(List.of(samples)), label);
  }
}
