package org.sparsift.stats.models;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.CovariateBasis;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.NullSampler;
import org.sparsift.stats.association.ProjectedBlock;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.kinship.MixedSolution;
import org.sparsift.stats.logistic.CaseDraws;
import org.sparsift.stats.logistic.LogisticNull;
import org.sparsift.stats.logistic.LogisticScorer;
import org.sparsift.stats.parallel.Blocks;
import org.sparsift.stats.testing.Sidedness;

/**
 * The logistic score test, alone or whitened by a kinship. The mixed form keeps the weights of the
 * fit without kinship, and takes the working residual's variance to be 1, as a binomial's is.
 *
 * @param solver null for unrelated samples
 */
record LogisticModel(@Nullable MixedSolver solver) implements AssociationModel {
  /** With fewer minor alleles than this, not even the saddlepoint tail can be trusted. */
  private static final int FEWEST_ALLELES = 5;

  /** With half as many cases as this, the mixed form's family-wise error exceeded its level. */
  private static final int FEW_CASES = 150;

  /** Beyond this log odds ratio, the likelihood is far from the parabola that the score assumes. */
  private static final double LARGE_EFFECT = 1;

  @Override
  public void check(Request request) {
    request.regression();
    request.traits().forEach(trait -> nullFit(trait, request));
  }

  @Override
  public FittedModel fit(Request request) {
    FeatureFilter filter =
        request.filter().withMinMac(Math.max(FEWEST_ALLELES, request.filter().minMac()));
    List<FittedModel> parts = new ArrayList<>();
    List<Covariate> covariates = List.copyOf(request.covariates());
    long values = 0;
    for (Trait trait : request.traits()) {
      LogisticNull fit = nullFit(trait, request);
      if (solver == null && values > CovariateBasis.MOST_KEPT_VALUES) {
        fit = fit.compact(covariates);
      }
      values += fit.basis().size();
      LogisticScorer scorer =
          new LogisticScorer(fit, trait.name(), request.sidedness(), solver == null);
      if (solver == null) {
        parts.add(new Fitted(scorer, filter, null, List.of()));
      } else {
        MixedSolution solution = solver.solve(fit.basis(), List.of(fit.workingResidual()));
        List<Diagnostic> warnings = new ArrayList<>(solver.warnings(fit.basis()));

        if (fit.smallerGroup() < FEW_CASES) {
          warnings.add(fewCases(trait.name(), fit.smallerGroup()));
        }
        parts.add(new Fitted(scorer, filter, solution, warnings));
      }
    }
    return FittedTraits.of(request, parts);
  }

  @Override
  public String assumptions() {
    return "Each p-value is from a logistic score test, with saddlepoint tails. "
        + (solver == null
            ? "It assumes unrelated samples. Below p = 0.001 an effect is from Firth's regression,"
                + " and elsewhere it is the score over its variance, which is rough for rare"
                + " variants and large effects."
            : solver.assumptions()
                + " An effect is the score over its variance, which is rough for rare variants and"
                + " large effects.")
        + " Missing feature values were replaced by the feature's mean.";
  }

  @Override
  public String describeEffect(String trait, List<String> groups, ValueKind kind) {
    return "the log odds ratio of "
        + (groups.isEmpty()
            ? "the higher value of " + trait
            : groups.get(1) + ", against " + groups.get(0) + ",")
        + (kind.countsAlleles() ? " per effect allele" : " per unit of the feature");
  }

  private static LogisticNull nullFit(Trait trait, Request request) {
    return new LogisticNull(trait, request.covariates());
  }

  private static Diagnostic fewCases(String trait, int cases) {
    return DiagnosticCode.FEW_CASES
        .of(
            "The smaller group of "
                + Words.quote(trait)
                + " has "
                + Words.count(cases, "sample")
                + ". With fewer than 150, the logistic mixed model makes somewhat more errors than"
                + " it states.")
        .withRemedy("Treat results near a threshold with caution.")
        .withFigure("smaller_group", cases);
  }

  /** Counts the significant effects that one step from the null cannot be trusted to reach. */
  private static int largeEffects(Scores scores) {
    return (int)
        IntStream.range(0, scores.size())
            .filter(
                feature ->
                    scores.status(feature) == Status.OK
                        && scores.logP(feature) < LogisticScorer.LOG_FIRTH_BELOW
                        && Math.abs(scores.beta(feature)) > LARGE_EFFECT)
            .count();
  }

  private static Diagnostic roughEffects(String trait, long variants) {
    return DiagnosticCode.ROUGH_EFFECTS
        .of(
            "For "
                + Words.quote(trait)
                + ", the log odds ratio is beyond 1 at "
                + Words.count(variants, "significant variant")
                + ". The logistic mixed model can misjudge so large an effect by half or more, and"
                + " so can an interval made from it. The p-values do not rest on the effects.")
        .withRemedy("Take those effects from --model logistic, with --pcs.")
        .withFigure("variants", (double) variants);
  }

  /** One trait. */
  private record Fitted(
      LogisticScorer scorer,
      FeatureFilter filter,
      @Nullable MixedSolution solution,
      List<Diagnostic> warnings)
      implements FittedModel {
    @Override
    public List<String> traits() {
      return List.of(scorer.trait());
    }

    @Override
    public Sidedness sidedness() {
      return scorer.sidedness();
    }

    @Override
    public boolean isLogistic() {
      return true;
    }

    @Override
    public int analysedSamples(String trait) {
      return scorer.fit().basis().samples().length;
    }

    @Override
    public double heritability(String trait) {
      return solution == null ? Double.NaN : solution.heritability(0);
    }

    @Override
    public List<Scores> score(MappedFeatures features) {
      LogisticScorer whole = scorer.expanded();
      CovariateBasis basis = whole.fit().basis();
      ProjectedBlock block = new ProjectedBlock(basis, features);
      if (solution != null) {
        MixedSolution.Whitened whitened = solution.whiten(block, filter);
        return List.of(whole.score(block, whitened.products()[0], whitened.norms()[0]));
      }
      double[] own = new double[features.values().features()];
      block.test(
          block.all(),
          filter,
          basis.directions(List.of(whole.fit().workingResidual())),
          (feature, products, offset) -> own[feature] = products[offset]);
      return List.of(whole.score(block, own, block.fits().residualNorms()));
    }

    @Override
    public NullSampler nullSampler(long seed, List<String> strata) {
      return new CaseDraws(scorer.fit(), sidedness(), seed, strata);
    }

    @Override
    public List<Diagnostic> diagnose(String trait, Blocks<Scores> scores) {
      if (solution == null) {
        return warnings;
      }
      List<Diagnostic> found = new ArrayList<>(warnings);
      found.addAll(solution.diagnose(0, trait, scores));
      long large = scores.count(LogisticModel::largeEffects);
      if (large > 0) {
        found.add(roughEffects(trait, large));
      }
      return found;
    }
  }
}
