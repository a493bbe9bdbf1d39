package org.sparsift.study.cohorts;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.interval.Effects;
import org.sparsift.stats.interval.Prior;
import org.sparsift.stats.loci.Genome;
import org.sparsift.stats.loci.LocusResults;
import org.sparsift.stats.loci.LocusTest;
import org.sparsift.stats.models.ModelOptions;
import org.sparsift.stats.models.Solver;
import org.sparsift.stats.testing.FdrMethod;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.study.papers.EffectModels.Shape;
import org.sparsift.study.papers.Means;
import org.sparsift.study.parts.Model;
import org.sparsift.study.parts.Options;

/**
 * The effects of linked variants on a trait, as a linear model estimates them. A variant's true
 * effect is its marginal one: what the same regression gives for the trait without its noise.
 */
final class LinkedEffects implements Model.Generator<Means> {
  private static final double LOCUS_LEVEL = 0.05;

  /** The genetic part of the trait, and the principal components that are its covariates. */
  private record Design(int causes, Shape shape, double heritability, int pcs) {}

  private final Design design;
  private final int samples;
  private final LinkedTraits scorer;
  private final Genome genome;

  private LinkedEffects(LinkedCohort cohort, Design design, RandomGenerator random) {
    this.design = design;
    samples = cohort.study().samples();
    scorer = new LinkedTraits(cohort, new LinkedTraits.Design(0, 0, 1, 0, 0), random);
    genome = scorer.genome(LinkedTraits.Source.OWN, 0);
    if (design.causes() > genome.map().size()) {
      throw new InputException("There cannot be more causes than variants.");
    }
  }

  static Model<Means> model(Options options) {
    Function<RandomGenerator, LinkedCohort> cohort = LinkedCohort.of(options);
    Design design =
        new Design(
            options.whole("causes", 100, 2),
            options.choice("shape", Shape.HEAVY),
            options.number("heritability", 0.3, 0.001, 0.99),
            options.whole("pcs", 0, 0));
    return random -> new LinkedEffects(cohort.apply(random), design, random);
  }

  @Override
  public Means draw(RandomGenerator random) {
    double[] genetic = geneticValues(random);
    double noise = Math.sqrt(1 - design.heritability());
    double[] trait = Arrays.stream(genetic).map(g -> g + noise * random.nextGaussian()).toArray();
    List<Scores> scores =
        scorer.score(
            List.of(Trait.of("trait", trait), Trait.of("genetic value", genetic)),
            new ModelOptions(
                org.sparsift.stats.models.Model.LINEAR,
                Solver.AUTO,
                design.pcs(),
                false,
                RandomStreams.DEFAULT_SEED));
    Scores observed = scores.get(0);
    double[] truth = byPlace(scores.get(1)::beta);
    LocusResults loci =
        new LocusTest(FdrMethod.BH, LOCUS_LEVEL, Sidedness.TWO)
            .run(genome, byPlace(observed::logP));
    return new Means(
        truth,
        Effects.of(byPlace(observed::beta), byPlace(observed::standardError))
            .withDegreesOfFreedom(trait.length - 2.0 - design.pcs()),
        new Prior(1, Vectors.dot(truth, truth) / truth.length, Prior.Scaling.INDEPENDENT),
        IntStream.range(0, loci.leads().length)
            .filter(loci::isDiscovery)
            .map(block -> loci.leads()[block])
            .toArray());
  }

  /** Each cause's effect is for its standardised genotype, and their sum is scaled as a whole. */
  private double[] geneticValues(RandomGenerator random) {
    double[] sum = new double[samples];
    for (int place : LinkedCohort.shuffled(genome.map().size(), design.causes(), random)) {
      double[] genotype = scorer.standardized(genome.map().row(place));
      Vectors.addScaled(sum, design.shape().draw(1, random), genotype);
    }
    return Vectors.addScaled(
        new double[sum.length], Math.sqrt(design.heritability() * sum.length), Vectors.unit(sum));
  }

  private double[] byPlace(IntToDoubleFunction ofRow) {
    return IntStream.range(0, genome.map().size())
        .mapToDouble(place -> ofRow.applyAsDouble(genome.map().row(place)))
        .toArray();
  }
}
