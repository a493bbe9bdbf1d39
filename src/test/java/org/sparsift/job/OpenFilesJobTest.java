package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.testing.MockStore;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Plink;

/** On an object store, every opening of a file is a request. */
class OpenFilesJobTest {
  @TempDir Path folder;

  @BeforeEach
  @AfterEach
  void emptyTheStore() {
    MockStore.reset();
  }

  @ParameterizedTest
  @CsvSource({"--make-bed, bed", "--make-pgen, pgen", "--export bgen-1.2 bits=8, bgen"})
  void aTaskOpensItsFilesNoMoreOftenForMoreChunks(String export, String ending) throws Exception {
    assertThat(opens(export, ending, 30_000))
        .containsKey("get /data/set." + ending)
        .isEqualTo(opens(export, ending, 5000));
  }

  /** It also checks that the results are those from the local files. */
  private Map<String, Integer> opens(String export, String ending, int variants) throws Exception {
    Path own = Files.createDirectory(folder.resolve("of" + variants));
    Plink.one(own, "--dummy 40 " + variants + " 0.01 scalar-pheno --seed 1 --out made");
    Plink.two(own, "--bfile made " + export + " --out set");
    MockStore.reset();
    try (Stream<Path> files = Files.list(own)) {
      for (Path file : files.toList()) {
        MockStore.put("/data/" + file.getFileName(), Files.readAllBytes(file));
      }
    }
    Map<String, Integer> opens = new ConcurrentHashMap<>();
    MockStore.inject(request -> opens.merge(request, 1, Integer::sum));
    List<Object> job =
        List.of(
            "score",
            "--samples",
            own.resolve("made.fam"),
            "--trait",
            "PHENO",
            "--partitions",
            1,
            MockStore.OPTION);

    Outcome stored =
        Outcome.ofJob(folder, job, "--features", MockStore.ROOT + "/data/set." + ending);

    assertThat(stored.resultText())
        .isEqualTo(
            Outcome.ofJob(folder, job, "--features", own.resolve("set." + ending)).resultText());
    opens.keySet().removeIf(request -> !request.startsWith("get "));
    return opens;
  }
}
