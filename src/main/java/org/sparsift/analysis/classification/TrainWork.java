package org.sparsift.analysis.classification;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.inputs.CountWarning;
import org.sparsift.analysis.inputs.FeatureInput;
import org.sparsift.analysis.inputs.SampleInput;
import org.sparsift.analysis.run.Result;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.analysis.run.Work;
import org.sparsift.io.models.ModelFile;
import org.sparsift.io.models.StoredModel;
import org.sparsift.io.results.Column;
import org.sparsift.io.results.ResultTable;
import org.sparsift.io.samples.SampleClasses;
import org.sparsift.report.ClassifiedSamples;
import org.sparsift.report.ClassifierReport;
import org.sparsift.spark.features.FeatureSource;
import org.sparsift.spark.features.SelectedFeatures;
import org.sparsift.spark.features.SparkClassifier;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.stats.lda.Calibration;
import org.sparsift.stats.lda.FsrRule;
import org.sparsift.stats.lda.Method;
import org.sparsift.stats.lda.Precision;
import org.sparsift.stats.lda.Trainer;
import org.sparsift.stats.lda.Training;
import org.sparsift.stats.lda.TrainingRange;

/** Trains a classifier on labelled samples, and checks it by cross-validation. */
public final class TrainWork implements Work<TrainWork.Figures> {
  public static final Setting<String> LABEL = Setting.optional("label");
  public static final Setting<List<Double>> FSR = Setting.of("fsr", List.of(0.1));
  public static final Setting<Method> METHOD = Setting.optional("method");
  public static final Setting<Boolean> PAPER = Setting.of("paper", false);
  public static final Setting<Integer> TOP = Setting.optional("top");
  public static final Setting<Precision> PRECISION = Setting.optional("precision");
  public static final Setting<Double> LAMBDA = Setting.optional("lambda");
  public static final Setting<Double> PANDA_C = Setting.optional("panda-c");
  public static final Setting<Boolean> STANDARDIZE = Setting.of("standardize", false);
  public static final Setting<Calibration> CALIBRATION = Setting.optional("calibration");
  public static final Setting<List<Double>> PRIORS = Setting.of("priors", List.of());
  public static final Setting<Integer> FOLDS = Setting.of("folds", 5);

  private static final int MOST_CLASSES = 100;

  /** These have no bearing on a model, so they are left out of its provenance. */
  private static final Set<String> INCIDENTAL = Set.of("--out", "--master", "--partitions");

  /** The figures of a run. */
  public record Figures(
      StoredModel model, Method method, int samples, int features, double crossValidatedError) {}

  private final Settings settings;
  private final FeatureInput features;
  private final SampleInput samples;
  private final FsrRule rule;

  public TrainWork(Settings settings) {
    this.settings = settings;
    features = new FeatureInput(settings);
    samples = SampleInput.ofClasses(settings, settings.get(LABEL));
    rule = rule(settings);
  }

  static FsrRule rule(Settings settings) {
    return FsrRule.atLevel(numbers(settings.get(FSR)));
  }

  @Override
  public String name() {
    return "train";
  }

  @Override
  public boolean writesOnExecutors() {
    return false;
  }

  @Override
  public List<Setting<?>> recorded() {
    return List.of(FSR, FOLDS, Run.SEED);
  }

  @Override
  public Result<Figures> perform(Run run) {
    RunRecord record = run.record();
    run.step("read", "Reading");
    SampleInput.Opened tables = samples.open(run);
    tables.recordIn(run);
    FeatureSource source = features.open(run, tables);
    SampleClasses known = tables.tables().classes(source.chosen());
    record.warn(known.warnings());
    run.checkBlas();
    List<String> classes = known.labels().stream().distinct().sorted().toList();
    if (classes.size() > MOST_CLASSES) {
      throw new InputException(
          "--label must name at most "
              + MOST_CLASSES
              + " classes, but has "
              + Words.examples(classes, 5)
              + ".");
    }
    Method method =
        Objects.requireNonNullElse(
            settings.find(METHOD),
            settings.get(PAPER) || classes.size() <= 2 ? Method.LASS : Method.PANDA);
    Trainer trainer = trainer(method);
    SelectedFeatures selected = source.select(known.positions());
    TrainingMatrix matrix = TrainingMatrix.of(SparkClassifier.collect(selected), record);
    CountWarning.of(selected).ifPresent(record::warn);

    run.step("train", "Training");
    record.figure("features_screened", Math.min(trainer.top(), matrix.names().size()));
    Training training =
        trainer.train(
            matrix.values(),
            known.labels().stream().mapToInt(classes::indexOf).toArray(),
            classes,
            run.workers());
    StoredModel model =
        new StoredModel(
            classes,
            Arrays.stream(training.classifier().parts().features())
                .mapToObj(matrix.names()::get)
                .toList(),
            training.classifier(),
            provenance(record, method, known.labels().size()),
            Arrays.stream(training.classifier().parts().features())
                .mapToObj(feature -> TrainingRange.of(matrix.values()[feature]))
                .toList());
    return conclude(
        run,
        new Figures(
            model,
            method,
            known.labels().size(),
            matrix.names().size(),
            training.crossValidatedError()),
        training.diagnostics());
  }

  private Trainer trainer(Method method) {
    if (settings.get(PAPER) && method != Method.LASS) {
      throw new InputException("--paper applies to LASS alone. Leave the option out.");
    }
    Trainer trainer =
        (settings.get(PAPER) ? Trainer.lassAsInPaper() : Trainer.of(method))
            .withFolds(settings.get(FOLDS))
            .withSeed(settings.get(Run.SEED))
            .withPriors(numbers(settings.get(PRIORS)));
    trainer = settings.apply(trainer, TOP, Trainer::withTop);
    trainer = settings.apply(trainer, PRECISION, Trainer::withPrecision);
    trainer = settings.apply(trainer, LAMBDA, Trainer::withLambda);
    trainer = settings.apply(trainer, PANDA_C, Trainer::withC);
    trainer = settings.apply(trainer, CALIBRATION, Trainer::withCalibration);
    return settings.get(STANDARDIZE) ? trainer.withStandardization() : trainer;
  }

  private Result<Figures> conclude(Run run, Figures figures, Training.Diagnostics outOfFold) {
    run.step("report", "Reporting");
    RunRecord record = run.record();
    StoredModel model = figures.model();
    record.figure("samples", figures.samples());
    record.figure("features", figures.features());
    record.figure("method", Words.label(figures.method()));
    record.figure("classes", model.classes());
    record.figure("features_used", model.features().size());
    record.figure("cross_validated_error", figures.crossValidatedError());
    record.figure("slope", outOfFold.slope());
    record.figure("lambda", outOfFold.lambda());
    if (outOfFold.slope() == 0) {
      record.warn(
          DiagnosticCode.CLASSES_NOT_SEPARATED.of(
              "Out of fold, the scores do not separate the classes, so the model gives every sample"
                  + " the priors."));
    }
    ClassifiedSamples called =
        new ClassifiedSamples(model, outOfFold.scores(), outOfFold.labels(), rule);
    List<String> sentences =
        List.of(
            "Trained "
                + figures.method()
                + " on "
                + Words.count(figures.samples(), "sample")
                + " and "
                + Words.count(figures.features(), "feature")
                + ", for the classes "
                + Words.examples(model.classes(), 10)
                + ". It uses "
                + Words.count(model.features().size(), "feature")
                + ".",
            "Cross-validation misclassifies "
                + Words.percent(figures.crossValidatedError())
                + " when every sample must be called. Out of fold, "
                + called.describe());
    return new Result<>(
        figures,
        coefficients(run, model),
        sentences,
        ClassifierReport.report(
            "Classifier for " + settings.get(LABEL),
            called,
            outOfFold.tuning(),
            sentences,
            record.diagnostics(),
            record.facts()),
        (output, format) -> output.writeText(ModelFile.NAME, ModelFile.toJson(model)));
  }

  private Map<String, String> provenance(RunRecord record, Method method, int samples) {
    Map<String, String> provenance = new LinkedHashMap<>();
    provenance.put("method", Words.label(method));
    provenance.put("samples", String.valueOf(samples));
    record.facts().stream()
        .filter(fact -> !INCIDENTAL.contains(fact.name()))
        .forEach(fact -> provenance.put(fact.name(), fact.value()));
    provenance.put(PAPER.flag(), String.valueOf(settings.get(PAPER)));
    provenance.put(STANDARDIZE.flag(), String.valueOf(settings.get(STANDARDIZE)));
    return provenance;
  }

  /** One row for each used feature and each class but the first. */
  private static SparkTable<?> coefficients(Run run, StoredModel model) {
    int others = model.classes().size() - 1;
    List<Column<StoredModel>> columns =
        List.of(
            Column.text("id", (all, row) -> all.features().get(row / others).id()),
            Column.text("class", (all, row) -> all.classes().get(1 + row % others)),
            Column.real(
                "coefficient",
                (all, row) -> all.classifier().parts().weights()[1 + row % others][row / others]));
    return SparkTable.of(
        run.workers(),
        List.of(model),
        new ResultTable<>(columns, all -> all.features().size() * others));
  }

  private static double[] numbers(List<Double> list) {
    return list.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
