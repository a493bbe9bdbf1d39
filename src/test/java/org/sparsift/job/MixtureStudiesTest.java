package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.testing.Outcome;

/** Quick versions of the studies of the flexible prior. */
@Tag("slow")
class MixtureStudiesTest {
  @TempDir Path folder;

  private Outcome study(String name, int replicates, String part) {
    return Outcome.ofJob(
        folder,
        "simulate",
        "--study",
        Path.of("conf", "studies", name + ".conf"),
        "--replicates",
        replicates,
        "--set",
        part);
  }

  /** One slab misses 7% to 61% here. The references are those of a NumPy prototype. */
  @Test
  void heavyAndPolygenicEffectsMatchTheirReferences() throws IOException {
    Outcome run =
        study(
            "priors-shapes",
            60,
            """
            scenarios = [{ signals = 2000, size = 1 }
              { signals = 100, shape = normal, size = 3, background = 0.3 }]
            methods = [{ type = eb, name = eb-100, top = 100 }
              { type = mixture, name = mixture-bh }
              { type = mixture, name = mixture-100, top = 100 }]
            """);
    assertThat(run.figure("references")).isEqualTo(10);
    assertThat(run.figure("references_missed")).as(run.out()).isZero();
  }

  /** Without the leaning components, the first of these misses a quarter of the time. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "priors-open | 40 | sided = greater, top = 10 | positive = true, shape = normal, size = 1,"
            + " tests = 10000, signals = 3000",
        "priors-open | 12 | top = 50 | df = 10, error-spread = 0.5, background = 0.3",
        "priors-open | 40 | top = 50 | signals = 0, background = 0.2",
        "priors-linked | 30 | leads = true | samples = 1500, chromosomes = 3, pcs = 2"
      })
  void keepsItsLevel(String name, int replicates, String selection, String scenario)
      throws IOException {
    Outcome run =
        study(
            name,
            replicates,
            "metrics = [fcr], methods = [{ type = mixture, "
                + selection
                + " }], scenarios = [{ "
                + scenario
                + " }]");
    assertThat(run.results())
        .singleElement()
        .satisfies(
            line -> assertThat(line.number("mean")).isLessThan(0.05 + 3 * line.number("mc_se")));
  }
}
