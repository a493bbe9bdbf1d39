package org.sparsift.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sparsift.Words;
import org.sparsift.io.nifti.ClusterTable;
import org.sparsift.io.nifti.TestedVoxels;
import org.sparsift.io.nifti.VoxelGrid;
import org.sparsift.stats.testing.Decisions;

/**
 * A map as a row of horizontal slices, with its findings in colour, and the subject's left on the
 * left.
 */
public final class BrainSlices {
  private static final int MOST_SLICES = 12;
  private static final int MOST_PIXELS = 128;
  private static final int GREYS = 16;

  /**
   * The grey changes by this many steps for each unit of -ln p, up to the last at p of about 0.007.
   */
  private static final int GREYS_PER_LOG_UNIT = 3;

  private static final char RED = 'z';
  private static final char BLUE = 'y';
  private static final char NO_COLOUR = ' ';

  private final int[] voxels;
  private final double[] logPs;

  /** By position, the colour of a finding. */
  private final IntUnaryOperator colours;

  private final VoxelGrid grid;

  /** The axis of the image that runs most nearly along each of the world's x, y and z. */
  private final int[] axes = new int[3];

  private BrainSlices(TestedVoxels tested, double[] logPs, IntUnaryOperator colours) {
    voxels = tested.indices();
    this.logPs = logPs;
    this.colours = colours;
    grid = tested.grid();
    List<Integer> free = new ArrayList<>(List.of(2, 1, 0));
    for (int world = 2; world >= 0; world--) {
      int row = 4 * world;
      axes[world] =
          Collections.max(
              free, Comparator.comparingDouble(axis -> Math.abs(grid.affine()[row + axis])));
      free.remove(Integer.valueOf(axes[world]));
    }
  }

  /** Takes each voxel's log p-value, by position. */
  public static Report.Plot of(TestedVoxels voxels, double[] logPs, Decisions decisions) {
    IntUnaryOperator byTier =
        at ->
            switch (decisions.tier(logPs[at])) {
              case DISCOVERY -> RED;
              case CANDIDATE -> BLUE;
              case NONE -> NO_COLOUR;
            };
    return new BrainSlices(voxels, logPs, byTier)
        .plot("Slices", TestedVoxels.TIER_FILE, List.of("discovery", "candidate", "neither"));
  }

  /** Colours the clusters that are discoveries, by their sign. */
  static Report.Plot ofClusters(TestedVoxels voxels, double[] logPs, ClusterTable found) {
    IntUnaryOperator bySign =
        at -> {
          int row = found.clusters().number(at) - 1;
          return row < 0 || !found.isDiscovery(row)
              ? NO_COLOUR
              : found.cluster(row).height() > 0 ? RED : BLUE;
        };
    return new BrainSlices(voxels, logPs, bySign)
        .plot(
            "Significant clusters",
            "clusters.nii.gz",
            found.isSigned()
                ? List.of("positive", "negative", "neither")
                : List.of("in a cluster"));
  }

  /**
   * A pixel is a character: a space outside, a to p for grey, y for blue and z for red.
   *
   * @param legend what red, blue and grey stand for
   */
  private Report.Plot plot(String title, String file, List<String> legend) {
    int step = (Math.max(length(0), length(1)) - 1) / MOST_PIXELS + 1;
    int width = (length(0) - 1) / step + 1;
    int height = (length(1) - 1) / step + 1;
    Map<Integer, char[]> pixels = new TreeMap<>();
    Map<Integer, Double> heights = new HashMap<>();
    chosenSlices().forEach(slice -> pixels.put(slice, " ".repeat(width * height).toCharArray()));
    forEachTest(
        (voxel, at) -> {
          char[] slice = pixels.get(along(voxel, 2));
          if (slice != null) {
            int pixel = (height - 1 - along(voxel, 1) / step) * width + along(voxel, 0) / step;
            slice[pixel] = (char) Math.max(slice[pixel], shade(at));
            heights.putIfAbsent(along(voxel, 2), grid.millimetres(voxel, 2));
          }
        });
    List<Map<String, String>> slices =
        pixels.entrySet().stream()
            .map(
                slice ->
                    Map.of(
                        "label",
                        "z = " + Words.number(heights.getOrDefault(slice.getKey(), 0.0)),
                        "pixels",
                        new String(slice.getValue())))
            .toList();
    double aspect = spacing(1) / spacing(0);
    return new Report.Plot(
        "slices",
        title,
        "From the bottom of the map to the top, each the slice of its slab with the most findings."
            + " Left is on the left. "
            + file
            + " has every voxel.",
        true,
        Map.of(
            "width",
            width,
            "height",
            height,
            "aspect",
            aspect > 0.01 && aspect < 100 ? aspect : 1,
            "slices",
            slices,
            "legend",
            legend));
  }

  /**
   * Divides the tested slices into runs of neighbours, and takes from each run the slice with the
   * most findings or, if they tie, the most tested voxels.
   */
  private List<Integer> chosenSlices() {
    Map<Integer, Long> weights = new TreeMap<>();
    forEachTest(
        (voxel, at) ->
            weights.merge(
                along(voxel, 2),
                colours.applyAsInt(at) == NO_COLOUR ? 1L : Integer.MAX_VALUE,
                Long::sum));
    List<Integer> all = List.copyOf(weights.keySet());
    int runs = Math.min(MOST_SLICES, all.size());
    return IntStream.range(0, runs)
        .mapToObj(
            run ->
                Collections.max(
                    all.subList(run * all.size() / runs, (run + 1) * all.size() / runs),
                    Comparator.comparing(slice -> weights.getOrDefault(slice, 0L))))
        .toList();
  }

  private int shade(int position) {
    int colour = colours.applyAsInt(position);
    return colour != NO_COLOUR
        ? colour
        : 'a' + (int) Math.min(GREYS - 1, -GREYS_PER_LOG_UNIT * logPs[position]);
  }

  /** Gives the action each tested voxel's index in the grid, and its position. */
  private void forEachTest(BiConsumer<Integer, Integer> action) {
    IntStream.range(0, voxels.length)
        .filter(at -> !Double.isNaN(logPs[at]))
        .forEach(at -> action.accept(voxels[at], at));
  }

  /** A voxel's coordinate, counted in the direction in which a world axis grows. */
  private int along(int voxel, int world) {
    int coordinate = grid.coordinate(voxel, axes[world]);
    return grid.affine()[4 * world + axes[world]] < 0 ? length(world) - 1 - coordinate : coordinate;
  }

  private int length(int world) {
    return grid.shape()[axes[world]];
  }

  private double spacing(int world) {
    return Math.abs(grid.affine()[4 * world + axes[world]]);
  }
}
