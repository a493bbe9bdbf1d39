package org.sparsift.stats.models;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.Design;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.LinearModel;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.kinship.KinshipSource;
import org.sparsift.stats.kinship.PrincipalComponents;

/**
 * All that a user chooses about the model. It settles the solver, finds the components, and fits
 * the null, for an analysis and for plain arrays alike.
 *
 * @param components how many principal components to adjust for; null for the solver's default
 */
@Internal
public record ModelOptions(
    Model model, Solver solver, @Nullable Integer components, boolean inverseNormal, long seed)
    implements Serializable {
  /**
   * The iterative solver converges faster, and its one ratio fits better, with ancestry removed.
   */
  private static final int ITERATIVE_COMPONENTS = 10;

  private static final int MOST_COMPONENTS = 200;

  /**
   * A model under the null, with what went into it.
   *
   * @param assumptions what its p-values rest on, in words
   * @param solver the one that was used; null unless the model is mixed
   * @param warnings those about the components
   */
  public record NullFit(
      String assumptions,
      FittedModel fitted,
      @Nullable Solver solver,
      PrincipalComponents components,
      List<Diagnostic> warnings)
      implements Serializable {}

  /** Refuses options that contradict each other. */
  public void check() {
    if (components != null && (components < 0 || components > MOST_COMPONENTS)) {
      throw new InputException(
          "--pcs must be from 0 to " + MOST_COMPONENTS + ", but is " + components + ".");
    }
    if (solver != Solver.AUTO && !model.isMixed()) {
      throw new InputException(
          "--solver applies to a mixed model. Add --model mixed, or leave the option out.");
    }
    if (inverseNormal && model.isLogistic()) {
      throw new InputException(
          "--inverse-normal is for a trait of numbers, not for a logistic model. Leave it out.");
    }
  }

  /** Whether {@link #fit} reads the genotypes. */
  public boolean usesKinship() {
    return model.isMixed() || (components != null && components > 0);
  }

  /** Fits the null. Whatever can be refused without the long work is refused before it. */
  public NullFit fit(AssociationModel.Request given, KinshipSource source) {
    return fit(given, source, new LinearModel());
  }

  /** As the shorter form, with what stands for the linear model. */
  public NullFit fit(
      AssociationModel.Request given, KinshipSource source, AssociationModel linear) {
    check();
    List<Trait> traits = given.traits();
    if (inverseNormal) {
      given.regression();
      traits = traits.stream().map(trait -> trait.inverseNormal(given.covariates())).toList();
    }
    List<Covariate> covariates = new ArrayList<>(given.covariates());
    AssociationModel.Request request =
        new AssociationModel.Request(traits, given.covariates(), given.sidedness(), given.filter());
    if (!usesKinship()) {
      AssociationModel plain = withoutKinship(linear);
      return new NullFit(
          plain.assumptions(), plain.fit(request), null, PrincipalComponents.NONE, List.of());
    }
    withoutKinship(linear).check(request);

    List<Design> designs = request.regression().designs();
    int[] samples =
        designs.stream()
            .flatMapToInt(design -> IntStream.of(design.basis().samples()))
            .distinct()
            .sorted()
            .toArray();
    int largest =
        designs.stream().mapToInt(design -> design.basis().samples().length).max().orElseThrow();
    MixedSolver mixed = model.isMixed() ? MixedSolver.choose(solver, largest, source, seed) : null;
    int count =
        components != null
            ? components
            : mixed != null && mixed.method() == Solver.ITERATIVE ? ITERATIVE_COMPONENTS : 0;
    PrincipalComponents found = PrincipalComponents.NONE;
    if (count > 0) {
      requireRoom(count, designs, covariates);
      if (mixed != null) {
        source.forMixedModel(samples);
      }
      found =
          source.components(
              samples,
              new PrincipalComponents.Request(count, /* rough= */ components == null, seed));
      for (int k = 0; k < count; k++) {
        covariates.add(
            Covariate.numeric(
                PrincipalComponents.name(k),
                spread(found.vectors().get(k), samples, traits.get(0).samples())));
      }
    }
    AssociationModel chosen = withSolver(mixed, linear);
    return new NullFit(
        chosen.assumptions(),
        chosen.fit(
            new AssociationModel.Request(traits, covariates, given.sidedness(), given.filter())),
        mixed == null ? null : mixed.method(),
        found,
        mixed == null ? source.of(samples).warnIfThinForComponents().stream().toList() : List.of());
  }

  /** The model as it would be for unrelated samples, whose effects have the same meaning. */
  public AssociationModel withoutKinship(AssociationModel linear) {
    return withSolver(null, linear);
  }

  private AssociationModel withSolver(@Nullable MixedSolver mixed, AssociationModel linear) {
    if (model.isLogistic()) {
      return new LogisticModel(mixed);
    }
    return mixed == null ? linear : new MixedModel(mixed);
  }

  private void requireRoom(int count, List<Design> designs, List<Covariate> covariates) {
    int room = designs.stream().mapToInt(Design::degreesOfFreedom).min().orElseThrow() - 1;
    if (count > room) {
      throw new InputException(
          "The samples and covariates leave room for "
              + Words.count(room, "component")
              + ", not "
              + count
              + ". Ask for fewer with --pcs.");
    }
    Set<String> names =
        IntStream.range(0, count).mapToObj(PrincipalComponents::name).collect(Collectors.toSet());
    for (Covariate covariate : covariates) {
      if (names.contains(covariate.name().toUpperCase(Locale.ROOT))) {
        throw new InputException(
            "Covariate "
                + Words.quote(covariate.name())
                + " has the name of one of the "
                + count
                + " components that "
                + (components == null ? "the iterative solver adds" : "were asked for")
                + ". If the covariates hold the components already, use --pcs 0.");
      }
    }
  }

  /** Values of some samples among all, with NaN for the others. */
  private static double[] spread(double[] values, int[] samples, int all) {
    double[] spread = new double[all];
    Arrays.fill(spread, Double.NaN);
    IntStream.range(0, samples.length).forEach(i -> spread[samples[i]] = values[i]);
    return spread;
  }
}
