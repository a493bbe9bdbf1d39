package org.sparsift.stats.clusters;

import java.util.Arrays;

/**
 * The clusters of a map at every threshold at once. Voxels are added from the highest down, and
 * each becomes a <em>node</em>: the cluster that holds it at its own height. Its children are the
 * clusters that it joined. A union-find tells which cluster a neighbour is in.
 *
 * <p>It is built anew for each map, in the same arrays, so it serves one thread.
 */
final class ComponentTree {
  private static final int NO_PARENT = -1;

  /** Three passes of so many bits sort the 31 bits of a positive float. */
  private static final int RADIX_BITS = 11;

  private static final int SORTING_PASSES = 3;

  private final Neighbourhood neighbours;

  /**
   * For each place in the grid, a node of its cluster plus 1, times its sign; 0 if it is not yet
   * added.
   */
  private final int[] marks;

  /** A sorting key in the high half of each entry, and a voxel in the low half. */
  private long[] order;

  private long[] spare;

  // All the rest are by node. A parent comes after its children.
  private final double[] heights;
  private final int[] parents;
  private final int[] extents;

  /** The union-find's link, which leads to a representative of the node's present cluster. */
  private final int[] links;

  /** For a representative, the latest node of its cluster. */
  private final int[] latest;

  private int nodes;
  private double floor;

  ComponentTree(Neighbourhood neighbours) {
    this.neighbours = neighbours;
    int voxels = neighbours.cells().length;
    marks = new int[neighbours.size()];
    order = new long[voxels];
    spare = new long[voxels];
    heights = new double[voxels];
    parents = new int[voxels];
    extents = new int[voxels];
    links = new int[voxels];
    latest = new int[voxels];
  }

  /** Takes the voxels whose value is further from zero than a threshold. NaN is not. */
  void build(double[] map, double threshold) {
    floor = threshold;
    sort(map);
    int[] cells = neighbours.cells();
    for (int node = 0; node < nodes; node++) {
      int voxel = voxel(node);
      heights[node] = Math.abs(map[voxel]);
      add(node, cells[voxel], map[voxel] > 0 ? 1 : -1);
    }
    for (int node = 0; node < nodes; node++) {
      marks[cells[voxel(node)]] = 0;
    }
  }

  /** How many voxels were taken. Their nodes are numbered from the highest. */
  int nodes() {
    return nodes;
  }

  int voxel(int node) {
    return (int) order[node];
  }

  /** For each node, the last node of its cluster at the threshold. */
  int[] roots() {
    int[] roots = new int[nodes];
    for (int node = nodes - 1; node >= 0; node--) {
      roots[node] = parents[node] == NO_PARENT ? node : roots[parents[node]];
    }
    return roots;
  }

  /** Writes each node's score: its own for TFCE, and otherwise that of its whole cluster. */
  void score(ClusterStatistic statistic, double[] scores) {
    if (statistic == ClusterStatistic.TFCE) {
      enhance(scores);
      return;
    }
    Arrays.fill(scores, 0, nodes, 0);
    for (int node = 0; node < nodes; node++) {
      scores[node] += statistic == ClusterStatistic.MASS ? heights[node] - floor : 1;
      if (parents[node] != NO_PARENT) {
        scores[parents[node]] += scores[node];
      }
    }
    for (int node = nodes - 1; node >= 0; node--) {
      scores[node] = parents[node] == NO_PARENT ? scores[node] : scores[parents[node]];
    }
  }

  /**
   * A cluster keeps its extent from its node's height to its parent's, so that integral is exact.
   */
  private void enhance(double[] scores) {
    for (int node = nodes - 1; node >= 0; node--) {
      int parent = parents[node];
      double high = heights[node];
      double low = parent == NO_PARENT ? 0 : heights[parent];
      scores[node] =
          (parent == NO_PARENT ? 0 : scores[parent])
              + Math.sqrt(extents[node]) * (high * high * high - low * low * low) / 3;
    }
  }

  private void add(int node, int cell, int sign) {
    int own = node;
    int extent = 1;
    links[node] = node;
    parents[node] = NO_PARENT;
    for (int offset : neighbours.offsets()) {
      int mark = marks[cell + offset] * sign;
      int other = mark > 0 ? representative(mark - 1) : own;
      if (other != own) {
        int child = latest[other];
        parents[child] = node;
        // The larger cluster keeps its representative, so that the links stay short.
        if (extents[child] >= extent) {
          links[own] = other;
          own = other;
        } else {
          links[other] = own;
        }
        extent += extents[child];
      }
    }
    extents[node] = extent;
    latest[own] = node;
    marks[cell] = sign * (own + 1);
  }

  private int representative(int node) {
    int at = node;
    while (links[at] != at) {
      links[at] = links[links[at]];
      at = links[at];
    }
    return at;
  }

  /** A radix sort, which takes a tenth of the time of Arrays.sort on a whole brain. */
  private void sort(double[] map) {
    nodes = 0;
    for (int voxel = 0; voxel < map.length; voxel++) {
      double height = Math.abs(map[voxel]);
      if (height > floor) {
        long descending = (long) Integer.MAX_VALUE - Float.floatToRawIntBits((float) height);
        order[nodes++] = (descending << Integer.SIZE) | voxel;
      }
    }
    for (int pass = 0; pass < SORTING_PASSES; pass++) {
      sortByDigit(Integer.SIZE + pass * RADIX_BITS);
    }
  }

  private void sortByDigit(int shift) {
    long[] from = order;
    long[] to = spare;
    int mask = (1 << RADIX_BITS) - 1;
    int[] starts = new int[mask + 2];
    for (int i = 0; i < nodes; i++) {
      starts[((int) (from[i] >>> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit < mask; digit++) {
      starts[digit + 1] += starts[digit];
    }
    for (int i = 0; i < nodes; i++) {
      to[starts[(int) (from[i] >>> shift) & mask]++] = from[i];
    }
    order = to;
    spare = from;
  }
}
