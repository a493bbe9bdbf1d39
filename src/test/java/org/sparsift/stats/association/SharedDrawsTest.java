package org.sparsift.stats.association;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.sparsift.stats.association.PermutationPlan.Machine;
import org.sparsift.stats.testing.DrawCounts;
import org.sparsift.stats.testing.NullStatistic;
import org.sparsift.testing.Samples;

/** Screens with so many samples that a machine's tasks share their draws. */
@Timeout(300)
@Tag("slow")
class SharedDrawsTest {
  private static final int SAMPLES = 150_000;
  private static final int DRAWS = 500;
  private static final long AMPLE_HEAP = 1L << 30;
  private static final Regression REGRESSION =
      Regression.of(Trait.of("y", Samples.noise(new Random(1), SAMPLES)));

  private static PermutationPlan plan(Kernel kernel, long heap) {
    return Screen.withDefaults()
        .withPermutations(DRAWS)
        .withKernel(kernel)
        .plan(
            LinearModel.fitted(REGRESSION),
            1000,
            new PermutationPlan.Features(1000, true, () -> 0, () -> new Machine(heap, 0, 0)));
  }

  /** Each batch runs in a thread of its own, so all but one must wait their turn. */
  private static List<DrawCounts> counts(PermutationPlan plan, byte[][] rows) {
    FeatureBlock block = FeatureBlock.ofAlleleCounts(rows);
    Scores scores = REGRESSION.score(block).get(0);
    return IntStream.range(0, plan.batches())
        .parallel()
        .mapToObj(
            number -> {
              try (DrawBatch batch = plan.batch(number)) {
                batch.add(MappedFeatures.unplaced(block), scores);
                return batch.counts();
              }
            })
        .flatMap(List::stream)
        .toList();
  }

  /** Six common variants, and two with so few carriers that they cannot be rounded. */
  private static byte[][] variants() {
    byte[][] rows = IntegerKernelTest.genotypes(new Random(2), 8, SAMPLES, 0.01);
    for (int rare : new int[] {2, 5}) {
      Arrays.fill(rows[rare], (byte) 0);
      Arrays.fill(rows[rare], 10 * rare, 11 * rare, (byte) 1);
    }
    return rows;
  }

  @Test
  void theCountsDoNotDependOnTheHeapAndAgreeWithSinglePrecision() {
    PermutationPlan ample = plan(Kernel.AUTO, AMPLE_HEAP);
    PermutationPlan tight = plan(Kernel.AUTO, 1);
    List<DrawCounts> found = counts(ample, variants());
    List<DrawCounts> inFloat = counts(plan(Kernel.FLOAT, AMPLE_HEAP), variants());

    assertThat(List.of(ample.batches(), tight.batches())).containsExactly(1, 3);
    assertThat(counts(tight, variants())).usingRecursiveComparison().isEqualTo(found);
    for (int k = 0; k < DRAWS; k++) {
      assertThat(Arrays.stream(found.get(k).bins()).sum()).isEqualTo(8);
      // An error in z has a standard deviation of at most 1/64, and this allows five of those.
      assertThat((double) found.get(k).largest())
          .isCloseTo(inFloat.get(k).largest(), within(5 / 64.0 / Math.sqrt(SAMPLES)));
    }
  }

  private static PermutationPlan forHalfAMillion(Machine machine, int rareDosages) {
    Regression regression = Regression.of(Trait.of("y", Samples.noise(new Random(5), 500_000)));
    return Screen.withDefaults()
        .plan(
            LinearModel.fitted(regression),
            2000,
            new PermutationPlan.Features(2000, true, () -> rareDosages, () -> machine));
  }

  @Test
  void halfAMillionSamplesTakeOneBatchInATwoGigabyteHeap() {
    assertThat(forHalfAMillion(new Machine(1_900_000_000, 0.4, 2), 0).batches()).isEqualTo(1);
  }

  /** The cache may take 1.8 GB and the tasks 1.07 GB, which leaves room for 250 draws at a time. */
  @Test
  void theDrawsLeaveRoomForTheCacheAndTheTasks() {
    assertThat(forHalfAMillion(new Machine(3_000_000_000L, 0.6, 4), 0).batches()).isEqualTo(5);
  }

  @Test
  void drawsAreNotSharedWhereManyDosagesAreTooRareToRound() {
    Machine ample = new Machine(AMPLE_HEAP, 0, 1);

    assertThat(forHalfAMillion(ample, 100).sharesDraws()).isTrue();
    assertThat(forHalfAMillion(ample, 101).sharesDraws()).isFalse();
  }

  @Test
  void tasksMakeEachDrawOnceAndOneThatFailsHoldsUpNoOther() {
    AtomicInteger made = new AtomicInteger();
    AtomicInteger failures = new AtomicInteger(1);
    NullSampler real = LinearModel.fitted(REGRESSION).nullSampler(1, List.of());
    SharedDraws shared = new SharedDraws(new Watched(real, made, failures));

    assertThatThrownBy(() -> shared.acquire("", 0, 200)).hasMessage("lost");
    CompletableFuture<RoundedDraws> other =
        CompletableFuture.supplyAsync(() -> shared.acquire("", 0, 200));
    RoundedDraws draws = shared.acquire("", 0, 200);

    assertThat(other.join()).isSameAs(draws);
    assertThat(made).hasValue(200 + Rounding.PROBES);
    shared.release();
    shared.release();
    assertThat(shared.acquire("", 200, 10).count).isEqualTo(10);
  }

  /** Counts the draws that it makes, and fails so many times after the first draws. */
  private record Watched(NullSampler real, AtomicInteger made, AtomicInteger failures)
      implements NullSampler {
    @Override
    public float[] draws(String drawSet, int first, int count) {
      if (first > 0 && failures.getAndDecrement() > 0) {
        throw new IllegalStateException("lost");
      }
      made.addAndGet(count);
      return real.draws(drawSet, first, count);
    }

    @Override
    public int samples() {
      return real.samples();
    }

    @Override
    public NullStatistic statistic() {
      return real.statistic();
    }

    @Override
    public double logDistinctDraws() {
      return real.logDistinctDraws();
    }

    @Override
    public List<StandardizedBlock> standardize(MappedFeatures features, Scores scores) {
      return real.standardize(features, scores);
    }
  }
}
