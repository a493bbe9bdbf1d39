package org.sparsift.io.samples;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.designs.Blocking;
import org.sparsift.stats.designs.Comparison;

/** The samples to analyse, in the feature file's order, with their traits and covariates. */
public final class Cohort {
  /** The name of a one-sample test's trait, which is 1 in every sample. */
  private static final String MEAN = "mean";

  /** A covariate with more groups than this, and small ones, is more likely a date or an ID. */
  private static final int USUAL_GROUPS = 20;

  private static final int FEWEST_SAMPLES_A_GROUP = 15;

  private final int inFeatures;
  private final int matched;
  private final int[] positions;
  private final List<CodedTrait> traits = new ArrayList<>();
  private final List<Covariate> covariates = new ArrayList<>();
  private final List<String> covariateDescriptions = new ArrayList<>();
  private final List<String> strata;
  private final List<String> blocks;
  private final List<Diagnostic> warnings;

  Cohort(
      SampleRequest request,
      Map<String, SampleColumn> joined,
      int inFeatures,
      BitSet matched,
      boolean severalGroups,
      List<Diagnostic> warnings) {
    this.inFeatures = inFeatures;
    this.matched = matched.cardinality();
    this.warnings = warnings;
    Function<String, SampleColumn> columnNamed = name -> Objects.requireNonNull(joined.get(name));
    joined.values().forEach(Cohort::requireSomeValue);
    List<SampleColumn> required = request.required().stream().map(columnNamed).toList();
    List<SampleColumn> traitColumns = request.traits().stream().map(columnNamed).toList();
    int[] complete =
        matched.stream()
            .filter(sample -> required.stream().allMatch(column -> column.isPresent(sample)))
            .filter(
                sample ->
                    traitColumns.isEmpty()
                        || traitColumns.stream().anyMatch(column -> column.isPresent(sample)))
            .toArray();
    if (complete.length == 0) {
      throw new InputException(
          "No matched sample has a value in all of "
              + Words.examples(request.columns(), 10)
              + ". Use fewer covariates.");
    }
    String blocking = request.layout().blocks();
    int[] usable =
        blocking == null
            ? complete
            : Blocking.withPartners(complete, columnNamed.apply(blocking)::label);
    Blocking.warning(complete.length - usable.length, "").ifPresent(warnings::add);
    positions = usable;
    for (String name : request.traits()) {
      SampleColumn column = columnNamed.apply(name).at(usable);
      traits.add(code(column, request.categorical().contains(name), request, severalGroups));
      warnings.addAll(column.warnings());
    }
    if (traitColumns.isEmpty()) {
      double[] ones = DoubleStream.generate(() -> 1).limit(usable.length).toArray();
      traits.add(new CodedTrait(Trait.of(MEAN, ones), List.of(), Comparison.ONE_SAMPLE));
    }
    if (request.reference() != null
        && traits.stream().allMatch(trait -> trait.groups().size() != 2)) {
      throw new InputException(
          "--reference "
              + Words.quote(request.reference())
              + " is not a value of any two-level trait."
              + (traits.stream().anyMatch(trait -> trait.groups().size() > 2)
                  ? " To compare two of several groups, name them with --contrast."
                  : ""));
    }
    for (String name : request.covariates()) {
      addCovariate(columnNamed.apply(name).at(usable), request.categorical().contains(name));
    }
    Function<@Nullable String, List<String>> labels =
        name -> name == null ? List.of() : columnNamed.apply(name).at(usable).labels();
    strata = labels.apply(request.strata());
    blocks = labels.apply(request.layout().blocks());
  }

  /** How many samples the feature file has. */
  public int inFeatures() {
    return inFeatures;
  }

  /** How many of those are in a sample table. */
  public int matched() {
    return matched;
  }

  /** The ascending positions in the feature file of those with the covariates and some trait. */
  public int[] positions() {
    return positions;
  }

  public List<CodedTrait> traits() {
    return traits;
  }

  /** Each covariate's name, with the number of groups if it has them. */
  public List<String> covariateDescriptions() {
    return covariateDescriptions;
  }

  /** Each sample's stratum; empty if none were asked for. */
  public List<String> strata() {
    return strata;
  }

  /** Each sample's block; empty if none were asked for. */
  public List<String> blocks() {
    return blocks;
  }

  public List<Diagnostic> warnings() {
    return warnings;
  }

  public List<Covariate> covariates() {
    return covariates;
  }

  static void requireSomeValue(SampleColumn column) {
    if (column.present() == 0) {
      throw column
          .file()
          .fault(
              "column "
                  + Words.quote(column.name())
                  + " is missing for every matched sample. Choose another.");
    }
  }

  /** Among several traits, the reference applies to those that have it as one of two values. */
  private static CodedTrait code(
      SampleColumn column, boolean categorical, SampleRequest request, boolean severalGroups) {
    if (!request.layout().contrast().isEmpty()) {
      return GroupedTraits.ofContrast(column, request.layout().contrast());
    }
    if (severalGroups && column.levels().size() > 2 && (categorical || column.holdsWords())) {
      return GroupedTraits.ofAll(column);
    }
    if (categorical && column.levels().size() > 2) {
      throw new InputException(
          "--categorical names trait "
              + Words.quote(column.name())
              + ", but only a linear model of measurements takes more than two groups. Set the"
              + " others to NA.");
    }
    String reference = request.reference();
    if (reference != null && (request.traits().size() == 1 || column.isOneOfTwoLevels(reference))) {
      return column.asTrait(reference);
    }
    return column.asTrait(categorical ? column.levels().get(0) : null);
  }

  private void addCovariate(SampleColumn column, boolean categorical) {
    covariates.add(column.asCovariate(categorical));
    covariateDescriptions.add(
        column.name()
            + (column.holdsGroups(categorical)
                ? " (" + Words.count(column.levels().size(), "group") + ")"
                : ""));
    warnings.addAll(column.warnings());
    int groups = column.holdsGroups(categorical) ? column.levels().size() : 0;
    if (!categorical
        && groups > Math.max(USUAL_GROUPS, positions.length / FEWEST_SAMPLES_A_GROUP)) {
      warnings.add(
          DiagnosticCode.MANY_GROUPS
              .of(
                  "Covariate "
                      + Words.quote(column.name())
                      + " is text, and so was read as "
                      + Words.count(groups, "group")
                      + " among "
                      + Words.count(positions.length, "sample")
                      + ". Each group costs a degree of freedom, and so power.")
              .withRemedy(
                  "Give dates or amounts as numbers. If they are groups, name it in --categorical.")
              .withFigure("groups", groups));
    }
  }
}
