package org.sparsift.stats.designs;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.stats.association.Shuffles;

/**
 * Leaves out the samples that are alone in their block, since nothing can be compared with them.
 */
@Internal
public final class Blocking {
  private Blocking() {}

  /**
   * Those of some ascending samples that share their block with another of them.
   *
   * @throws InputException if none does
   */
  public static int[] withPartners(int[] samples, IntFunction<String> blockOf) {
    int[] kept =
        Arrays.stream(Shuffles.groupBy(samples.length, i -> blockOf.apply(samples[i])))
            .filter(block -> block.length > 1)
            .flatMapToInt(IntStream::of)
            .sorted()
            .map(i -> samples[i])
            .toArray();
    if (kept.length == 0) {
      throw new InputException(
          "Every block has only one sample, so nothing can be compared within one. Give --blocks a"
              + " column that partners share, such as their subject.");
    }
    return kept;
  }

  /** Takes how many were left out, and what follows that in the sentence. */
  public static Optional<Diagnostic> warning(int alone, String scope) {
    return alone == 0
        ? Optional.empty()
        : Optional.of(
            DiagnosticCode.BLOCKS_OF_ONE
                .of(
                    "Left out "
                        + Words.count(alone, "sample")
                        + " with no other in the same block"
                        + scope
                        + ".")
                .withFigure("samples", alone));
  }
}
