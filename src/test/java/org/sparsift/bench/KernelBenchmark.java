package org.sparsift.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.sparsift.numeric.Blas;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.DrawBatch;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.Kernel;
import org.sparsift.stats.association.LinearModel;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.PermutationPlan;
import org.sparsift.stats.association.Regression;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.Trait;

/**
 * The permutation kernel against a bare sgemm of the same shape, on one thread and in turn. The
 * kernel's time includes unpacking the genotypes and counting. Run it with bench/run.
 */
public final class KernelBenchmark {
  private static final int SAMPLES = 2000;
  private static final int VARIANTS = 2048;
  private static final int PERMUTATIONS = 1000;
  private static final int WARM_UP = 20;
  private static final int ROUNDS = 100;

  private KernelBenchmark() {}

  public static void main(String[] args) {
    System.out.println(
        "2,048 variants x 2,000 samples x 1,000 permutations, one thread, " + Blas.name());
    time(Kernel.FLOAT);
    time(Kernel.AUTO);
  }

  private static void time(Kernel kernel) {
    Random random = new Random(1);
    byte[][] counts = new byte[VARIANTS][SAMPLES];
    for (byte[] variant : counts) {
      for (int i = 0; i < SAMPLES; i++) {
        variant[i] = (byte) (random.nextInt(100) == 0 ? -1 : random.nextInt(2) + random.nextInt(2));
      }
    }
    FeatureBlock block = FeatureBlock.ofAlleleCounts(counts);
    Covariate[] covariates = new Covariate[5];
    Arrays.setAll(covariates, k -> Covariate.numeric("c" + k, random.doubles(SAMPLES).toArray()));
    Regression regression =
        Regression.of(Trait.of("y", random.doubles(SAMPLES).toArray()), covariates);
    Scores scores = regression.score(block).get(0);
    DrawBatch batch =
        Screen.withDefaults()
            .withPermutations(PERMUTATIONS)
            .withKernel(kernel)
            .plan(
                LinearModel.fitted(regression),
                500_000,
                new PermutationPlan.Features(500_000, true))
            .batch(0);

    float[] a = noise(random, SAMPLES * VARIANTS);
    float[] b = noise(random, SAMPLES * PERMUTATIONS);
    float[] c = new float[VARIANTS * PERMUTATIONS];
    double bare = 0;
    double ours = 0;
    for (int round = -WARM_UP; round < ROUNDS; round++) {
      long start = System.nanoTime();
      Blas.crossProduct(a, VARIANTS, b, PERMUTATIONS, SAMPLES, c);
      long middle = System.nanoTime();
      batch.add(MappedFeatures.unplaced(block), scores);
      if (round >= 0) {
        ours += System.nanoTime() - middle;
        bare += middle - start;
      }
    }
    double flops = 2.0 * SAMPLES * VARIANTS * PERMUTATIONS * ROUNDS;
    System.out.printf(
        Locale.ROOT,
        "  %s: bare sgemm %.1f GFLOP/s, kernel %.1f GFLOP/s: %.0f%%%n",
        kernel,
        flops / bare,
        flops / ours,
        100 * bare / ours);
  }

  private static float[] noise(Random random, int length) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
