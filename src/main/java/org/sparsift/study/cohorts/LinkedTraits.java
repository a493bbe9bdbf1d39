package org.sparsift.study.cohorts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.numeric.Eigendecomposition;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.StandardizedCalls;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.kinship.KinshipSource;
import org.sparsift.stats.loci.Chromosomes;
import org.sparsift.stats.loci.Genome;
import org.sparsift.stats.loci.LdBlocks;
import org.sparsift.stats.loci.Linkage;
import org.sparsift.stats.loci.VariantMap;
import org.sparsift.stats.models.ModelOptions;
import org.sparsift.stats.parallel.Workers;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.study.parts.Memo;
import org.sparsift.study.parts.Model;

/** Traits with a few causal variants, each in a block of its own, in a cohort with linkage. */
public final class LinkedTraits implements Model.Generator<LinkedTraits.Drawn> {
  private static final double LEAST_Z = 3;
  private static final double MEAN_EXTRA_Z = 2;
  private static final double STRONG_Z = 20;
  private static final double SHARE_IN_ONE_DIRECTION = 0.8;
  private static final double LEAST_NOISE = 0.1;

  /** A lead may claim a cause on its chromosome with which it has this r squared. */
  private static final double CLAIMING_R_SQUARED = 0.1;

  private final Design design;
  private final MappedFeatures observed;
  private final KinshipSource kinship;
  private final Map<Source, Genotypes> panels;
  private final VariantMap map;
  private final Genome truth;
  private final StandardizedCalls complete;
  private final Memo genomes = new Memo();

  /** Where a method takes its linkage from. */
  public enum Source {
    OWN,
    PANEL,
    WRONG_PANEL,
    NONE
  }

  /**
   * What the traits are like.
   *
   * @param strong how many of the causes have an expected z-score of 20
   * @param correlation that of any two traits
   * @param missing the share of the study's calls that methods do not see
   */
  public record Design(int causes, int strong, int traits, double correlation, double missing) {}

  /**
   * One replicate, with the places of its causes and the part of the first trait that they make.
   */
  public record Drawn(LinkedTraits cohort, List<Trait> traits, int[] causes, double[] genetic) {}

  public LinkedTraits(LinkedCohort cohort, Design design, RandomGenerator random) {
    this.design = design;
    Genotypes study = cohort.study();
    VariantMap.Part sites = new VariantMap.Part(study.calls().length);
    IntStream.range(0, study.calls().length)
        .forEach(row -> sites.set(row, study.chromosomes().get(row), study.positions()[row]));
    VariantMap all = VariantMap.of(List.of(sites), name -> name);
    complete = standardized(study);
    map = all.restrictedTo(linkage(complete).rows());
    truth = Genome.of(map, linkage(complete));
    if (design.causes() > truth.blocks().size()) {
      throw new InputException(
          "The genome has only "
              + Words.count(truth.blocks().size(), "block")
              + ", and each cause needs its own.");
    }
    Genotypes seen =
        design.missing() == 0
            ? study
            : study.withCalls(
                variant -> withGaps(study.calls()[variant], design.missing(), random));
    observed = seen.on(name -> true).mapped();
    kinship =
        new KinshipSource(Workers.inThisThread(List.of(observed)), FeatureFilter.NONE, List.of());
    panels =
        Map.of(
            Source.OWN,
            seen,
            Source.PANEL,
            cohort.panel(),
            Source.WRONG_PANEL,
            cohort.wrongPanel());
  }

  /**
   * The noise makes up the traits' covariance to that of the design. So a cause's expected z-score
   * is as it was drawn, and that covariance is also the one of z-scores with no signal.
   */
  @Override
  public Drawn draw(RandomGenerator random) {
    int n = complete.samples();
    LdBlocks blocks = truth.blocks();
    int[] causes =
        IntStream.of(LinkedCohort.shuffled(blocks.size(), design.causes(), random))
            .map(
                block -> blocks.first(block) + (int) (random.nextDouble() * blocks.variants(block)))
            .toArray();
    double[][] values = new double[design.traits()][n];
    int d = design.traits();
    double[] unexplained = new double[d * d];
    Arrays.setAll(unexplained, cell -> cell / d == cell % d ? 1 : design.correlation());
    double[] usual = Vectors.unit(normal(design.traits(), random));
    for (int k = 0; k < causes.length; k++) {
      double size =
          k < design.strong()
              ? STRONG_Z
              : LEAST_Z - MEAN_EXTRA_Z * Math.log1p(-random.nextDouble());
      double[] direction =
          random.nextDouble() < SHARE_IN_ONE_DIRECTION
              ? usual
              : Vectors.unit(normal(design.traits(), random));
      double scale = (random.nextDouble() < 0.5 ? size : -size) / Math.sqrt(n);
      double[] genotype = standardized(map.row(causes[k]));
      for (int trait = 0; trait < values.length; trait++) {
        Vectors.addScaled(values[trait], scale * direction[trait], genotype);
      }
      Arrays.setAll(
          unexplained,
          cell -> unexplained[cell] - scale * scale * direction[cell / d] * direction[cell % d]);
    }
    double[] genetic = values[0].clone();
    Eigendecomposition noise = Eigendecomposition.of(unexplained, d, 1);
    for (int axis = 0; axis < d; axis++) {
      double[] drawn = normal(n, random);
      double spread = Math.sqrt(Math.max(LEAST_NOISE, noise.values()[axis]));
      for (int trait = 0; trait < d; trait++) {
        Vectors.addScaled(values[trait], spread * noise.vectors()[axis][trait], drawn);
      }
    }
    return new Drawn(
        this,
        IntStream.range(0, d)
            .mapToObj(trait -> Trait.of("trait " + (trait + 1), values[trait]))
            .toList(),
        causes,
        genetic);
  }

  /** The genotypes as methods see them. */
  MappedFeatures observed() {
    return observed;
  }

  /** Scores every variant against every trait. */
  public List<Scores> score(List<Trait> traits, ModelOptions model) {
    return fit(
            new AssociationModel.Request(traits, List.of(), Sidedness.TWO, FeatureFilter.NONE),
            model)
        .score(observed);
  }

  FittedModel fit(AssociationModel.Request request, ModelOptions model) {
    return model.fit(request, kinship).fitted();
  }

  /**
   * The blocks that a method would make with this linkage. A width of 0 leaves that to the method.
   */
  public Genome genome(Source source, long width) {
    Genotypes panel = panels.get(source);
    return genomes.get(
        source + " " + width,
        Genome.class,
        () ->
            Genome.of(
                map,
                panel == null ? null : linkage(standardized(panel)),
                width == 0 ? null : width,
                new long[0]));
  }

  /**
   * How many loci are true. Going down the list, a locus claims one cause that is still free, and
   * that lies in its block or is linked to its lead. So a second locus for one cause is false.
   *
   * @param leads the places of the loci's leads on the genome that a method used, the best first
   */
  public int claimed(int[] causes, Genome used, int[] leads) {
    List<Integer> free = new ArrayList<>(IntStream.of(causes).boxed().toList());
    for (int lead : leads) {
      long key = used.map().key(lead);
      ToDoubleFunction<Integer> claim =
          cause ->
              used.blocks().at(map.key(cause)) == used.blocks().ofPlace(lead)
                  ? 1
                  : rSquared(used.map().row(lead), map.row(cause));
      free.stream()
          .filter(cause -> Chromosomes.number(map.key(cause)) == Chromosomes.number(key))
          .max(Comparator.comparingDouble(claim))
          .filter(cause -> claim.applyAsDouble(cause) >= CLAIMING_R_SQUARED)
          .ifPresent(free::remove);
    }
    return causes.length - free.size();
  }

  private double rSquared(int first, int second) {
    return Math.pow(
        Objects.requireNonNull(truth.linkage())
            .correlations(List.<int[]>of(new int[] {first, second}))[0],
        2);
  }

  /** A variant's calls with the mean 0 and the variance 1. */
  double[] standardized(int row) {
    float[] column = new float[complete.samples()];
    complete.unpack(row, 1, column);
    return Vectors.readColumn(column, 0, new double[column.length]);
  }

  private static StandardizedCalls standardized(Genotypes genotypes) {
    return StandardizedCalls.of(
        FeatureBlock.ofAlleleCounts(genotypes.calls()),
        IntStream.range(0, genotypes.calls().length).toArray());
  }

  private static Linkage linkage(StandardizedCalls calls) {
    BitSet varying = new BitSet();
    IntStream.range(0, calls.variants())
        .filter(row -> calls.unitScale(row) > 0)
        .forEach(varying::set);
    Linkage.Source all =
        new Linkage.Source(0, IntStream.range(0, calls.variants()).toArray(), calls.genotypes());
    return new Linkage(Workers.inThisThread(List.of(all)), varying, calls.samples());
  }

  private static byte[] withGaps(byte[] calls, double share, RandomGenerator random) {
    byte[] seen = calls.clone();
    for (int i = 0; i < seen.length; i++) {
      seen[i] = random.nextDouble() < share ? -1 : seen[i];
    }
    return seen;
  }

  private static double[] normal(int length, RandomGenerator random) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }
}
