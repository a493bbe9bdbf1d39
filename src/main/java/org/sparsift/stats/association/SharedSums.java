package org.sparsift.stats.association;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sparsift.numeric.RandomStreams;

/**
 * Shortens a run of {@link GenotypeSteps}. Samples with the same haplotypes have the same weight in
 * every step, so they are added up once, and their sum stands in for them.
 *
 * @param groups the sums to make first; in the steps, group g is sample number n + g
 */
record SharedSums(List<Step> groups, List<Step> steps) {
  /** In a longer run, recombination leaves fewer samples alike. */
  static final int RUN = 64;

  /** Finding the groups pays once each sample is used so often, over all the permutations. */
  private static final long WORTH_GROUPING = 2500;

  /** What writing and reading a group's sum costs, in terms. */
  private static final int OVERHEAD = 4;

  static SharedSums of(List<Step> steps, int samples, int draws) {
    if (steps.stream().mapToLong(step -> step.samples().length).sum() * draws
        < WORTH_GROUPING * samples) {
      return new SharedSums(List.of(), steps);
    }
    // Two of a million samples that differ share a 64-bit signature with a chance of 3e-8.
    long[] signatures = new long[samples];
    int[] uses = new int[samples];
    for (Step step : steps) {
      for (int term = 0; term < step.samples().length; term++) {
        signatures[step.samples()[term]] +=
            RandomStreams.mix(
                (long) step.feature() << 32 ^ Float.floatToRawIntBits(step.weights()[term]));
        uses[step.samples()[term]]++;
      }
    }
    Map<Long, List<Integer>> alike = new LinkedHashMap<>(2 * samples);
    int[] standIns = new int[samples];
    for (int sample = 0; sample < samples; sample++) {
      standIns[sample] = sample;
      alike.computeIfAbsent(signatures[sample], unused -> new ArrayList<>(4)).add(sample);
    }
    List<Step> groups = new ArrayList<>();
    for (List<Integer> members : alike.values()) {
      int first = members.get(0);
      if ((members.size() - 1L) * (uses[first] - 1) > OVERHEAD) {
        int[] group = new int[members.size()];
        float[] ones = new float[group.length];
        for (int i = 0; i < group.length; i++) {
          group[i] = members.get(i);
          ones[i] = 1;
          standIns[group[i]] = -1;
        }
        standIns[first] = samples + groups.size();
        groups.add(new Step(-1, 0, 0, group, ones));
      }
    }
    return new SharedSums(groups, steps.stream().map(step -> shorten(step, standIns)).toList());
  }

  private static Step shorten(Step step, int[] standIns) {
    int[] samples = new int[step.samples().length];
    float[] weights = new float[samples.length];
    int kept = 0;
    for (int term = 0; term < samples.length; term++) {
      samples[kept] = standIns[step.samples()[term]];
      weights[kept] = step.weights()[term];
      kept += ~samples[kept] >>> 31;
    }
    return new Step(
        step.feature(),
        step.back(),
        step.sign(),
        Arrays.copyOf(samples, kept),
        Arrays.copyOf(weights, kept));
  }
}
