package org.sparsift.stats.association;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.stats.testing.DrawCounter;

/**
 * Multiplies rare or linked variants with a batch of draws by {@link GenotypeSteps}. The draws are
 * cut into lanes. Within a lane, each sample's values lie in an array of their own, because the JIT
 * vectorises a loop only if it runs over whole arrays.
 */
final class StepKernel implements ProductKernel {
  /** One loop adds this many terms. With more, the JIT finds its body too long to vectorise. */
  private static final int TERMS_PER_PASS = 4;

  /**
   * The sums of this many recent variants are kept, since a later one may start from any of them.
   */
  private static final int KEPT = GenotypeSteps.WINDOW + 1;

  /** The draws are transposed for this many samples at a time, which fill one cache line. */
  private static final int SAMPLES_PER_LINE = 16;

  private record Planned(
      List<SharedSums> runs,
      int[] repeats,
      double[] norms,
      StandardizedBlock.@Nullable NullCalibration calibration) {}

  private final float[] draws;
  private final int samples;
  private final DrawCounter counter;

  /** The draws by lane, sample and place in the lane. Empty until the first block needs them. */
  private float[][][] lanes = new float[0][][];

  private final float[][] sums = new float[KEPT][];
  private final List<float[]> groupSums = new ArrayList<>();

  /** Takes the draws as the columns of a matrix. */
  StepKernel(float[] draws, int samples, DrawCounter counter) {
    this.draws = draws;
    this.samples = samples;
    this.counter = counter;
  }

  @Override
  public double cost(StandardizedBlock block) {
    return block.values() instanceof GenotypeBlock calls
        ? GenotypeSteps.cost(calls, block.means(), block.features(), counter.draws())
        : Double.POSITIVE_INFINITY;
  }

  private void layOutLanes() {
    int width = counter.width();
    lanes = new float[counter.lanes()][samples][width];
    for (int k = 0; k < KEPT; k++) {
      sums[k] = new float[width];
    }
    for (int first = 0; first < samples; first += SAMPLES_PER_LINE) {
      for (int draw = 0; draw < counter.draws(); draw++) {
        float[][] lane = lanes[draw / width];
        int place = draw % width;
        for (int i = first; i < Math.min(samples, first + SAMPLES_PER_LINE); i++) {
          lane[i][place] = draws[draw * samples + i];
        }
      }
    }
  }

  /** How often a sum is rounded as it takes so many terms. */
  static int passes(int terms) {
    return (terms + TERMS_PER_PASS - 1) / TERMS_PER_PASS;
  }

  @Override
  public StandardizedBlock multiply(StandardizedBlock block) {
    if (lanes.length == 0) {
      layOutLanes();
    }
    GenotypeSteps.Plan plan = GenotypeSteps.of(block, counter.ignoresSign());
    List<GenotypeStep> steps = plan.steps();
    List<SharedSums> runs = new ArrayList<>();
    for (int first = 0; first < steps.size(); first += SharedSums.RUN) {
      runs.add(
          SharedSums.of(
              steps.subList(first, Math.min(steps.size(), first + SharedSums.RUN)),
              samples,
              counter.draws()));
    }
    int[] repeats = block.inHistograms() ? plan.repeats() : new int[plan.repeats().length];
    Planned planned = new Planned(runs, repeats, block.norms(), block.calibration());
    for (int lane = 0; lane < lanes.length; lane++) {
      count(planned, lane);
    }
    return block.filter(feature -> false);
  }

  private void count(Planned block, int lane) {
    int k = 0;
    for (SharedSums run : block.runs()) {
      sumGroups(run.groups(), lanes[lane]);
      for (GenotypeStep step : run.steps()) {
        sum(step, sums[(k - step.back()) % KEPT], sums[k % KEPT], lanes[lane]);
        count(block, lane, step.feature(), sums[k % KEPT], block.repeats()[k]);
        k++;
      }
    }
  }

  private void count(Planned block, int lane, int feature, float[] products, int repeats) {
    double scale = 1 / block.norms()[feature];
    StandardizedBlock.NullCalibration calibration = block.calibration();
    if (calibration == null) {
      counter.add(lane, products, scale, repeats);
      return;
    }
    // A later variant may start from these products, so a copy is calibrated.
    float[] calibrated = new float[products.length];
    for (int i = 0; i < calibrated.length; i++) {
      calibrated[i] = (float) scale * products[i];
    }
    calibration.apply(feature, calibrated, 0, calibrated.length);
    counter.add(lane, calibrated, 1, repeats);
  }

  private void sumGroups(List<GenotypeStep> groups, float[][] lane) {
    for (int group = 0; group < groups.size(); group++) {
      if (group == groupSums.size()) {
        groupSums.add(new float[counter.width()]);
      }
      sum(groups.get(group), sums[0], groupSums.get(group), lane);
    }
  }

  private void sum(GenotypeStep step, float[] start, float[] sum, float[][] lane) {
    pass(sum, start, step.sign(), lane, step, 0);
    for (int term = TERMS_PER_PASS; term < step.samples().length; term += TERMS_PER_PASS) {
      pass(sum, sum, 1, lane, step, term);
    }
  }

  /** Several terms at once, so that the sum is read and written less often. */
  private void pass(
      float[] sum, float[] start, float sign, float[][] lane, GenotypeStep step, int term) {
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

  private float[] row(float[][] lane, GenotypeStep step, int term) {
    int sample = term < step.samples().length ? step.samples()[term] : 0;
    return sample < lane.length ? lane[sample] : groupSums.get(sample - lane.length);
  }

  private static float weight(GenotypeStep step, int term) {
    return term < step.weights().length ? step.weights()[term] : 0;
  }
}
