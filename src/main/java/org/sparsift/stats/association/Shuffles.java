package org.sparsift.stats.association;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.sparsift.Internal;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.stats.testing.Sidedness;

/**
 * Random permutations of a trait within strata.
 *
 * @param trait a residual of length 1 or, if it has groups, each sample's group number
 * @param hasGroups whether the test is the same whichever group has which number, as an F test is
 * @param strata each stratum's members
 */
@Internal
public record Shuffles(double[] trait, boolean hasGroups, int[][] strata, long seed)
    implements Relabelling {
  /** Residuals of a unit vector that lie this close differ only by rounding. */
  static final double TIE = 1e-14;

  /** Gathers the positions from 0 up to a count by their labels, in order of appearance. */
  public static int[][] groupBy(int count, IntFunction<?> label) {
    Map<Object, List<Integer>> members = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      members.computeIfAbsent(label.apply(i), key -> new ArrayList<>()).add(i);
    }
    return members.values().stream()
        .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
        .toArray(int[][]::new);
  }

  /**
   * The log of the number of ways to arrange values within strata. For each stratum that is its
   * size's factorial, over those of its ties.
   */
  public static double logArrangements(double[] all, int[][] strata) {
    double log = 0;
    for (int[] stratum : strata) {
      double[] values = Design.pick(all, stratum);
      Arrays.sort(values);
      log += LogGamma.value(values.length + 1.0);
      int tied = 1;
      for (int i = 1; i < values.length; i++) {
        tied = values[i] - values[i - 1] < TIE ? tied + 1 : 1;
        log -= Math.log(tied);
      }
    }
    return log;
  }

  @Override
  public void apply(int number, double[] values) {
    UniformRandomProvider random = RandomStreams.of(seed, "permutation", number);
    if (strata.length == 1) {
      ArraySampler.shuffle(random, values);
      return;
    }
    for (int[] stratum : strata) {
      double[] own = ArraySampler.shuffle(random, Design.pick(values, stratum));
      for (int i = 0; i < own.length; i++) {
        values[stratum[i]] = own[i];
      }
    }
  }

  @Override
  public double logDistinct() {
    return logArrangements(trait, strata);
  }

  @Override
  public Optional<Relabelling> enumerated(int most, Sidedness sidedness) {
    return Arrangements.of(this, most, sidedness);
  }
}
