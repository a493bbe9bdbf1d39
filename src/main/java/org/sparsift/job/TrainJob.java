package org.sparsift.job;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.analysis.Features;
import org.sparsift.analysis.TrainAnalysis;
import org.sparsift.analysis.classification.TrainWork;
import org.sparsift.job.options.ClassOptions;
import org.sparsift.job.options.CommonOptions;
import org.sparsift.job.options.Flags;
import org.sparsift.job.options.HelpGroup;
import org.sparsift.stats.lda.Calibration;
import org.sparsift.stats.lda.Method;
import org.sparsift.stats.lda.Precision;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code train} job. */
@Command(
    name = "train",
    footerHeading = "%nExample:%n",
    footer =
        "  sparsift train --features genes.tsv --samples patients.tsv --label class --out model",
    description = "Train a classifier that can answer \"undecided\".")
@HelpGroup("Training")
final class TrainJob extends Job {

  @Mixin ClassOptions classes;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "lass, panda, lpd or adalda (default: lass for two classes, else panda).")
  @Nullable Method method;

  @Option(names = "--paper", description = "Run LASS as its paper prints it.")
  boolean paper;

  @Option(
      names = "--top",
      paramLabel = "N",
      description =
          "How many features pass screening; 0 for all (default: 200 for LASS, else 2000).")
  @Nullable Integer top;

  @Option(
      names = "--precision",
      paramLabel = "NAME",
      description = "LASS's estimate: glasso, aclime or diagonal (default: glasso).")
  @Nullable Precision precision;

  @Option(
      names = "--lambda",
      paramLabel = "X",
      description = "Fix lambda, except in LASS (default: by cross-validation).")
  @Nullable Double lambda;

  @Option(names = "--panda-c", paramLabel = "X", description = "PANDA's constant c (default: 20).")
  @Nullable Double c;

  @Option(names = "--standardize", description = "Give each feature unit variance, except in LASS.")
  boolean standardize;

  @Option(
      names = "--calibration",
      paramLabel = "NAME",
      description = "slope, conformal or none (default: slope).")
  @Nullable Calibration calibration;

  @Option(
      names = "--priors",
      split = ",",
      paramLabel = "X",
      description =
          "The classes' shares among new samples, in sorted order (default: as in training).")
  List<Double> priors = new ArrayList<>();

  @Option(names = "--folds", paramLabel = "N", description = "Cross-validation folds (default: 5).")
  int folds = TrainWork.FOLDS.fallback();

  @Mixin CommonOptions common;

  @Override
  CommonOptions common() {
    return common;
  }

  @Override
  TrainAnalysis analysis() {
    Features features = classes.data.features();
    TrainAnalysis analysis =
        classes
            .withClasses((samples, label) -> TrainAnalysis.of(features, samples, label))
            .withFsr(Flags.numbers(classes.fsr))
            .withPriors(Flags.numbers(priors))
            .withFolds(folds);
    analysis = Flags.ifGiven(analysis, method, TrainAnalysis::withMethod);
    analysis = Flags.ifGiven(analysis, top, TrainAnalysis::withTop);
    analysis = Flags.ifGiven(analysis, precision, TrainAnalysis::withPrecision);
    analysis = Flags.ifGiven(analysis, lambda, TrainAnalysis::withLambda);
    analysis = Flags.ifGiven(analysis, c, TrainAnalysis::withPandaC);
    analysis = Flags.ifGiven(analysis, calibration, TrainAnalysis::withCalibration);
    analysis = paper ? analysis.asInPaper() : analysis;
    return standardize ? analysis.withStandardization() : analysis;
  }
}
