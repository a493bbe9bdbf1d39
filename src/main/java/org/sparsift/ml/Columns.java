package org.sparsift.ml;

import java.util.List;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.spark.SparkClassifier;

/** Checks and reads the columns that stages work on. */
final class Columns {
  private Columns() {}

  /** A schema with one more column, once the vector column that it is made from is found. */
  static StructType derive(StructType schema, String vector, String name, DataType type) {
    List<String> names = List.of(schema.fieldNames());
    if (!names.contains(vector)
        || !schema.apply(vector).dataType().equals(SQLDataTypes.VectorType())) {
      throw new InputException(
          "There is no vector column "
              + Words.quote(vector)
              + " among "
              + Words.examples(names, 10)
              + ". VectorAssembler makes one.");
    }
    if (names.contains(name)) {
      throw new InputException(
          "Column " + Words.quote(name) + " exists already. Name another for the output.");
    }
    return schema.add(name, type);
  }

  /** A column computed from a vector column's values. */
  static Column map(String vector, UDF1<double[], ?> function, DataType type) {
    UDF1<org.apache.spark.ml.linalg.Vector, Object> onVector =
        value -> function.call(values(value));
    return functions.udf(onVector, type).apply(functions.col(vector));
  }

  static double[] values(org.apache.spark.ml.linalg.@Nullable Vector vector) {
    if (vector == null) {
      throw new InputException("A row has no vector. Filter it out.");
    }
    return vector.toArray();
  }

  /** Labelled rows on the driver, with one array a feature. */
  record Collected(double[][] features, double[] labels) {}

  static Collected collect(Dataset<?> data, String featuresCol, String labelCol) {
    Dataset<Row> chosen =
        data.select(functions.col(featuresCol), functions.col(labelCol).cast("double"));
    long count = chosen.count();
    int width = count == 0 ? 0 : values(chosen.first().getAs(0)).length;
    if (width == 0) {
      throw new InputException("There are no rows, or no features, to fit to.");
    }
    SparkClassifier.requireRoom(count * width);
    List<Row> rows = chosen.collectAsList();
    Collected collected = new Collected(new double[width][rows.size()], new double[rows.size()]);
    for (int i = 0; i < rows.size(); i++) {
      double[] values = values(rows.get(i).getAs(0));
      if (values.length != width || rows.get(i).isNullAt(1)) {
        throw new InputException(
            "Every row needs a numeric label and "
                + Words.count(width, "feature")
                + ", as the first has.");
      }
      collected.labels()[i] = rows.get(i).getDouble(1);
      for (int j = 0; j < width; j++) {
        collected.features()[j][i] = values[j];
      }
    }
    return collected;
  }
}
