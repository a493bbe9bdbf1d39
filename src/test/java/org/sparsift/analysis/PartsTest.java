package org.sparsift.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.InputException;
import org.sparsift.testing.WithSpark;

/** A table as a folder of parts, read back by Spark's own Parquet reader. */
class PartsTest extends WithSpark {
  @TempDir Path folder;

  @Test
  void thePartsHoldTheRowsInOrderAndCanBeReplaced() throws IOException {
    Output output = Output.at(folder.toString()).withFormat(Output.Format.PARQUET_PARTS);
    Path table = folder.resolve("results.parquet");
    try (ScreenOutcome screen =
        ScreenAnalysis.of(
                Features.at("data-samples/simulated"),
                Samples.at("data-samples/simulated_samples.tsv"),
                "height")
            .withPermutations(50)
            .withPartitions(3)
            .withOutput(output)
            .run(session)) {
      screen.write(output.withOverwrite());

      List<Path> parts;
      try (Stream<Path> files = Files.list(table)) {
        parts = files.sorted().toList();
      }
      List<Row> rows =
          parts.stream()
              .flatMap(part -> session.read().parquet(part.toString()).collectAsList().stream())
              .toList();
      assertThat(parts).hasSizeGreaterThan(1);
      assertThat(rows).isEqualTo(screen.table().collectAsList());
      List<String> ids = rows.stream().map(row -> row.getString(0)).toList();
      assertThat(StoredScreen.load(session, folder.toString()).bound(ids).trueAtLeast())
          .isEqualTo(screen.bound(ids).trueAtLeast());

      Files.writeString(table.resolve("notes.txt"), "mine");
      assertThatThrownBy(() -> screen.write(output.withOverwrite()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("did not write");
    }
  }
}
