package org.sparsift.study.papers;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.stats.lda.LinearRule;
import org.sparsift.stats.lda.Method;
import org.sparsift.stats.lda.PaperRules;
import org.sparsift.stats.lda.Trainer;
import org.sparsift.study.parts.Catalog;
import org.sparsift.study.parts.Options;
import org.sparsift.study.parts.Procedure;
import org.sparsift.study.parts.Replicate;

/**
 * The classifiers {@link Method#LASS} and {@link Method#PANDA}, and those that their papers compare
 * them with in section 5.1 of each.
 */
final class ClassifierMethods {
  private enum Tuning {
    /** By cross-validation, with screening and calibration, as {@link Trainer} does for users. */
    FOLDS,
    /** As in LPD's paper: by cross-validation, on all the features. */
    CROSS_VALIDATION,

    /** As in the PANDA paper: on a second sample as large as the first. */
    VALIDATION,
    /** The constants of PANDA's Theorem 1. */
    THEORY
  }

  private ClassifierMethods() {}

  static void register(Catalog catalog) {
    add(catalog, "oracle", options -> (data, replicate) -> data.oracle());
    add(catalog, "naive", options -> (data, replicate) -> rules(data, replicate).naiveFisher());
    add(catalog, "ebay", options -> (data, replicate) -> rules(data, replicate).empiricalBayes());
    add(
        catalog,
        "lasso",
        options -> {
          int folds = options.whole("folds", 5, 2);
          return (data, replicate) -> rules(data, replicate).lassoLogistic(folds, replicate.seed());
        });
    add(catalog, "lass", ClassifierMethods::lass);
    for (Method method : List.of(Method.PANDA, Method.LPD, Method.ADALDA)) {
      add(catalog, Words.label(method), options -> sparse(method, options));
    }
  }

  private static void add(
      Catalog catalog, String name, Function<Options, Procedure<TwoClasses, LinearRule>> maker) {
    catalog.method(
        name,
        TwoClasses.class,
        Classification.class,
        options -> {
          double level = options.level("fsr", 0.1, "fsr-1", "fsr-2");
          Procedure<TwoClasses, LinearRule> fit = maker.apply(options);
          return (data, replicate) -> new Classification(fit.apply(data, replicate), level);
        });
  }

  private static Procedure<TwoClasses, LinearRule> lass(Options options) {
    Procedure<TwoClasses, LinearRule> asForUsers = trained(Trainer.of(Method.LASS), options);
    boolean paper = options.flag("paper", false);
    options.refuseWhen(paper, "paper = true", "top");
    return paper ? (data, replicate) -> rules(data, replicate).lass() : asForUsers;
  }

  private static Procedure<TwoClasses, LinearRule> sparse(Method method, Options options) {
    double lambda = options.number("lambda", Double.NaN, 1e-3, 1000);
    double c = method == Method.PANDA ? options.number("c", 20, 1e-9, 1e9) : 1;
    Tuning tuning = options.choice("tuning", Tuning.VALIDATION);
    Trainer trainer = method == Method.PANDA ? Trainer.of(method).withC(c) : Trainer.of(method);
    Procedure<TwoClasses, LinearRule> asForUsers =
        trained(Double.isNaN(lambda) ? trainer : trainer.withLambda(lambda), options);
    if (tuning == Tuning.THEORY && method != Method.PANDA) {
      throw new InputException("Only panda has tuning = theory.");
    }
    options.refuseWhen(tuning != Tuning.FOLDS, "tuning = " + Words.spelling(tuning), "top");
    options.refuseWhen(tuning == Tuning.THEORY, "tuning = theory", "lambda", "c");
    int folds = options.whole("folds", 5, 2);
    options.refuseWhen(
        tuning != Tuning.CROSS_VALIDATION, "tuning = " + Words.spelling(tuning), "folds");
    options.refuseWhen(tuning == Tuning.CROSS_VALIDATION, "tuning = cross-validation", "lambda");
    return switch (tuning) {
      case CROSS_VALIDATION ->
          (data, replicate) ->
              rules(data, replicate).crossValidated(method, c, folds, replicate.seed());
      case FOLDS -> asForUsers;
      case THEORY -> (data, replicate) -> rules(data, replicate).pandaInTheory();
      case VALIDATION ->
          (data, replicate) -> {
            PaperRules.Path path =
                replicate.shared(
                    method + " " + c,
                    PaperRules.Path.class,
                    () -> rules(data, replicate).new Path(method, c));
            return Double.isNaN(lambda)
                ? path.tunedOn(data.validation().rows(), data.validation().labels())
                : path.at(lambda);
          };
    };
  }

  private static Procedure<TwoClasses, LinearRule> trained(Trainer plain, Options options) {
    int top = options.whole("top", -1, 0);
    Trainer trainer = top < 0 ? plain : plain.withTop(top);
    return (data, replicate) -> rules(data, replicate).trained(trainer.withSeed(replicate.seed()));
  }

  /** The training data's summaries, which all the methods of a replicate share. */
  private static PaperRules rules(TwoClasses data, Replicate replicate) {
    return replicate.shared(
        "rules",
        PaperRules.class,
        () -> new PaperRules(data.training().rows(), data.training().labels()));
  }
}
