package org.sparsift.analysis.association;

import java.util.List;
import java.util.stream.Collectors;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.inputs.ImageInput;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.samples.CodedTrait;
import org.sparsift.io.samples.Cohort;
import org.sparsift.io.samples.SampleRequest;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.LinearModel;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.designs.Comparison;
import org.sparsift.stats.designs.DesignModel;
import org.sparsift.stats.designs.Moderation;
import org.sparsift.stats.designs.Values;
import org.sparsift.stats.models.Model;

/** The user's design for an experiment on measurements, and the linear model that it calls for. */
public final class DesignInput {
  public static final Setting<Moderation> MODERATE = Setting.optional("moderate");
  public static final Setting<String> BLOCKS = Setting.optional("blocks");
  public static final Setting<Boolean> ONE_SAMPLE = Setting.of("one-sample", false);

  /** A group, and then its baseline. */
  public static final Setting<List<String>> CONTRAST = Setting.of("contrast", List.of());

  private static final String NO_COUNTS =
      "Counts cannot be tested for a mean of zero. For pairs, give every sample with --trait and"
          + " --blocks. If the values are not counts, give --values measurements.";

  private final Settings settings;

  /** Refuses options that contradict each other. */
  DesignInput(Settings settings) {
    this.settings = settings;
    if (settings.get(ModelInput.MODEL) != Model.LINEAR) {
      settings.refuse(
          List.of(MODERATE, BLOCKS, ONE_SAMPLE, CONTRAST),
          "applies only to a linear model of measurements. Leave out one of it and --model.");
    }
    if (settings.get(ONE_SAMPLE)) {
      checkOneSample();
    } else if (settings.get(RawData.TRAITS).isEmpty()) {
      throw new InputException("Name at least one trait.");
    }
    if (settings.has(CONTRAST)) {
      checkContrast();
    }
    String blocks = settings.find(BLOCKS);
    if (blocks != null && settings.get(RawData.COVARIATES).contains(blocks)) {
      throw new InputException(
          "--blocks adjusts for " + Words.quote(blocks) + " already. Take it out of --covariates.");
    }
  }

  SampleRequest.Layout layout() {
    return new SampleRequest.Layout(
        settings.find(BLOCKS), settings.get(CONTRAST), settings.find(ImageInput.COLUMN));
  }

  /** Refuses what does not apply to features of this kind. */
  void check(ValueKind kind, boolean images) {
    if (kind.countsAlleles()) {
      settings.refuse(
          List.of(BLOCKS),
          "applies to measurements. For genotypes, give the column to --covariates and to"
              + " --strata.");
      settings.refuse(
          List.of(CONTRAST), "applies to measurements. For genotypes, set the other groups to NA.");
      settings.refuse(
          List.of(MODERATE, ONE_SAMPLE, MatrixValues.VALUES),
          "does not apply to genotypes. Leave it out.");
    }
    if (images && settings.get(MatrixValues.VALUES) == Values.COUNTS) {
      throw new InputException("Images are not counts of reads. Leave out --values.");
    }
  }

  /** Whether a trait may have more than two groups. */
  boolean takesSeveralGroups(ValueKind kind) {
    return !kind.countsAlleles()
        && settings.get(ModelInput.MODEL) == Model.LINEAR
        && !settings.get(ModelInput.INVERSE_NORMAL);
  }

  /** The plain regression, unless the design or the features need more. */
  AssociationModel linearModel(Cohort cohort, MatrixValues values) {
    if (values.counts() && settings.get(ONE_SAMPLE)) {
      throw new InputException(NO_COUNTS);
    }
    Moderation moderation =
        settings.has(MODERATE)
            ? settings.get(MODERATE)
            : values.counts() ? Moderation.TREND : Moderation.NONE;
    boolean plain =
        moderation == Moderation.NONE
            && cohort.blocks().isEmpty()
            && values.features().images() == null
            && cohort.traits().stream().allMatch(trait -> trait.comparison() == Comparison.SLOPE);
    return plain
        ? new LinearModel()
        : new DesignModel(
            cohort.traits().stream()
                .collect(Collectors.toMap(coded -> coded.trait().name(), CodedTrait::comparison)),
            cohort.blocks(),
            moderation,
            values.features().blocks());
  }

  private void checkOneSample() {
    if (settings.get(MatrixValues.VALUES) == Values.COUNTS) {
      throw new InputException(NO_COUNTS);
    }
    settings.refuse(
        List.of(BLOCKS, RawData.STRATA),
        "does not apply to one sample, whose members must be independent. Average each block's"
            + " samples first.");
    settings.refuse(
        List.of(CONTRAST, RawData.REFERENCE, ModelInput.INVERSE_NORMAL, ModelInput.PCS),
        "needs a trait, and a one-sample test has none. Leave it out.");
  }

  private void checkContrast() {
    List<String> groups = settings.get(CONTRAST);
    if (groups.size() != 2 || groups.get(0).equals(groups.get(1))) {
      throw new InputException(
          "--contrast takes two different groups, the baseline last, but was given "
              + Words.examples(groups, 4)
              + ".");
    }
    if (settings.get(RawData.TRAITS).size() > 1) {
      throw new InputException("--contrast compares groups of one trait. Name only that one.");
    }
    settings.refuse(
        List.of(RawData.REFERENCE, ModelInput.INVERSE_NORMAL),
        "does not go with --contrast, which names two groups and their order. Leave it out.");
  }
}
