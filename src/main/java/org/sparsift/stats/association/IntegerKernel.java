package org.sparsift.stats.association;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sparsift.stats.testing.DrawCounter;

/**
 * Multiplies calls and dosages with {@link RoundedDraws} in 8-bit integers. The sums are exact, so
 * they are the same on every processor, and however the variants are queued.
 */
final class IntegerKernel implements ProductKernel {
  /**
   * A sample's cost by oneDNN, in multiply-adds of sgemm. It is less with VNNI, and more without.
   */
  static final double NATIVE_COST = 0.3;

  /** The same by {@link CallTables}, which is what a screen too small to load oneDNN gets. */
  static final double TABLE_COST = 0.52;

  /** With many samples a block is too narrow for a fast product, so several are queued. */
  private static final long MOST_QUEUED_BYTES = 1 << 26;

  /** A variant, what its centred products are multiplied by, and how often it is to be counted. */
  private record Queued(
      ByteVariant variant,
      double scale,
      int feature,
      StandardizedBlock.@Nullable NullCalibration calibration,
      int repeats) {}

  private final Supplier<RoundedDraws> source;
  private final double nullDeviation;
  private final double sampleCost;
  private final DrawCounter counter;
  private final Function<ByteVariant, ByteProduct> choice;
  private final Map<ByteProduct, List<Queued>> queues = new EnumMap<>(ByteProduct.class);
  private long queuedBytes;

  /** Null until the first block needs them. */
  private @Nullable RoundedDraws draws;

  /**
   * Takes what makes the draws, which is called at most once.
   *
   * @param nullDeviation the standard deviation of a standardized product
   * @param choice picks the product for a variant
   * @param sampleCost what that takes for each sample
   */
  IntegerKernel(
      Supplier<RoundedDraws> source,
      double nullDeviation,
      DrawCounter counter,
      Function<ByteVariant, ByteProduct> choice,
      double sampleCost) {
    this.sampleCost = sampleCost;
    this.source = source;
    this.nullDeviation = nullDeviation;
    this.counter = counter;
    this.choice = choice;
  }

  @Override
  public double cost(StandardizedBlock block) {
    return block.values().countsAlleles()
        ? sampleCost * block.values().samples()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public StandardizedBlock multiply(StandardizedBlock block) {
    Rounding rounding = draws().rounding;
    FeatureBlock values = block.values();
    BitSet declined = new BitSet();
    int[] repeats = GenotypeSteps.repeats(block, counter.ignoresSign());
    for (int k = 0; k < repeats.length; k++) {
      int feature = block.features()[k];
      ByteVariant variant = ByteVariant.of(values, feature, block.means()[feature]);
      double norm = block.norms()[feature];
      if (!rounding.suits(variant, nullDeviation * norm)) {
        declined.set(feature);
        continue;
      }
      if (repeats[k] > 0) {
        enqueue(
            new Queued(
                variant,
                variant.shrinkage / norm,
                feature,
                block.calibration(),
                block.inHistograms() ? repeats[k] : 0));
      }
    }
    queuedBytes += block.bytesInCalibration();
    return block.filter(declined::get);
  }

  @Override
  public void flush() {
    queues.forEach(this::count);
    queues.clear();
    queuedBytes = 0;
  }

  private void enqueue(Queued next) {
    ByteProduct product = choice.apply(next.variant());
    List<Queued> queue = queues.computeIfAbsent(product, unused -> new ArrayList<>());
    queue.add(next);
    queuedBytes += next.variant().bytes();
    if (queuedBytes > MOST_QUEUED_BYTES) {
      flush();
    } else if (queue.size() == product.mostVariants()) {
      count(product, queue);
      queuedBytes -= queue.stream().mapToLong(done -> done.variant().bytes()).sum();
      queues.remove(product);
    }
  }

  private RoundedDraws draws() {
    if (draws == null) {
      draws = source.get();
    }
    return draws;
  }

  private void count(ByteProduct product, List<Queued> queue) {
    RoundedDraws rounded = draws();
    List<ByteVariant> variants = queue.stream().map(Queued::variant).toList();
    int last = rounded.stretches.length - 1;
    int[][] earlier = new int[queue.size()][last == 0 ? 0 : rounded.count];
    for (int stretch = 0; stretch < last; stretch++) {
      product.multiply(variants, rounded, stretch, (v, share) -> add(share, earlier[v]));
    }
    float[] products = new float[rounded.count];
    product.multiply(
        variants,
        rounded,
        last,
        (v, share) -> {
          Queued next = queue.get(v);
          add(earlier[v], share);
          rounded.finish(next.variant(), share, next.scale(), products);
          if (next.calibration() != null) {
            next.calibration().apply(next.feature(), products, 0, products.length);
          }
          counter.add(products, 1, next.repeats());
        });
  }

  private static void add(int[] more, int[] totals) {
    for (int k = 0; k < more.length; k++) {
      totals[k] += more[k];
    }
  }
}
