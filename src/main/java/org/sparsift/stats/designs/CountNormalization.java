package org.sparsift.stats.designs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.parallel.Blocks;
import org.sparsift.stats.parallel.Shared;

/**
 * Turns counts of reads into log2 counts per million. Genes with few reads are set aside by a
 * {@link CountFilter}, and each sample's total over the others is scaled by {@link Tmm} to its
 * depth N. A count y then becomes log2(1e6 (y + c) / (N + 2c)), where c is 2 at the mean depth.
 */
@Internal
public final class CountNormalization implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Added to a count at the mean depth, so that 0 has a log and low counts vary less. */
  private static final double PRIOR_COUNT = 2;

  /** TMM needs all of a sample's counts at once, and a task takes those of so many samples. */
  private static final int SAMPLES_PER_TASK = 64;

  private final CountFilter filter;
  private final double[] totals;
  private final double[] factors;

  /** The counts of one block's kept genes in some consecutive samples, by sample. */
  private record Tile(int stripe, long order, double[][] counts) implements Serializable {}

  /** One sample's counts of all the kept genes. */
  private record Library(int sample, double[] counts) implements Serializable {}

  private CountNormalization(CountFilter filter, double[] totals, double[] factors) {
    this.filter = filter;
    this.totals = totals;
    this.factors = factors;
  }

  /** How many samples must have reads of a gene, for it to be tested against this trait. */
  public static double smallestGroup(Trait trait, Comparison comparison) {
    return CountFilter.smallestGroup(trait.values(), comparison);
  }

  /**
   * Takes counts that are finite and not negative, and the samples' names for messages.
   *
   * @throws InputException if a sample has no reads, or no gene has enough
   */
  public static CountNormalization fit(
      Blocks<? extends MappedFeatures> blocks, double smallestGroup, List<String> samples) {
    int n = samples.size();
    // The blocks' sums are added here, so that their order does not depend on the partitions.
    double[] reads =
        blocks
            .map(block -> ValueProfile.rows(block).reduce(new double[n], Vectors::addTo))
            .collect()
            .stream()
            .reduce(new double[n], Vectors::addTo);
    requireReads(reads, samples, "no reads");
    CountFilter filter = CountFilter.of(reads, smallestGroup);
    int stripes = (n - 1) / SAMPLES_PER_TASK + 1;
    Blocks<Library> libraries =
        blocks
            .flatMap(block -> tiles(block, filter, stripes))
            .gather(Tile::stripe, stripes, stripes)
            .flatMap(CountNormalization::libraries)
            .cache();
    try {
      double[] totals =
          libraries.collectDoubles(one -> new double[] {Arrays.stream(one.counts()).sum()});
      if (Arrays.stream(totals).sum() == 0) {
        throw new InputException(
            "No feature has about 10 reads in enough samples to be tested as counts. If the values"
                + " are not counts of reads, give --values measurements.");
      }
      requireReads(totals, samples, "no reads of any feature that has enough to test");
      return new CountNormalization(filter, totals, factors(libraries, totals));
    } finally {
      libraries.release();
    }
  }

  /** Each sample's reads of the kept genes. */
  public double[] totals() {
    return totals.clone();
  }

  /** What each total is multiplied by. Their geometric mean is 1. */
  public double[] factors() {
    return factors.clone();
  }

  /** Each sample's total times its factor. */
  public double[] depths() {
    return Vectors.multiplyBy(totals(), factors);
  }

  public boolean hasEnoughReads(double[] counts) {
    return filter.keeps(counts);
  }

  /** The log2 counts per million. */
  public FeatureBlock apply(FeatureBlock counts) {
    double[] depths = depths();
    double perRead = PRIOR_COUNT / Arrays.stream(depths).average().orElseThrow();
    int n = depths.length;
    double[] logs = new double[counts.features() * n];
    for (int gene = 0; gene < counts.features(); gene++) {
      double[] row = counts.row(gene);
      for (int i = 0; i < n; i++) {
        double prior = perRead * depths[i];
        logs[gene * n + i] = Tmm.log2(1e6 * (row[i] + prior) / (depths[i] + 2 * prior));
      }
    }
    return FeatureBlock.wrap(logs, counts.features(), n);
  }

  private static double[] factors(Blocks<Library> libraries, double[] totals) {
    int chosen =
        Tmm.reference(
            libraries.collectDoubles(one -> new double[] {Tmm.upperQuartile(one.counts())}),
            totals);
    double[] counts =
        libraries.collectDoubles(one -> one.sample() == chosen ? one.counts() : new double[0]);
    try (Shared<double[]> reference = libraries.workers().share(counts)) {
      double[] logs =
          libraries.collectDoubles(
              one -> new double[] {Tmm.logFactor(one.counts(), reference.get())});
      return Arrays.stream(Vectors.subtractMean(logs)).map(log -> Math.pow(2, log)).toArray();
    }
  }

  private static List<Tile> tiles(MappedFeatures block, CountFilter filter, int stripes) {
    List<double[]> kept = ValueProfile.rows(block).filter(filter::keeps).toList();
    int n = block.values().samples();
    return IntStream.range(0, stripes)
        .mapToObj(
            stripe ->
                new Tile(
                    stripe,
                    block.order(),
                    IntStream.range(
                            stripe * SAMPLES_PER_TASK, Math.min(n, (stripe + 1) * SAMPLES_PER_TASK))
                        .mapToObj(sample -> kept.stream().mapToDouble(row -> row[sample]).toArray())
                        .toArray(double[][]::new)))
        .toList();
  }

  private static List<Library> libraries(List<Tile> stripe) {
    List<Tile> ordered = stripe.stream().sorted(Comparator.comparingLong(Tile::order)).toList();
    return IntStream.range(0, stripe.get(0).counts().length)
        .mapToObj(
            i ->
                new Library(
                    stripe.get(0).stripe() * SAMPLES_PER_TASK + i,
                    ordered.stream()
                        .flatMapToDouble(tile -> Arrays.stream(tile.counts()[i]))
                        .toArray()))
        .toList();
  }

  private static void requireReads(double[] totals, List<String> samples, String lack) {
    List<String> empty =
        IntStream.range(0, totals.length)
            .filter(i -> totals[i] == 0)
            .mapToObj(samples::get)
            .toList();
    if (!empty.isEmpty()) {
      throw new InputException(
          Words.count(empty.size(), "sample")
              + " ("
              + Words.examples(empty, 4)
              + (empty.size() == 1 ? ") has " : ") have ")
              + lack
              + ", and cannot be normalised. Leave out such samples with --remove.");
    }
  }
}
