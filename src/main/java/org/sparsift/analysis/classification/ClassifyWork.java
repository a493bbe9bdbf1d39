package org.sparsift.analysis.classification;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
import org.sparsift.io.Location;
import org.sparsift.io.Storage;
import org.sparsift.io.models.ModelFile;
import org.sparsift.io.models.StoredModel;
import org.sparsift.io.results.Column;
import org.sparsift.io.results.ResultTable;
import org.sparsift.io.samples.SampleClasses;
import org.sparsift.io.samples.SampleMatch;
import org.sparsift.report.ClassifiedSamples;
import org.sparsift.report.ClassifierReport;
import org.sparsift.spark.features.FeatureSource;
import org.sparsift.spark.features.SelectedFeatures;
import org.sparsift.spark.features.SparkClassifier;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.stats.lda.Calls;
import org.sparsift.stats.lda.FsrRule;
import org.sparsift.stats.lda.LogOdds;

/** Calls new samples with a trained model, or leaves them undecided. */
public final class ClassifyWork implements Work<ClassifiedSamples> {
  public static final Setting<String> MODEL_FILE = Setting.optional("model");
  public static final Setting<GivenModel> MODEL = Setting.optional("model");

  private static final int ROWS_PER_BLOCK = 4096;

  /** A model that the caller holds. */
  public record GivenModel(StoredModel model) {
    @Override
    public String toString() {
      return "a TrainedModel";
    }
  }

  private final Settings settings;
  private final FeatureInput features;
  private final @Nullable SampleInput samples;
  private final FsrRule rule;

  public ClassifyWork(Settings settings) {
    this.settings = settings;
    features = new FeatureInput(settings);
    samples =
        settings.has(TrainWork.LABEL)
            ? SampleInput.ofClasses(settings, settings.get(TrainWork.LABEL))
            : null;
    rule = TrainWork.rule(settings);
  }

  /** The model's file, given its own name or that of the folder that train wrote. */
  public static Location modelFile(Storage storage, String name) {
    Location named = storage.locate(name);
    return named.isDirectory() ? named.child(ModelFile.NAME) : named;
  }

  @Override
  public String name() {
    return "classify";
  }

  @Override
  public boolean writesOnExecutors() {
    return false;
  }

  @Override
  public List<Setting<?>> recorded() {
    return List.of(TrainWork.FSR);
  }

  @Override
  public Result<ClassifiedSamples> perform(Run run) throws IOException {
    RunRecord record = run.record();
    run.step("read", "Reading");
    StoredModel model = settings.has(MODEL) ? settings.get(MODEL).model() : readModel(run);
    SampleInput.Opened tables = samples == null ? null : samples.open(run);
    if (tables != null) {
      tables.recordIn(run);
    }
    FeatureSource source = features.openWith(run, Set.copyOf(model.featureIds()), tables);
    List<String> all = source.samples().ids();
    source.samples().requireDistinct();
    int[] labels = new int[all.size()];
    Arrays.fill(labels, ClassifiedSamples.UNKNOWN);
    if (tables != null) {
      label(tables.tables().classes(source.chosen()), model.classes(), labels, record);
    }

    run.step("score", "Scoring");
    SelectedFeatures selected = source.select(IntStream.range(0, all.size()).toArray());
    if (!selected.hasSites()
        && model.features().stream().anyMatch(feature -> !feature.effectAllele().isEmpty())) {
      record.warn(
          DiagnosticCode.ALLELES_UNCHECKED
              .of(
                  "The model was trained on variants with named alleles, but these features name"
                      + " none. If they count the other allele, the calls are wrong.")
              .withRemedy("Give genotypes with their alleles."));
    }
    SparkClassifier.Scored scored = SparkClassifier.score(selected, model);

    record.warn(scored.warnings());
    CountWarning.of(selected).ifPresent(record::warn);
    // A count of alleles has one scale, and a rare one is outside its range without being wrong.
    int[] chosen =
        source.kind().countsAlleles()
            ? IntStream.range(0, all.size()).toArray()
            : new NewSamples(all, scored.positions()).choose(listed(source, tables), record);
    List<String> ids = IntStream.of(chosen).mapToObj(all::get).toList();
    List<Integer> missing = IntStream.of(chosen).mapToObj(scored.gaps()::get).toList();
    long incomplete = missing.stream().filter(gaps -> gaps > 0).count();
    if (incomplete > 0) {
      record.warn(
          DiagnosticCode.MISSING_VALUES_IMPUTED
              .of(
                  "In "
                      + Words.count(incomplete, "sample")
                      + ", missing values were replaced by the training mean. The column missing"
                      + " counts them.")
              .withFigure("samples", (double) incomplete));
    }
    ClassifiedSamples called =
        new ClassifiedSamples(
            model,
            IntStream.of(chosen).mapToObj(scored.scores()::get).toArray(double[][]::new),
            IntStream.of(chosen).map(sample -> labels[sample]).toArray(),
            rule);
    record.figure("samples", ids.size());
    record.figure("decided", called.decided());
    record.figure("classes", called.figures());
    if (tables != null) {
      record.figure("fsr", called.realisedFsr());
      record.figure("power", called.power());
    }

    run.step("report", "Reporting");
    List<String> sentences = List.of("In this batch, " + called.describe());
    return new Result<>(
        called,
        table(run, ids, missing, called),
        sentences,
        ClassifierReport.report(
            "Calls for " + Words.count(ids.size(), "sample"),
            called,
            List.of(),
            sentences,
            record.diagnostics(),
            record.facts()));
  }

  private StoredModel readModel(Run run) throws IOException {
    Location file = modelFile(run.storage(), settings.get(MODEL_FILE));
    StoredModel model = ModelFile.read(file);
    run.record().input("model", file, file.requireContent());
    Location resolved = file.resolved();
    run.guardOutput(
        folder -> {
          if (folder.resolved().child(ModelFile.NAME).path().equals(resolved.path())) {
            throw new InputException(
                "--out is the model's own folder, and writing there would remove the model. Choose"
                    + " another.");
          }
        });
    return model;
  }

  /** The positions of the samples that any table lists, with a class or without. */
  private static Set<Integer> listed(FeatureSource source, SampleInput.@Nullable Opened tables) {
    return tables == null
        ? Set.of()
        : tables.tables().samples().stream()
            .flatMapToInt(
                table -> IntStream.of(new SampleMatch(source.samples(), table).matchedSamples()))
            .boxed()
            .collect(Collectors.toSet());
  }

  private static void label(
      SampleClasses known, List<String> classes, int[] labels, RunRecord record) {
    known
        .warnings()
        .forEach(
            warning ->
                record.warn(
                    warning.withMessage("For the realised rates only: " + warning.message())));
    for (int i = 0; i < known.positions().length; i++) {
      int label = classes.indexOf(known.labels().get(i));
      if (label < 0) {
        throw new InputException(
            "Class "
                + Words.quote(known.labels().get(i))
                + " is not one of the model's: "
                + Words.examples(classes, 10)
                + ". Spell it as in training, or write NA.");
      }
      labels[known.positions()[i]] = label;
    }
  }

  private static SparkTable<?> table(
      Run run, List<String> ids, List<Integer> gaps, ClassifiedSamples called) {
    List<String> classes = called.model().classes();
    List<List<Call>> blocks = new ArrayList<>();
    for (int i = 0; i < ids.size(); i++) {
      if (i % ROWS_PER_BLOCK == 0) {
        blocks.add(new ArrayList<>());
      }
      int label = LogOdds.likeliest(called.scores()[i]);
      blocks
          .get(i / ROWS_PER_BLOCK)
          .add(
              new Call(
                  ids.get(i),
                  called.decision(i) == Calls.UNDECIDED ? null : classes.get(label),
                  classes.get(label),
                  LogOdds.of(called.scores()[i], label),
                  gaps.get(i)));
    }
    List<Column<List<Call>>> columns =
        List.of(
            Column.text("id", (block, row) -> block.get(row).id()),
            Column.text("decision", (block, row) -> block.get(row).decision()),
            Column.text("predicted", (block, row) -> block.get(row).predicted()),
            Column.real(
                "probability", (block, row) -> LogOdds.probability(block.get(row).logOdds())),
            Column.real("log_odds", (block, row) -> block.get(row).logOdds()),
            new Column<>(
                "missing",
                Column.Kind.WHOLE,
                (block, row, sink) -> sink.whole(block.get(row).gaps())));
    return SparkTable.of(run.workers(), blocks, new ResultTable<>(columns, List::size));
  }

  /** One sample's row of the table. */
  private record Call(
      String id, @Nullable String decision, String predicted, double logOdds, int gaps)
      implements Serializable {}
}
