package org.sparsift.io.samples;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.stats.association.Covariate;

/** The samples to analyse, in the feature file's order, with their traits and covariates. */
public final class Cohort {
  private final int inFeatures;
  private final int matched;
  private final int[] positions;
  private final List<CodedTrait> traits = new ArrayList<>();
  private final List<Covariate> covariates = new ArrayList<>();
  private final List<String> covariateDescriptions = new ArrayList<>();
  private final List<String> strata;
  private final List<Diagnostic> warnings;

  Cohort(
      SampleRequest request,
      Map<String, SampleColumn> joined,
      int inFeatures,
      int matched,
      List<Diagnostic> warnings) {
    this.inFeatures = inFeatures;
    this.matched = matched;
    this.warnings = warnings;
    Function<String, SampleColumn> columnNamed = name -> Objects.requireNonNull(joined.get(name));
    joined.values().forEach(Cohort::requireSomeValue);
    List<SampleColumn> required = request.required().stream().map(columnNamed).toList();
    List<SampleColumn> traitColumns = request.traits().stream().map(columnNamed).toList();
    int[] usable =
        IntStream.range(0, inFeatures)
            .filter(sample -> required.stream().allMatch(column -> column.isPresent(sample)))
            .filter(sample -> traitColumns.stream().anyMatch(column -> column.isPresent(sample)))
            .toArray();
    if (usable.length == 0) {
      throw new InputException(
          "No matched sample has a value in all of "
              + Words.examples(request.columns(), 10)
              + ". Use fewer covariates.");
    }
    positions = usable;
    for (SampleColumn column : traitColumns) {
      addTrait(column.at(usable), request.reference(), traitColumns.size() > 1);
    }
    if (request.reference() != null
        && traits.stream().allMatch(trait -> trait.groups().isEmpty())) {
      throw new InputException(
          "--reference "
              + Words.quote(request.reference())
              + " is not a value of any two-level trait.");
    }
    for (String name : request.covariates()) {
      addCovariate(columnNamed.apply(name).at(usable), request.categorical().contains(name));
    }
    strata =
        request.strata() == null
            ? List.of()
            : columnNamed.apply(request.strata()).at(usable).labels();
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
  private void addTrait(SampleColumn column, @Nullable String reference, boolean several) {
    boolean applies = reference != null && (!several || column.isOneOfTwoLevels(reference));
    traits.add(column.asTrait(applies ? reference : null));
    warnings.addAll(column.warnings());
  }

  private void addCovariate(SampleColumn column, boolean categorical) {
    covariates.add(column.asCovariate(categorical));
    covariateDescriptions.add(
        column.name()
            + (column.holdsGroups(categorical)
                ? " (" + Words.count(column.levels().size(), "group") + ")"
                : ""));
    warnings.addAll(column.warnings());
  }
}
