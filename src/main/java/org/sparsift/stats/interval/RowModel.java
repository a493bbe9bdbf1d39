package org.sparsift.stats.interval;

import java.util.Arrays;
import java.util.List;
import org.sparsift.stats.interval.MixturePrior.Component;

/**
 * What a {@link MixturePrior} says of a row with some standard error, in units of that error. It
 * has a term for each of the prior's components and each candidate for the true error. Within a
 * term, the effect is normal, and so is the noise that is added to it.
 */
final class RowModel {
  /** The terms come component by component, so this many of the first are for a zero effect. */
  private final int candidates;

  private final double[] weights;
  private final double[] means;
  private final double[] effectVariances;
  private final double[] noiseVariances;

  RowModel(MixturePrior prior, VariancePosterior variances, double error) {
    List<Component> components = prior.components();
    candidates = variances.size();
    weights = new double[components.size() * candidates];
    means = new double[weights.length];
    effectVariances = new double[weights.length];
    noiseVariances = new double[weights.length];
    for (int j = 0; j < candidates; j++) {
      double noise = variances.ratios()[j];
      double unit = Math.pow(error * Math.sqrt(noise), prior.errorPower()) / error;
      double probability = Math.exp(variances.logWeights()[j]);
      for (int k = 0; k < components.size(); k++) {
        Component component = components.get(k);
        int term = k * candidates + j;
        double deviation = component.standardDeviation() * unit;
        weights[term] = component.weight() * probability;
        means[term] = component.mean() * unit;
        effectVariances[term] = deviation * deviation;
        noiseVariances[term] = noise;
      }
    }
  }

  /** The distribution of estimate / error. */
  WeightedNormals ratios() {
    double[] deviations = new double[weights.length];
    Arrays.setAll(deviations, term -> Math.sqrt(effectVariances[term] + noiseVariances[term]));
    return new WeightedNormals(weights, means, deviations);
  }

  /** The distribution of effect / error, without the weight at zero. */
  WeightedNormals signals() {
    return new WeightedNormals(
        Arrays.copyOfRange(weights, candidates, weights.length),
        Arrays.copyOfRange(means, candidates, weights.length),
        Arrays.stream(effectVariances).skip(candidates).map(Math::sqrt).toArray());
  }

  /**
   * Adds each component's weighted density at a ratio to its entry of the array.
   *
   * @return the log of a factor that was taken out of them all, so that they cannot underflow
   */
  double addDensities(double ratio, double[] byComponent) {
    double[] terms = new double[weights.length];
    double logFactor = densities(ratio, terms);
    for (int term = 0; term < terms.length; term++) {
      byComponent[term / candidates] += terms[term];
    }
    return logFactor;
  }

  /**
   * The posterior of effect / error. A term with the effect variance v and the noise variance n
   * moves its mean the share M = v / (v + n) of the way to the ratio, and has the variance M n.
   */
  MixturePosterior posterior(double ratio) {
    double[] terms = new double[weights.length];
    densities(ratio, terms);
    double[] centres = new double[terms.length - candidates];
    double[] deviations = new double[centres.length];
    for (int term = candidates; term < terms.length; term++) {
      double shrinkage = effectVariances[term] / (effectVariances[term] + noiseVariances[term]);
      centres[term - candidates] = means[term] + shrinkage * (ratio - means[term]);
      deviations[term - candidates] = Math.sqrt(shrinkage * noiseVariances[term]);
    }
    return new MixturePosterior(
        Arrays.stream(terms, 0, candidates).sum(),
        new WeightedNormals(
            Arrays.copyOfRange(terms, candidates, terms.length), centres, deviations));
  }

  /** As {@link #addDensities}, but sets one entry for each term. */
  private double densities(double ratio, double[] terms) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int term = 0; term < terms.length; term++) {
      double distance = ratio - means[term];
      terms[term] = -distance * distance / (2 * (effectVariances[term] + noiseVariances[term]));
      largest = Math.max(largest, terms[term]);
    }
    for (int term = 0; term < terms.length; term++) {
      terms[term] =
          weights[term]
              * Math.exp(terms[term] - largest)
              / Math.sqrt(effectVariances[term] + noiseVariances[term]);
    }
    return largest;
  }
}
