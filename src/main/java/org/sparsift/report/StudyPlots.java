package org.sparsift.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sparsift.Words;
import org.sparsift.io.studies.MetricEstimate;
import org.sparsift.io.studies.StudyLayout;

/**
 * Each metric against whatever the study varies most, with a plot for each combination of the other
 * parameters.
 */
final class StudyPlots {
  static final int MOST_PLOTS = 60;
  private static final int MOST_POINTS = 400;
  private static final int LONGEST_NAME = 80;

  private final StudyLayout layout;
  private final List<String> varied;
  private final Axis axis;

  /** A parameter of the model, or an option of some methods. */
  private record Axis(String key, boolean ofModel, List<Object> values) {
    boolean isNumeric() {
      return values.stream().allMatch(Double.class::isInstance);
    }
  }

  StudyPlots(StudyLayout layout) {
    this.layout = layout;
    varied = new ArrayList<>(layout.varied());
    Stream<Axis> ofModel =
        varied.stream()
            .map(
                key ->
                    new Axis(
                        key,
                        true,
                        layout.scenarios().stream()
                            .map(scenario -> scenario.getOrDefault(key, "default"))
                            .distinct()
                            .toList()));
    Stream<Axis> ofMethods =
        layout.cells().stream()
            .flatMap(cell -> cell.varied().keySet().stream())
            .distinct()
            .map(
                key ->
                    new Axis(
                        key,
                        false,
                        layout.cells().stream()
                            .flatMap(cell -> Stream.ofNullable(cell.varied().get(key)))
                            .distinct()
                            .toList()));
    axis =
        Stream.concat(ofModel, ofMethods)
            .max(Comparator.comparingInt(one -> one.values().size()))
            .orElse(new Axis("", true, List.of("default")));
    // A parameter that follows from the others would split plots that belong together.
    for (int k = varied.size() - 1; k >= 0; k--) {
      String key = varied.remove(k);
      if (key.equals(axis.key()) || !tellsScenariosApart()) {
        varied.add(k, key);
      }
    }
  }

  private boolean tellsScenariosApart() {
    return layout.scenarios().stream()
            .map(scenario -> varied.stream().map(key -> scenario.getOrDefault(key, "")).toList())
            .distinct()
            .count()
        == layout.scenarios().size();
  }

  /** All of them, of which a page shows the first {@link #MOST_PLOTS}. */
  List<Supplier<Report.Plot>> plots(List<MetricEstimate> estimates) {
    Map<String, Map<String, List<MetricEstimate>>> groups =
        estimates.stream()
            .filter(row -> row.replicates() > 0)
            .collect(
                Collectors.groupingBy(
                    row -> row.cell().metric(),
                    LinkedHashMap::new,
                    Collectors.groupingBy(this::facet, LinkedHashMap::new, Collectors.toList())));
    List<Supplier<Report.Plot>> plots = new ArrayList<>();
    groups.forEach(
        (metric, facets) ->
            facets.forEach((facet, rows) -> plots.add(() -> plot(metric, facet, rows))));
    return plots;
  }

  private String facet(MetricEstimate row) {
    Map<String, Object> others = new LinkedHashMap<>(layout.scenario(row.scenario()));
    others
        .keySet()
        .removeIf(key -> !varied.contains(key) || (axis.ofModel() && key.equals(axis.key())));
    return StudyLayout.name("", others);
  }

  private String series(MetricEstimate row) {
    Map<String, Object> others = new LinkedHashMap<>(row.cell().varied());
    others.keySet().removeIf(key -> !axis.ofModel() && key.equals(axis.key()));
    return Words.shorten(StudyLayout.name(row.cell().family(), others), LONGEST_NAME);
  }

  /**
   * The values on the horizontal axis at which a row is drawn. A method that lacks the option on
   * that axis is drawn at all of them.
   */
  private List<Object> axisValues(MetricEstimate row) {
    Object value =
        axis.ofModel()
            ? layout.scenario(row.scenario()).getOrDefault(axis.key(), "default")
            : row.cell().varied().get(axis.key());
    return value == null ? axis.values() : List.of(value);
  }

  private Report.Plot plot(String metric, String facet, List<MetricEstimate> rows) {
    Map<String, List<double[]>> series = new LinkedHashMap<>();
    int points = 0;
    for (MetricEstimate row : rows) {
      for (Object axisValue : axisValues(row)) {
        if (points++ < MOST_POINTS) {
          double x = axis.isNumeric() ? (Double) axisValue : axis.values().indexOf(axisValue);
          series
              .computeIfAbsent(series(row), name -> new ArrayList<>())
              .add(
                  DoubleStream.of(
                          x,
                          row.mean(),
                          row.margin(),
                          row.reference().value(),
                          row.cell().nominal())
                      .map(value -> Double.parseDouble(Float.toString((float) value)))
                      .toArray());
        }
      }
    }
    series.values().forEach(list -> list.sort(Comparator.comparingDouble(point -> point[0])));
    String caption =
        "Bars are 95% confidence intervals for the mean, by Student's t."
            + (rows.stream().anyMatch(row -> !Double.isNaN(row.reference().value()))
                ? " Diamonds are the reference values."
                : "")
            + (rows.stream().anyMatch(row -> !Double.isNaN(row.cell().nominal()))
                ? " Dashes are the nominal levels."
                : "")
            + (points > MOST_POINTS ? " Only the first " + MOST_POINTS + " points are shown." : "");
    return new Report.Plot(
        "estimates",
        Words.shorten(metric + (facet.isEmpty() ? "" : ": " + facet), 2 * LONGEST_NAME),
        caption,
        false,
        Map.of(
            "x",
            Words.shorten(axis.key(), LONGEST_NAME),
            "y",
            Words.shorten(metric, LONGEST_NAME),
            "names",
            axis.isNumeric()
                ? List.of()
                : axis.values().stream()
                    .limit(MOST_POINTS)
                    .map(value -> axis.key().isEmpty() ? "" : Words.shorten(Words.value(value), 30))
                    .toList(),
            "series",
            series.entrySet().stream()
                .map(entry -> Map.of("name", entry.getKey(), "data", entry.getValue()))
                .toList()));
  }
}
