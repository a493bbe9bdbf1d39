package org.sparsift.study.cohorts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.LinearModel;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.ScreenResult;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.designs.Comparison;
import org.sparsift.stats.designs.DesignModel;
import org.sparsift.stats.designs.Moderation;
import org.sparsift.stats.parallel.Workers;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.study.parts.Model;

/**
 * Effects planted into a matrix. Shuffling the labels first leaves no feature related to them, and
 * keeps the features' own distributions and correlations.
 */
final class PlantedEffects implements Model.Generator<Planted> {
  /** In standard deviations of the feature. */
  private static final double USUAL_EFFECT = 1;

  private final UserData data;
  private final Planting planting;
  private final Units units;
  private final double[][] rows;
  private final double[] labels;

  /** The rows that vary, and so can take an effect that is measured by their spread. */
  private final int[] candidates;

  /**
   * The scales of effects. They are from all the samples, because an effect that followed a small
   * subsample's own spread would give the wrong power.
   *
   * @param label the difference between two groups, or else one deviation of the label
   */
  record Units(double[] features, double label) {
    static Units of(UserData all) {
      Trait labels = all.labels();
      return new Units(
          Arrays.stream(rowsOf(all)).mapToDouble(PlantedEffects::spread).toArray(),
          labels == null ? 1 : unitOf(labels));
    }

    private static double unitOf(Trait labels) {
      DoubleSummaryStatistics range = Arrays.stream(labels.values()).summaryStatistics();
      return labels.hasTwoLevels() ? range.getMax() - range.getMin() : spread(labels.values());
    }
  }

  PlantedEffects(UserData data, Planting planting, Units units) {
    this.data = data;
    this.units = units;
    this.planting = planting;
    rows = rowsOf(data);
    candidates = IntStream.range(0, rows.length).filter(row -> spread(rows[row]) > 0).toArray();
    if (planting.causes() > candidates.length) {
      throw tooManyCauses(candidates.length);
    }
    Trait given = data.labels();
    labels = given == null ? madeUpGroups() : given.values();
  }

  /** Each block has its share of both groups. */
  private double[] madeUpGroups() {
    double[] groups = new double[data.samples()];
    for (int[] set : data.exchangeable()) {
      IntStream.of(set)
          .limit(Math.round(set.length * planting.groupShare()))
          .forEach(sample -> groups[sample] = 1);
    }
    return groups;
  }

  private double[] shuffledLabels(RandomGenerator random) {
    double[] shuffled = new double[labels.length];
    for (int[] set : data.exchangeable()) {
      int[] order = LinkedCohort.shuffled(set.length, set.length, random);
      for (int k = 0; k < set.length; k++) {
        shuffled[set[k]] = labels[set[order[k]]];
      }
    }
    return shuffled;
  }

  static void check(UserData data, Planting planting) {
    if (!Double.isNaN(planting.heritability())
        || planting.background() > 0
        || planting.minMaf() > 0) {
      throw new InputException(
          "heritability, background and min-maf are for genotypes. For a matrix, give effect.");
    }
    int features = rowsOf(data).length;
    if (planting.causes() > features) {
      throw tooManyCauses(features);
    }
    if (!data.sampleBlocks().isEmpty() && planting.samples() > 0) {
      checkWholeBlocks(data, planting.samples());
    }
  }

  private static void checkWholeBlocks(UserData data, int samples) {
    IntSummaryStatistics sizes =
        Arrays.stream(data.exchangeable()).mapToInt(set -> set.length).summaryStatistics();
    int largest = sizes.getMax();
    if (sizes.getMin() == largest && samples % largest != 0) {
      throw new InputException(
          "Blocks are taken whole, so samples must be a multiple of " + largest + ".");
    }
    if (samples < Math.min(2 * largest, data.samples())) {
      throw new InputException(
          "Blocks are taken whole, so samples must have room for two of " + largest + ".");
    }
  }

  @Override
  public Planted draw(RandomGenerator random) {
    int[] causes =
        IntStream.of(LinkedCohort.shuffled(candidates.length, planting.causes(), random))
            .map(k -> candidates[k])
            .toArray();
    double size = Double.isNaN(planting.effect()) ? USUAL_EFFECT : planting.effect();
    double[] slopes = new double[rows.length];
    double[][] planted = rows.clone();
    for (int cause : causes) {
      double change =
          Double.isNaN(planting.change()) ? size * units.features()[cause] : planting.change();
      slopes[cause] = planting.draw(change, random) / units.label();
      planted[cause] = rows[cause].clone();
    }
    List<Trait> traits = new ArrayList<>();
    for (int trait = 1; trait <= planting.traits(); trait++) {
      double[] shuffled = shuffledLabels(random);
      traits.add(Trait.of("trait " + trait, shuffled));
      double[] centred = Vectors.subtractMean(shuffled.clone());
      for (int cause : causes) {
        Vectors.addScaled(planted[cause], slopes[cause], centred);
      }
    }
    BitSet isCause = new BitSet();
    IntStream.of(causes).forEach(isCause::set);
    return new Drawn(
        data,
        traits,
        MappedFeatures.unplaced(FeatureBlock.ofRows(planted)),
        causes,
        isCause,
        slopes);
  }

  private static double[][] rowsOf(UserData data) {
    return data.blocks().stream()
        .flatMap(
            block ->
                IntStream.range(0, block.values().features())
                    .filter(row -> block.status(row) == Status.OK)
                    .mapToObj(block.values()::row))
        .toArray(double[][]::new);
  }

  private static double spread(double[] values) {
    return StandardDeviation.of(Arrays.stream(values).filter(Double::isFinite).toArray())
        .getAsDouble();
  }

  private static InputException tooManyCauses(int features) {
    return new InputException(
        "There are more causes than the " + Words.count(features, "usable feature") + ".");
  }

  private record Drawn(
      UserData data,
      List<Trait> traits,
      MappedFeatures features,
      int[] causes,
      BitSet isCause,
      double[] slopes)
      implements Planted {
    @Override
    public boolean isNull(int row) {
      return !isCause.get(row);
    }

    @Override
    public double falsePerSeen() {
      return 1;
    }

    @Override
    public FittedModel fit(Test test) {
      return fit(test, traits.subList(0, 1));
    }

    private FittedModel fit(Test test, List<Trait> some) {
      Moderation moderation =
          Objects.requireNonNullElse(
              test.moderation(), data.counts() ? Moderation.TREND : Moderation.NONE);
      Map<String, Comparison> comparisons =
          some.stream().collect(Collectors.toMap(Trait::name, trait -> Comparison.SLOPE));
      AssociationModel linear =
          moderation == Moderation.NONE && data.sampleBlocks().isEmpty()
              ? new LinearModel()
              : new DesignModel(
                  comparisons,
                  data.sampleBlocks(),
                  moderation,
                  Workers.inThisThread(List.of(features)));
      return test.model()
          .withoutKinship(linear)
          .fit(
              new AssociationModel.Request(
                  some, data.covariates(), Sidedness.TWO, FeatureFilter.NONE));
    }

    @Override
    public Scored score(Test test) {
      FittedModel fitted = fit(test, traits);
      return Scored.of(fitted, fitted.score(features));
    }

    @Override
    public double[] trueEffects(Test test) {
      return slopes;
    }

    @Override
    public boolean makesFamilyWiseError(
        Screen screen, FittedModel fitted, double level, Supplier<ScreenResult> whole) {
      ScreenResult result = whole.get();
      return IntStream.range(0, slopes.length)
          .anyMatch(row -> isNull(row) && result.fwerPValue(row) <= level);
    }
  }
}
