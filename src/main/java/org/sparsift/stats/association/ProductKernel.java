package org.sparsift.stats.association;

import java.util.List;
import java.util.Map;
import org.sparsift.stats.testing.DrawCounter;

/**
 * A way to multiply features with one batch of null draws, and to count the products. Each block
 * goes to the kernel that states the least cost for it. A kernel serves one thread.
 */
interface ProductKernel {
  /**
   * The cost of one feature under one draw, in multiply-adds of sgemm; infinite for a block that
   * this kernel cannot take. It must not depend on the machine, or results would.
   */
  double cost(StandardizedBlock block);

  /**
   * Counts the block's products, at once or at the latest in {@link #flush}.
   *
   * @return the features for which it is not precise enough, and which it left out
   */
  StandardizedBlock multiply(StandardizedBlock block);

  default void flush() {}

  /** The kernels in single precision, for draws that are the columns of a matrix. */
  static List<ProductKernel> inFloat(float[] draws, DrawCounter counter) {
    ProductKernel dense = new SgemmKernel(draws, counter);
    // A benchmark sets this property, to measure what the step kernel gains.
    return Boolean.getBoolean("sparsift.denseOnly")
        ? List.of(dense)
        : List.of(dense, new StepKernel(draws, draws.length / counter.draws(), counter));
  }

  /**
   * Gives a block to the cheapest kernel, and what that leaves out to the next. Of two that tie,
   * the first wins.
   */
  static void multiplyByCheapest(StandardizedBlock block, List<ProductKernel> kernels) {
    if (block.features().length == 0) {
      return;
    }
    ProductKernel best =
        kernels.stream()
            .map(kernel -> Map.entry(kernel, kernel.cost(block)))
            .min(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    multiplyByCheapest(
        best.multiply(block), kernels.stream().filter(kernel -> !kernel.equals(best)).toList());
  }
}
