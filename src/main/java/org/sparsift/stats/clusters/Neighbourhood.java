package org.sparsift.stats.clusters;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.Internal;

/**
 * Which voxels touch. They are placed in a grid with an empty layer all round, so that a neighbour
 * is always a fixed distance away and no edge needs a test.
 *
 * @param cells each voxel's place in that grid
 * @param offsets the distances from a place to those of its neighbours
 * @param size the number of places
 */
@Internal
public record Neighbourhood(int[] cells, int[] offsets, int size) implements Serializable {
  /**
   * Takes the voxels by their index in an image of this shape, in which the first axis counts
   * fastest.
   *
   * @param connectivity 6 to join voxels by their faces, 18 by edges too, and 26 by corners too
   */
  public static Neighbourhood of(int[] shape, int[] voxels, int connectivity) {
    int axes = axesCrossed(connectivity);
    int row = shape[0] + 2;
    int slice = Math.multiplyExact(row, shape[1] + 2);
    IntStream.Builder offsets = IntStream.builder();
    for (int z = -1; z <= 1; z++) {
      for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
          int crossed = x * x + y * y + z * z;
          if (crossed > 0 && crossed <= axes) {
            offsets.add(x + y * row + z * slice);
          }
        }
      }
    }
    return new Neighbourhood(
        IntStream.of(voxels)
            .map(
                voxel ->
                    voxel % shape[0]
                        + 1
                        + (voxel / shape[0] % shape[1] + 1) * row
                        + (voxel / shape[0] / shape[1] + 1) * slice)
            .toArray(),
        offsets.build().toArray(),
        Math.multiplyExact(slice, shape[2] + 2));
  }

  /**
   * Along how many axes two neighbours may differ.
   *
   * @throws InputException unless the connectivity is 6, 18 or 26
   */
  public static int axesCrossed(int connectivity) {
    return switch (connectivity) {
      case 6 -> 1;
      case 18 -> 2;
      case 26 -> 3;
      default ->
          throw new InputException(
              "--connectivity must be 6, 18 or 26, but is " + connectivity + ".");
    };
  }
}
