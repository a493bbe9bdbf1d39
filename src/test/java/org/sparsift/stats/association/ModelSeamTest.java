package org.sparsift.stats.association;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.io.RowAnnotation;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.stats.testing.NullStatistic;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.StatisticBins;

/**
 * A model that uses what the linear one does not: draws that differ by chromosome, and a null scale
 * that differs by feature. The reference is each draw's largest statistic, by its definition.
 */
class ModelSeamTest {
  private static final int SAMPLES = 400;
  private static final int VARIANTS = 40;
  private static final int DRAWS = 50;

  /**
   * Chromosome 2 gets other permutations than 1, and a variant's products are damped by its place.
   */
  private record ByChromosome(NullSampler first, NullSampler second) implements NullSampler {
    @Override
    public int samples() {
      return first.samples();
    }

    @Override
    public NullStatistic statistic() {
      return first.statistic();
    }

    @Override
    public double logDistinctDraws() {
      return first.logDistinctDraws();
    }

    @Override
    public List<StandardizedBlock> standardize(MappedFeatures features, Scores scores) {
      StandardizedBlock whole = first.standardize(features, scores).get(0);
      return Stream.of("1", "2")
          .map(
              chromosome ->
                  new StandardizedBlock(
                      chromosome,
                      whole.values(),
                      Arrays.stream(whole.features())
                          .filter(j -> features.chromosome(j).equals(chromosome))
                          .toArray(),
                      whole.means(),
                      whole.norms(),
                      (feature, products, from, to) ->
                          IntStream.range(from, to).forEach(i -> products[i] *= damping(feature))))
          .toList();
    }

    @Override
    public float[] draws(String drawSet, int firstDraw, int count) {
      return (drawSet.equals("1") ? first : second).draws(drawSet, firstDraw, count);
    }
  }

  private static float damping(int variant) {
    return 1 - variant / (2f * VARIANTS);
  }

  /** Rare variants go to the step kernel, and common ones to sgemm. */
  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.5})
  void everyKernelTakesDrawsByChromosomeAndAScaleByFeature(double frequency) {
    Random random = new Random(1);
    byte[][] calls = new byte[VARIANTS][SAMPLES];
    for (byte[] variant : calls) {
      IntStream.range(0, SAMPLES)
          .forEach(i -> variant[i] = (byte) (random.nextDouble() < frequency ? 1 : 0));
    }
    RowAnnotation.Builder sites = new RowAnnotation.Builder();
    IntStream.range(0, VARIANTS)
        .forEach(j -> sites.add("v" + j, j < VARIANTS / 2 ? "chr1" : "chr2", j, "A", "G"));
    AnnotatedBlock block =
        new AnnotatedBlock(sites.build(0, Set.of()), FeatureBlock.ofAlleleCounts(calls));
    FittedModel linear =
        LinearModel.fitted(Regression.of(Trait.of("y", random.doubles(SAMPLES).toArray())));
    NullSampler sampler =
        new ByChromosome(linear.nullSampler(1, List.of()), linear.nullSampler(2, List.of()));
    Scores scores = linear.score(block).get(0);

    DrawBatch batch =
        new PermutationPlan(
                sampler,
                DRAWS,
                new PermutationPlan.Features(VARIANTS, true),
                new StatisticBins(VARIANTS, sampler.statistic(), Sidedness.TWO),
                Kernel.FLOAT,
                DRAWS)
            .batch(0);
    batch.add(block, scores);

    double cost =
        GenotypeSteps.cost(
            (GenotypeBlock) block.values(),
            scores.fits.mean,
            IntStream.range(0, VARIANTS).toArray(),
            DRAWS);
    assertThat(cost < SAMPLES).isEqualTo(frequency < 0.1);
    assertThat(batch.counts())
        .hasSize(DRAWS)
        .allSatisfy(
            counts -> {
              double largest =
                  IntStream.range(0, VARIANTS)
                      .mapToDouble(
                          j ->
                              damping(j)
                                  * Math.abs(
                                      correlation(
                                          calls[j],
                                          sampler.draws(block.chromosome(j), counts.draw(), 1))))
                      .max()
                      .orElseThrow();
              assertThat((double) counts.largest()).isCloseTo(largest, within(1e-6));
            });
  }

  /** A draw is centred and of length 1 already. */
  private static double correlation(byte[] calls, float[] draw) {
    double mean = IntStream.range(0, SAMPLES).map(i -> calls[i]).average().orElseThrow();
    return IntStream.range(0, SAMPLES).mapToDouble(i -> (calls[i] - mean) * draw[i]).sum()
        / Math.sqrt(
            IntStream.range(0, SAMPLES).mapToDouble(i -> Math.pow(calls[i] - mean, 2)).sum());
  }
}
