package org.sparsift.stats.association;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparsift.numeric.Vectors;

/** Measurements or dosages in double precision, one feature after another. */
final class DenseBlock extends FeatureBlock {
  private static final long serialVersionUID = 1L;

  private static final double HARD_CALL_THRESHOLD = 0.1;

  private final double[] values;

  private final boolean dosages;

  DenseBlock(double[] values, int features, int samples, boolean dosages) {
    super(features, samples);
    this.values = values;
    this.dosages = dosages;
  }

  @Override
  public double[] row(int feature) {
    return Arrays.copyOfRange(values, feature * samples(), (feature + 1) * samples());
  }

  @Override
  public boolean countsAlleles() {
    return dosages;
  }

  /** As in PLINK 2, a dosage within 0.1 of a whole number is that call, and any other is none. */
  @Override
  int[] genotypeCounts(int variant) {
    int[] counts = new int[3];
    for (int i = variant * samples(); i < (variant + 1) * samples(); i++) {
      double call = Math.rint(values[i]);
      if (Math.abs(values[i] - call) <= HARD_CALL_THRESHOLD) {
        counts[(int) call]++;
      }
    }
    return counts;
  }

  @Override
  FeatureBlock rows(int[] features) {
    List<double[]> kept = IntStream.of(features).mapToObj(this::row).toList();
    return new DenseBlock(Vectors.matrixOf(kept), features.length, samples(), dosages);
  }

  @Override
  long bytes() {
    return (long) Double.BYTES * values.length;
  }

  @Override
  FeatureBlock subset(int[] positions) {
    return rearranged(positions);
  }

  @Override
  public FeatureBlock rearranged(int[] positions) {
    double[] kept = new double[features() * positions.length];
    int next = 0;
    for (int feature = 0; feature < features(); feature++) {
      for (int position : positions) {
        kept[next++] = position < 0 ? Double.NaN : values[feature * samples() + position];
      }
    }
    return new DenseBlock(kept, features(), positions.length, dosages);
  }

  @Override
  Moments moments(int feature) {
    int start = feature * samples();
    int end = start + samples();
    // Summing differences from a real value makes the mean of a constant exact.
    int first = start;
    while (first < end - 1 && Double.isNaN(values[first])) {
      first++;
    }
    double origin = values[first];
    int observed = 0;
    double sum = 0;
    for (int i = first; i < end; i++) {
      if (!Double.isNaN(values[i])) {
        observed++;
        sum += values[i] - origin;
      }
    }
    double mean = origin + sum / observed;
    double sumOfSquares = 0;
    for (int i = first; i < end; i++) {
      double deviation = deviation(values[i], mean);
      sumOfSquares += deviation * deviation;
    }
    return new Moments(observed, mean, sumOfSquares);
  }

  @Override
  void center(int feature, double mean, double[] out, int offset) {
    int start = feature * samples();
    for (int i = 0; i < samples(); i++) {
      out[offset + i] = deviation(values[start + i], mean);
    }
  }

  @Override
  void center(int feature, double mean, double scale, float[] out, int offset) {
    int start = feature * samples();
    for (int i = 0; i < samples(); i++) {
      out[offset + i] = (float) (scale * deviation(values[start + i], mean));
    }
  }

  private static double deviation(double value, double mean) {
    return Double.isNaN(value) ? 0 : value - mean;
  }
}
