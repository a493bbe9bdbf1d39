package org.sparsift.stats.association;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sparsift.stats.testing.StatisticBins;

/**
 * Multiplies variants with a batch of permutations by {@link GenotypeSteps}. Each sample's values
 * under the permutations lie in arrays of their own, the only form that the JIT vectorises. Not
 * thread-safe.
 */
final class StepKernel {
  /** The most permutations in one array: a longer one hides more overhead, and fits less cache. */
  private static final int LANE = 512;

  /** With more, the JIT finds the loop too long to vectorise. */
  private static final int TERMS_PER_PASS = 4;

  private static final int KEPT = GenotypeSteps.WINDOW + 1;
  private static final int TURNED_TOGETHER = 16;

  /** How many variants are counted at once. */
  private static final int TILE = 2048;

  /** Not a power of 2, whose multiples would collide in the cache. */
  private static final int STRIDE = TILE + 16;

  private final StatisticBins.Counter counter;

  /** By lane, sample and permutation. */
  private final float[][][] lanes;

  private final float[][] sums = new float[KEPT][];
  private final List<float[]> groupSums = new ArrayList<>();
  private final float[] correlations;

  /** Takes the permutations as columns. */
  StepKernel(float[] permutations, int samples, StatisticBins.Counter counter) {
    this.counter = counter;
    int width = (counter.draws() - 1) / ((counter.draws() - 1) / LANE + 1) + 1;

    lanes = new float[(counter.draws() - 1) / width + 1][samples][width];
    for (int k = 0; k < KEPT; k++) {
      sums[k] = new float[width];
    }
    correlations = new float[STRIDE * width];
    for (int first = 0; first < samples; first += 16) {
      for (int draw = 0; draw < counter.draws(); draw++) {
        float[][] lane = lanes[draw / width];
        int place = draw % width;
        for (int i = first; i < Math.min(samples, first + 16); i++) {
          lane[i][place] = permutations[draw * samples + i];
        }
      }
    }
  }

  /** How often a sum is rounded as it takes so many terms. */
  static int passes(int terms) {
    return (terms + TERMS_PER_PASS - 1) / TERMS_PER_PASS;
  }

  void add(GenotypeSteps.Plan plan, FeatureFits fits) {
    List<Step> steps = plan.steps();
    float[] scales = new float[steps.size() + TURNED_TOGETHER];
    for (int k = 0; k < steps.size(); k++) {
      scales[k] = (float) (counter.direction() / fits.residualNorm[steps.get(k).feature()]);
    }
    List<SharedSums> runs = new ArrayList<>();
    for (int first = 0; first < steps.size(); first += SharedSums.RUN) {
      runs.add(
          SharedSums.of(
              steps.subList(first, Math.min(steps.size(), first + SharedSums.RUN)),
              lanes[0].length,
              counter.draws()));
    }
    int width = sums[0].length;
    for (int lane = 0; lane < lanes.length; lane++) {
      int done = 0;
      for (SharedSums run : runs) {
        add(run, lanes[lane], done, scales);
        done += run.steps().size();
        if (done % TILE == 0 || done == steps.size()) {
          counter.add(
              correlations,
              STRIDE,
              Arrays.copyOfRange(plan.repeats(), (done - 1) / TILE * TILE, done),
              lane * width,
              Math.min(width, counter.draws() - lane * width));
        }
      }
    }
  }

  private void add(SharedSums run, float[][] lane, int first, float[] scales) {
    for (int group = 0; group < run.groups().size(); group++) {
      if (group == groupSums.size()) {
        groupSums.add(new float[lane[0].length]);
      }
      sum(run.groups().get(group), sums[0], groupSums.get(group), lane);
    }
    for (int k = 0; k < run.steps().size(); k++) {
      Step step = run.steps().get(k);
      sum(step, sums[(first + k - step.back()) % KEPT], sums[(first + k) % KEPT], lane);
      if ((k + 1) % TURNED_TOGETHER == 0 || k + 1 == run.steps().size()) {
        turn(first + k - k % TURNED_TOGETHER, scales);
      }
    }
  }

  private void sum(Step step, float[] start, float[] sum, float[][] lane) {
    pass(sum, start, step.sign(), lane, step, 0);
    for (int term = TERMS_PER_PASS; term < step.samples().length; term += TERMS_PER_PASS) {
      pass(sum, sum, 1, lane, step, term);
    }
  }

  /** Several terms at once, so that the sum is read and written less often. */
  private void pass(float[] sum, float[] start, float sign, float[][] lane, Step step, int term) {
    float[] x0 = row(lane, step, term);
    float[] x1 = row(lane, step, term + 1);
    float[] x2 = row(lane, step, term + 2);
    float[] x3 = row(lane, step, term + 3);
    float w0 = weight(step, term);
    float w1 = weight(step, term + 1);
    float w2 = weight(step, term + 2);
    float w3 = weight(step, term + 3);
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sign * start[i] + (w0 * x0[i] + w1 * x1[i] + (w2 * x2[i] + w3 * x3[i]));
    }
  }

  private float[] row(float[][] lane, Step step, int term) {
    int sample = term < step.samples().length ? step.samples()[term] : 0;
    return sample < lane.length ? lane[sample] : groupSums.get(sample - lane.length);
  }

  private static float weight(Step step, int term) {
    return term < step.weights().length ? step.weights()[term] : 0;
  }

  /** Scales the last few sums, and lays them out by permutation for counting. */
  private void turn(int first, float[] scales) {
    for (int k = first; k < first + TURNED_TOGETHER; k += 4) {
      int place = k % TILE;
      float[] a = sums[k % KEPT];
      float[] b = sums[(k + 1) % KEPT];
      float[] c = sums[(k + 2) % KEPT];
      float[] d = sums[(k + 3) % KEPT];
      float scaleA = scales[k];
      float scaleB = scales[k + 1];
      float scaleC = scales[k + 2];
      float scaleD = scales[k + 3];
      for (int i = 0; i < a.length; i++) {
        int at = i * STRIDE + place;
        correlations[at] = scaleA * a[i];
        correlations[at + 1] = scaleB * b[i];
        correlations[at + 2] = scaleC * c[i];
        correlations[at + 3] = scaleD * d[i];
      }
    }
  }
}
