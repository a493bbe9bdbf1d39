package org.sparsift.stats.logistic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.CovariateBasis;
import org.sparsift.stats.association.Design;
import org.sparsift.stats.association.ProjectedBlock;
import org.sparsift.stats.association.Regression;
import org.sparsift.stats.association.Trait;

/** A two-level trait's logistic regression on the covariates alone. The higher level is a case. */
public final class LogisticNull implements Serializable {
  private static final long serialVersionUID = 1L;

  final Design design;
  final double[] outcomes;
  final double[] chances;
  private final CovariateBasis basis;

  /**
   * Both are several times the size of the rest, and are quickly made again where they are needed.
   */
  private transient @Nullable LogisticRegression regression;

  private transient @Nullable BernoulliSeries series;

  /**
   * Fits the trait, in the samples that have it and every covariate.
   *
   * @throws InputException unless it has two levels, or if the covariates separate them
   */
  public LogisticNull(Trait trait, List<Covariate> covariates) {
    design = designOf(trait, covariates);
    outcomes = outcomes(design, trait);
    regression = fit(design, outcomes).orElseThrow(() -> separation(trait, covariates));
    chances = regression.chances();
    basis = design.basis().weighted(Arrays.stream(chances).map(mu -> mu * (1 - mu)).toArray());
  }

  private LogisticNull(LogisticNull same, Design design, CovariateBasis basis) {
    this.design = design;
    this.basis = basis;
    outcomes = same.outcomes;
    chances = same.chances;
  }

  /**
   * The same fit with {@link CovariateBasis#compact} bases. Takes the covariates it was made of.
   */
  public LogisticNull compact(List<Covariate> covariates) {
    return new LogisticNull(this, design.compact(covariates), basis.compact(covariates));
  }

  /** The fit to score one block with. What a compact one derives for that is dropped with it. */
  public LogisticNull expanded() {
    return basis.isCompact() ? new LogisticNull(this, design, basis.expanded()) : this;
  }

  /** The covariates, with each sample weighted by mu (1 - mu). */
  public CovariateBasis basis() {
    return basis;
  }

  /** The residual y - mu, over the root of its variance. */
  public double[] workingResidual() {
    return basis.project(basis.unweigh(Vectors.addScaled(outcomes.clone(), -1, chances)));
  }

  /** The number of cases or of controls, whichever is less. */
  public int smallerGroup() {
    return design.traits().get(0).smallerGroup();
  }

  synchronized LogisticRegression regression() {
    if (regression == null) {
      regression = fit(design, outcomes).orElseThrow();
    }
    return regression;
  }

  /** The null distribution of a feature's score. */
  Saddlepoint distribution(ProjectedBlock block, int feature) {
    double[] weights = basis.unweigh(block.residual(feature));
    Blas.scale(weights, 1 / block.fits().residualNorms()[feature]);
    return new Saddlepoint(series(), weights);
  }

  private synchronized BernoulliSeries series() {
    if (series == null) {
      series = BernoulliSeries.of(chances);
    }
    return series;
  }

  private static Design designOf(Trait trait, List<Covariate> covariates) {
    return Regression.of(List.of(trait), covariates).designs().get(0);
  }

  private static Optional<LogisticRegression> fit(Design design, double[] outcomes) {
    return LogisticRegression.of(design.basis().designColumns(), outcomes);
  }

  private static double[] outcomes(Design design, Trait trait) {
    double[] values = design.valuesOf(trait);
    double[] levels = Arrays.stream(values).map(value -> value + 0.0).distinct().sorted().toArray();
    if (levels.length != 2) {
      throw new InputException(
          "A logistic model needs a trait with two levels, but "
              + Words.quote(trait.name())
              + " has "
              + Words.count(levels.length)
              + ": "
              + Words.examples(Arrays.stream(levels).mapToObj(Words::number).toList(), 4)
              + ". Recode it as cases and controls, with anything else missing, or use --model"
              + " linear or --model mixed.");
    }
    return Arrays.stream(values).map(value -> value == levels[1] ? 1 : 0).toArray();
  }

  /** Tries each covariate alone, so as to name those at fault. */
  private static InputException separation(Trait trait, List<Covariate> covariates) {
    Trait analysed = trait.among(covariates);
    List<String> culprits = new ArrayList<>();
    for (Covariate covariate : covariates) {
      Design alone = designOf(analysed, List.of(covariate));
      if (fit(alone, outcomes(alone, analysed)).isEmpty()) {
        culprits.add(covariate.name());
      }
    }
    return new InputException(
        "The cases and controls of "
            + Words.quote(trait.name())
            + " are separated by "
            + (culprits.isEmpty() ? "the covariates together" : Words.examples(culprits, 5))
            + ": some range or group has only one of the two, so the logistic model has no finite"
            + " fit. Leave such a covariate out, merge its small groups, or leave those samples out"
            + " with --remove.");
  }
}
