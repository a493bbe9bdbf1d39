package org.sparsift.analysis.association;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.inputs.FeatureInput;
import org.sparsift.analysis.inputs.ImageInput;
import org.sparsift.analysis.inputs.SampleInput;
import org.sparsift.analysis.run.FamilyChecks;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.results.SampleComponents;
import org.sparsift.io.results.StatusCounts;
import org.sparsift.io.samples.CodedTrait;
import org.sparsift.io.samples.Cohort;
import org.sparsift.io.samples.ImageColumn;
import org.sparsift.io.samples.SampleIds;
import org.sparsift.io.samples.SampleRequest;
import org.sparsift.report.ComponentPlots;
import org.sparsift.report.Report;
import org.sparsift.spark.features.FeatureSource;
import org.sparsift.spark.features.SelectedFeatures;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.designs.FittedDesign;
import org.sparsift.stats.designs.VariancePrior;
import org.sparsift.stats.kinship.KinshipSource;
import org.sparsift.stats.models.ModelOptions;
import org.sparsift.stats.testing.Sidedness;

/** Features and samples, read and joined, with the model that was fitted to them under the null. */
public final class RawData {
  public static final Setting<List<String>> TRAITS = Setting.of("trait", List.of());
  public static final Setting<List<String>> COVARIATES = Setting.of("covariates", List.of());
  public static final Setting<List<String>> CATEGORICAL = Setting.of("categorical", List.of());
  public static final Setting<String> REFERENCE = Setting.optional("reference");
  public static final Setting<String> STRATA = Setting.optional("strata");
  public static final Setting<Sidedness> SIDED = Setting.of("sided", Sidedness.TWO);
  public static final Setting<Double> MIN_MAF = Setting.of("min-maf", 0.0);
  public static final Setting<Double> MAX_MISSING = Setting.of("max-missing", 1.0);

  public static final Setting<Double> MAC = Setting.optional("mac");
  public static final Setting<Double> HWE = Setting.optional("hwe");
  public static final Setting<Double> MACH_R2 = Setting.optional("mach-r2-filter");

  /** What can be settled of raw data without opening a file. */
  static final class Plan {
    private final Settings settings;
    private final FeatureInput features;
    private final SampleInput samples;
    private final FeatureFilter filter;
    private final ModelInput model;
    private final DesignInput design;

    Plan(Settings settings) {
      design = new DesignInput(settings);
      this.settings = settings;
      filter =
          new FeatureFilter(
              settings.get(MIN_MAF),
              settings.get(MAX_MISSING),
              limit(settings, MAC),
              limit(settings, HWE),
              limit(settings, MACH_R2));
      model = new ModelInput(settings);
      features = new FeatureInput(settings);
      samples =
          new SampleInput(
              settings,
              new SampleRequest(
                  settings.get(TRAITS),
                  settings.get(COVARIATES),
                  settings.get(CATEGORICAL),
                  settings.find(STRATA),
                  settings.find(REFERENCE),
                  null,
                  design.layout()));
    }
  }

  /** The analysed samples, with all that the tables say of them. */
  record Subjects(Cohort cohort, SampleIds ids, Optional<ImageColumn> images) {}

  /** Gives the null model, once every input is open. */
  @FunctionalInterface
  interface Fitter {
    /** Takes whether fitting makes passes over genotypes, and the way to fit. */
    ModelOptions.NullFit fit(
        Subjects subjects, boolean passes, Supplier<ModelOptions.NullFit> fitter);
  }

  final Cohort cohort;
  final SelectedFeatures features;
  final FittedModel fitted;

  final ModelAdvice advice;
  private final AssociationModel model;
  private final String assumptions;
  private final SampleComponents components;
  private final Settings settings;
  private final MatrixValues values;
  private final String joinedOn;

  /** They are made at once, while the features are still cached. */
  private final List<Report.Plot> experimentPlots;

  /** Takes whether the features will be read more than once. */
  RawData(Run run, Plan plan, boolean severalPasses) {
    this(run, plan, severalPasses, (subjects, passes, fitter) -> fitter.get());
  }

  RawData(Run run, Plan plan, boolean severalPasses, Fitter fitter) {
    run.step("read", "Opening");
    settings = plan.settings;
    ModelOptions options = plan.model.options;
    SampleInput.Opened samples = plan.samples.open(run, ImageInput.isNamedIn(run, settings));
    FeatureSource source = plan.features.open(run, samples);
    plan.design.check(source.kind(), samples.forImages());
    requireGenotypesForFilters(source);
    cohort = samples.tables().join(source.chosen(), plan.design.takesSeveralGroups(source.kind()));
    SampleIds analysed = source.samples().select(source.samples().file(), cohort.positions());
    SelectedFeatures selected = source.select(cohort.positions());
    boolean reread =
        severalPasses
            || plan.model.readsTestedFeatures()
            || DesignAccount.showsSamples(selected)
            || settings.has(DesignInput.MODERATE);
    values =
        MatrixValues.of(
            run,
            settings.get(MatrixValues.VALUES),
            reread ? selected.forSeveralPasses() : selected,
            () -> MatrixValues.smallestGroup(cohort),
            analysed);
    features = values.features();
    AssociationModel linear = plan.design.linearModel(cohort, values);
    ModelOptions.NullFit fit;
    try (KinshipSource kinship =
        new KinshipSource(
            plan.model.genotypes(run, samples, source, cohort.positions(), features),
            plan.filter,
            analysed.ids())) {
      if (options.usesKinship()) {
        run.step("fit", "Fitting");
      }
      AssociationModel.Request request =
          new AssociationModel.Request(
              cohort.traits().stream().map(CodedTrait::trait).toList(),
              cohort.covariates(),
              settings.get(SIDED),
              plan.filter);
      fit =
          fitter.fit(
              new Subjects(cohort, analysed, samples.tables().imageColumn()),
              options.usesKinship(),
              () -> options.fit(request, kinship, linear));
    }
    model = options.withoutKinship(linear);
    assumptions = fit.assumptions();
    fitted = fit.fitted();
    components = new SampleComponents(analysed.families(), analysed.ids(), fit.components());
    advice =
        new ModelAdvice(
            options.model(),
            features.kind(),
            fitted.sidedness(),
            fit.components().count() > 0,
            cohort.traits().stream()
                .map(CodedTrait::trait)
                .filter(Trait::hasTwoLevels)
                .map(Trait::name)
                .collect(Collectors.toSet()));
    joinedOn =
        samples.tables().samples().stream()
            .map(table -> table.column().isEmpty() ? "the row names" : Words.quote(table.column()))
            .distinct()
            .collect(Collectors.joining(" and "));

    samples.recordIn(run);
    record(run.record(), fit);
    run.checkBlas();
    experimentPlots = DesignAccount.plots(fitted, values, cohort.traits().get(0), analysed.ids());
  }

  private void requireGenotypesForFilters(FeatureSource source) {
    for (Setting<Double> filter : List.of(MIN_MAF, MAC, HWE, MACH_R2)) {
      if (limit(settings, filter) != 0 && !source.kind().countsAlleles()) {
        throw new InputException(
            filter.flag()
                + " applies to genotypes, but "
                + source.samples().file()
                + (settings.has(FeatureInput.FRAME)
                    ? " was given as measurements. Give it by ofAlleleCounts or ofDosages."
                    : " is a matrix. Leave the option out."));
      }
    }
  }

  private void record(RunRecord record, ModelOptions.NullFit fit) {
    record.warn(cohort.warnings());
    record.warn(fit.warnings());
    if (advice.model().isLogistic() && !settings.has(REFERENCE)) {
      cohort.traits().forEach(trait -> ModelAdvice.reversedGroups(trait).ifPresent(record::warn));
    }
    record.figure("samples_in_features", cohort.inFeatures());
    record.figure("samples_matched", cohort.matched());
    record.figure("model", Words.spelling(advice.model()));
    if (fit.solver() != null) {
      record.figure("solver", Words.spelling(fit.solver()));
    }
    if (fit.components().count() > 0) {
      record.figure(
          "component_eigenvalues", Arrays.stream(fit.components().eigenvalues()).boxed().toList());
    }
  }

  /** Adds what the model gives to a result: the advice to lead with, and the components. */
  <F> Result<F> complete(Run run, Result<F> result) {
    Result<F> led =
        result
            .withReport(
                result
                    .report()
                    .with(List.of(), experimentPlots)
                    .with(List.of(), ComponentPlots.of(components.found())))
            .leadingWith(advice.lead(run.record().diagnostics()))
            .leadingWith(values.sentences());
    return components.found().count() == 0
        ? led
        : led.withOtherFiles((output, format) -> components.write(output));
  }

  /** The components of each analysed sample, if any were found. */
  Optional<SparkTable<?>> components(Run run) {
    return components.found().count() == 0
        ? Optional.empty()
        : Optional.of(SparkTable.of(run.workers(), List.of(components), components.table()));
  }

  String assumptions() {
    return assumptions;
  }

  /** One trait's samples and tests. If those call for moderation, it advises that. */
  TraitCounts counts(Run run, int trait, SparkTests tests) {
    CodedTrait coded = cohort.traits().get(trait);
    StatusCounts statuses = FamilyChecks.countStatuses(run, tests.rows());
    if (!features.kind().countsAlleles()
        && features.images() == null
        && !settings.has(DesignInput.MODERATE)) {
      DesignAccount.adviseModeration(fitted, coded.trait().name(), statuses.tested())
          .ifPresent(run.record()::warn);
    }
    DesignAccount.prior(fitted, coded.trait().name())
        .filter(prior -> prior.df() > 0)
        .ifPresent(prior -> run.record().figure("variance_trend", prior.hasTrend()));
    int analysed = fitted.analysedSamples(coded.trait().name());
    return new TraitCounts(
        coded.trait().name(),
        coded.groups(),
        analysed,
        cohort.matched() - analysed,
        statuses,
        fitted.heritability(coded.trait().name()),
        fitted instanceof FittedDesign ? fitted.residualDf(coded.trait().name()) : Double.NaN,
        DesignAccount.prior(fitted, coded.trait().name())
            .map(VariancePrior::df)
            .orElse(Double.NaN));
  }

  /** What one trait was tested against, and how to read its effects. */
  List<String> describe(TraitCounts trait) {
    StatusCounts statuses = trait.statuses();
    List<String> adjustments = new ArrayList<>(cohort.covariateDescriptions());
    if (components.found().count() > 0) {
      adjustments.add(Words.count(components.found().count(), "principal component"));
    }
    if (settings.has(DesignInput.BLOCKS)) {
      adjustments.add(0, "the blocks of " + settings.get(DesignInput.BLOCKS));
    }
    String subject =
        settings.get(ModelInput.INVERSE_NORMAL)
            ? "the normal score of " + trait.name()
            : trait.name();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Tested "
            + Words.count(
                statuses.tested(), features.kind().countsAlleles() ? "variant" : "feature")
            + (settings.get(DesignInput.ONE_SAMPLE) ? " for a mean of zero" : " against " + subject)
            + " in "
            + Words.count(trait.samples(), "sample")
            + (joinedOn.isEmpty() || features.images() != null ? "" : " joined on " + joinedOn)
            + (trait.incomplete() > 0
                ? " ("
                    + Words.count(trait.incomplete())
                    + " more matched, but lack a value"
                    + (settings.has(DesignInput.BLOCKS) ? " or a partner)" : ")")
                : "")
            + (adjustments.isEmpty() ? "" : ", adjusted for " + String.join(", ", adjustments))
            + direction()
            + ". An effect is "
            + model.describeEffect(subject, trait.groups(), features.kind())
            + ".");
    if (!advice.model().isLogistic()
        && !settings.has(REFERENCE)
        && !settings.has(DesignInput.CONTRAST)
        && ModelAdvice.endsInControls(trait.groups())) {
      sentences.add(
          "For the reverse sign, give --reference " + Words.quote(trait.groups().get(1)) + ".");
    }
    DesignAccount.describeModeration(fitted, trait.name()).ifPresent(sentences::add);
    if (settings.has(FeatureInput.EXCLUDE)
        && !statuses.setAside().containsKey(Words.label(Status.EXCLUDED))) {
      sentences.add("No feature has an ID that the list to exclude has.");
    }
    if (statuses.tested() < statuses.rows()) {
      sentences.add("Not tested: " + statuses.describeSetAside() + ".");
    }
    return sentences;
  }

  /** A filter that was not asked for has a limit of 0, which every variant passes. */
  private static double limit(Settings settings, Setting<Double> filter) {
    return Objects.requireNonNullElse(settings.find(filter), 0.0);
  }

  private String direction() {
    return switch (fitted.sidedness()) {
      case TWO -> "";
      case GREATER -> ", for positive effects only";
      case LESS -> ", for negative effects only";
    };
  }
}
