package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Samples;

class RefusalsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--features absent.tsv|absent.tsv: no such file",
        "--samples absent.tsv|absent.tsv: no such file",
        "--features nowhere://x/y|not a path that Hadoop can open",
        "--trait heigth|no column is named 'heigth'. Did you mean 'height'?",
        "--covariates age,sex|no column is named 'sex'",
        "--samples data-samples/golub_samples.tsv --trait class|No sample IDs match",
        "--trait height,age|one --trait",
        "--covariates height|named twice",
        "--fdr 0|--fdr must lie strictly between 0 and 1",
        "--fdr 5|--fdr must lie",
        "--fnp 1|--fnp must lie",
        "--fnp NaN|--fnp must lie",
        "--bound-level -1|--bound-level must lie",
        "--fdr 5%|'5%' is not a double",
        "--permutations 0|number of permutations",
        "--partitions 0|--partitions",
        "--min-maf 0.7|minor allele frequency",
        "--max-missing 0 --min-maf 0.5|Nothing could be tested",
        "--sided up|'up' is not one of two, greater, less",
        "--permutation 10|Did you mean --permutations",
        "--master nonsense|Check --master"
      })
  void wrongOptions(String options, String message) throws IOException {
    Map<Object, Object> all = new LinkedHashMap<>();
    for (List<?> pairs : List.of(Samples.SIMULATED, List.of(options.split(" ")))) {
      IntStream.range(0, pairs.size() / 2)
          .forEach(i -> all.put(pairs.get(2 * i), pairs.get(2 * i + 1)));
    }
    Outcome.ofJob(
            folder,
            "screen",
            all.entrySet().stream()
                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                .toList())
        .refused(message);
  }

  @Test
  void aDamagedFileset() throws IOException {
    for (String ending : List.of("bed", "bim", "fam")) {
      Files.copy(Samples.FOLDER.resolve("simulated." + ending), folder.resolve("set." + ending));
    }
    List<Object> options =
        List.of("--features", folder.resolve("set"), Samples.SIMULATED.subList(2, 6));
    byte[] bed = Files.readAllBytes(folder.resolve("set.bed"));
    Files.write(folder.resolve("set.bed"), Arrays.copyOf(bed, bed.length - 150));
    Outcome.ofJob(folder, "screen", options).refused("set.bed", "truncated", "450,003");
    Files.write(folder.resolve("set.bed"), new byte[bed.length]);
    Outcome.ofJob(folder, "screen", options).refused("set.bed", "does not start as a PLINK 1");
    Files.write(folder.resolve("set.bed"), bed);
    Files.writeString(
        folder.resolve("set.bim"),
        Files.readString(folder.resolve("set.bim")).replace("v2501\t0\t20011", "v2501\t0\there"));
    Outcome.ofJob(folder, "screen", options).refused("set.bim, line 2501");
    Files.delete(folder.resolve("set.fam"));
    Outcome.ofJob(folder, "screen", options).refused("set.fam: no such file");
  }

  @Test
  void collinearCovariatesAndAConstantTrait() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("t.csv"),
            IntStream.rangeClosed(1, 38)
                .mapToObj(
                    i -> String.format(Locale.ROOT, "s%02d,%d,%d,%d,7\n", i, i % 5, i, 12 * i))
                .collect(Collectors.joining("", "id,y,years,months,flat\n", "")));
    List<Object> options = List.of(Samples.GOLUB.subList(0, 2), "--samples", table);
    Outcome.ofJob(folder, "screen", options, "--trait", "y", "--covariates", "years,months")
        .refused("collinear", "'years'", "'months'");
    Outcome.ofJob(folder, "screen", options, "--trait", "flat").refused("'flat' is constant");
  }

  @Test
  void aFaultThatAnExecutorFinds() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Samples.FOLDER.resolve("golub.tsv")));
    lines.set(2999, lines.get(2999).replaceFirst("\t[^\t]*", "\tlow"));
    Path matrix = Files.write(folder.resolve("m.tsv"), lines);
    Outcome.ofJob(folder, "screen", "--features", matrix, Samples.GOLUB.subList(2, 6))
        .refused("m.tsv, line 3000, column 's01': 'low' is not a number");
  }

  @Test
  void truncatedParquet() throws IOException {
    Path file = Files.writeString(folder.resolve("m.parquet"), "PAR1 and then nothing of use");
    Outcome.ofJob(folder, "score", "--features", file, Samples.GOLUB.subList(2, 6))
        .refused("m.parquet", "not valid Parquet");
  }

  @Test
  void anExistingResultIsNeverLost() throws IOException {
    Path out = folder.resolve("new: 100%/deep [1]/out");
    String first = Outcome.into(out, "score", Samples.GOLUB).resultText();
    assertThat(Outcome.into(out, "screen", Samples.GOLUB).err()).contains("--overwrite");
    assertThat(
            Outcome.into(out, "screen", Samples.GOLUB, "--overwrite", "--covariates", "nothing")
                .status())
        .isEqualTo(2);
    Path notes = Files.writeString(out.resolve("notes.txt"), "mine");
    assertThat(Outcome.into(out, "screen", Samples.GOLUB, "--overwrite").err())
        .contains("did not write ('notes.txt')");
    assertThat(out.resolve("results.tsv")).hasContent(first);

    Files.delete(notes);
    assertThat(Outcome.into(out, "screen", Samples.GOLUB, "--overwrite").resultText())
        .contains("q_value");
    assertThat(out.getParent().toFile().list()).containsExactly("out");
  }

  @Test
  void anotherToolsFolderOrFileIsNotReplaced() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Path theirs = Files.writeString(out.resolve("summary.json"), "{\"files\": [\"summary.json\"]}");
    assertThat(Outcome.into(out, "score", Samples.GOLUB, "--overwrite").status()).isEqualTo(2);
    assertThat(Outcome.into(theirs, "score", Samples.GOLUB, "--overwrite").status()).isEqualTo(2);
    assertThat(Outcome.into(theirs.resolve("below"), "score", Samples.GOLUB).status()).isEqualTo(2);
    assertThat(theirs).content().startsWith("{\"files\"");
  }

  @Test
  void aFailedRunLeavesNoNewFolders() {
    assertThat(
            Outcome.into(
                    folder.resolve("a/b/out"), "score", Samples.GOLUB, "--covariates", "nothing")
                .status())
        .isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }
}
