package org.sparsift.stats.association;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.numeric.Blas;

/** The traits that share one set of samples, with the covariates projected out of them. */
@Internal
public final class Design implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The analysed samples, by their ascending position among all. */
  final int[] samples;

  final CovariateBasis basis;
  final List<Residual> traits = new ArrayList<>();
  final int degreesOfFreedom;

  /** Null in a compact design. */
  private final CovariateBasis.@Nullable Directions directions;

  /**
   * A trait with the covariates removed.
   *
   * @param unit the residual, scaled to length 1
   * @param norm its length before that
   * @param smallerGroup the size of the smaller group of a two-level trait, and otherwise 0
   */
  public record Residual(String name, double[] unit, double norm, int smallerGroup)
      implements Serializable {}

  Design(List<Trait> members, List<Covariate> covariates, int[] samples) {
    this.samples = samples;
    int n = samples.length;
    int columns = covariates.stream().mapToInt(covariate -> covariate.width(samples)).sum();
    degreesOfFreedom = n - columns - 2;
    if (degreesOfFreedom < 1) {
      throw new InputException(
          "Trait "
              + Words.quote(members.get(0).name())
              + " has "
              + Words.count(n, "usable sample")
              + ", but a test with "
              + Words.count(columns, "covariate column")
              + " needs at least "
              + (columns + 3)
              + "."
              + (columns > 0 ? " Use fewer covariates, or ones with fewer groups or gaps." : ""));
    }
    basis = new CovariateBasis(covariates, samples, columns);
    members.forEach(trait -> traits.add(residual(trait)));
    directions = findDirections();
  }

  private Design(Design same, CovariateBasis basis) {
    this.basis = basis;
    samples = same.samples;
    degreesOfFreedom = same.degreesOfFreedom;
    traits.addAll(same.traits);
    directions = null;
  }

  /** The same design with a {@link CovariateBasis#compact} basis. */
  public Design compact(List<Covariate> covariates) {
    return new Design(this, basis.compact(covariates));
  }

  /** The same design with an {@link CovariateBasis#expanded} basis. */
  public Design expanded() {
    return directions != null ? this : new Design(this, basis.expanded());
  }

  /** The basis vectors and then the traits' residuals, so that one product serves them all. */
  CovariateBasis.Directions directions() {
    return directions != null ? directions : findDirections();
  }

  private CovariateBasis.Directions findDirections() {
    return basis.directions(traits.stream().map(Residual::unit).toList());
  }

  public CovariateBasis basis() {
    return basis;
  }

  public List<Residual> traits() {
    return traits;
  }

  public int degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /** A trait's values in the analysed samples. */
  public double[] valuesOf(Trait trait) {
    return pick(trait.values, samples);
  }

  /**
   * Each stratum's members, by position among the analysed samples.
   *
   * @param labels one for each of all the samples, or none for a single stratum
   */
  public int[][] strata(List<String> labels) {
    if (labels.isEmpty()) {
      return new int[][] {IntStream.range(0, samples.length).toArray()};
    }
    return Shuffles.groupBy(samples.length, i -> labels.get(samples[i]));
  }

  public static double[] pick(double[] values, int[] samples) {
    double[] picked = new double[samples.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[samples[i]];
    }
    return picked;
  }

  private Residual residual(Trait trait) {
    double[] values = valuesOf(trait);
    int likeFirst = (int) Arrays.stream(values).filter(value -> value == values[0]).count();
    boolean twoLevel = Arrays.stream(values).distinct().limit(3).count() == 2;
    double spread = CovariateBasis.center(values);
    if (spread == 0) {
      throw new InputException(
          "Trait "
              + Words.quote(trait.name())
              + " is constant among the "
              + Words.count(values.length)
              + " analysed samples, so there is nothing to test. Choose a trait that varies.");
    }
    basis.residualize(values);
    double norm = basis.residualize(values);
    if (norm < CovariateBasis.COLLINEAR * spread) {
      throw new InputException(
          "The covariates explain all of trait "
              + Words.quote(trait.name())
              + ", so there is nothing left to test. Leave out the covariate that repeats it.");
    }
    Blas.scale(values, 1 / norm);
    return new Residual(
        trait.name(), values, norm, twoLevel ? Math.min(likeFirst, values.length - likeFirst) : 0);
  }
}
