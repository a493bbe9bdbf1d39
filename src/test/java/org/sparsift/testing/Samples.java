package org.sparsift.testing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** The repository's sample data, as command-line options. */
public final class Samples {
  public static final Path FOLDER = Path.of("data-samples").toAbsolutePath();
  public static final List<Object> GOLUB =
      List.of(
          "--features",
          FOLDER.resolve("golub.tsv"),
          "--samples",
          FOLDER.resolve("golub_samples.tsv"),
          "--trait",
          "class");
  public static final List<Object> SIMULATED =
      List.of(
          "--features",
          FOLDER.resolve("simulated"),
          "--samples",
          FOLDER.resolve("simulated_samples.tsv"),
          "--trait",
          "height");

  private Samples() {}

  /** Features by samples, with a share {@code rho} of each feature's variance common to all. */
  public static double[][] correlatedNoise(Random random, int features, int samples, double rho) {
    double[] factor = noise(random, samples);
    double[][] rows = new double[features][samples];
    for (double[] row : rows) {
      Arrays.setAll(
          row, i -> Math.sqrt(rho) * factor[i] + Math.sqrt(1 - rho) * random.nextGaussian());
    }
    return rows;
  }

  public static double[] noise(Random random, int length) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }
}
