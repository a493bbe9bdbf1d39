package org.sparsift.stats.association;

import java.util.List;
import org.sparsift.Diagnostic;
import org.sparsift.Internal;
import org.sparsift.stats.parallel.Blocks;
import org.sparsift.stats.testing.Sidedness;

/** Least squares, as {@link Regression} does it, with {@link FreedmanLane} permutations. */
@Internal
public final class LinearModel implements AssociationModel {
  /** Takes a regression that a caller set up as a fitted model. */
  public static FittedModel fitted(Regression regression) {
    return new Fitted(regression);
  }

  @Override
  public FittedModel fit(Request request) {
    return fitted(request.regression());
  }

  @Override
  public String assumptions() {
    return "Each p-value is from a linear model, and assumes independent samples with similar"
        + " variance. Missing feature values were replaced by the feature's mean.";
  }

  @Override
  public String describeEffect(String trait, List<String> groups, ValueKind kind) {
    if (groups.isEmpty()) {
      return kind.countsAlleles()
          ? "the change in " + trait + " per effect allele"
          : "the change in the feature per unit of " + trait;
    }
    return kind.countsAlleles()
        ? "the change in the chance of "
            + groups.get(1)
            + ", against "
            + groups.get(0)
            + ", per effect allele"
        : groups.get(1) + " minus " + groups.get(0);
  }

  private record Fitted(Regression regression) implements FittedModel {

    @Override
    public List<String> traits() {
      return regression.traits();
    }

    @Override
    public Sidedness sidedness() {
      return regression.sidedness();
    }

    @Override
    public int analysedSamples(String trait) {
      return regression.analysedSamples(trait);
    }

    @Override
    public double residualDf(String trait) {
      return regression.designOf(trait).degreesOfFreedom;
    }

    @Override
    public List<Scores> score(MappedFeatures features) {
      return regression.scoreMapped(features);
    }

    @Override
    public NullSampler nullSampler(long seed, List<String> strata) {
      if (!strata.isEmpty()) {
        Regression.requireSamples("The list of strata", strata.size(), regression.samples());
      }
      return new FreedmanLane(regression.designs().get(0), seed, strata);
    }

    @Override
    public List<Diagnostic> diagnose(String trait, Blocks<Scores> scores) {
      return LinearChecks.of(regression.designOf(trait), trait, "--model logistic", scores);
    }
  }
}
