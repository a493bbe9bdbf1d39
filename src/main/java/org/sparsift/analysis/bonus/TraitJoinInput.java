package org.sparsift.analysis.bonus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.analysis.inputs.StatisticsInput;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Settings;
import org.sparsift.spark.JoinedTraits;
import org.sparsift.spark.TraitJoin;
import org.sparsift.spark.sumstats.SparkVectors;
import org.sparsift.spark.sumstats.SummarySource;
import org.sparsift.stats.bonus.RealRows;
import org.sparsift.stats.testing.Sidedness;

/** Joins tables of results into rows of z-scores, one for each trait, and records how that went. */
public final class TraitJoinInput {
  private static final String AMBIGUOUS = "strand_ambiguous";

  /** The settings of one table, as {@link StatisticsInput} takes them. */
  public record Table(Settings settings) {
    @Override
    public String toString() {
      return settings.get(StatisticsInput.SOURCE).path();
    }
  }

  private final Run run;
  private final Settings settings;
  private final List<String> sentences;

  /** Takes the list to which it adds its sentences. */
  TraitJoinInput(Run run, Settings settings, List<String> sentences) {
    this.run = run;
    this.settings = settings;
    this.sentences = sentences;
  }

  SparkVectors join() {
    List<Table> tables = settings.get(VectorData.TABLES);
    List<String> fallbackNames = distinctParts(tables.stream().map(Table::toString).toList());
    Map<String, SummarySource> byTrait = new LinkedHashMap<>();
    for (int i = 0; i < tables.size(); i++) {
      Settings table = tables.get(i).settings();
      boolean file = table.get(StatisticsInput.SOURCE).frame() == null;
      open(table, file ? fallbackNames.get(i) : "table " + (i + 1), byTrait);
    }
    RealRows.requireColumns(byTrait.size());
    TraitJoin join =
        settings.apply(TraitJoin.withDefaults(), VectorData.JOIN_ON, TraitJoin::withKey);
    try (JoinedTraits joined =
        (settings.get(VectorData.DROP_AMBIGUOUS) ? join.withoutAmbiguous() : join).join(byTrait)) {
      describe(joined, byTrait);
      run.record().warn(joined.warnings());
      return joined.toVectors();
    }
  }

  /** Adds the chosen trait of a table, or else every trait that it has. */
  private void open(Settings table, String fallbackName, Map<String, SummarySource> byTrait) {
    table.refuse(
        List.of(StatisticsInput.TESTS),
        "does not apply to BONuS, which needs every row. Leave it out.");
    StatisticsInput input = new StatisticsInput(run, table);
    String chosen = table.find(StatisticsInput.TRAIT);
    SummarySource whole = input.table(Sidedness.TWO, chosen);
    List<String> traits = chosen == null ? whole.table().leadingTraits() : List.of(chosen);
    Map<String, SummarySource> own = new LinkedHashMap<>();
    if (traits.size() > 1) {
      if (table.has(StatisticsInput.NAME)) {
        throw input
            .location()
            .fault("it holds several traits, and withName names one. Choose it with --trait.");
      }
      traits.forEach(trait -> own.put(trait, input.table(Sidedness.TWO, trait)));
    } else {
      own.put(
          Objects.requireNonNullElse(
              table.find(StatisticsInput.NAME), traits.isEmpty() ? fallbackName : traits.get(0)),
          whole);
    }
    own.forEach(
        (name, source) -> {
          if (byTrait.put(name, source) != null) {
            throw input
                .location()
                .fault("trait " + Words.quote(name) + " is given twice. Give each trait once.");
          }
        });
  }

  private void describe(JoinedTraits joined, Map<String, SummarySource> byTrait) {
    Map<String, Map<String, Long>> alignment = new LinkedHashMap<>();
    Map<String, Map<String, String>> mappings = new LinkedHashMap<>();
    Map<String, Long> totals = new LinkedHashMap<>();
    byTrait.forEach(
        (name, source) -> {
          alignment.put(name, joined.alignment(name));
          mappings.put(name, source.table().columns());
          joined.alignment(name).forEach((kind, count) -> totals.merge(kind, count, Long::sum));
        });
    totals.values().removeIf(count -> count == 0);
    run.record().figure("alignment", alignment);
    run.record().figure("mappings", mappings);
    byTrait.values().stream()
        .map(source -> run.record().reading(source.table().describe()))
        .distinct()
        .forEach(sentences::add);
    Long ambiguous = totals.get(AMBIGUOUS);
    sentences.add(
        "Joined on the "
            + (joined.key() == TraitJoin.Key.ID ? "ID" : "position")
            + ": "
            + Words.count(joined.complete(), "row")
            + " in every table. Alleles, over all the tables: "
            + totals.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(AMBIGUOUS))
                .map(entry -> Words.count(entry.getValue()) + " " + entry.getKey())
                .collect(Collectors.joining(", "))
            + (ambiguous == null
                ? "."
                : ", of which " + Words.count(ambiguous) + " " + AMBIGUOUS + "."));
    if (!settings.get(VectorData.DROP_AMBIGUOUS)
        && ambiguous != null
        && totals.keySet().stream().anyMatch(kind -> kind.startsWith("other_strand"))) {
      run.record()
          .warn(
              DiagnosticCode.MIXED_STRANDS
                  .of(
                      "The tables are not all on one strand, so A/T and C/G variants may have the"
                          + " wrong sign.")
                  .withRemedy("--drop-ambiguous sets them aside.")
                  .withFigure("ambiguous_rows", ambiguous.doubleValue()));
    }
  }

  /** Names files by what tells them apart: mice.HDL.gz and mice.LDL.gz are HDL and LDL. */
  private static List<String> distinctParts(List<String> paths) {
    List<List<String>> parts =
        paths.stream().map(path -> List.of(path.split("(?<=[/._-])|(?=[/._-])"))).toList();
    int shortest = parts.stream().mapToInt(List::size).min().orElseThrow();
    int front = 0;
    int back = 0;
    while (front < shortest - 1 && allAlike(parts, front, true)) {
      front++;
    }
    while (front + back < shortest - 1 && allAlike(parts, back, false)) {
      back++;
    }
    int from = front;
    int cut = back;
    return parts.stream()
        .map(part -> String.join("", part.subList(from, part.size() - cut)))
        .toList();
  }

  private static boolean allAlike(List<List<String>> parts, int offset, boolean fromFront) {
    return parts.stream()
            .map(part -> part.get(fromFront ? offset : part.size() - 1 - offset))
            .distinct()
            .count()
        == 1;
  }
}
