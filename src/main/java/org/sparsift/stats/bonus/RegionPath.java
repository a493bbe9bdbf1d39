package org.sparsift.stats.bonus;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.InputException;
import org.sparsift.Words;

/**
 * The order in which rows leave the rejection region, which does not depend on the level. A row
 * leaves at the first stage whose statistic puts it below that stage's cut, and keeps that score:
 * scoring it again with a later fit would use what its unmasking told that fit.
 *
 * @param cuts for each stage but the last, the first of the {@link ScoreBins} that stays
 */
record RegionPath(List<Statistic> statistics, List<Integer> cuts) implements Serializable {
  static final int MOST_REFITS = 20;

  private static final int TIE_BITS = 18;
  private static final int SCORE_BITS = 40;
  private static final double LAST_REGION_SHARE = 0.01;
  private static final double SMALLEST_REGION = 200;

  /** Every key of the first stage is below this. */
  static final long SECOND_STAGE = 1L << (SCORE_BITS + TIE_BITS);

  /** Shrinks the region geometrically, from half of the pool, and refits after each step. */
  static RegionPath of(
      Selection selection, WorkingPool pool, int refits, RealRows real, Synthesis synthesis) {
    Fit fit = selection.fit();
    RegionPath path = new RegionPath(List.of(fit.statistic()), List.of());
    double size = real.size() * (1 + synthesis.ratio());
    double last = Math.min(size / 2, Math.max(SMALLEST_REGION, LAST_REGION_SHARE * size));
    for (int refit = 1; refit <= refits; refit++) {
      int cut = path.cutFor(pool, size / 2 * Math.pow(2 * last / size, (double) refit / refits));
      RegionPath shrunk = path.then(cut, row -> 0);
      try (WorkingPool unmasked =
          pool.reweighted(
              shrunk.unmasking(pool, fit, refit == 1, real.size(), synthesis.ratio()))) {
        Pool view = unmasked.masked();
        fit = view.size() > 0 ? selection.refit().apply(view) : fit;
      }
      path = path.then(cut, fit.statistic());
    }
    return path;
  }

  /**
   * A row's place on the path: its stage, its score to eight digits, and random bits that break
   * ties without regard to its origin.
   */
  long key(double[] row, long nonce) {
    for (int stage = 0; ; stage++) {
      double score = statistics.get(stage).score(row);
      if (Double.isNaN(score)) {
        throw new InputException(
            "The statistic is not a number for the row "
                + Words.quote(Arrays.toString(row))
                + ". Check for extreme values.");
      }
      if (stage == cuts.size() || ScoreBins.of(score) < cuts.get(stage)) {
        long bits = Double.doubleToLongBits(score + 0.0);
        long ordered = (bits < 0 ? ~bits : bits | Long.MIN_VALUE) >>> (Long.SIZE - SCORE_BITS);
        return stage * SECOND_STAGE | ordered << TIE_BITS | (nonce & ((1 << TIE_BITS) - 1));
      }
    }
  }

  /** The score in a key. */
  static double score(long key) {
    long ordered = key >>> TIE_BITS << (Long.SIZE - SCORE_BITS);
    return Double.longBitsToDouble(
        (ordered < 0 ? ordered & Long.MAX_VALUE : ~ordered) & (-1L << (Long.SIZE - SCORE_BITS)));
  }

  private boolean isInside(double[] row) {
    return key(row, 0) / SECOND_STAGE == cuts.size();
  }

  private RegionPath then(int cut, Statistic next) {
    return new RegionPath(
        Stream.concat(statistics.stream(), Stream.of(next)).toList(),
        Stream.concat(cuts.stream(), Stream.of(cut)).toList());
  }

  /** The highest cut on the last statistic that leaves at least so many pooled rows inside. */
  private int cutFor(WorkingPool pool, double wanted) {
    Statistic last = statistics.get(cuts.size());
    double[] tails =
        ScoreBins.tails(
            pool.sum(
                ScoreBins.COUNT,
                (row, weight, synthetic, sums) ->
                    sums[ScoreBins.of(last.score(row))] += isInside(row) ? weight : 0));
    return IntStream.range(0, ScoreBins.COUNT).filter(bin -> tails[bin] >= wanted).max().orElse(0);
  }

  /**
   * Weights under which the pool stands for the real rows. Outside the region the origin is known.
   * Inside it stays hidden, and a row has its chance of being real under the last fit.
   */
  private WorkingPool.Reweighting unmasking(
      WorkingPool pool, Fit fit, boolean fittedToPool, int realRows, double ratio) {
    double[] sums =
        pool.sum(
            2,
            (row, weight, synthetic, into) ->
                into[isInside(row) ? 0 : 1] += isInside(row) || !synthetic ? weight : 0);
    double averageChance = Math.max(1e-3, Math.min(1, (realRows - sums[1]) / Math.max(1, sums[0])));
    return (row, synthetic) -> {
      if (!isInside(row)) {
        return synthetic ? 0 : 1;
      }
      double density = fit.densityRatio(row);
      double realDensity = fittedToPool ? (1 + ratio) * density - ratio : density;
      return Double.isNaN(density) ? averageChance : 1 - ratio / (Math.max(0, realDensity) + ratio);
    };
  }
}
