package org.sparsift.stats.association;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sparsift.numeric.Sorted;
import org.sparsift.stats.testing.Sidedness;

/**
 * Every different way to arrange a trait within strata, but for the observed one. The trait's
 * distinct values are its <em>levels</em>, and an arrangement gives each sample a level. Any
 * arrangement can be made from its rank in dictionary order, so only the ranks are kept.
 */
final class Arrangements implements Relabelling {
  private static final long serialVersionUID = 1L;

  /** Finding the ranks takes a second or two for so many arrangements times samples. */
  private static final double MOST_WORK = 1e8;

  private final int[][] strata;

  /** Each sample's observed level. */
  private final int[] observed;

  /** By stratum, how many of its samples have each level. */
  private final int[][] counts;

  /** By stratum, the number of its arrangements. */
  private final long[] ways;

  private int[] ranks = new int[0];

  private Arrangements(Shuffles shuffles, double[] levels) {
    strata = shuffles.strata();
    observed =
        Arrays.stream(shuffles.trait())
            .mapToInt(value -> Sorted.countAtMost(levels, value) - 1)
            .toArray();
    counts = new int[strata.length][levels.length];
    ways = new long[strata.length];
    for (int s = 0; s < strata.length; s++) {
      ways[s] = 1;
      for (int i = 0; i < strata[s].length; i++) {
        ways[s] = ways[s] * (i + 1) / ++counts[s][observed[strata[s][i]]];
      }
    }
  }

  /** As {@link Relabelling#enumerated}. */
  static Optional<Relabelling> of(Shuffles shuffles, int most, Sidedness sidedness) {
    double total = Math.rint(Math.exp(shuffles.logDistinct()));
    double[] sorted = shuffles.trait().clone();
    if (total * sorted.length > MOST_WORK) {
      return Optional.empty();
    }
    Arrays.sort(sorted);
    double[] levels =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] - sorted[i - 1] >= Shuffles.TIE)
            .mapToDouble(i -> sorted[i])
            .toArray();
    if ((double) shuffles.strata().length * levels.length > MOST_WORK / Long.BYTES) {
      return Optional.empty();
    }
    Arrangements all = new Arrangements(shuffles, levels);
    UnaryOperator<int[]> first =
        shuffles.hasGroups()
            ? all.renumbering()
            : sidedness == Sidedness.TWO && all.isSymmetric(levels)
                ? arrangement -> firstOfMirrors(arrangement, levels.length)
                : arrangement -> arrangement;
    int[] own = first.apply(all.observed);
    all.ranks =
        IntStream.range(0, (int) Arrays.stream(all.ways).reduce(1, Math::multiplyExact))
            .filter(
                rank -> {
                  int[] one = all.arrangement(rank);
                  return Arrays.equals(one, first.apply(one)) && !Arrays.equals(one, own);
                })
            .limit(most)
            .toArray();
    return all.ranks.length > 0 && all.ranks.length < most ? Optional.of(all) : Optional.empty();
  }

  @Override
  public void apply(int number, double[] values) {
    int[] arrangement = arrangement(ranks[number]);
    double[] byLevel = new double[counts[0].length];
    for (int[] stratum : strata) {
      IntStream.of(stratum).forEach(sample -> byLevel[observed[sample]] = values[sample]);
      IntStream.of(stratum).forEach(sample -> values[sample] = byLevel[arrangement[sample]]);
    }
  }

  @Override
  public double logDistinct() {
    return Math.log(ranks.length + 1.0);
  }

  private int[] arrangement(int rank) {
    int[] arrangement = observed.clone();
    long rest = rank;
    for (int s = 0; s < strata.length; s++) {
      if (ways[s] > 1) {
        arrange(s, rest % ways[s], arrangement);
        rest /= ways[s];
      }
    }
    return arrangement;
  }

  /** Of the arrangements that are left, each level starts a share in line with its count. */
  private void arrange(int stratum, long rank, int[] arrangement) {
    int[] members = strata[stratum];
    int[] left = counts[stratum].clone();
    long remaining = ways[stratum];
    long place = rank;
    for (int i = 0; i < members.length; i++) {
      int level = -1;
      long starting = 0;
      do {
        place -= starting;
        starting = remaining * left[++level] / (members.length - i);
      } while (place >= starting);
      arrangement[members[i]] = level;
      left[level]--;
      remaining = starting;
    }
  }

  /** Whether minus an arrangement is an arrangement too. */
  private boolean isSymmetric(double[] levels) {
    int last = levels.length - 1;
    return IntStream.rangeClosed(0, last)
        .allMatch(
            level ->
                Math.abs(levels[level] + levels[last - level]) < 2 * Shuffles.TIE
                    && areAsCommon(level, last - level));
  }

  private boolean areAsCommon(int level, int other) {
    return Arrays.stream(counts).allMatch(stratum -> stratum[level] == stratum[other]);
  }

  private static int[] firstOfMirrors(int[] arrangement, int levels) {
    int[] mirror = IntStream.of(arrangement).map(level -> levels - 1 - level).toArray();
    return Arrays.compare(arrangement, mirror) <= 0 ? arrangement : mirror;
  }

  /** Renumbers the groups that are equally large in every stratum, in order of appearance. */
  private UnaryOperator<int[]> renumbering() {
    int groups = counts[0].length;
    int[][] alike = new int[groups][];
    Arrays.setAll(
        alike,
        group -> IntStream.range(0, groups).filter(other -> areAsCommon(group, other)).toArray());
    return arrangement -> {
      int[] numbers = new int[groups];
      int[] taken = new int[groups];
      Arrays.fill(numbers, -1);
      for (int group : arrangement) {
        if (numbers[group] < 0) {
          numbers[group] = alike[group][taken[alike[group][0]]++];
        }
      }
      return IntStream.of(arrangement).map(group -> numbers[group]).toArray();
    };
  }
}
