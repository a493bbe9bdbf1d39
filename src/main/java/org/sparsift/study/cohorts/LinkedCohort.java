package org.sparsift.study.cohorts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.sparsift.study.parts.Options;

/**
 * A study's genotypes, and two panels with the same variants.
 *
 * @param wrongPanel one whose linkage is not the study's
 */
public record LinkedCohort(Genotypes study, Genotypes panel, Genotypes wrongPanel) {
  private static final int PANEL_SAMPLES = 500;
  private static final int FOUNDERS = 400;
  private static final int WRONG_FOUNDERS = 12;
  private static final int CHROMOSOME_LENGTH = 10_000_000;
  private static final int VARIANTS_PER_CHROMOSOME = 1164;

  /** A person's haplotype follows one founder's for this many base pairs, on average. */
  private static final double SEGMENT = 1e6;

  /** People whose haplotypes are mosaics of a coalescent's. The panels are other people. */
  public static LinkedCohort humanLike(int samples, int chromosomes, RandomGenerator random) {
    int variants = chromosomes * VARIANTS_PER_CHROMOSOME;
    boolean[][] founders = new boolean[variants][];
    long[] positions = new long[variants];
    List<String> names = new ArrayList<>();
    for (int chromosome = 1; chromosome <= chromosomes; chromosome++) {
      Coalescent tree = new Coalescent(FOUNDERS, random);
      for (long position :
          LongStream.generate(() -> (long) (random.nextDouble() * CHROMOSOME_LENGTH))
              .limit(VARIANTS_PER_CHROMOSOME)
              .sorted()
              .toArray()) {
        founders[names.size()] = tree.commonVariantAt(position);
        positions[names.size()] = position;
        names.add(Integer.toString(chromosome));
      }
    }
    return new LinkedCohort(
        new Genotypes(mosaics(founders, FOUNDERS, positions, samples, random), names, positions),
        new Genotypes(
            mosaics(founders, FOUNDERS, positions, PANEL_SAMPLES, random), names, positions),
        new Genotypes(
            mosaics(founders, WRONG_FOUNDERS, positions, PANEL_SAMPLES, random), names, positions));
  }

  /** Reads a study's choice of genotypes: a file's, or generated ones. */
  static Function<RandomGenerator, LinkedCohort> of(Options options) {
    String file = options.text("features", "");
    int samples = options.whole("samples", 4000, 100);
    int chromosomes = options.whole("chromosomes", 40, 1);
    boolean related = options.flag("related", false);
    options.refuseWhen(!file.isEmpty(), "features", "samples", "chromosomes");
    options.refuseWhen(file.isEmpty(), "generated genotypes", "related");
    return random ->
        file.isEmpty()
            ? humanLike(samples, chromosomes, random)
            : of(Genotypes.read(file), related, random);
  }

  /** Real genotypes. The panel is some of the samples, and the wrong one has no linkage at all. */
  static LinkedCohort of(Genotypes real, boolean related, RandomGenerator random) {
    Map<String, int[]> orders = new HashMap<>();
    Genotypes study =
        related
            ? real
            : real.withCalls(
                variant ->
                    pick(
                        real.calls()[variant],
                        orders.computeIfAbsent(
                            real.chromosomes().get(variant),
                            name -> shuffled(real.samples(), real.samples(), random))));
    int size = Math.min(PANEL_SAMPLES, real.samples());
    int[] chosen = shuffled(real.samples(), size, random);
    return new LinkedCohort(
        study,
        study.withCalls(variant -> pick(study.calls()[variant], chosen)),
        study.withCalls(
            variant -> pick(study.calls()[variant], shuffled(real.samples(), size, random))));
  }

  /** So many of the numbers below a count, in a random order. */
  static int[] shuffled(int count, int kept, RandomGenerator random) {
    return kept == 0 ? new int[0] : new PermutationSampler(random::nextLong, count, kept).sample();
  }

  private static byte[] pick(byte[] calls, int[] samples) {
    byte[] picked = new byte[samples.length];
    for (int i = 0; i < samples.length; i++) {
      picked[i] = calls[samples[i]];
    }
    return picked;
  }

  private static byte[][] mosaics(
      boolean[][] founders, int used, long[] positions, int samples, RandomGenerator random) {
    byte[][] calls = new byte[founders.length][samples];
    int[] copied = new int[2 * samples];
    double[] until = new double[2 * samples];
    for (int variant = 0; variant < founders.length; variant++) {
      for (int haplotype = 0; haplotype < copied.length; haplotype++) {
        if (variant % VARIANTS_PER_CHROMOSOME == 0
            || (double) positions[variant] > until[haplotype]) {
          copied[haplotype] = (int) (random.nextDouble() * used);
          until[haplotype] =
              (double) positions[variant] - SEGMENT * Math.log1p(-random.nextDouble());
        }
        if (founders[variant][copied[haplotype]]) {
          calls[variant][haplotype / 2]++;
        }
      }
    }
    return calls;
  }
}
