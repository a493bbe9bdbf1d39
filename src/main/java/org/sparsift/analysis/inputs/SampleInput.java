package org.sparsift.analysis.inputs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.ColumnNames;
import org.sparsift.io.Location;
import org.sparsift.io.samples.ImageColumn;
import org.sparsift.io.samples.SampleRequest;
import org.sparsift.io.samples.SampleTable;
import org.sparsift.io.samples.SampleTables;
import org.sparsift.spark.tables.DataFrameTable;

/** Opens an analysis's tables of traits and covariates, from files or DataFrames. */
public final class SampleInput {
  public static final Setting<List<Table>> TABLES = Setting.optional("samples");

  /** One table, with what the user said of it. What is null is left to detection. */
  public record Table(TableSource source, @Nullable String idColumn, @Nullable String sheet) {
    @Override
    public String toString() {
      return source.toString();
    }
  }

  private final Settings settings;
  private final SampleRequest request;

  public SampleInput(Settings settings, SampleRequest request) {
    this.settings = settings;
    this.request = request;
    if (settings.get(TABLES).isEmpty() && !request.columns().isEmpty()) {
      throw new InputException("Give at least one table of samples.");
    }
  }

  /** For the one column that holds the samples' classes. */
  public static SampleInput ofClasses(Settings settings, String label) {
    return new SampleInput(
        settings, new SampleRequest(List.of(label), List.of(), List.of(), null, null, null));
  }

  /**
   * The tables, with the files that they were read from and the columns that were wanted.
   *
   * @param forImages whether they were opened for subjects' images
   */
  public record Opened(
      SampleTables tables, List<Location> files, List<String> columns, boolean forImages) {
    /** The columns of a feature file that are no features, if it is a sample table too. */
    List<String> columnsIn(Location features) {
      return files.stream().anyMatch(file -> file.path().equals(features.path()))
          ? columns
          : List.of();
    }

    /** Lists the files among the run's inputs. */
    public void recordIn(Run run) {
      files.forEach(file -> run.record().input("samples", file, file.requireContent()));
    }
  }

  public Opened open(Run run) {
    return open(run, /* forImages= */ false);
  }

  /** For images, it also reads the column of volumes, if there is one and none names the files. */
  public Opened open(Run run, boolean forImages) {
    SampleRequest widest =
        forImages && request.layout().images() == null
            ? request.withImages(ImageColumn.VOLUME)
            : request;
    List<Table> sources = settings.get(TABLES);
    List<Location> files = new ArrayList<>();
    List<SampleTable> tables = new ArrayList<>();
    for (Table table : sources) {
      TableSource source = table.source();
      Dataset<Row> frame = source.frame();
      if (frame == null) {
        Location file = run.storage().locate(source.path());
        files.add(file);
        tables.add(SampleTable.open(file, run.decimalMark(), table.sheet()));
      } else if (table.sheet() != null) {
        throw new InputException(
            "--sheet applies to a workbook, not to a DataFrame. Leave it out.");
      } else {
        String name =
            sources.size() == 1
                ? "the DataFrame of samples"
                : "DataFrame " + (tables.size() + 1) + " of samples";
        tables.add(
            SampleTable.of(
                DataFrameTable.collect(
                    narrowed(frame, widest.withIdColumn(table.idColumn())),
                    run.storage().locate(name),
                    run.decimalMark())));
      }
    }
    List<@Nullable String> idColumns = new ArrayList<>();
    sources.forEach(table -> idColumns.add(table.idColumn()));
    SampleRequest wanted =
        tables.stream()
                .anyMatch(table -> ColumnNames.find(table.columns(), ImageColumn.VOLUME).length > 0)
            ? widest
            : request;
    return new Opened(
        SampleTables.read(tables, idColumns, wanted), files, wanted.columns(), forImages);
  }

  /** A biobank's table has thousands of columns, and only a few need to reach the driver. */
  private static Dataset<Row> narrowed(Dataset<Row> frame, SampleRequest request) {
    List<String> names = List.of(frame.columns());
    for (String name : request.columns()) {
      for (int column : ColumnNames.find(names, name)) {
        DataType type = frame.schema().fields()[column].dataType();
        // As text, each distinct array would become a group of its own.
        if (type instanceof ArrayType
            || type instanceof StructType
            || type instanceof MapType
            || type.equals(SQLDataTypes.VectorType())) {
          throw new InputException(
              "Column "
                  + Words.quote(name)
                  + " has the type "
                  + type.simpleString()
                  + ". Give each of its values a column of its own.");
        }
      }
    }
    int[] kept = SampleTable.columnsThatMatter(names, request);
    // Columns are picked by position, since a name may be repeated or hold a dot.
    Dataset<Row> numbered =
        frame.toDF(
            IntStream.range(0, names.size())
                .mapToObj(column -> "c" + column)
                .toArray(String[]::new));
    return numbered
        .selectExpr(Arrays.stream(kept).mapToObj(column -> "c" + column).toArray(String[]::new))
        .toDF(Arrays.stream(kept).mapToObj(names::get).toArray(String[]::new));
  }
}
