package org.sparsift.stats.lda;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * One class's linear score against the first class.
 *
 * @param separation the difference of the two classes' mean scores in the samples that it was
 *     fitted to
 */
record Discriminant(int[] features, double[] weights, double intercept, double separation)
    implements Serializable {
  /** A sample's score for every class; the first class has 0. */
  static double[] scores(List<Discriminant> rule, Labelled data, int sample) {
    double[] scores = new double[rule.size() + 1];
    for (int label = 1; label < scores.length; label++) {
      Discriminant one = rule.get(label - 1);
      scores[label] = one.intercept;
      for (int k = 0; k < one.features.length; k++) {
        scores[label] += one.weights[k] * data.features()[one.features[k]][sample];
      }
    }
    return scores;
  }

  Discriminant times(double factor) {
    return new Discriminant(
        features,
        Arrays.stream(weights).map(weight -> factor * weight).toArray(),
        factor * intercept,
        factor * separation);
  }
}
