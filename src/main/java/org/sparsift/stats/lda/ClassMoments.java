package org.sparsift.stats.lda;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sparsift.numeric.Vectors;

/**
 * The class means and pooled spread of the features that pass screening in some samples.
 *
 * @param kept those features, ascending
 * @param means by class and kept feature
 * @param deviations the pooled standard deviations
 */
record ClassMoments(
    Labelled data, int[] samples, int[] counts, int[] kept, double[][] means, double[] deviations) {
  /** A feature that separates the classes exactly has this share of its spread taken as noise. */
  private static final double LEAST_SPREAD = 1e-3;

  /**
   * Keeps the features with the largest F, which for two classes is t squared. Constants never
   * pass.
   */
  static ClassMoments of(Labelled data, int[] samples, int top) {
    int[] counts = data.counts(samples);
    int p = data.features().length;
    double[][] means = new double[p][data.classes()];
    double[] deviations = new double[p];
    double[] ratios = new double[p];
    for (int j = 0; j < p; j++) {
      double[] values = data.features()[j];
      // Differences from a real value make a constant's spread exactly 0.
      double origin = values[samples[0]];
      double[] mean = means[j];
      for (int sample : samples) {
        mean[data.labels()[sample]] += values[sample] - origin;
      }
      double overall = Arrays.stream(mean).sum() / samples.length;
      Arrays.setAll(mean, label -> mean[label] / counts[label]);
      double within = 0;
      double total = 0;
      for (int sample : samples) {
        within += Math.pow(values[sample] - origin - mean[data.labels()[sample]], 2);
        total += Math.pow(values[sample] - origin - overall, 2);
      }
      Arrays.setAll(mean, label -> mean[label] + origin);
      within = Math.max(within, LEAST_SPREAD * LEAST_SPREAD * total);
      deviations[j] = Math.sqrt(within / (samples.length - data.classes()));
      // In single precision, ties stay ties when the features change their unit.
      ratios[j] = (float) (total / within);
    }
    int[] kept =
        IntStream.range(0, p)
            .filter(j -> ratios[j] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -ratios[j]))
            .limit(top)
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray();
    return new ClassMoments(
        data,
        samples,
        counts,
        kept,
        IntStream.range(0, data.classes())
            .mapToObj(label -> Arrays.stream(kept).mapToDouble(j -> means[j][label]).toArray())
            .toArray(double[][]::new),
        Arrays.stream(kept).mapToDouble(j -> deviations[j]).toArray());
  }

  /** The root mean square of the deviations. */
  double commonDeviation() {
    return Math.sqrt(Vectors.dot(deviations, deviations) / kept.length);
  }

  /** A class's means less the first class's. */
  double[] difference(int label) {
    return Vectors.addScaled(means[label].clone(), -1, means[0]);
  }

  /** The covariance of the class-centred features, each in its unit, with this divisor. */
  Scatter scatter(double[] units, int divisor) {
    double[] z = new double[Math.multiplyExact(kept.length, samples.length)];
    for (int j = 0; j < kept.length; j++) {
      double scale = 1 / (units[j] * Math.sqrt(divisor));
      for (int i = 0; i < samples.length; i++) {
        z[j * samples.length + i] =
            scale * (data.features()[kept[j]][samples[i]] - means[data.labels()[samples[i]]][j]);
      }
    }
    return new Scatter(z, samples.length);
  }

  /**
   * The score of a class against the first: along a direction, from the midpoint of their means.
   */
  Discriminant discriminant(int label, double[] direction) {
    int[] used = IntStream.range(0, kept.length).filter(j -> direction[j] != 0).toArray();
    return new Discriminant(
        Arrays.stream(used).map(j -> kept[j]).toArray(),
        Arrays.stream(used).mapToDouble(j -> direction[j]).toArray(),
        -(Vectors.dot(direction, means[0]) + Vectors.dot(direction, means[label])) / 2,
        Vectors.dot(direction, difference(label)));
  }
}
