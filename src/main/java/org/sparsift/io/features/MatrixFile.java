package org.sparsift.io.features;

import java.util.Arrays;
import java.util.List;
import org.sparsift.io.Chunked;

/** A matrix whose column of names and columns of values have been settled. */
abstract class MatrixFile implements Chunked.View {
  private static final long serialVersionUID = 1L;

  final Matrix matrix;
  final int idColumn;
  final int[] valueColumns;

  MatrixFile(Matrix matrix, int idColumn, int[] valueColumns) {
    this.matrix = matrix;
    this.idColumn = idColumn;
    this.valueColumns = valueColumns;
  }

  @Override
  public Chunked source() {
    return matrix;
  }

  /** The names of a range of the columns of values. */
  List<String> names(int from, int to) {
    return Arrays.stream(valueColumns, from, to).mapToObj(matrix.columns()::get).toList();
  }
}
