package org.sparsift.stats.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.io.Location;
import org.sparsift.io.Storage;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.io.nifti.SubjectImages;
import org.sparsift.io.nifti.VoxelGrid;
import org.sparsift.io.nifti.VoxelLayout;
import org.sparsift.io.text.Compression;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.PermutationPlan;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.clusters.ClusterRule;
import org.sparsift.stats.clusters.ClusterStatistic;
import org.sparsift.stats.clusters.Clusters;
import org.sparsift.stats.clusters.MapDraws;
import org.sparsift.stats.clusters.Neighbourhood;
import org.sparsift.stats.parallel.Workers;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.testing.Prerequisites;

/**
 * The family-wise error of each design, on real data whose labels are drawn at random. Each rate
 * must be within three binomial standard errors of its level. -Dsplits sets the number of splits.
 */
@Tag("slow")
class NullSplitsTest {
  private static final int SPLITS = Integer.getInteger("splits", 150);

  /** With so many random draws, a p-value of at most 0.05 has a chance of exactly 0.05. */
  private static final int DRAWS = 199;

  private static final double LEVEL = 0.05;

  private static Location locate(String name) {
    return new Storage(new Configuration()).locate(Prerequisites.data(name));
  }

  /** Every so many rows of a matrix, without their names. */
  private static double[][] read(String name, int step) throws IOException {
    Location file = locate("expression/" + name);
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(Compression.of(file).open(file), StandardCharsets.UTF_8))) {
      List<String> lines = in.lines().skip(1).toList();
      return IntStream.range(0, lines.size() / step)
          .mapToObj(
              row ->
                  Stream.of(lines.get(row * step).split("\t"))
                      .skip(1)
                      .mapToDouble(Double::parseDouble)
                      .toArray())
          .toArray(double[][]::new);
    }
  }

  /** So many of the samples from a first one on, in random order. */
  private static FeatureBlock pick(FeatureBlock all, int first, int count, Random random) {
    List<Integer> samples = new ArrayList<>(IntStream.range(first, all.samples()).boxed().toList());
    Collections.shuffle(samples, random);
    return all.rearranged(samples.stream().limit(count).mapToInt(Integer::intValue).toArray());
  }

  private static FeatureBlock times(FeatureBlock block, IntToDoubleFunction bySample) {
    double[] factors = IntStream.range(0, block.samples()).mapToDouble(bySample).toArray();
    return FeatureBlock.ofRows(
        IntStream.range(0, block.features())
            .mapToObj(row -> Vectors.multiplyBy(block.row(row), factors))
            .toArray(double[][]::new));
  }

  private static FittedDesign fit(
      FeatureBlock block,
      Comparison comparison,
      int groups,
      int blockSize,
      Moderation moderation,
      List<Covariate> covariates) {
    int n = block.samples();
    double[] trait = IntStream.range(0, n).mapToDouble(i -> groups == 1 ? 1 : i % groups).toArray();
    List<String> blocks =
        blockSize == 0
            ? List.of()
            : IntStream.range(0, n).mapToObj(i -> "b" + i / blockSize).toList();
    return new DesignModel(
            Map.of("y", comparison),
            blocks,
            moderation,
            Workers.inThisThread(List.of(MappedFeatures.unplaced(block))))
        .fit(
            new AssociationModel.Request(
                List.of(Trait.of("y", trait)), covariates, Sidedness.TWO, FeatureFilter.NONE));
  }

  private static boolean rejects(FeatureBlock block, FittedDesign model, Random random) {
    return Screen.withDefaults()
            .withPermutations(DRAWS)
            .withSeed(random.nextLong())
            .run(MappedFeatures.unplaced(block), model)
            .findings()
            .familyWiseDiscoveries(LEVEL)
        > 0;
  }

  /** Takes the number of draws with the observed one, of which a whole number must be rejected. */
  private static void assertLevel(String design, int distinct, Predicate<Random> split) {
    double level = Math.floor(LEVEL * distinct + 1e-9) / distinct;
    assertThat(rate(design, split)).isCloseTo(level, within(threeErrors(level)));
  }

  private static double threeErrors(double level) {
    return 3 * Math.sqrt(level * (1 - level) / SPLITS);
  }

  private static double rate(String design, Predicate<Random> split) {
    double rate =
        IntStream.range(0, SPLITS)
                .parallel()
                .filter(number -> split.test(new Random(RandomStreams.mix(number))))
                .count()
            / (double) SPLITS;
    System.out.printf("%s: %.4f in %d splits%n", design, rate, SPLITS);
    return rate;
  }

  /** The 150 adenocarcinomas of Gordon et al. (2002), which follow the 31 mesotheliomas. */
  @ParameterizedTest
  @CsvSource({
    "five against five, SLOPE, 10, 2, 0, false, 126",
    "with a covariate, SLOPE, 12, 2, 0, true, 200",
    "eight pairs, SLOPE, 16, 2, 2, false, 128",
    "a contrast, CONTRAST, 15, 3, 0, false, 126",
    "three groups, ALL_GROUPS, 12, 3, 0, false, 200",
    "three groups in blocks, ALL_GROUPS, 15, 3, 3, false, 200"
  })
  void moderatedDesignsKeepTheirLevel(
      String name,
      Comparison comparison,
      int n,
      int groups,
      int blockSize,
      boolean adjusted,
      int distinct)
      throws IOException {
    FeatureBlock all = FeatureBlock.ofRows(read("gordon.tsv.bz2", 12));
    assertLevel(
        name,
        distinct,
        random -> {
          // A contrast's third group is made to vary less than the other two.
          FeatureBlock block =
              times(
                  pick(all, 31, n, random),
                  i -> comparison == Comparison.CONTRAST && i % 3 == 2 ? 0.3 : 1);
          List<Covariate> covariates =
              adjusted ? List.of(Covariate.numeric("age", random.doubles(n).toArray())) : List.of();
          return rejects(
              block,
              fit(block, comparison, groups, blockSize, Moderation.TREND, covariates),
              random);
        });
  }

  /** Permuting across batches is not exact. In so few samples it falls short of its level. */
  @Test
  void aBatchAsACovariateErrsOnTheCautiousSideInSevenSamples() throws IOException {
    FeatureBlock all = FeatureBlock.ofRows(read("gordon.tsv.bz2", 12));
    List<Covariate> batch = List.of(Covariate.numeric("batch", 0, 0, 0, 1, 1, 1, 1));
    double rate =
        rate(
            "seven with a batch",
            random -> {
              FeatureBlock block = pick(all, 31, 7, random);
              return rejects(
                  block, fit(block, Comparison.SLOPE, 2, 0, Moderation.TREND, batch), random);
            });

    assertThat(rate).isLessThanOrEqualTo(LEVEL + threeErrors(LEVEL));
  }

  /** The pasilla counts, with one of the random groups thinned to a third of its reads. */
  @Test
  void countsKeepTheirLevel() throws IOException {
    FeatureBlock all = FeatureBlock.ofRows(read("pasilla.tsv.gz", 15));
    assertLevel(
        "counts",
        35,
        random -> {
          FeatureBlock shuffled = pick(all, 0, 7, random);
          double[][] rows =
              IntStream.range(0, all.features()).mapToObj(shuffled::row).toArray(double[][]::new);
          for (double[] row : rows) {
            Arrays.setAll(
                row,
                i ->
                    i % 2 == 0
                        ? row[i]
                        : random.ints((long) row[i], 0, 3).filter(one -> one == 0).count());
          }
          CountNormalization fitted =
              CountNormalization.fit(
                  Workers.inThisThread(List.of(MappedFeatures.unplaced(FeatureBlock.ofRows(rows)))),
                  3,
                  Collections.nCopies(7, ""));
          FeatureBlock logs =
              fitted.apply(
                  FeatureBlock.ofRows(
                      Stream.of(rows).filter(fitted::hasEnoughReads).toArray(double[][]::new)));
          return rejects(
              logs, fit(logs, Comparison.SLOPE, 2, 0, Moderation.TREND, List.of()), random);
        });
  }

  /** A box in the middle of the brains of Wager et al. (2008), with random signs or groups. */
  @ParameterizedTest
  @CsvSource({"1,", "1, EXTENT", "1, MASS", "1, TFCE", "2, MASS", "3, TFCE"})
  void imagesKeepTheirLevel(int groups, ClusterStatistic statistic) {
    int[] subjects = IntStream.range(0, 30).toArray();
    SubjectImages.Selection images =
        SubjectImages.ofVolumes(locate("fmri/wager.nii.gz"), subjects).select(subjects);
    VoxelGrid grid = images.header().grid();
    int[] box =
        IntStream.range(0, grid.voxels())
            .filter(
                voxel ->
                    IntStream.range(0, 3)
                        .allMatch(
                            axis ->
                                Math.abs(grid.coordinate(voxel, axis) - grid.shape()[axis] / 2)
                                    <= 5))
            .toArray();
    VoxelLayout layout = new VoxelLayout(grid, box, 30);
    List<VoxelLayout.Tile> tiles = new ArrayList<>();
    images.stack().tiles(0, layout).drain(tiles::addAll);
    AnnotatedBlock all = layout.assemble(tiles);
    Comparison comparison =
        List.of(Comparison.ONE_SAMPLE, Comparison.SLOPE, Comparison.ALL_GROUPS).get(groups - 1);
    assertLevel(
        "images in " + groups + " groups, by " + (statistic == null ? "voxel" : statistic),
        DRAWS + 1,
        random -> {
          FeatureBlock block =
              times(
                  pick(all.values(), 0, 18, random),
                  i -> groups > 1 || random.nextBoolean() ? 1 : -1);
          FittedDesign model = fit(block, comparison, groups, 0, Moderation.NONE, List.of());
          return statistic == null
              ? rejects(block, model, random)
              : findsCluster(
                  MappedFeatures.unplaced(block),
                  model,
                  new ClusterRule(
                      statistic,
                      Neighbourhood.of(grid.shape(), box, 6),
                      0.01,
                      model.statistic("y"),
                      Sidedness.TWO),
                  random);
        });
  }

  private static boolean findsCluster(
      MappedFeatures block, FittedDesign model, ClusterRule rule, Random random) {
    Scores scores = model.score(block).get(0);
    PermutationPlan plan =
        MapDraws.narrowed(
            Screen.withDefaults()
                .withPermutations(DRAWS)
                .withSeed(random.nextLong())
                .plan(model, rule.voxels(), new PermutationPlan.Features(rule.voxels(), false)),
            rule);
    List<MapDraws.Tile> tiles = List.of(MapDraws.Tile.of(plan.sampler(), block, scores, 0));
    MapDraws draws = new MapDraws(plan, rule);
    Clusters found =
        new Clusters(
            rule,
            IntStream.range(0, scores.size())
                .mapToDouble(at -> model.hasFTest() ? Math.sqrt(scores.f(at)) : scores.t(at))
                .toArray(),
            IntStream.range(0, plan.batches())
                .mapToObj(batch -> draws.run(batch, tiles::forEach).maxima())
                .flatMapToDouble(Arrays::stream)
                .toArray(),
            LEVEL);
    return found.list().stream().anyMatch(cluster -> found.fwerPValue(cluster.score()) <= LEVEL);
  }
}
