package org.sparsift.stats.loci;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.StandardizedCalls;
import org.sparsift.stats.bonus.Bonus;
import org.sparsift.stats.bonus.GaussianNull;
import org.sparsift.stats.bonus.Learners;
import org.sparsift.stats.bonus.Neighbours;
import org.sparsift.stats.bonus.RealRows;
import org.sparsift.stats.parallel.Workers;
import org.sparsift.stats.testing.FdrMethod;
import org.sparsift.stats.testing.Sidedness;

/** Blocks, shadows and clumps, against their definitions. */
class LociTest {
  private static final LocusTest TEST = new LocusTest(FdrMethod.BH, 0.05, Sidedness.TWO);

  private static VariantMap map(long... positions) {
    VariantMap.Part sites = new VariantMap.Part(positions.length);
    IntStream.range(0, positions.length).forEach(row -> sites.set(row, "1", positions[row]));
    return VariantMap.of(List.of(sites), name -> name);
  }

  @Test
  void strengthsThatDifferOnlyByRoundingKeepTheOrderOfTheInput() {
    double[] strengths = {0.3, 0.1 + 0.2, 0.300001, Double.POSITIVE_INFINITY, 0};

    assertThat(
            IntStream.range(0, 5)
                .boxed()
                .sorted(map(1, 2, 3, 4, 5).strongestFirst(place -> strengths[place])))
        .containsExactly(3, 2, 0, 1, 4);
  }

  /** The variants come in sources of three. */
  private static Linkage linkage(byte[]... calls) {
    List<Linkage.Source> sources = new ArrayList<>();
    for (int first = 0; first < calls.length; first += 3) {
      int end = Math.min(calls.length, first + 3);
      sources.add(
          new Linkage.Source(
              first,
              IntStream.range(first, end).toArray(),
              FeatureBlock.ofAlleleCounts(Arrays.copyOfRange(calls, first, end))));
    }
    BitSet rows = new BitSet();
    rows.set(0, calls.length);
    return new Linkage(Workers.inThisThread(sources), rows, calls[0].length);
  }

  /** Each variant keeps most of the last one's calls, and has a few missing. */
  private static byte[][] linked(int variants, int samples, Random random) {
    byte[][] calls = new byte[variants][samples];
    for (int variant = 0; variant < variants; variant++) {
      for (int i = 0; i < samples; i++) {
        calls[variant][i] =
            variant > 0 && random.nextDouble() < 0.85
                ? calls[variant - 1][i]
                : (byte) (random.nextInt(20) == 0 ? -1 : random.nextInt(3));
      }
    }
    return calls;
  }

  private static double correlation(byte[] first, byte[] second) {
    return new PearsonsCorrelation().correlation(imputed(first), imputed(second));
  }

  private static double[] imputed(byte[] calls) {
    double mean =
        IntStream.range(0, calls.length)
            .map(i -> calls[i])
            .filter(call -> call >= 0)
            .average()
            .orElseThrow();
    return IntStream.range(0, calls.length)
        .mapToDouble(i -> calls[i] < 0 ? mean : calls[i])
        .toArray();
  }

  private static double[] logs(double... pValues) {
    return Arrays.stream(pValues).map(Math::log).toArray();
  }

  private static double twoSided(double z) {
    return 2 * NormalDistribution.of(0, 1).survivalProbability(z);
  }

  /**
   * The bound must hold at any frequencies, with either sign, and however many calls are missing.
   */
  @Test
  void theQuickBoundRulesOutUnlinkedPairsAndNeverALinkedOne() {
    Random random = new Random(1);
    int ruledOut = 0;
    for (int pair = 0; pair < 20_000; pair++) {
      double frequency = random.nextDouble();
      double kept = random.nextDouble();
      double missing = random.nextBoolean() ? 0 : 0.3 * random.nextDouble();
      boolean swapped = random.nextBoolean();
      byte[][] calls = new byte[2][1 + random.nextInt(150)];
      for (int i = 0; i < calls[0].length; i++) {
        for (int haplotype = 0; haplotype < 2; haplotype++) {
          boolean first = random.nextDouble() < frequency;
          boolean second = random.nextDouble() < kept ? first : random.nextDouble() < frequency;
          calls[0][i] += (byte) (first ? 1 : 0);
          calls[1][i] += (byte) (second != swapped ? 1 : 0);
        }
        for (byte[] variant : calls) {
          variant[i] = random.nextDouble() < missing ? -1 : variant[i];
        }
      }
      StandardizedCalls both =
          StandardizedCalls.of(FeatureBlock.ofAlleleCounts(calls), new int[] {0, 1});
      Carriers first = Carriers.of(both, 0);
      Carriers second = Carriers.of(both, 1);
      double bound = first.mostRSquaredWith(second);

      assertThat(new GenotypeTable(first, second).reaches(bound + 1e-9)).isFalse();
      ruledOut += bound < 0.5 ? 1 : 0;
    }
    // Half of the pairs are complete, and seven in ten of those have a true r squared below 0.5.
    assertThat(ruledOut).isGreaterThan(4000);
  }

  /** By hand: Simes gives min(3 * 0.004, 3 * 0.005 / 2, 0.9) = 0.0075, and BH triples it. */
  @Test
  void aBlockHasSimessPValueAndANearStrongerLeadTakesItAway() {
    Genome genome = Genome.of(map(100, 200, 900_000, 1_100_000, 2_100_000), null);
    LocusResults found = TEST.run(genome, logs(0.9, 0.005, 0.004, 0.01, 0.5));

    assertThat(found.leads()).containsExactly(2, 3, 4);
    assertThat(found.evidence()).containsExactly(logs(0.0075, 1, 0.5), within(1e-12));
    assertThat(found.logQ()).containsExactly(logs(0.0225, 1, 0.75), within(1e-12));
    assertThat(found.shadowedBy()).containsExactly(-1, 0, -1);
  }

  /** The correlation is Commons Math's, and the tail that of Commons Statistics. */
  @Test
  void aLinkedLeadKeepsOnlyWhatTheStrongerOneDoesNotExplain() {
    byte[][] calls = linked(6, 300, new Random(1));
    Genome genome =
        Genome.of(map(1, 1_500_000), linkage(calls[0], calls[5]), 1_000_000L, new long[0]);
    LocusResults found = TEST.run(genome, logs(twoSided(9), twoSided(6)));

    assertThat(found.evidence())
        .containsExactly(
            logs(twoSided(9), twoSided(Math.abs(6 - 9 * correlation(calls[0], calls[5])))),
            within(1e-8));
  }

  @Test
  void aLeadWhoseSizeOrLinkageIsNotKnownTakesItsNeighbourAway() {
    byte[][] calls = linked(6, 300, new Random(1));
    Genome linked =
        Genome.of(map(1, 1_500_000), linkage(calls[0], calls[5]), 1_000_000L, new long[0]);
    Genome constant =
        Genome.of(
            map(900_000, 1_500_000), linkage(calls[0], new byte[300]), 1_000_000L, new long[0]);

    assertThat(TEST.run(linked, logs(0, 1e-200)).logQ())
        .containsExactly(Double.NEGATIVE_INFINITY, 0);
    assertThat(TEST.run(constant, logs(1e-9, 1e-8)).evidence())
        .containsExactly(logs(1e-9, 1), within(1e-12));
  }

  /** Copies of 0 would lose every block, and all this noise would then be loci. */
  @Test
  void aBlockOfBonusIsFairEvenIfItsGenotypesAreConstant() {
    int blocks = 1000;
    Random random = new Random(1);
    Genome genome =
        Genome.of(
            map(LongStream.range(0, blocks).map(block -> 10_000_000 * block).toArray()),
            linkage(new byte[blocks][60]));
    RealRows rows =
        RealRows.of(
            Stream.generate(() -> new double[] {random.nextGaussian(), random.nextGaussian()})
                .limit(blocks)
                .toArray(double[][]::new));
    GaussianNull model = GaussianNull.identity(2);

    assertThat(
            Bonus.atLevel(0.05)
                .withLearners(Learners.chiSquare())
                .byBlocks(model)
                .test(rows, model, genome, new Neighbours(0, 0))
                .loci()
                .count())
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {31, 32, 33, 64, 65, 200})
  void correlationsArePearsonsAtAnyNumberOfSamples(int samples) {
    Random random = new Random(samples);
    byte[][] calls = linked(20, samples, random);
    List<int[]> pairs =
        Stream.generate(() -> new int[] {random.nextInt(20), random.nextInt(20)})
            .limit(700)
            .toList();

    assertThat(linkage(calls).correlations(pairs))
        .containsExactly(
            pairs.stream()
                .mapToDouble(pair -> correlation(calls[pair[0]], calls[pair[1]]))
                .toArray(),
            within(1e-12));
  }

  @Test
  void aMapSortsAnyInputAndKeepsTiesInTheirOrder() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      long[] positions = random.longs(30, -1, 12).toArray();
      VariantMap map = map(positions);

      assertThat(IntStream.range(0, map.size()).mapToObj(map::row))
          .containsExactlyElementsOf(
              IntStream.range(0, 30)
                  .filter(row -> positions[row] >= 0)
                  .boxed()
                  .sorted(Comparator.comparingLong(row -> positions[row]))
                  .toList());
    }
  }

  /**
   * The plain greedy rule, on unsorted variants, by linkage in even trials and by distance in odd
   * ones.
   */
  @Test
  void clumpsFoundInTwoStagesAreThoseOfTheGreedyRule() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      byte[][] calls = linked(60, 90, random);
      long[] positions =
          IntStream.range(0, 60).mapToLong(row -> 10L * row + random.nextInt(40)).toArray();
      VariantMap map = map(positions);
      double[] logP = random.doubles(60).map(Math::log).toArray();
      boolean byLinkage = trial % 2 == 0;
      StandardizedCalls byPlace =
          StandardizedCalls.of(
              FeatureBlock.ofAlleleCounts(calls), map.rows(IntStream.range(0, 60).toArray()));

      int[] expected = new int[60];
      Arrays.fill(expected, -1);
      int clumps = 0;
      for (int lead :
          IntStream.range(0, 60)
              .boxed()
              .sorted(Comparator.comparingDouble(place -> logP[place]))
              .toList()) {
        if (expected[lead] < 0 && logP[lead] <= Math.log(0.3)) {
          for (int other = 0; other < 60; other++) {
            if (expected[other] < 0
                && Math.abs(map.key(other) - map.key(lead)) < 50
                && (!byLinkage
                    || new GenotypeTable(Carriers.of(byPlace, lead), Carriers.of(byPlace, other))
                        .reaches(0.4))) {
              expected[other] = clumps;
            }
          }
          clumps++;
        }
      }
      assertThat(
              new Clumping(0.3, 50, 0.4)
                  .run(Genome.of(map, byLinkage ? linkage(calls) : null), logP)
                  .clumpOf())
          .isEqualTo(expected);
    }
  }
}
