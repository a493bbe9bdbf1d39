package org.sparsift.stats.association;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.sparsift.stats.testing.DrawCounter;

/**
 * Stands in for the single-precision kernels where a batch's draws fit in memory only as bytes. It
 * sets aside the few features that cannot be rounded. Once they are many, or at the end, it makes
 * the draws again for them, a part of the batch at a time.
 */
final class DeferredKernel implements ProductKernel {
  private static final long MOST_QUEUED_BYTES = 1 << 26;

  private final NullSampler sampler;
  private final DrawCounter counter;
  private final List<Supplier<DrawCounter>> parts;
  private final List<StandardizedBlock> queue = new ArrayList<>();
  private long queuedBytes;

  /** Takes what makes empty counts for each part of the batch. */
  DeferredKernel(NullSampler sampler, DrawCounter counter, List<Supplier<DrawCounter>> parts) {
    this.sampler = sampler;
    this.counter = counter;
    this.parts = parts;
  }

  @Override
  public double cost(StandardizedBlock block) {
    return block.values().samples();
  }

  @Override
  public StandardizedBlock multiply(StandardizedBlock block) {
    StandardizedBlock kept = block.compact();
    queue.add(kept);
    queuedBytes += kept.values().bytes() + block.bytesInCalibration();
    if (queuedBytes > MOST_QUEUED_BYTES) {
      flush();
    }
    return block.filter(feature -> false);
  }

  @Override
  public void flush() {
    if (queue.isEmpty()) {
      return;
    }
    for (Supplier<DrawCounter> empty : parts) {
      DrawCounter part = empty.get();
      List<ProductKernel> kernels =
          ProductKernel.inFloat(
              sampler.draws(queue.get(0).drawSet(), part.firstDraw(), part.draws()), part);
      queue.forEach(block -> ProductKernel.multiplyByCheapest(block, kernels));
      kernels.forEach(ProductKernel::flush);
      part.counts().forEach(counter::add);
    }
    queue.clear();
    queuedBytes = 0;
  }
}
