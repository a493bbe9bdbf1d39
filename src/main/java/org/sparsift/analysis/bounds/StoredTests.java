package org.sparsift.analysis.bounds;

import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.sparsift.io.Location;
import org.sparsift.io.results.ResultFormat;
import org.sparsift.io.results.ResultTables;
import org.sparsift.io.results.SpreadsheetText;
import org.sparsift.io.sets.FeatureSets;
import org.sparsift.io.sets.MemberTests;
import org.sparsift.io.text.DecimalMark;
import org.sparsift.io.text.DelimitedTable;
import org.sparsift.io.text.Rows;
import org.sparsift.spark.engine.Platform;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.stats.parallel.Shared;

/** Finds the members of sets in the table of a screen's folder. */
public final class StoredTests {
  private static final String ID = "id";

  /** Unlike p_value, this keeps the smallest p-values in both formats. */
  private static final String SIGNIFICANCE = "neg_log_10_p_value";

  private static final String TOO_RARE = "too_rare_to_retain";

  private StoredTests() {}

  /** Makes one pass over the table, and returns what each part of it holds. */
  public static List<MemberTests> match(SparkSession session, Location folder, FeatureSets sets) {
    Location parquet = folder.child(ResultFormat.PARQUET.fileName());
    try (SparkWorkers workers = new SparkWorkers(Platform.of(session).context());
        Shared<long[]> wanted = workers.share(MemberTests.wanted(sets))) {
      if (parquet.status().isPresent()) {
        // Spark takes a path for a pattern, in which these characters have a meaning.
        Dataset<Row> table =
            session
                .read()
                .parquet(parquet.path().toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"));
        List<String> columns = List.of(table.columns());
        requireColumns(parquet, columns);
        Dataset<Row> tests =
            columns.contains(TOO_RARE)
                ? table.select(ID, SIGNIFICANCE, TOO_RARE)
                : table.select(ID, SIGNIFICANCE);
        return workers
            .adopt(tests.javaRDD())
            .mapPartitions(rows -> List.of(inParquet(wanted.get(), rows)).iterator())
            .collect();
      }
      DelimitedTable table =
          DelimitedTable.open(folder.child(ResultFormat.TSV.fileName()), DecimalMark.POINT);
      requireColumns(table.location(), table.columns());
      try (Shared<DelimitedTable> shared = workers.share(table)) {
        return workers
            .range(table.chunks(), workers.partitionsFor(table.chunks(), table.bytes()))
            .map(chunk -> inText(wanted.get(), shared.get(), chunk))
            .collect();
      }
    }
  }

  private static void requireColumns(Location file, List<String> columns) {
    if (!columns.containsAll(List.of(ID, SIGNIFICANCE))) {
      throw file.fault(
          "it lacks the column " + ID + " or " + SIGNIFICANCE + ". Run the screen again.");
    }
  }

  private static MemberTests inText(long[] wanted, DelimitedTable table, int chunk) {
    int id = table.columns().indexOf(ID);
    int significance = table.columns().indexOf(SIGNIFICANCE);
    int rare = table.columns().indexOf(TOO_RARE);
    MemberTests.Builder found = new MemberTests.Builder(wanted);
    try (Rows rows = table.rows(chunk)) {
      while (rows.next()) {
        boolean counts = rare < 0 || !Boolean.parseBoolean(rows.text(rare));
        found.add(
            SpreadsheetText.unguard(rows.text(id)),
            MemberTests.counted(ResultTables.logP(rows.number(significance)), counts));
      }
    }
    return found.build();
  }

  private static MemberTests inParquet(long[] wanted, Iterator<Row> rows) {
    MemberTests.Builder found = new MemberTests.Builder(wanted);
    rows.forEachRemaining(
        row -> {
          double logP = row.isNullAt(1) ? Double.NaN : ResultTables.logP(row.getDouble(1));
          boolean rare = row.size() > 2 && Boolean.TRUE.equals(row.get(2));
          found.add(row.getString(0), MemberTests.counted(logP, !rare));
        });
    return found.build();
  }
}
