package org.sparsift.study.cohorts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.numeric.Tails;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.ScreenResult;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.kinship.ChromosomeGroups;
import org.sparsift.stats.loci.VariantMap;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.study.parts.Batched;
import org.sparsift.study.parts.Memo;

/**
 * Traits planted on a user's genotypes. The causes and the polygenic background lie on every other
 * autosome. Linkage cannot reach the remaining chromosomes, so whatever is found there is false.
 */
final class PlantedTraits implements Batched<Planted> {
  /** The logistic model tests no variant with fewer minor alleles than this. */
  private static final int FEWEST_ALLELES = 5;

  /** So many traits make the product with the genotypes efficient. */
  private static final int MOST_TRAITS_TOGETHER = 16;

  /** A batch's scores take about 50 bytes for each variant and trait. */
  private static final int MOST_SCORES_TOGETHER = 1 << 20;

  private static final int MOST_BATCHES_KEPT = 2 * Runtime.getRuntime().availableProcessors();

  private final UserData data;
  private final Planting planting;
  private final LinkedTraits cohort;
  private final VariantMap map;
  private final BitSet nullRows = new BitSet();
  private final MappedFeatures nullVariants;

  /** The places on the map that can hold an effect. */
  private final int[] candidates;

  private final int replicatesPerBatch;
  private final Map<Integer, Batch> batches = new LinkedHashMap<>();

  /**
   * One replicate's traits.
   *
   * @param places those of its causes
   * @param expected the first trait's mean, given the genotypes
   */
  private record Values(List<Trait> traits, int[] places, double[] expected) {}

  /** Replicates that are scored in one product, by each test that is asked for. */
  private record Batch(List<Values> replicates, Memo scores) {}

  private record AllScores(FittedModel fitted, List<Scores> byTrait) {}

  PlantedTraits(UserData data, Planting planting, RandomGenerator random) {
    this.data = data;
    this.planting = planting;
    Genotypes genotypes = usable(data, planting);
    Set<String> bearing = bearingChromosomes(genotypes, planting);
    cohort =
        new LinkedTraits(
            new LinkedCohort(genotypes, genotypes, genotypes),
            new LinkedTraits.Design(0, 0, 1, 0, 0),
            random);
    map = cohort.genome(LinkedTraits.Source.OWN, 0).map();
    IntStream.range(0, genotypes.calls().length)
        .filter(row -> !bearing.contains(genotypes.chromosomes().get(row)))
        .forEach(nullRows::set);
    nullVariants = genotypes.on(name -> !bearing.contains(name)).mapped();
    candidates = IntStream.range(0, map.size()).filter(at -> !nullRows.get(map.row(at))).toArray();
    if (planting.causes() > candidates.length) {
      throw new InputException(
          "There are more causes than the "
              + Words.count(candidates.length, "variant")
              + " that can hold one.");
    }
    int together = Math.min(MOST_TRAITS_TOGETHER, MOST_SCORES_TOGETHER / genotypes.calls().length);
    replicatesPerBatch = Math.max(1, together / planting.traits());
  }

  static void check(UserData data, Planting planting) {
    if (data.labels() != null) {
      throw new InputException(
          "For genotypes the study makes its own traits. Leave out trait, and for cases and"
              + " controls give case-share.");
    }
    if (!data.sampleBlocks().isEmpty() || !Double.isNaN(planting.change())) {
      throw new InputException("blocks and change are for a matrix, but these are genotypes.");
    }
    if (planting.explained() + planting.background() >= 1) {
      throw new InputException(
          "The causes and the background would explain all of the trait. Make effect, heritability"
              + " or background smaller.");
    }
    bearingChromosomes(usable(data, planting), planting);
  }

  @Override
  public Planted draw(RandomGenerator random) {
    return new Drawn(new Batch(List.of(values(random, 0)), new Memo()), 0);
  }

  @Override
  public synchronized Planted draw(int number, IntFunction<RandomGenerator> streams) {
    int position = (number - 1) % replicatesPerBatch;
    Batch batch =
        batches.computeIfAbsent(
            number - position,
            first ->
                new Batch(
                    IntStream.range(0, replicatesPerBatch)
                        .mapToObj(k -> values(streams.apply(first + k), k))
                        .toList(),
                    new Memo()));
    if (batches.size() > MOST_BATCHES_KEPT) {
      batches.remove(batches.keySet().iterator().next());
    }
    return new Drawn(batch, position);
  }

  /** A variant with no chromosome could be linked to a cause and to a null variant alike. */
  private static Genotypes usable(UserData data, Planting planting) {
    Genotypes genotypes =
        Genotypes.of(
            data.blocks().stream()
                .map(
                    block ->
                        block.without(
                            row -> !ChromosomeGroups.isNamed(block.chromosome(row)),
                            Status.EXCLUDED))
                .toList(),
            FeatureFilter.NONE.withMinMaf(planting.minMaf()).withMinMac(FEWEST_ALLELES));
    if (genotypes.calls().length == 0) {
      throw new InputException(
          "No variant has a chromosome and is common enough to be tested in these samples.");
    }
    return genotypes;
  }

  private static Set<String> bearingChromosomes(Genotypes genotypes, Planting planting) {
    if (planting.causes() == 0 && planting.background() == 0) {
      return Set.of();
    }
    List<String> autosomes =
        genotypes.chromosomes().stream().distinct().filter(ChromosomeGroups::isAutosome).toList();
    if (autosomes.size() < 2) {
      throw new InputException(
          "The genotypes need two autosomes or more, since errors are counted on those that hold no"
              + " cause.");
    }
    return IntStream.range(0, autosomes.size())
        .filter(k -> k % 2 == 0)
        .mapToObj(autosomes::get)
        .collect(Collectors.toSet());
  }

  /** The traits share their causes' effects, and each has its own background and noise. */
  private Values values(RandomGenerator random, int position) {
    int[] places =
        IntStream.of(LinkedCohort.shuffled(candidates.length, planting.causes(), random))
            .map(k -> candidates[k])
            .toArray();
    double[] caused = new double[data.samples()];
    double size = Math.sqrt(planting.explained() / places.length);
    for (int place : places) {
      Vectors.addScaled(caused, planting.draw(size, random), cohort.standardized(map.row(place)));
    }
    double noise = Math.sqrt(1 - planting.explained() - planting.background());
    List<Trait> traits = new ArrayList<>();
    double[] expected = caused;
    for (int trait = 0; trait < planting.traits(); trait++) {
      double[] genetic = withBackground(caused, random);
      double[] values =
          Arrays.stream(genetic).map(g -> g + noise * random.nextGaussian()).toArray();
      if (planting.caseShare() > 0) {
        double threshold = liabilityThreshold();
        Arrays.setAll(values, i -> values[i] > threshold ? 1 : 0);
        Arrays.setAll(genetic, i -> Tails.upperNormal((threshold - genetic[i]) / noise));
      }
      expected = trait == 0 ? genetic : expected;
      traits.add(Trait.of("trait " + (position * planting.traits() + trait + 1), values));
    }
    return new Values(traits, places, expected);
  }

  private double[] withBackground(double[] caused, RandomGenerator random) {
    double[] genetic = caused.clone();
    double size = Math.sqrt(planting.background() / candidates.length);
    for (int k = 0; planting.background() > 0 && k < candidates.length; k++) {
      Vectors.addScaled(
          genetic, size * random.nextGaussian(), cohort.standardized(map.row(candidates[k])));
    }
    return genetic;
  }

  private double liabilityThreshold() {
    return NormalDistribution.of(0, 1).inverseSurvivalProbability(planting.caseShare());
  }

  private AllScores scoreAll(Planted.Test test, List<Trait> traits) {
    FittedModel fitted = fit(test, traits);
    return new AllScores(fitted, fitted.score(cohort.observed()));
  }

  private FittedModel fit(Planted.Test test, List<Trait> traits) {
    return cohort.fit(
        new AssociationModel.Request(traits, data.covariates(), Sidedness.TWO, FeatureFilter.NONE),
        test.model());
  }

  /** One replicate of a batch. */
  final class Drawn implements Planted {
    private final Batch batch;
    private final int position;
    private final Values own;

    private Drawn(Batch batch, int position) {
      this.batch = batch;
      this.position = position;
      own = batch.replicates().get(position);
    }

    /** The replicate as the methods for loci take it. */
    LinkedTraits.Drawn linked() {
      return new LinkedTraits.Drawn(cohort, own.traits(), own.places(), own.expected());
    }

    /**
     * A locus that claims no cause of its own is false. A background can give such a locus a true
     * effect, so then only those on the null chromosomes can be counted.
     */
    double falseShare(LocusParts.Reported loci) {
      return planting.background() == 0 ? loci.falseShare() : falseShare(loci.leadRows());
    }

    @Override
    public List<Trait> traits() {
      return own.traits();
    }

    @Override
    public MappedFeatures features() {
      return cohort.observed();
    }

    @Override
    public int[] causes() {
      return map.rows(own.places());
    }

    @Override
    public boolean isNull(int row) {
      return nullRows.get(row);
    }

    /** The chromosomes with causes are taken to hold as many false findings for their size. */
    @Override
    public double falsePerSeen() {
      return (double) features().values().features() / nullRows.cardinality();
    }

    @Override
    public FittedModel fit(Test test) {
      return PlantedTraits.this.fit(test, own.traits().subList(0, 1));
    }

    /**
     * Cases and controls are scored alone. A logistic model has other weights for each trait, and a
     * trait that happens to have no case must not fail its whole batch.
     */
    @Override
    public Scored score(Test test) {
      if (planting.caseShare() > 0) {
        AllScores alone = scoreAll(test, own.traits());
        return Scored.of(alone.fitted(), alone.byTrait());
      }
      List<Trait> all =
          batch.replicates().stream().flatMap(values -> values.traits().stream()).toList();
      AllScores together =
          batch.scores().get(test.toString(), AllScores.class, () -> scoreAll(test, all));
      int first = position * planting.traits();
      return Scored.of(
          together.fitted(), together.byTrait().subList(first, first + planting.traits()));
    }

    /** A variant's true effect is what its regression gives for the trait without its noise. */
    @Override
    public double[] trueEffects(Test test) {
      double[] effects = new double[features().values().features()];
      if (candidates.length > 0) {
        Scores truth = scoreAll(test, List.of(Trait.of("mean", own.expected()))).byTrait().get(0);
        Arrays.setAll(effects, truth::beta);
      }
      return effects;
    }

    /**
     * The null chromosomes are screened alone. Against the whole genome's threshold, they would
     * show only their share of the errors.
     */
    @Override
    public boolean makesFamilyWiseError(
        Screen screen, FittedModel fitted, double level, Supplier<ScreenResult> whole) {
      ScreenResult result = candidates.length == 0 ? whole.get() : screen.run(nullVariants, fitted);
      return result.findings().familyWiseDiscoveries(level) > 0;
    }
  }
}
