package org.sparsift.stats.bonus;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.numeric.KeyedRandom;
import org.sparsift.numeric.Sorted;
import org.sparsift.stats.loci.Genome;
import org.sparsift.stats.loci.LocusResults;
import org.sparsift.stats.loci.Shadow;
import org.sparsift.stats.loci.VariantMap;
import org.sparsift.stats.parallel.Blocks;

/**
 * Tests blocks by a contest among each one's {@linkplain LinkedCopies copies}. A copy scores the
 * largest statistic of its rows, and the highest wins. Under the null each of the K + 1 copies is
 * as likely to win, so with N real and M synthetic winners at or above a threshold, the false share
 * is estimated as (M + 1) / (K N). Blocks differ in size and linkage, which is why a copy is only
 * ever compared with those of its own block.
 */
final class BlockContest {
  private final List<Entry> entries;
  private final Statistic statistic;

  /**
   * How one block came out.
   *
   * @param scores those of its real rows
   * @param lead the best real row, as it was prepared
   * @param best the winner's score
   */
  private record Entry(double[] scores, int leadSlot, double[] lead, double best, boolean realWon)
      implements Serializable {}

  BlockContest(Blocks<LinkedCopies> copies, Statistic statistic, long seed) {
    this.statistic = statistic;
    entries = copies.map(block -> judge(block, statistic, seed)).collect();
  }

  private static Entry judge(LinkedCopies block, Statistic statistic, long seed) {
    int variants = block.variants();
    double[] all = new double[block.rows().size()];
    Arrays.setAll(all, row -> statistic.score(block.rows().row(row)));
    double[] maxima = new double[all.length / variants];
    Arrays.setAll(
        maxima,
        copy -> Arrays.stream(all, copy * variants, (copy + 1) * variants).max().orElseThrow());
    double best = Arrays.stream(maxima).max().orElseThrow();
    long tied = Arrays.stream(maxima).filter(score -> score == best).count();
    boolean realWon =
        maxima[0] == best
            && new KeyedRandom(seed, "tied copies").at(block.block()).nextDouble() * (double) tied
                < 1;
    int lead =
        IntStream.range(0, variants)
            .filter(
                row ->
                    VariantMap.withoutLastBits(all[row]) == VariantMap.withoutLastBits(maxima[0]))
            .findFirst()
            .orElse(0);
    return new Entry(Arrays.copyOf(all, variants), lead, block.rows().row(lead), best, realWon);
  }

  /** The statistic of the real row at each place. */
  double[] scores() {
    return entries.stream().flatMapToDouble(entry -> Arrays.stream(entry.scores())).toArray();
  }

  /** Lowers the real winners that a stronger one shadows, and gives every block its q-value. */
  LocusResults decide(Genome genome, int copies, double level) {
    int size = entries.size();
    double[] byPlace = scores();
    int[] leads = new int[size];
    Arrays.setAll(leads, block -> genome.blocks().first(block) + entries.get(block).leadSlot());
    double[] scores = IntStream.of(leads).mapToDouble(place -> byPlace[place]).toArray();
    int[] winners =
        IntStream.range(0, size).filter(block -> entries.get(block).realWon()).toArray();
    int[] shadowedBy = new int[size];
    Arrays.fill(shadowedBy, -1);
    for (Shadow shadow : Shadow.among(genome, winners, leads, place -> byPlace[place])) {
      double left =
          shadow.remainder(
              entries.get(shadow.block()).lead(),
              entries.get(shadow.stronger()).lead(),
              statistic::score);
      if (left < scores[shadow.block()]) {
        scores[shadow.block()] = left;
        shadowedBy[shadow.block()] = shadow.stronger();
      }
    }

    // Negated, the scores at or above a threshold are those at most it.
    double[] real = IntStream.of(winners).mapToDouble(block -> -scores[block]).sorted().toArray();
    double[] synthetic =
        entries.stream()
            .filter(entry -> !entry.realWon())
            .mapToDouble(entry -> -entry.best())
            .sorted()
            .toArray();
    double[] q = new double[real.length];
    double least = 1;
    for (int rank = real.length - 1; rank >= 0; rank--) {
      least =
          Math.min(
              least,
              (Sorted.countAtMost(synthetic, real[rank]) + 1.0)
                  / copies
                  / Sorted.countAtMost(real, real[rank]));
      q[rank] = least;
    }
    double[] logQ = new double[size];
    IntStream.of(winners)
        .forEach(block -> logQ[block] = Math.log(q[Sorted.countAtMost(real, -scores[block]) - 1]));
    return new LocusResults(leads, scores, logQ, shadowedBy, level);
  }
}
