package org.sparsift.stats.lda;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.sparsift.numeric.RandomStreams;

/**
 * Training samples, with no missing values.
 *
 * @param features one array a feature, over all the samples
 * @param labels each sample's class, from 0
 */
record Labelled(double[][] features, int[] labels, int classes) implements Serializable {
  /** Some samples to fit to, and the others to score. Both are ascending. */
  record Split(int[] fitted, int[] held) implements Serializable {}

  /** The transpose. */
  static double[][] byFeature(double[][] samples) {
    return IntStream.range(0, samples[0].length)
        .mapToObj(j -> Stream.of(samples).mapToDouble(row -> row[j]).toArray())
        .toArray(double[][]::new);
  }

  /** Deals each class's samples, shuffled, to the folds in turn. */
  List<Split> folds(int[] samples, int count, long seed) {
    int[] fold = new int[labels.length];
    int next = 0;
    for (int label = 0; label < classes; label++) {
      for (int sample :
          ArraySampler.shuffle(RandomStreams.of(seed, "folds", label), of(samples, label))) {
        fold[sample] = next++ % count;
      }
    }
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                new Split(
                    Arrays.stream(samples).filter(i -> fold[i] != k).toArray(),
                    Arrays.stream(samples).filter(i -> fold[i] == k).toArray()))
        .toList();
  }

  int[] of(int[] samples, int label) {
    return Arrays.stream(samples).filter(sample -> labels[sample] == label).toArray();
  }

  int[] counts(int[] samples) {
    return IntStream.range(0, classes).map(label -> of(samples, label).length).toArray();
  }
}
