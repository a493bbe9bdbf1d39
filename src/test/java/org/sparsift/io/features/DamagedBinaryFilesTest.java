package org.sparsift.io.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.io.Location;
import org.sparsift.io.samples.SampleIds;
import org.sparsift.testing.Mutations;
import org.sparsift.testing.Packing;
import org.sparsift.testing.Sessions;

/** PLINK filesets and Parquet files, damaged at random. */
class DamagedBinaryFilesTest {
  @TempDir Path folder;

  @Test
  void aPlinkFileset() throws IOException {
    Map<String, byte[]> files =
        Map.of(
            "set.bed", new byte[] {0x6c, 0x1b, 1, 0x2b, 0x3, (byte) 0xe4, 0x2},
            "set.bim", "1\ta\t0\t5\tA\tG\n1\tb\t0\t1e+05\tC\tT\n".getBytes(StandardCharsets.UTF_8),
            "set.fam",
                IntStream.range(0, 5)
                    .mapToObj(i -> "f s" + i + " 0 0 1 -9\n")
                    .collect(Collectors.joining())
                    .getBytes(StandardCharsets.UTF_8));
    Random random = new Random(1);
    for (int trial = 0; trial < 1500; trial++) {
      String victim = List.of("set.bed", "set.bim", "set.fam").get(trial % 3);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Files.write(
            folder.resolve(file.getKey()),
            file.getKey().equals(victim) ? Mutations.of(file.getValue(), random) : file.getValue());
      }
      Mutations.assertResultOrRefusal(() -> readAll(folder.resolve("set.bed")));
    }
  }

  @Test
  void aParquetFile() throws IOException {
    try (SparkSession spark = Sessions.start()) {
      spark
          .sql(
              "select concat('g', id) as gene, id * 1.5 as s0, cast(id as float) as s1, id as s2"
                  + " from range(5)")
          .coalesce(1)
          .write()
          .parquet(folder.resolve("m").toString());
    }
    byte[] original;
    try (Stream<Path> parts = Files.list(folder.resolve("m"))) {
      original =
          Files.readAllBytes(
              parts.filter(part -> part.toString().endsWith(".parquet")).findFirst().orElseThrow());
    }
    assertThat(readAll(Files.write(folder.resolve("whole"), original))).isEqualTo(5);
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      Path file = Files.write(folder.resolve("mutant"), Mutations.of(original, random));
      Mutations.assertResultOrRefusal(() -> readAll(file));
    }
  }

  private static int readAll(Path path) {
    Location file = Packing.locate(path);
    SampleIds samples = new SampleIds(file, "", List.of("s0", "s1", "s2"), List.of());
    FeatureRows rows =
        (FeatureRows)
            FeatureFile.open(
                file,
                List.of(samples),
                new MatrixOptions(
                    MatrixOptions.Orientation.FEATURES_IN_ROWS, null, List.of(), false));
    int[] features = {0};
    for (int chunk = 0; chunk < rows.chunks(); chunk++) {
      rows.read(chunk, IntStream.range(0, rows.samples().ids().size()).toArray())
          .drain(block -> features[0] += block.values().features());
    }
    return features[0];
  }
}
