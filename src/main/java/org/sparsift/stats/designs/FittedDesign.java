package org.sparsift.stats.designs;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.sparsift.Diagnostic;
import org.sparsift.Internal;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.LinearChecks;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.NullCorrelation;
import org.sparsift.stats.association.NullSampler;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.parallel.Blocks;
import org.sparsift.stats.testing.Sidedness;

/**
 * A {@link DesignModel} that was fitted. For a feature with an adjusted sum of squares S and a
 * product b with the trait, r = b / sqrt(S + d0 s0^2), where the prior has the variance s0^2 on d0
 * degrees of freedom. That r gives t or F as any correlation does, on d0 more degrees of freedom.
 */
@Internal
public final class FittedDesign implements FittedModel {
  private static final long serialVersionUID = 1L;

  private final List<Part> parts;
  private final Sidedness sidedness;
  private final FeatureFilter filter;

  /** Of the first trait, for its plot. They stay where the model was fitted. */
  private final transient Residuals residuals;

  /** One trait. */
  record Part(Experiment experiment, VariancePrior prior, List<Diagnostic> warnings)
      implements Serializable {
    NullCorrelation statistic() {
      return new NullCorrelation(experiment.df + prior.df(), experiment.directions.size());
    }
  }

  FittedDesign(List<Part> parts, Sidedness sidedness, FeatureFilter filter, Residuals residuals) {
    this.parts = parts;
    this.sidedness = sidedness;
    this.filter = filter;
    this.residuals = residuals;
  }

  public VariancePrior prior(String trait) {
    return part(trait).prior();
  }

  /** The degrees of freedom of a trait's t or F, the prior's included. */
  public NullCorrelation statistic(String trait) {
    return part(trait).statistic();
  }

  /** What the fit left of the features under the first trait. */
  public Residuals residuals() {
    return residuals;
  }

  @Override
  public List<String> traits() {
    return parts.stream().map(part -> part.experiment().trait).toList();
  }

  @Override
  public boolean hasFTest() {
    return parts.stream().anyMatch(part -> part.statistic().columns() > 1);
  }

  @Override
  public double residualDf(String trait) {
    return part(trait).experiment().df;
  }

  @Override
  public double testDf(String trait) {
    return residualDf(trait) + prior(trait).df();
  }

  @Override
  public Sidedness sidedness() {
    return sidedness;
  }

  @Override
  public int analysedSamples(String trait) {
    return part(trait).experiment().samples.length;
  }

  @Override
  public List<Scores> score(MappedFeatures features) {
    return parts.stream().map(part -> score(part, features)).toList();
  }

  private Scores score(Part part, MappedFeatures features) {
    Experiment experiment = part.experiment();
    NullCorrelation statistic = part.statistic();
    AdjustedBlock block = AdjustedBlock.of(experiment, features, filter);
    Scores scores = new Scores(experiment.trait, sidedness, block.fits());
    double[] norms = new double[scores.size()];
    for (int feature : block.tested()) {
      double[] row = block.rows()[feature];
      double[] products = experiment.removeEffect(row);
      double explained = Vectors.dot(products, products);
      double rest =
          Vectors.dot(row, row)
              + part.prior().df() * part.prior().variance(block.fits().mean(feature));
      double norm = Math.sqrt(explained + rest);
      double unexplained = rest / (explained + rest);
      norms[feature] = norm;
      if (statistic.columns() == 1) {
        scores.setCorrelation(
            feature, products[0] / norm, unexplained, statistic.df(), norm / experiment.traitNorm);
      } else {
        double root = statistic.studentized(Math.sqrt(explained) / norm, unexplained);
        scores.setF(feature, root * root, statistic.columns(), statistic.df());
      }
    }
    scores.setWhitenedNorms(norms);
    return scores;
  }

  @Override
  public NullSampler nullSampler(long seed, List<String> strata) {
    Part part = parts.get(0);
    return new DesignDraws(
        part.experiment(),
        part.statistic(),
        DesignDraws.relabelling(part.experiment(), seed, strata));
  }

  @Override
  public List<Diagnostic> diagnose(String trait, Blocks<Scores> scores) {
    Part part = part(trait);
    return Stream.concat(
            part.warnings().stream(),
            LinearChecks.perfectFits(trait, part.experiment().df, scores).stream())
        .toList();
  }

  private Part part(String trait) {
    return parts.get(traits().indexOf(trait));
  }
}
