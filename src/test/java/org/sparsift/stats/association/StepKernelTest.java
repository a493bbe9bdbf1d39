package org.sparsift.stats.association;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.testing.DrawCounter;
import org.sparsift.stats.testing.DrawCounts;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.testing.Samples;

/** The reference is each correlation by its definition, in double precision. */
class StepKernelTest {
  private static final int DRAWS = 530;

  /** Variants that copy, mirror or nearly copy a recent one, or are rare, or follow a haplotype. */
  private static byte[][] linked(Random random, int variants, int samples, double missing) {
    int[] haplotypes = random.ints(samples, 0, 12).toArray();
    byte[][] rows = new byte[variants][samples];
    for (int v = 0; v < variants; v++) {
      int kind = random.nextInt(v == 0 ? 2 : 8);
      int[] alleles = random.ints(12, 0, 3).toArray();
      byte[] earlier = rows[Math.max(0, v - 1 - random.nextInt(5))];
      for (int i = 0; i < samples; i++) {
        int copied = kind % 2 == 0 || earlier[i] < 0 ? earlier[i] : 2 - earlier[i];
        int count =
            switch (kind) {
              case 0 -> alleles[haplotypes[i]];
              case 1 -> random.nextInt(50) == 0 ? 1 : 0;
              case 2, 3 -> Math.max(0, copied);
              default -> random.nextInt(60) == 0 ? random.nextInt(3) : Math.max(0, copied);
            };
        rows[v][i] = (byte) (random.nextDouble() < missing ? -1 : count);
      }
    }
    return rows;
  }

  @Property(tries = 12, seed = "1")
  void countsAndMaximaAreThoseOfTheDefinition(
      @ForAll long seed, @ForAll Sidedness sidedness, @ForAll boolean gaps) {
    Random random = new Random(seed);
    int n = 120 + random.nextInt(200);
    byte[][] rows = linked(random, gaps ? 300 : 3000, n, gaps ? 0.01 : 0);
    // One variant is almost a covariate, and one sample has no trait.
    double[] covariate =
        IntStream.range(0, n).mapToDouble(i -> rows[9][i] + 1e-3 * random.nextGaussian()).toArray();
    double[] trait = Samples.noise(random, n);
    trait[3] = Double.NaN;

    assertAgrees(
        FeatureBlock.ofAlleleCounts(rows),
        Regression.of(Trait.of("y", trait), Covariate.numeric("c", covariate))
            .withSidedness(sidedness));
  }

  /** Each variant loses one carrier of the last, so an unbounded chain would end in rounding. */
  @Test
  void aLongChainFromCommonToRareDoesNotDrift() {
    int n = 2000;
    byte[][] rows = new byte[n / 2][n];
    IntStream.range(0, n / 2).forEach(v -> Arrays.fill(rows[v], v, n / 2, (byte) 2));
    FeatureBlock block = FeatureBlock.ofAlleleCounts(rows);
    Regression regression = Regression.of(Trait.of("y", Samples.noise(new Random(1), n)));

    List<GenotypeStep> steps =
        GenotypeSteps.of(
                LinearModel.fitted(regression)
                    .nullSampler(1, List.of())
                    .standardize(MappedFeatures.unplaced(block), regression.score(block).get(0))
                    .get(0),
                true)
            .steps();

    assertThat(steps)
        .filteredOn(step -> step.back() == 0 && step.samples().length > 50)
        .hasSizeBetween(2, 20);
    assertAgrees(block, regression);
  }

  @Test
  void independentCommonVariantsAreLeftToSgemm() {
    Random random = new Random(1);
    byte[] packed = new byte[100 * 100];
    random.nextBytes(packed);
    FeatureBlock block = FeatureBlock.ofPacked(packed, 100, 400);
    Scores scores = Regression.of(Trait.of("y", Samples.noise(random, 400))).score(block).get(0);

    assertThat(
            GenotypeSteps.cost(
                (GenotypeBlock) block, scores.fits.mean, IntStream.range(0, 100).toArray(), DRAWS))
        .isGreaterThan(block.samples());
  }

  private static void assertAgrees(FeatureBlock features, Regression regression) {
    Design design = regression.designs().get(0);
    FeatureBlock block = features.select(design.samples);
    int n = block.samples();
    Scores scores = regression.score(features).get(0);
    int[] tested =
        IntStream.range(0, block.features()).filter(j -> scores.status(j) == Status.OK).toArray();
    assertThat(GenotypeSteps.cost((GenotypeBlock) block, scores.fits.mean, tested, DRAWS))
        .isLessThan(n);
    PermutationPlan plan =
        Screen.withDefaults()
            .withPermutations(DRAWS)
            .plan(
                LinearModel.fitted(regression),
                tested.length,
                new PermutationPlan.Features(tested.length, true));
    float[] columns =
        new FreedmanLane(design, RandomStreams.DEFAULT_SEED, List.of())
            .draws(StandardizedBlock.ONE_DRAW_SET, 0, DRAWS);
    float[] exact = new float[DRAWS * tested.length];
    DrawCounter reference = plan.bins().counter(0, DRAWS);
    for (int j = 0; j < tested.length; j++) {
      double[] unit =
          Vectors.unit(
              new ProjectedBlock(design.basis, MappedFeatures.unplaced(block), scores.fits)
                  .residual(tested[j]));
      for (int k = 0; k < DRAWS; k++) {
        double r = 0;
        for (int i = 0; i < n; i++) {
          r += unit[i] * columns[k * n + i];
        }
        exact[j * DRAWS + k] = (float) r;
      }
    }
    DrawBatch batch = plan.batch(0);
    // Twice, so that a block meets the sums that another has left.
    for (int round = 0; round < 2; round++) {
      reference.add(exact, tested.length);
      batch.add(MappedFeatures.unplaced(features), scores);
    }

    List<DrawCounts> expected = reference.counts();
    long moved = 0;
    for (DrawCounts found : batch.counts()) {
      DrawCounts wanted = expected.get(found.draw());
      // In z, five times the standard deviation that the steps allow their rounding.
      assertThat(found.largest())
          .isCloseTo(wanted.largest(), within((float) (5e-6 / Math.sqrt(n) + 2e-7)));
      int surplus = 0;
      for (int bin = 0; bin < found.bins().length; bin++) {
        surplus += found.bins()[bin] - wanted.bins()[bin];
        moved += Math.abs(surplus);
      }
      assertThat(surplus).isZero();
    }
    // Edges lie about 1e-3 apart in z, so rounding of 1e-6 moves at most one value in 1,000 by a
    // bin.
    assertThat(moved).isLessThan(2 * exact.length / 1000);
  }
}
