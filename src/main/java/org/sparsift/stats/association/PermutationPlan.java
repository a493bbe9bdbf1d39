package org.sparsift.stats.association;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Internal;
import org.sparsift.stats.testing.DrawCounter;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.StatisticBins;

/**
 * A screen's null draws, cut into batches. Any executor can make any batch from this plan, so no
 * matrix of draws is ever sent.
 *
 * <p>The draws are first cut into <em>parts</em> that a task can hold in single precision, and that
 * depend on nothing but the size of the problem. A batch is usually one part. With many samples the
 * parts are small, so a batch of genotypes' draws is as many parts as a machine can hold as bytes.
 * Sums of bytes are exact, so the results do not depend on that number.
 */
@Internal
public final class PermutationPlan implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Every batch reads all the features again, so batches are as large as memory allows. */
  private static final int LARGEST_BATCH = 4 * DrawCounter.MOST_DRAWS_PER_LANE;

  /** With fewer draws than this, a matrix product is slower than reading the features. */
  private static final int SMALLEST_BATCH = 16;

  /** If a part holds fewer draws than this, which is the default number, the draws are shared. */
  private static final int SMALL_PART = 1000;

  /** Shared draws take at most this share of a machine's heap. */
  private static final double SHARED_HEAP = 0.3;

  /** Beside shared draws, a task may hold two queues of variants and a part's draws. */
  private static final long BYTES_PER_TASK = 1 << 28;

  /**
   * A dosage that cannot be rounded is set aside at eight bytes a sample, and the draws are made
   * again for every few of them. Beyond this share, that costs more than sharing saves.
   */
  private static final double MOST_RARE_DOSAGES = 0.05;

  /** Rounding to 64ths of an allele may drown a dosage whose minor allele is rarer than this. */
  private static final double RARE_DOSAGE = 0.005;

  /** A part of samples by draws takes at most 128 MB, in single precision. */
  private static final int CELLS_PER_BATCH = 1 << 25;

  /** Binning one product takes about as long as this many multiply-adds. */
  private static final double BINNING_COST = 100;

  /**
   * Every task makes its draws and sends their counts, whatever it then multiplies. With this many
   * features it runs for a few seconds even on the fastest kernel, and that overhead is small.
   */
  private static final int FEATURES_PER_TASK = 250_000;

  /** Less work than this takes under a second in single precision. */
  private static final double LARGE_WORK = 2e10;

  /** Loading oneDNN takes about as long as it saves on this much work. */
  private static final double WORK_WORTH_LOADING = 1e11;

  /**
   * With fewer tests or samples than these, a draw's best test may well tie with the observed one,
   * and rounding would break the tie.
   */
  private static final int FEWEST_TESTS_TO_ROUND = 1000;

  private static final int FEWEST_SAMPLES_TO_ROUND = 200;

  private final NullSampler sampler;
  private final int draws;

  /** Whether these are all the different draws that there can be, but for the observed one. */
  private final boolean exhaustive;

  private final int drawsPerPart;
  private final StatisticBins bins;
  private final int tested;

  /** So many of the first draws get histograms. Of the others, only the maxima are kept. */
  private final int binned;

  private final boolean mayRound;

  private final boolean sharesDraws;

  /** The first part of each batch, and then the number of parts. */
  private final int[] firstParts;

  /** Each machine makes its own, when a task first needs it. */
  private transient @Nullable SharedDraws sharedDraws;

  /**
   * What a plan is made for. The suppliers are asked only if need be.
   *
   * @param genotypes whether the features count alleles
   * @param rareDosages gives the total of {@link #rareDosages}, or 0 for calls
   * @param machine gives the memory of a machine that multiplies
   */
  public record Features(
      int tested, boolean genotypes, LongSupplier rareDosages, Supplier<Machine> machine) {
    /** For a screen in this thread. */
    public Features(int tested, boolean genotypes) {
      this(tested, genotypes, () -> 0, () -> new Machine(Runtime.getRuntime().maxMemory(), 0, 1));
    }
  }

  /**
   * A process that multiplies.
   *
   * @param heap in bytes
   * @param cachedShare the share of the heap that cached blocks may fill
   */
  public record Machine(long heap, double cachedShare, int tasks) implements Serializable {
    /** The room for the draws that its tasks share. */
    public double bytesForDraws() {
      return Math.min(SHARED_HEAP * heap, (1 - cachedShare) * heap - tasks * BYTES_PER_TASK);
    }
  }

  /** How many of a block's tested dosages may be too rare to round. */
  public static int rareDosages(Scores scores) {
    return (int)
        IntStream.range(0, scores.size())
            .filter(scores.fits::isTested)
            .mapToDouble(scores::alleleFrequency)
            .filter(frequency -> Math.min(frequency, 1 - frequency) < RARE_DOSAGE)
            .count();
  }

  /** Takes how many draws the bounds need, which matters only if there are more. */
  PermutationPlan(
      NullSampler random,
      int requested,
      Features features,
      StatisticBins bins,
      Kernel kernel,
      int enough) {
    Optional<NullSampler> all = random.enumerated(requested, bins.sidedness());
    exhaustive = all.isPresent();
    sampler = all.orElse(random);
    draws = exhaustive ? (int) Math.round(Math.exp(sampler.logDistinctDraws())) - 1 : requested;
    this.bins = bins;
    tested = features.tested();
    int n = sampler.samples();
    drawsPerPart =
        Math.max(
            SMALLEST_BATCH,
            Math.min(LARGEST_BATCH, CELLS_PER_BATCH / n / sampler.columnsPerDraw()));
    // Enumerated draws come in order, so the first of them are no fair sample of the rest.
    boolean economical = !exhaustive && kernel == Kernel.AUTO && work() >= LARGE_WORK;
    binned = economical ? Math.min(draws, enough) : draws;
    mayRound =
        economical
            && features.genotypes()
            && tested >= FEWEST_TESTS_TO_ROUND
            && n >= FEWEST_SAMPLES_TO_ROUND
            && Rounding.canRound(n);
    sharesDraws =
        mayRound
            && drawsPerPart < Math.min(draws, SMALL_PART)
            && features.rareDosages().getAsLong() <= MOST_RARE_DOSAGES * tested;
    double room = sharesDraws ? features.machine().get().bytesForDraws() / n : 0;
    int partsPerBatch = Math.max(1, (int) Math.min(room, LARGEST_BATCH) / drawsPerPart);
    firstParts = firstParts(partsPerBatch);
  }

  private PermutationPlan(PermutationPlan wide, int drawsPerBatch) {
    sampler = wide.sampler;
    draws = wide.draws;
    exhaustive = wide.exhaustive;
    bins = wide.bins;
    tested = wide.tested;
    binned = wide.binned;
    mayRound = false;
    sharesDraws = false;
    drawsPerPart = drawsPerBatch;
    firstParts = firstParts(1);
  }

  /** The same draws in batches of at most so many, for a task that keeps all their statistics. */
  public PermutationPlan narrowed(int drawsPerBatch) {
    return new PermutationPlan(this, drawsPerBatch);
  }

  /** The null distribution, from this plan's draws and the tests that they were made for. */
  public NullDraws complete(NullDraws drawn, PValues observed) {
    return exhaustive ? drawn.completedBy(observed) : drawn;
  }

  public StatisticBins bins() {
    return bins;
  }

  /** Whether variants may be multiplied with {@link RoundedDraws}. */
  public boolean mayRound() {
    return mayRound;
  }

  /** Whether the rounded draws are so much work that oneDNN is loaded for them. */
  public boolean repaysNativeCode() {
    return mayRound && work() >= WORK_WORTH_LOADING;
  }

  /** Whether a machine works on one batch at a time, with all its cores. */
  public boolean sharesDraws() {
    return sharesDraws;
  }

  public int batches() {
    return firstParts.length - 1;
  }

  /** The draws of the batch with this number. */
  public DrawRange drawsOf(int number) {
    return new DrawRange(firstDraw(firstParts[number]), firstDraw(firstParts[number + 1]));
  }

  /** The draws from one number up to another. */
  public record DrawRange(int first, int end) implements Serializable {
    public int count() {
      return end - first;
    }
  }

  /** The cost of all the draws for all the features, in multiply-adds. */
  public double work() {
    return (sampler.samples() + BINNING_COST) * tested * draws;
  }

  /** The most tasks that the work can be cut into before their overhead matters. */
  public double usefulTasks() {
    return (double) batches() * tested / FEATURES_PER_TASK;
  }

  /** Starts the batch with this number, counted from 0. */
  public DrawBatch batch(int number) {
    return new DrawBatch(
        this,
        counter(number),
        IntStream.range(firstParts[number], firstParts[number + 1])
            .<Supplier<DrawCounter>>mapToObj(part -> () -> counter(part, part + 1))
            .toList());
  }

  /** Empty counts for the batch with this number. */
  public DrawCounter counter(int number) {
    return counter(firstParts[number], firstParts[number + 1]);
  }

  /** Empty counts for a range of parts. */
  private DrawCounter counter(int firstPart, int endPart) {
    int first = firstDraw(firstPart);
    return bins.counter(first, firstDraw(endPart) - first, first < binned);
  }

  public NullSampler sampler() {
    return sampler;
  }

  synchronized SharedDraws sharedDraws() {
    if (sharedDraws == null) {
      sharedDraws = new SharedDraws(sampler);
    }
    return sharedDraws;
  }

  private int[] firstParts(int partsPerBatch) {
    return IntStream.concat(
            cuts(0, parts(binned), partsPerBatch),
            IntStream.concat(
                cuts(parts(binned), parts(draws - binned), partsPerBatch),
                IntStream.of(parts(binned) + parts(draws - binned))))
        .toArray();
  }

  private int parts(int count) {
    return (count + drawsPerPart - 1) / drawsPerPart;
  }

  /** The binned draws are shared evenly among their parts, and so are the others. */
  private int firstDraw(int part) {
    int ofBinned = parts(binned);
    return part <= ofBinned
        ? (int) ((long) binned * part / ofBinned)
        : binned + (int) ((long) (draws - binned) * (part - ofBinned) / parts(draws - binned));
  }

  /** The starts of the fewest even runs, of at most a given length, that cover so many numbers. */
  private static IntStream cuts(int first, int count, int longest) {
    int runs = (count + longest - 1) / longest;
    return IntStream.range(0, runs).map(run -> first + (int) ((long) count * run / runs));
  }
}
