package org.sparsift.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sparsift.Diagnostic;
import org.sparsift.Words;
import org.sparsift.io.studies.MetricEstimate;
import org.sparsift.io.studies.StudyLayout;

/**
 * The words and the report of a {@code simulate} run.
 *
 * @param replicates in each scenario
 * @param ran how many replicates this run computed, over all scenarios; the rest were saved already
 */
public record StudyReport(
    String title, StudyLayout layout, List<MetricEstimate> estimates, int replicates, long ran) {
  private static final int MOST_ROWS = 1000;
  private static final int MOST_LISTED = 16;
  private static final int LONGEST_CELL = 120;

  public long scenarios() {
    return estimates.stream().mapToInt(MetricEstimate::scenario).distinct().count();
  }

  public long compared() {
    return estimates.stream().filter(row -> !Double.isNaN(row.deviation())).count();
  }

  public List<MetricEstimate> disagreeing() {
    return estimates.stream()
        .filter(MetricEstimate::disagrees)
        .sorted(Comparator.comparingDouble(row -> -Math.abs(row.deviation())))
        .toList();
  }

  public List<String> sentences() {
    long total = scenarios() * replicates;
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Compared "
            + Words.count(methods(), "method")
            + " in "
            + Words.count(scenarios(), "scenario")
            + ", with "
            + Words.count(replicates, "replicate")
            + " each."
            + (ran < total
                ? " "
                    + Words.count(total - ran)
                    + " of the "
                    + Words.count(total)
                    + " were saved already."
                : ""));
    List<MetricEstimate> apart = disagreeing();
    if (compared() > 0) {
      sentences.add(
          Words.count(compared() - apart.size())
              + " of "
              + Words.count(compared(), "reference value")
              + " are matched within their errors."
              + (apart.isEmpty()
                  ? ""
                  : " The farthest is "
                      + describe(apart.get(0))
                      + ", against "
                      + Words.value(apart.get(0).reference().value())
                      + "."));
    }
    List<MetricEstimate> above =
        estimates.stream()
            .filter(MetricEstimate::breaksPromise)
            .sorted(Comparator.comparingDouble(row -> -row.shortfall()))
            .toList();
    if (!above.isEmpty()) {
      List<String> broken = above.stream().map(row -> row.cell().metric()).distinct().toList();
      sentences.add(
          "The nominal level is clearly broken in "
              + Words.count(above.size(), "cell")
              + ", of "
              + String.join(" and ", broken)
              + ". The worst is "
              + describe(above.get(0))
              + ", against "
              + Words.value(above.get(0).cell().nominal())
              + "."
              + (broken.contains("miss-rate") ? " A miss rate's level is only an aim." : ""));
    } else {
      estimates.stream()
          .filter(row -> row.shortfall() > row.margin())
          .max(Comparator.comparingDouble(MetricEstimate::shortfall))
          .map(
              row ->
                  "A nominal level of "
                      + Words.value(row.cell().nominal())
                      + " is outside the 95% interval of "
                      + describe(row)
                      + ". More replicates would tell whether that is chance.")
          .ifPresent(sentences::add);
    }
    if (layout.varied().contains("covariates")
        && layout.scenario(1).get("covariates") instanceof String) {
      sentences.add(
          "Each item of the list of covariates is a scenario of its own. To adjust for several at"
              + " once, join them in quotes, as in \"age,site\".");
    }
    if (compared() == 0 && scenarios() * methods() <= MOST_LISTED) {
      sentences.addAll(listing());
    }
    return sentences;
  }

  /**
   * A sentence for each scenario and method, with its means, standard errors and nominal values.
   */
  private List<String> listing() {
    Map<String, List<String>> figures = new LinkedHashMap<>();
    for (MetricEstimate row : estimates) {
      String nominal =
          Double.isNaN(row.cell().nominal())
              ? ""
              : " (nominal " + Words.value(row.cell().nominal()) + ")";
      String mean =
          row.replicates() == 0
              ? "failed"
              : Words.number(row.mean())
                  + (row.replicates() > 1 ? " +/- " + Words.number(row.error()) : "")
                  + nominal;
      if (row.replicates() + row.failures() > 0) {
        figures
            .computeIfAbsent(
                StudyLayout.name(row.cell().method(), varied(row)), name -> new ArrayList<>())
            .add(row.cell().metric() + " " + mean);
      }
    }
    return figures.entrySet().stream()
        .map(method -> method.getKey() + ": " + String.join(", ", method.getValue()) + ".")
        .toList();
  }

  /** The parameters that tell a row's scenario from the others. */
  private Map<String, Object> varied(MetricEstimate row) {
    Map<String, Object> parameters = new LinkedHashMap<>(layout.scenario(row.scenario()));
    parameters.keySet().retainAll(layout.varied());
    return parameters;
  }

  public Report report(List<Diagnostic> warnings, List<Report.Figure> facts) {
    List<Supplier<Report.Plot>> plots = new StudyPlots(layout).plots(estimates);
    List<String> findings = new ArrayList<>(sentences());
    if (plots.size() > StudyPlots.MOST_PLOTS || estimates.size() > MOST_ROWS) {
      findings.add(
          "This page stops at "
              + StudyPlots.MOST_PLOTS
              + " plots and "
              + Words.count(MOST_ROWS)
              + " rows. The result table has everything.");
    }
    return new Report(
        Words.shorten(title, LONGEST_CELL),
        List.of(
            new Report.Figure("Scenarios", Words.count(scenarios())),
            new Report.Figure("Methods", Words.count(methods())),
            new Report.Figure("Replicates", Words.count(replicates))),
        findings,
        warnings,
        plots.stream().limit(StudyPlots.MOST_PLOTS).map(Supplier::get).toList(),
        List.of(table()),
        List.of(
            "Each figure is a mean over replicates, and its standard error tells how far another"
                + " seed would move it. With few replicates that error is itself uncertain.",
            "A scenario's methods see the same data, so their differences are more precise than the"
                + " bars suggest.",
            "A replicate that failed, or whose metric is undefined, is left out of that mean. If"
                + " such replicates are not typical, the mean is biased."),
        facts);
  }

  private long methods() {
    return layout.cells().stream().map(StudyLayout.Cell::method).distinct().count();
  }

  private String describe(MetricEstimate row) {
    return row.cell().method()
        + "'s "
        + row.cell().metric()
        + " of "
        + Words.number(row.mean())
        + " in scenario "
        + row.scenario();
  }

  private Report.Table table() {
    return new Report.Table(
        "Results",
        List.of(
            "Scenario",
            "Method",
            "Metric",
            "Mean",
            "Nominal",
            "Standard error",
            "Replicates",
            "Failures",
            "Reference",
            "Errors apart"),
        estimates.stream()
            .limit(MOST_ROWS)
            .map(
                row -> {
                  Map<String, Object> parameters = varied(row);
                  return Stream.of(
                          StudyLayout.name(Integer.toString(row.scenario()), parameters),
                          row.cell().method(),
                          row.cell().metric(),
                          number(row.mean()),
                          number(row.cell().nominal()),
                          number(row.error()),
                          Words.count(row.replicates()),
                          Words.count(row.failures()),
                          Double.isNaN(row.reference().value())
                              ? ""
                              : Words.value(row.reference().value()),
                          number(Math.rint(10 * row.deviation()) / 10))
                      .map(cell -> Words.shorten(cell, LONGEST_CELL))
                      .toList();
                })
            .toList());
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "" : Words.number(value);
  }
}
