package org.sparsift.stats.testing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sparsift.Internal;

/**
 * Null draws' summaries on their way to the driver. Most of a large screen's draws are one number
 * each, and Java serializes an array of those far sooner than as many objects.
 *
 * @param bestTests the smallest log p-value of each draw that has nothing more
 */
@Internal
public record PackedDraws(List<NullDraw> inFull, double[] bestTests) implements Serializable {
  public static PackedDraws of(List<NullDraw> draws) {
    return new PackedDraws(
        draws.stream().filter(draw -> draw.shape != null).toList(),
        draws.stream()
            .filter(draw -> draw.shape == null)
            .mapToDouble(draw -> draw.smallestLogP)
            .toArray());
  }

  public Stream<NullDraw> unpack() {
    return Stream.concat(inFull.stream(), Arrays.stream(bestTests).mapToObj(NullDraw::ofBestTest));
  }
}
