package org.sparsift.io.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sparsift.Words;
import org.sparsift.io.results.Column;
import org.sparsift.io.results.ResultTable;
import org.sparsift.io.results.ResultTables;

/** The columns of a study's two tables. Scripts depend on these names. */
public final class StudyTables {

  /** The tables' own columns. A parameter with one of these names gets the prefix "model_". */
  private static final Set<String> RESERVED_NAMES =
      Set.of(
          "scenario",
          "method",
          "metric",
          "mean",
          "sd",
          "mc_se",
          "replicates",
          "failures",
          "reference",
          "reference_se",
          "reference_z",
          "nominal",
          "reference_p",
          "replicate",
          "value",
          "error");

  private StudyTables() {}

  public static ResultTable<MetricEstimate> summary(StudyLayout layout) {
    List<Column<MetricEstimate>> columns = scenarioColumns(layout, (row, unused) -> row.scenario());
    columns.addAll(
        List.of(
            Column.text("method", (row, unused) -> row.cell().method()),
            Column.text("metric", (row, unused) -> row.cell().metric()),
            Column.real("mean", (row, unused) -> row.mean()),
            Column.real("sd", (row, unused) -> row.sd()),
            Column.real("mc_se", (row, unused) -> row.error()),
            whole("replicates", (row, unused) -> (double) row.replicates()),
            whole("failures", (row, unused) -> (double) row.failures()),
            Column.real("reference", (row, unused) -> row.reference().value()),
            Column.real("reference_se", (row, unused) -> row.referenceError()),
            Column.real("reference_z", (row, unused) -> row.deviation()),
            Column.real("nominal", (row, unused) -> row.cell().nominal()),
            Column.real("reference_p", (row, unused) -> row.referenceP())));
    return new ResultTable<>(columns, row -> 1);
  }

  /** One row for each replicate, method and metric. */
  public static ResultTable<ReplicateResult> replicates(StudyLayout layout) {
    List<String> methods = layout.cells().stream().map(StudyLayout.Cell::method).toList();
    List<Column<ReplicateResult>> columns =
        scenarioColumns(layout, (result, cell) -> result.scenario());
    columns.addAll(
        List.of(
            whole("replicate", (result, cell) -> result.replicate()),
            Column.text("method", (result, cell) -> methods.get(cell)),
            Column.text("metric", (result, cell) -> layout.cells().get(cell).metric()),
            Column.real("value", (result, cell) -> result.values()[cell]),
            Column.text("error", (result, cell) -> result.errors().get(cell))));
    return new ResultTable<>(columns, result -> result.values().length);
  }

  private static <B> List<Column<B>> scenarioColumns(StudyLayout layout, Column.Numeric<B> number) {
    List<Column<B>> columns = new ArrayList<>(List.of(whole("scenario", number)));
    for (String key : layout.parameters()) {
      String name = RESERVED_NAMES.contains(key) ? "model_" + key : key;
      ResultTables.RowPart<B, Optional<Object>> value =
          (block, row) ->
              Optional.ofNullable(layout.scenario((int) number.of(block, row)).get(key));
      columns.add(
          layout.scenarios().stream()
                  .allMatch(scenario -> scenario.getOrDefault(key, 0.0) instanceof Double)
              ? Column.real(name, (block, row) -> (Double) value.of(block, row).orElse(Double.NaN))
              : Column.text(
                  name, (block, row) -> value.of(block, row).map(Words::value).orElse(null)));
    }
    return columns;
  }

  private static <B> Column<B> whole(String name, Column.Numeric<B> number) {
    return new Column<>(
        name, Column.Kind.WHOLE, (block, row, sink) -> sink.whole((long) number.of(block, row)));
  }
}
