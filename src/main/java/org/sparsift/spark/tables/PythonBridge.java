package org.sparsift.spark.tables;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.sparsift.Internal;

/**
 * Moves values between the Python package and the JVM in bulk. Py4J would make a round trip for
 * each element of a list, and PySpark's own way to send a pandas table needs a matching Python on
 * every executor. An instance gathers the columns of one table.
 */
@Internal
public final class PythonBridge {
  /** Python reads a bare NaN as a number, though JSON has none. */
  private static final ObjectMapper JSON =
      JsonMapper.builder().disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS).build();

  private final List<List<?>> columns = new ArrayList<>();
  private StructType schema = new StructType();

  /** Writes numbers, text, lists, arrays and maps as JSON. */
  public static String toJson(Object value) throws JsonProcessingException {
    return JSON.writeValueAsString(value);
  }

  /** Reads JSON as lists, maps and text. */
  public static Object fromJson(String json) throws JsonProcessingException {
    return JSON.readValue(json, Object.class);
  }

  /** Adds a column from a JSON array of text, with null where a value is missing. */
  public void addText(String name, String json) throws JsonProcessingException {
    add(name, DataTypes.StringType, Arrays.asList(JSON.readValue(json, String[].class)));
  }

  /** Adds a column from little-endian doubles. */
  public void addNumbers(String name, byte[] bytes) {
    DoubleBuffer numbers = doubles(bytes);
    add(
        name,
        DataTypes.DoubleType,
        IntStream.range(0, numbers.limit()).mapToObj(numbers::get).toList());
  }

  /** Adds a column of vectors from pieces of a matrix, each of which holds whole rows. */
  public void addVectors(String name, List<byte[]> pieces, int width) {
    List<DenseVector> vectors = new ArrayList<>();
    for (byte[] piece : pieces) {
      DoubleBuffer numbers = doubles(piece);
      while (numbers.hasRemaining()) {
        double[] values = new double[width];
        numbers.get(values);
        vectors.add(new DenseVector(values));
      }
    }
    add(name, SQLDataTypes.VectorType(), vectors);
  }

  /** The columns that were added, which must be equally long. */
  public Dataset<Row> toDataset(SparkSession session) {
    return session.createDataFrame(
        IntStream.range(0, columns.isEmpty() ? 0 : columns.get(0).size())
            .mapToObj(
                row -> RowFactory.create(columns.stream().map(cells -> cells.get(row)).toArray()))
            .toList(),
        schema);
  }

  private void add(String name, DataType type, List<?> cells) {
    schema = schema.add(name, type);
    columns.add(cells);
  }

  private static DoubleBuffer doubles(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }
}
