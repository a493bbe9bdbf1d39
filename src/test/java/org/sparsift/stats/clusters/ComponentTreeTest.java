package org.sparsift.stats.clusters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random maps with ties and holes, against a flood fill at every threshold. */
class ComponentTreeTest {
  private static final int[] SHAPE = {5, 4, 3};

  /** Heights are whole multiples of this, so the extent is constant between two of those. */
  private static final double STEP = 0.25;

  @ParameterizedTest
  @CsvSource({"6, 1", "18, 2", "26, 3"})
  void everyScoreIsThatOfAFloodFill(int connectivity, int axes) {
    Random random = new Random(connectivity);
    int[] voxels = IntStream.range(0, 60).filter(voxel -> random.nextInt(6) > 0).toArray();
    ComponentTree tree = new ComponentTree(Neighbourhood.of(SHAPE, voxels, connectivity));
    double[] scores = new double[voxels.length];
    for (int round = 0; round < 20; round++) {
      double[] map =
          random.ints(voxels.length, -9, 12).mapToDouble(steps -> steps * STEP).toArray();
      for (ClusterStatistic statistic : ClusterStatistic.values()) {
        double threshold = statistic == ClusterStatistic.TFCE ? 0 : 1;
        tree.build(map, threshold);
        tree.score(statistic, scores);

        assertThat(tree.nodes())
            .isEqualTo(Arrays.stream(map).filter(t -> Math.abs(t) > threshold).count());
        for (int node = 0; node < tree.nodes(); node++) {
          int start = tree.voxel(node);
          List<Integer> cluster = fill(map, voxels, start, threshold, axes);
          double expected =
              switch (statistic) {
                case EXTENT -> cluster.size();
                case MASS ->
                    cluster.stream().mapToDouble(at -> Math.abs(map[at]) - threshold).sum();
                case TFCE ->
                    IntStream.range(0, (int) (Math.abs(map[start]) / STEP))
                        .mapToDouble(
                            k ->
                                Math.sqrt(fill(map, voxels, start, k * STEP, axes).size())
                                    * (Math.pow((k + 1) * STEP, 3) - Math.pow(k * STEP, 3))
                                    / 3)
                        .sum();
              };
          assertThat(scores[node]).isCloseTo(expected, within(1e-9));
        }
      }
    }
  }

  private static List<Integer> fill(
      double[] map, int[] voxels, int start, double threshold, int axes) {
    List<Integer> cluster = new ArrayList<>(List.of(start));
    for (int done = 0; done < cluster.size(); done++) {
      for (int other = 0; other < map.length; other++) {
        if (map[other] * Math.signum(map[start]) > threshold
            && touch(voxels[cluster.get(done)], voxels[other], axes)
            && !cluster.contains(other)) {
          cluster.add(other);
        }
      }
    }
    return cluster;
  }

  private static boolean touch(int a, int b, int axes) {
    int x = a % 5 - b % 5;
    int y = a / 5 % 4 - b / 5 % 4;
    int z = a / 20 - b / 20;
    return x * x + y * y + z * z <= axes;
  }
}
