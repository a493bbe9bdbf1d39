package org.sparsift.io.samples;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.ColumnNames;

/** The sample tables of an analysis, read and checked before the features are. */
public final class SampleTables {
  private final SampleRequest request;
  private final List<SampleTable.Content> contents;

  private SampleTables(SampleRequest request, List<SampleTable.Content> contents) {
    this.request = request;
    this.contents = contents;
  }

  public static SampleTables read(List<SampleTable> tables, SampleRequest request) {
    return read(tables, Collections.nCopies(tables.size(), request.idColumn()), request);
  }

  /**
   * Takes each table's ID column. A name need be in only one of the tables that it is given for.
   */
  public static SampleTables read(
      List<SampleTable> tables, List<@Nullable String> idColumns, SampleRequest request) {
    if (ColumnNames.find(request.columns(), "PHENO1").length > 0
        && ColumnNames.find(columnsOf(tables), "PHENO1").length == 0) {
      tables.forEach(SampleTable::numberFirstPhenotype);
    }
    request.columns().forEach(name -> requireColumn(tables, name));
    for (String id : idColumns) {
      if (id != null && !IdColumn.isPosition(id)) {
        requireColumn(
            IntStream.range(0, tables.size())
                .filter(i -> id.equals(idColumns.get(i)))
                .mapToObj(tables::get)
                .toList(),
            id);
      }
    }
    // A table that supplies no column must not cost the analysis its samples.
    return new SampleTables(
        request,
        IntStream.range(0, tables.size())
            .mapToObj(i -> tables.get(i).read(idColumns.get(i), request.columns()))
            .filter(content -> !content.columns().isEmpty() || request.columns().isEmpty())
            .toList());
  }

  private static void requireColumn(List<SampleTable> tables, String name) {
    List<String> available = columnsOf(tables);
    if (name.isBlank() || ColumnNames.find(available, name).length == 0) {
      throw ColumnNames.unknown(
          tables.stream()
              .map(table -> table.location().toString())
              .collect(Collectors.joining(" and ")),
          available,
          name);
    }
  }

  private static List<String> columnsOf(List<SampleTable> tables) {
    return tables.stream().flatMap(table -> table.columns().stream()).toList();
  }

  /** The samples of each table that supplies a column. */
  public List<SampleIds> samples() {
    return contents.stream().map(SampleTable.Content::samples).toList();
  }

  /** Joins the tables to a feature file's samples. */
  public Cohort join(SampleIds features) {
    return join(ChosenSamples.allOf(features));
  }

  public Cohort join(ChosenSamples features) {
    return join(features, /* severalGroups= */ false);
  }

  /** Takes whether a trait may have more than two groups. */
  public Cohort join(ChosenSamples features, boolean severalGroups) {
    Map<String, SampleColumn> columns = new LinkedHashMap<>();
    List<Diagnostic> warnings = new ArrayList<>();
    BitSet matched =
        match(
            features,
            columns,
            warnings,
            (name, column) ->
                request.traits().contains(name) ? column.asPhenotype(warnings) : column);
    return new Cohort(
        request, columns, features.positions().length, matched, severalGroups, warnings);
  }

  /** The column of images, if one was asked for. */
  public Optional<ImageColumn> imageColumn() {
    String name = request.layout().images();
    return contents.stream()
        .flatMap(
            content ->
                Stream.ofNullable(name == null ? null : content.columns().get(name))
                    .map(column -> new ImageColumn(content.samples(), column)))
        .findFirst();
  }

  /** Joins the one trait to a feature file's samples, as the names of classes. */
  public SampleClasses classes(ChosenSamples features) {
    Map<String, SampleColumn> columns = new LinkedHashMap<>();
    List<Diagnostic> warnings = new ArrayList<>();
    int matched =
        match(features, columns, warnings, (name, column) -> column.asClasses(warnings))
            .cardinality();
    SampleColumn column = columns.values().iterator().next();
    Cohort.requireSomeValue(column);
    int[] positions =
        IntStream.range(0, features.positions().length).filter(column::isPresent).toArray();
    if (positions.length < matched) {
      warnings.add(
          DiagnosticCode.SAMPLES_WITHOUT_CLASS
              .of(
                  "Left out "
                      + Words.count(matched - positions.length, "sample")
                      + " with no value in "
                      + Words.quote(column.name())
                      + ".")
              .withFigure("samples", matched - positions.length));
    }
    warnings.addAll(column.warnings());
    return new SampleClasses(positions, column.at(positions).labels(), warnings);
  }

  /**
   * Fills in the columns, in the feature file's order, and returns which chosen samples matched. As
   * in PLINK, a column's coding is judged on all of the feature file's samples, chosen or not, and
   * on no others.
   */
  private BitSet match(
      ChosenSamples features,
      Map<String, SampleColumn> columns,
      List<Diagnostic> warnings,
      BiFunction<String, SampleColumn, SampleColumn> decoder) {
    int[] chosen = features.positions();
    BitSet matched = new BitSet();
    matched.set(0, chosen.length, contents.isEmpty());
    for (SampleTable.Content content : contents) {
      SampleMatch match = new SampleMatch(features, content.samples());
      int[] rows = IntStream.range(0, features.all().ids().size()).map(match::row).toArray();
      IntStream.range(0, chosen.length).filter(i -> rows[chosen[i]] >= 0).forEach(matched::set);
      warnings.addAll(content.warnings());
      warnings.addAll(match.warnings());
      content
          .columns()
          .forEach(
              (name, column) ->
                  columns.merge(
                      name,
                      decoder.apply(name, column.at(rows)).at(chosen),
                      SampleTables::requireSame));
    }
    return matched;
  }

  private static SampleColumn requireSame(SampleColumn first, SampleColumn second) {
    if (!first.agreesWith(second)) {
      throw new InputException(
          "Column "
              + Words.quote(first.name())
              + " is in both "
              + first.file()
              + " and "
              + second.file()
              + ", with different values. Rename or remove one.");
    }
    return first;
  }
}
