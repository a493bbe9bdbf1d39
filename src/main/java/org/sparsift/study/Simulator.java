package org.sparsift.study;

import com.typesafe.config.Config;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.TextColumn;
import org.sparsift.io.studies.ReplicateResult;
import org.sparsift.numeric.KeyedRandom;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.study.cohorts.StudyInputs;
import org.sparsift.study.parts.Batched;
import org.sparsift.study.parts.Catalog;
import org.sparsift.study.parts.Memo;
import org.sparsift.study.parts.Model;
import org.sparsift.study.parts.Replicate;

/**
 * Runs any replicate of a study, in any thread. A replicate's values depend on the seed, its
 * scenario and its number alone. Each JVM sets a scenario up once, and keeps the last few.
 */
public final class Simulator implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_ERROR = 500;

  /** How many scenarios stay set up. The least recently used goes first. */
  private static final int MOST_PREPARED = 2 + 2 * Runtime.getRuntime().availableProcessors();

  private final Config file;
  private final Config settings;
  private final StudyInputs inputs;
  private final int cells;

  /**
   * Users' models and methods need not be serializable, so an executor builds the study again from
   * its configuration.
   */
  private transient @Nullable Study study;

  private transient @Nullable Map<Integer, PreparedScenario> preparedScenarios;

  public Simulator(Study study) {
    this.study = study;
    file = study.file;
    settings = study.settings;
    inputs = study.inputs();
    cells = study.layout().cells().size();
  }

  /** A scenario with the seed of its streams, and what its replicates share. */
  private record PreparedScenario(Study study, Scenario scenario, long seed, Memo shared) {}

  /**
   * Runs one replicate of a scenario, both counted from 1. Whatever a model, method or metric
   * throws is recorded in the result as a failure.
   */
  public ReplicateResult run(int scenario, int number) {
    PreparedScenario prepared = prepare(scenario);
    Memo shared = prepared.scenario().redraw() ? new Memo() : prepared.shared();
    KeyedRandom setUp =
        new KeyedRandom(prepared.seed(), "set-up").at(prepared.scenario().redraw() ? number : 0);
    Replicate replicate =
        new Replicate(
            new KeyedRandom(prepared.seed(), "methods").at(number).nextLong(),
            setUp.nextLong(),
            shared);
    ReplicateResult result =
        new ReplicateResult(scenario, number, new double[cells], new TreeMap<>());
    attempt(
        result,
        0,
        cells,
        "The model: ",
        () -> {
          Model.Generator<?> generator =
              shared.get(
                  "", Model.Generator.class, () -> prepared.scenario().model().prepare(setUp));
          IntFunction<RandomGenerator> streams =
              at -> new KeyedRandom(prepared.seed(), "data").at(at);
          Object data =
              Objects.requireNonNull(
                  generator instanceof Batched<?> batched && !prepared.scenario().redraw()
                      ? batched.draw(number, streams)
                      : generator.draw(streams.apply(number)),
                  "it drew null");
          int first = 0;
          for (ConfiguredMethod method : prepared.study().methods) {
            int start = first;
            attempt(
                result,
                start,
                method.cells().size(),
                "",
                () -> measure(method, data, replicate, result, start));
            first += method.cells().size();
          }
        });
    return result;
  }

  private static void measure(
      ConfiguredMethod method,
      Object data,
      Replicate replicate,
      ReplicateResult result,
      int first) {
    long started = System.nanoTime();
    Object output = method.procedure().apply(data, replicate);
    double seconds = (System.nanoTime() - started) / 1e9;
    for (int k = 0; k < method.metrics().size(); k++) {
      Catalog.MetricEntry metric = method.metrics().get(k);
      int cell = first + k;
      attempt(
          result,
          cell,
          1,
          "The metric: ",
          () -> {
            result.values()[cell] =
                metric.name().equals(ConfiguredMethod.SECONDS)
                    ? seconds
                    : metric.formula().applyAsDouble(data, output);
            if (Double.isInfinite(result.values()[cell])) {
              throw new ArithmeticException("its value is infinite");
            }
          });
    }
  }

  /**
   * Runs a step, and if it throws, records the failure in {@code count} cells from {@code first}
   * on. An OutOfMemoryError is not caught: it says nothing about the replicate, and must end the
   * run.
   */
  private static void attempt(
      ReplicateResult result, int first, int count, String where, Runnable step) {
    try {
      step.run();
    } catch (Exception | AssertionError | StackOverflowError e) {
      String text = e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString();
      for (int cell = first; cell < first + count; cell++) {
        result.values()[cell] = Double.NaN;
        result
            .errors()
            .put(cell, where + Words.shorten(text.lines().findFirst().orElse(""), LONGEST_ERROR));
      }
    }
  }

  private synchronized PreparedScenario prepare(int number) {
    if (study == null) {
      study = new Study(file, settings, inputs.copy());
    }
    if (preparedScenarios == null) {
      preparedScenarios = new LinkedHashMap<>(MOST_PREPARED, 1, true);
    }
    Study own = study;
    PreparedScenario prepared =
        preparedScenarios.computeIfAbsent(
            number,
            unused -> {
              Scenario scenario = own.scenarios.get(number - 1);
              return new PreparedScenario(
                  own,
                  scenario,
                  RandomStreams.mix(own.seed()) ^ TextColumn.hash(scenario.key()),
                  new Memo());
            });
    if (preparedScenarios.size() > MOST_PREPARED) {
      preparedScenarios.remove(preparedScenarios.keySet().iterator().next());
    }
    return prepared;
  }
}
