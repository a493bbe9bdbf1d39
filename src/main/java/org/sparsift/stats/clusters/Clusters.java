package org.sparsift.stats.clusters;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.Internal;
import org.sparsift.numeric.Sorted;
import org.sparsift.stats.association.Shuffles;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.NullEnvelope;

/**
 * The clusters of an observed map. A score's family-wise p-value is the share of null draws whose
 * largest score, over both signs, reaches it. That bounds the chance of any false cluster, and does
 * not say which of a cluster's voxels carry the signal.
 */
@Internal
public final class Clusters implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A draw is in single precision, so one that ties with the observed map may fall this short. */
  private static final double TIE_MARGIN = 1e-5;

  private final double[] maxima;
  private final double[] scores;
  private final int[] numbers;
  private final List<Cluster> list = new ArrayList<>();

  /**
   * Connected voxels of one sign. Under TFCE they are those whose own p-values are significant.
   *
   * @param mass the sum of their heights' excess over the threshold, which for TFCE is 0
   * @param peak the position of the highest
   * @param height that of the peak, with its sign
   * @param score the largest of their scores
   */
  public record Cluster(int extent, double mass, int peak, double height, double score)
      implements Serializable {}

  /**
   * Takes each voxel's height, or NaN if it was not tested, and each null draw's largest score.
   *
   * @param level the family-wise level at which TFCE's voxels are gathered into clusters
   */
  public Clusters(ClusterRule rule, double[] map, double[] nullMaxima, double level) {
    maxima = Arrays.stream(nullMaxima).sorted().toArray();
    double[] heights = Arrays.stream(map).map(rule::sided).toArray();
    double threshold = rule.threshold();
    ComponentTree tree = new ComponentTree(rule.neighbours());
    tree.build(heights, threshold);
    double[] byNode = new double[heights.length];
    tree.score(rule.statistic(), byNode);
    scores = Arrays.stream(map).map(height -> Double.isNaN(height) ? height : 0).toArray();
    IntStream.range(0, tree.nodes()).forEach(node -> scores[tree.voxel(node)] = byNode[node]);
    if (rule.statistic() == ClusterStatistic.TFCE) {
      Arrays.setAll(heights, voxel -> fwerPValue(scores[voxel]) <= level ? heights[voxel] : 0);
      tree.build(heights, threshold);
    }
    int[] roots = tree.roots();
    // A cluster's voxels come highest first, and of two that tie in score the higher stays first.
    List<int[]> members =
        Arrays.stream(Shuffles.groupBy(roots.length, node -> roots[node]))
            .map(nodes -> IntStream.of(nodes).map(tree::voxel).toArray())
            .sorted(Comparator.comparingDouble(voxels -> -largestScore(voxels)))
            .toList();
    numbers = new int[heights.length];
    for (int[] voxels : members) {
      double mass = IntStream.of(voxels).mapToDouble(at -> Math.abs(heights[at]) - threshold).sum();
      list.add(
          new Cluster(voxels.length, mass, voxels[0], heights[voxels[0]], largestScore(voxels)));
      IntStream.of(voxels).forEach(voxel -> numbers[voxel] = list.size());
    }
  }

  /** The clusters by descending score. The first has the number 1. */
  public List<Cluster> list() {
    return list;
  }

  /** The number of a voxel's cluster, or 0 if it is in none. */
  public int number(int voxel) {
    return numbers[voxel];
  }

  /**
   * For each cluster, how many of its voxels carry a signal at least. It takes their log p-values.
   */
  public int[] trueAtLeast(NullEnvelope envelope, double[] logPs) {
    double[][] members =
        list.stream().map(one -> new double[one.extent()]).toArray(double[][]::new);
    int[] filled = new int[members.length];
    for (int voxel = 0; voxel < numbers.length; voxel++) {
      int cluster = numbers[voxel] - 1;
      if (cluster >= 0) {
        members[cluster][filled[cluster]++] = logPs[voxel];
      }
    }
    return Arrays.stream(members).mapToInt(envelope::trueAtLeast).toArray();
  }

  /** A voxel's TFCE, or else its cluster's score; 0 outside any, and NaN if it was not tested. */
  public double score(int voxel) {
    return scores[voxel];
  }

  public double fwerPValue(double score) {
    return Double.isNaN(score)
        ? Double.NaN
        : NullDraws.monteCarloPValue(
            maxima.length - Sorted.countAtMost(maxima, Math.nextDown(score * (1 - TIE_MARGIN))),
            maxima.length);
  }

  /** The score that must be passed to reach a level; NaN if the draws are too few for any to. */
  public double criticalValue(double level) {
    return Arrays.stream(maxima)
        .filter(
            score ->
                NullDraws.monteCarloPValue(
                        maxima.length - Sorted.countAtMost(maxima, score), maxima.length)
                    <= level)
        .findFirst()
        .orElse(Double.NaN);
  }

  private double largestScore(int[] voxels) {
    return IntStream.of(voxels).mapToDouble(voxel -> scores[voxel]).max().orElseThrow();
  }
}
