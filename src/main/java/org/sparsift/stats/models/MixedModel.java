package org.sparsift.stats.models;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sparsift.Diagnostic;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.Design;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.FreedmanLane;
import org.sparsift.stats.association.LinearChecks;
import org.sparsift.stats.association.LinearModel;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.NullSampler;
import org.sparsift.stats.association.ProjectedBlock;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.kinship.MixedSolution;
import org.sparsift.stats.parallel.Blocks;
import org.sparsift.stats.testing.Sidedness;

/**
 * The linear mixed model. With the trait's residual e and a variant g both whitened, their
 * correlation gives t as it does in least squares, and the effect is g'V^-1 e over g'V^-1 g.
 */
record MixedModel(MixedSolver solver) implements AssociationModel {
  @Override
  public FittedModel fit(Request request) {
    List<FittedModel> parts = new ArrayList<>();
    for (Design kept : request.regression().designs()) {
      Design design = kept.expanded();
      MixedSolution solution =
          solver.solve(
              design.basis(), design.traits().stream().map(Design.Residual::unit).toList());
      parts.add(
          new Fitted(
              design,
              solution,
              request.sidedness(),
              request.filter(),
              solver.warnings(design.basis())));
    }
    return FittedTraits.of(request, parts);
  }

  @Override
  public String assumptions() {
    return "Each p-value is from a linear mixed model. "
        + solver.assumptions()
        + " Missing calls were replaced by the variant's mean.";
  }

  @Override
  public String describeEffect(String trait, List<String> groups, ValueKind kind) {
    return new LinearModel().describeEffect(trait, groups, kind);
  }

  /** The traits that have the same samples. */
  private record Fitted(
      Design design,
      MixedSolution solution,
      Sidedness sidedness,
      FeatureFilter filter,
      List<Diagnostic> warnings)
      implements FittedModel {
    @Override
    public List<String> traits() {
      return design.traits().stream().map(Design.Residual::name).toList();
    }

    @Override
    public int analysedSamples(String trait) {
      return design.basis().samples().length;
    }

    @Override
    public double heritability(String trait) {
      return solution.heritability(traits().indexOf(trait));
    }

    @Override
    public List<Scores> score(MappedFeatures features) {
      ProjectedBlock block = new ProjectedBlock(design.basis(), features);
      MixedSolution.Whitened whitened = solution.whiten(block, filter);
      List<Scores> all = new ArrayList<>();
      for (Design.Residual trait : design.traits()) {
        double[] products = whitened.products()[all.size()];
        double[] norms = whitened.norms()[all.size()];
        double[] traitNorms = whitened.traitNorms()[all.size()];
        double normError = solution.normError(all.size());
        Scores scores = new Scores(trait.name(), sidedness, block.fits());
        for (int variant = 0; variant < scores.size(); variant++) {
          if (block.fits().isTested(variant)) {
            double r = products[variant] / (norms[variant] * traitNorms[variant]);
            // With an approximate norm, a variant that nearly is the trait could get an r above 1.
            double unexplained = Math.max(1 - r * r, normError * r * r);
            scores.setCorrelation(
                variant,
                r,
                unexplained,
                design.degreesOfFreedom(),
                trait.norm() * traitNorms[variant] / norms[variant]);
          }
        }
        scores.setWhitenedNorms(norms);
        all.add(scores);
      }
      return all;
    }

    @Override
    public NullSampler nullSampler(long seed, List<String> strata) {
      return solution.nullSampler(new FreedmanLane(design, seed, strata));
    }

    @Override
    public List<Diagnostic> diagnose(String trait, Blocks<Scores> scores) {
      return Stream.of(
              warnings,
              solution.diagnose(traits().indexOf(trait), trait, scores),
              LinearChecks.of(design, trait, "--model logistic-mixed", scores))
          .flatMap(List::stream)
          .toList();
    }
  }
}
