package org.sparsift.io.features;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.sparsift.io.Location;

/** A matrix whose column of names and columns of values have been settled. */
abstract class MatrixFile implements Serializable {
  private static final long serialVersionUID = 1L;

  final Matrix matrix;
  final int idColumn;
  final int[] valueColumns;

  MatrixFile(Matrix matrix, int idColumn, int[] valueColumns) {
    this.matrix = matrix;
    this.idColumn = idColumn;
    this.valueColumns = valueColumns;
  }

  public Location location() {
    return matrix.location();
  }

  public long bytes() {
    return matrix.bytes();
  }

  public int chunks() {
    return matrix.chunks();
  }

  public Set<String> warnings() {
    return matrix.warnings();
  }

  /** The names of a range of the columns of values. */
  List<String> names(int from, int to) {
    return Arrays.stream(valueColumns, from, to).mapToObj(matrix.columns()::get).toList();
  }
}
