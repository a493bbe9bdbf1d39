package org.sparsift.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes matrices whose features are g0, g1 ... and whose samples are s0, s1 ... */
public final class Matrices {
  private Matrices() {}

  public static Path write(Path file, double[][] features, boolean samplesInRows)
      throws IOException {
    int rows = samplesInRows ? features[0].length : features.length;
    int columns = samplesInRows ? features.length : features[0].length;
    StringBuilder text = new StringBuilder("id");
    IntStream.range(0, columns)
        .forEach(column -> text.append(samplesInRows ? "\tg" : "\ts").append(column));
    for (int row = 0; row < rows; row++) {
      text.append(samplesInRows ? "\ns" : "\ng").append(row);
      for (int column = 0; column < columns; column++) {
        text.append('\t').append(samplesInRows ? features[column][row] : features[row][column]);
      }
    }
    return Files.writeString(file, text.append('\n'));
  }

  /** A sample table in which the first half of the samples are in group b, and the rest in a. */
  public static Path groups(Path folder, int samples) throws IOException {
    return Files.writeString(
        folder.resolve("groups.tsv"),
        IntStream.range(0, samples)
            .mapToObj(i -> "s" + i + (2 * i < samples ? "\tb\n" : "\ta\n"))
            .collect(Collectors.joining("", "id\tgroup\n", "")));
  }

  public static List<Object> options(Path matrix, Path groups) {
    return List.of("--features", matrix, "--samples", groups, "--trait", "group");
  }
}
