package org.sparsift.stats.association;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.Vectors;

/**
 * An orthonormal basis of the centred covariates: the Q of their QR decomposition.
 *
 * <p>A logistic model weights the samples. Its basis spans the intercept and the covariates, with
 * each sample's values multiplied by the root of its weight, and its vectors live on that scale.
 *
 * <p>Traits with different samples need different bases, and in a biobank those would not all fit
 * in memory. A basis can therefore be made {@link #compact}, and {@link #expanded} for each block.
 */
@Internal
public final class CovariateBasis implements Serializable {
  private static final long serialVersionUID = 1L;

  /** R's lm drops a column that keeps less than this share of its length. */
  public static final double COLLINEAR = 1e-7;

  /**
   * Values whose standard deviation is this small a share of their mean are a constant, rounded.
   */
  static final double FLAT = 1e-14;

  /** Of many traits' bases, the first so many values are kept whole. They take 32 MB. */
  public static final int MOST_KEPT_VALUES = 1 << 22;

  final int columns;

  /** Empty in a compact basis, as are the directions. */
  private final double[] vectors;

  /** Null unless the basis is compact. */
  private final @Nullable BasisRecipe recipe;

  /** The analysed samples, by their ascending position among all. */
  private final int[] samples;

  private final double @Nullable [] rootWeights;

  /** The basis vectors as they meet a feature that is not yet weighted. */
  private final Directions directions;

  /**
   * Vectors to multiply centred features with: those of the basis, and then a model's own.
   *
   * @param sums the sum of each. It would be zero without rounding, but a rare variant's shortcut
   *     needs it exactly.
   */
  public record Directions(double[] vectors, double[] sums) implements Serializable {
    private static Directions of(double[] vectors, int length) {
      double[] sums = new double[vectors.length / length];
      Arrays.setAll(sums, k -> Arrays.stream(vectors, k * length, (k + 1) * length).sum());
      return new Directions(vectors, sums);
    }

    private Directions plus(Directions more) {
      return new Directions(concat(vectors, more.vectors), concat(sums, more.sums));
    }

    private static double[] concat(double[] first, double[] second) {
      double[] both = Arrays.copyOf(first, Math.addExact(first.length, second.length));
      System.arraycopy(second, 0, both, first.length, second.length);
      return both;
    }
  }

  private CovariateBasis(CovariateBasis same, double[] vectors, @Nullable BasisRecipe recipe) {
    samples = same.samples;
    columns = same.columns;
    rootWeights = same.rootWeights;
    this.vectors = vectors;
    this.recipe = recipe;
    directions = Directions.of(isWeighted() ? weigh(vectors.clone()) : vectors, samples.length);
  }

  private CovariateBasis(CovariateBasis plain, double[] rootWeights) {
    recipe = null;
    samples = plain.samples;
    columns = plain.columns + 1;
    this.rootWeights = rootWeights;
    vectors = new double[Math.multiplyExact(columns, samples.length)];
    List<double[]> design = plain.designColumns();
    for (int done = 0; done < columns; done++) {
      double[] column = Vectors.multiplyBy(design.get(done), rootWeights);
      Blas.projectOut(vectors, done, column);
      Blas.projectOut(vectors, done, column);
      System.arraycopy(Vectors.unit(column), 0, vectors, done * samples.length, samples.length);
    }
    directions = Directions.of(weigh(vectors.clone()), samples.length);
  }

  /** Orthogonalises one column at a time, so that the first redundant one can be named. */
  public CovariateBasis(List<Covariate> covariates, int[] samples, int columns) {
    this.columns = columns;
    this.samples = samples;
    rootWeights = null;
    recipe = null;
    this.vectors = new double[Math.multiplyExact(columns, samples.length)];
    List<String> owners = new ArrayList<>();
    List<double[]> triangle = new ArrayList<>();
    for (Covariate covariate : covariates) {
      for (double[] column : covariate.columns(samples)) {
        double spread = center(column);
        if (spread == 0) {
          throw new InputException(
              "Covariate "
                  + Words.quote(covariate.name())
                  + " is constant among the "
                  + Words.count(samples.length)
                  + " analysed samples. Leave it out.");
        }
        Blas.scale(column, 1 / spread);
        int done = owners.size();
        double[] coordinates = Arrays.copyOf(Blas.projectOut(vectors, done, column), done + 1);
        // The second pass removes what rounding left of the first.
        Blas.projectOut(vectors, done, column);
        coordinates[done] = Blas.norm(column);
        if (coordinates[done] < COLLINEAR) {
          throw new InputException(
              "The covariates are collinear: "
                  + Words.quote(covariate.name())
                  + " is determined, wholly or in one of its groups, by "
                  + Words.examples(explainers(coordinates, triangle, owners, covariate.name()), 10)
                  + ". Leave one of them out.");
        }
        Blas.scale(column, 1 / coordinates[done]);
        System.arraycopy(column, 0, vectors, done * samples.length, samples.length);
        owners.add(covariate.name());
        triangle.add(coordinates);
      }
    }
    directions = Directions.of(vectors, samples.length);
  }

  /** The basis under weights, which must be positive. This one must have none. */
  public CovariateBasis weighted(double[] weights) {
    return new CovariateBasis(this, Arrays.stream(weights).map(Math::sqrt).toArray());
  }

  /** The same basis without its vectors. Takes the covariates that it was made of. */
  public CovariateBasis compact(List<Covariate> covariates) {
    return vectors.length == 0
        ? this
        : new CovariateBasis(this, new double[0], BasisRecipe.of(covariates, this, vectors));
  }

  /** The same basis with its vectors. A compact one makes them anew for every use. */
  public CovariateBasis expanded() {
    return recipe == null ? this : new CovariateBasis(this, vectors(), null);
  }

  public boolean isCompact() {
    return recipe != null;
  }

  /** How many values its vectors have. */
  public long size() {
    return (long) columns * samples.length;
  }

  public boolean isWeighted() {
    return rootWeights != null;
  }

  public double meanWeight() {
    return rootWeights == null ? 1 : Vectors.dot(rootWeights, rootWeights) / samples.length;
  }

  /** The analysed samples, by their ascending position among all. */
  public int[] samples() {
    return samples;
  }

  /** The number of covariate columns, with the intercept. */
  public int rank() {
    return isWeighted() ? columns : columns + 1;
  }

  /** Orthonormal columns that span the intercept and the covariates of a basis without weights. */
  public List<double[]> designColumns() {
    int n = samples.length;
    double[] all = vectors();
    double[] intercept = new double[n];
    Arrays.fill(intercept, 1 / Math.sqrt(n));
    return Stream.concat(
            Stream.of(intercept),
            IntStream.range(0, columns).mapToObj(k -> Arrays.copyOfRange(all, k * n, (k + 1) * n)))
        .toList();
  }

  /** Whether the other has the same samples, covariates and weights. */
  public boolean isSameAs(CovariateBasis other) {
    return Arrays.equals(samples, other.samples) && Arrays.equals(vectors(), other.vectors());
  }

  /** Multiplies each sample's values, in one column or several, by the root of its weight. */
  public double[] weigh(double[] values) {
    for (int at = 0; rootWeights != null && at < values.length; at += samples.length) {
      for (int i = 0; i < samples.length; i++) {
        values[at + i] *= rootWeights[i];
      }
    }
    return values;
  }

  /** Undoes {@link #weigh} for one column, and returns it. */
  public double[] unweigh(double[] values) {
    for (int i = 0; rootWeights != null && i < values.length; i++) {
      values[i] /= rootWeights[i];
    }
    return values;
  }

  /** Removes the intercept and the covariates from a vector, and returns it. */
  public double[] project(double[] values) {
    if (!isWeighted()) {
      Vectors.subtractMean(values);
    }
    Blas.projectOut(vectors(), columns, values);
    return values;
  }

  /**
   * The basis vectors and then some that are orthogonal to them, so that one product serves all.
   */
  public Directions directions(List<double[]> targets) {
    return expanded()
        .directions
        .plus(Directions.of(weigh(Vectors.matrixOf(targets)), samples.length));
  }

  /** The weighted sum of squares of a column of a matrix, whose plain one is given. */
  double sumOfSquares(double[] matrix, int offset, double plain) {
    if (rootWeights == null) {
      return plain;
    }
    double sum = 0;
    for (int i = 0; i < rootWeights.length; i++) {
      double value = rootWeights[i] * matrix[offset + i];
      sum += value * value;
    }
    return sum;
  }

  /** Subtracts the mean, and returns the length that is left: exactly 0 for a constant. */
  static double center(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    Arrays.setAll(values, i -> values[i] - mean);
    double spread = Blas.norm(values);
    return spread <= FLAT * Math.abs(mean) * Math.sqrt(values.length) ? 0 : spread;
  }

  /** Removes the covariates from a centred vector, and returns the length that is left. */
  double residualize(double[] centered) {
    Blas.projectOut(vectors(), columns, centered);
    return Blas.norm(centered);
  }

  private double[] vectors() {
    return recipe == null ? vectors : recipe.vectors(this);
  }

  /** Back-substitutes, to find which earlier covariates make up a redundant column. */
  private static Set<String> explainers(
      double[] coordinates, List<double[]> triangle, List<String> owners, String redundant) {
    Set<String> names = new TreeSet<>();
    for (int j = owners.size() - 1; j >= 0; j--) {
      double weight = coordinates[j] / triangle.get(j)[j];
      for (int i = 0; i < j; i++) {
        coordinates[i] -= weight * triangle.get(j)[i];
      }
      if (Math.abs(weight) > 1e-5) {
        names.add(owners.get(j));
      }
    }
    if (names.size() > 1) {
      names.remove(redundant);
    }
    return names;
  }
}
