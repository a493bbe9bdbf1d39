package org.sparsift.stats.clusters;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sparsift.Internal;
import org.sparsift.stats.association.DenseProducts;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.NullSampler;
import org.sparsift.stats.association.PermutationPlan;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.StandardizedBlock;
import org.sparsift.stats.testing.DrawCounter;
import org.sparsift.stats.testing.PackedDraws;

/**
 * Makes null draws as whole maps, since a cluster can cross any two blocks of voxels. So the work
 * is cut by draws, and each batch meets every voxel. It serves one thread.
 */
@Internal
public final class MapDraws {
  /** So many draws make the product efficient. */
  private static final int MOST_MAPS = 64;

  /** A batch's maps take at most 128 MB. */
  private static final int MOST_CELLS = 1 << 25;

  private final PermutationPlan plan;
  private final ClusterRule rule;
  private final double threshold;
  private final double leastCorrelation;
  private final ComponentTree tree;

  /** By draw, each voxel's correlation. One that is not tested stays at 0. */
  private final float[][] maps;

  private final double[] heights;
  private final double[] scores;

  /**
   * Some tested voxels, ready to be multiplied.
   *
   * @param voxels their positions among those of the {@link Neighbourhood}
   */
  public record Tile(int[] voxels, float[] values) implements Serializable {
    /** Takes the sampler of a design, and the position of the block's first voxel. */
    public static Tile of(NullSampler sampler, MappedFeatures block, Scores scores, int first) {
      int[] tested = IntStream.range(0, scores.size()).filter(scores.fits()::isTested).toArray();
      float[] values = new float[tested.length * sampler.samples()];
      sampler.standardize(block, scores).get(0).unpack(0, tested.length, values);
      return new Tile(IntStream.of(tested).map(row -> first + row).toArray(), values);
    }
  }

  /**
   * What is kept of some draws.
   *
   * @param maxima each one's largest cluster score
   */
  public record Batch(PackedDraws voxelwise, double[] maxima) implements Serializable {}

  /** Takes a plan that is {@link #narrowed}. */
  public MapDraws(PermutationPlan plan, ClusterRule rule) {
    this.plan = plan;
    this.rule = rule;
    threshold = rule.threshold();
    leastCorrelation = rule.leastCorrelation();
    tree = new ComponentTree(rule.neighbours());
    maps = new float[mapsPerBatch(rule)][rule.voxels()];
    heights = new double[rule.voxels()];
    scores = new double[rule.voxels()];
  }

  /** The plan's draws, in batches whose maps a task can hold. */
  public static PermutationPlan narrowed(PermutationPlan plan, ClusterRule rule) {
    return plan.narrowed(mapsPerBatch(rule));
  }

  /**
   * Makes the batch with this number. It takes what hands every tile to an action, in any order.
   */
  public Batch run(int number, Consumer<Consumer<Tile>> forEachTile) {
    DrawCounter counter = plan.counter(number);
    int count = counter.draws();
    NullSampler sampler = plan.sampler();
    DenseProducts multiplier =
        new DenseProducts(
            sampler.draws(StandardizedBlock.ONE_DRAW_SET, counter.firstDraw(), count), count);
    forEachTile.accept(
        tile -> {
          int[] voxels = tile.voxels();
          if (voxels.length > 0) {
            float[] products = multiplier.of(tile.values(), voxels.length, sampler.samples());
            counter.add(products, voxels.length);
            for (int draw = 0; draw < count; draw++) {
              scatter(products, draw, count, voxels, maps[draw]);
            }
          }
        });
    return new Batch(
        PackedDraws.of(counter.counts().stream().map(plan.bins()::summarize).toList()),
        Arrays.stream(maps, 0, count).mapToDouble(this::largestScore).toArray());
  }

  private static int mapsPerBatch(ClusterRule rule) {
    return Math.max(1, Math.min(MOST_MAPS, MOST_CELLS / rule.voxels()));
  }

  private static void scatter(float[] products, int draw, int draws, int[] voxels, float[] map) {
    for (int row = 0; row < voxels.length; row++) {
      map[voxels[row]] = products[row * draws + draw];
    }
  }

  private double largestScore(float[] correlations) {
    for (int voxel = 0; voxel < heights.length; voxel++) {
      double r = correlations[voxel];
      heights[voxel] =
          Math.abs(r) > leastCorrelation ? rule.sided(rule.scale().studentized(r, 1 - r * r)) : 0;
    }
    tree.build(heights, threshold);
    tree.score(rule.statistic(), scores);
    double largest = 0;
    for (int node = 0; node < tree.nodes(); node++) {
      largest = Math.max(largest, scores[node]);
    }
    return largest;
  }
}
