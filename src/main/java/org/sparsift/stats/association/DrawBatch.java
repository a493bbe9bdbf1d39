package org.sparsift.stats.association;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sparsift.Internal;
import org.sparsift.numeric.Tails;
import org.sparsift.stats.testing.DrawCounter;
import org.sparsift.stats.testing.DrawCounts;

/**
 * One batch of null draws at work in one thread. It multiplies the draws with each block that it is
 * given, by the cheapest {@link ProductKernel}, and keeps only counts of the products. Close it,
 * since other threads may be waiting for the memory of its draws.
 */
@Internal
public final class DrawBatch implements AutoCloseable {
  private final PermutationPlan plan;
  private final NullSampler sampler;
  private final DrawCounter counter;
  private final List<Supplier<DrawCounter>> parts;

  /** Only one set of draws is held at a time, since a set can take 128 MB. */
  private @Nullable String drawSet;

  private List<ProductKernel> kernels = List.of();
  private boolean holdsSharedDraws;

  /** Takes what makes empty counts for each part of the batch that fits in single precision. */
  DrawBatch(PermutationPlan plan, DrawCounter counter, List<Supplier<DrawCounter>> parts) {
    this.plan = plan;
    this.counter = counter;
    this.parts = parts;
    sampler = plan.sampler();
  }

  /** Adds a block's tested features. The scores are those that the model gave this block. */
  public void add(MappedFeatures features, Scores scores) {
    for (StandardizedBlock block : sampler.standardize(features, scores)) {
      if (block.features().length > 0) {
        useDrawSet(block.drawSet());
        ProductKernel.multiplyByCheapest(block, kernels);
      }
    }
  }

  /** Each draw's counts. Nothing may be added after this. */
  public List<DrawCounts> counts() {
    kernels.forEach(ProductKernel::flush);
    return counter.counts();
  }

  @Override
  public void close() {
    kernels = List.of();
    if (holdsSharedDraws) {
      holdsSharedDraws = false;
      plan.sharedDraws().release();
    }
  }

  private void useDrawSet(String wanted) {
    if (!wanted.equals(drawSet)) {
      kernels.forEach(ProductKernel::flush);
      close();
      drawSet = wanted;
      kernels = plan.sharesDraws() ? forSharedDraws(wanted) : forOwnDraws(wanted);
    }
  }

  private List<ProductKernel> forOwnDraws(String set) {
    int n = sampler.samples();
    int first = counter.firstDraw();
    float[] draws = sampler.draws(set, first, counter.draws());
    List<ProductKernel> all = new ArrayList<>(ProductKernel.inFloat(draws, counter));
    if (plan.mayRound()) {
      all.add(
          integerKernel(
              () ->
                  new RoundedDraws(Rounding.of(draws, n), n, first, counter.draws())
                      .set(0, draws)));
    }
    return all;
  }

  private List<ProductKernel> forSharedDraws(String set) {
    return List.of(
        integerKernel(
            () -> {
              RoundedDraws draws =
                  plan.sharedDraws().acquire(set, counter.firstDraw(), counter.draws());
              holdsSharedDraws = true;
              return draws;
            }),
        new DeferredKernel(sampler, counter, parts));
  }

  private ProductKernel integerKernel(Supplier<RoundedDraws> draws) {
    boolean mayLoad = plan.repaysNativeCode();
    return new IntegerKernel(
        draws,
        sampler.statistic().magnitudeAt(Tails.logNormal(1)),
        counter,
        variant -> ByteProduct.fastestFor(variant, sampler.samples(), mayLoad),
        mayLoad ? IntegerKernel.NATIVE_COST : IntegerKernel.TABLE_COST);
  }
}
