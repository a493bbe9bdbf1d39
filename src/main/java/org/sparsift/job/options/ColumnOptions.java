package org.sparsift.job.options;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sparsift.analysis.Statistics;
import picocli.CommandLine.Option;

/** The options that name the columns of a table of results, and the term to test. */
@HelpGroup("Other tools' results")
final class ColumnOptions {
  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description = "The column of --stats for a role, such as p, z, beta, se or id.")
  Map<String, String> byRole = new LinkedHashMap<>();

  @Option(
      names = "--term",
      paramLabel = "NAME",
      description = "The rows of --stats to test, by their TEST (default: ADD, or the only model).")
  @Nullable String term;

  Statistics table(String path) {
    Statistics table = Statistics.at(path);
    for (Map.Entry<String, String> column : byRole.entrySet()) {
      table = table.withColumn(column.getKey(), column.getValue());
    }
    return Flags.ifGiven(table, term, Statistics::withTerm);
  }
}
