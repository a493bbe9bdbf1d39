package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Plink;
import org.sparsift.testing.Prerequisites;

/** Screens that are large enough to round their draws, against the same in single precision. */
@Tag("slow")
class KernelJobTest {
  private static final int DRAWS = 5000;

  @TempDir static Path folder;

  @BeforeAll
  static void makeGenotypes() throws Exception {
    Plink.one(folder, "--dummy 1000 4000 0.01 --seed 1 --out cases");
    Plink.one(folder, "--dummy 1000 4000 0.01 scalar-pheno --seed 1 --out values");
    // A mixed model needs more than one chromosome.
    Path sites = folder.resolve("values.bim");
    List<String> lines = Files.readAllLines(sites);
    Files.write(
        sites,
        IntStream.range(0, lines.size())
            .mapToObj(row -> (1 + row / 2000) + lines.get(row).substring(1))
            .toList());
  }

  private static Outcome screen(String data, Object... more) {
    String mice = data.equals("mice") ? Prerequisites.data("genotypes/mice") : null;
    List<Object> input =
        mice == null
            ? List.of(
                folder.resolve(data),
                "--samples",
                folder.resolve(data + ".fam"),
                "--trait",
                "PHENO")
            : List.of(
                mice,
                "--samples",
                mice + ".pheno," + mice + ".covar",
                "--trait",
                "HDL",
                "--covariates",
                "SEX,AGE");
    return Outcome.ofJob(
        folder, "screen", "--features", input, "--permutations", DRAWS, "--no-loci", more);
  }

  @ParameterizedTest
  @CsvSource({
    "mice, linear, two",
    "values, linear, less",
    "cases, logistic, two",
    "values, mixed, two"
  })
  void figuresAgreeWithinTheirMonteCarloError(String data, String model, String sided)
      throws IOException {
    Outcome auto = screen(data, "--model", model, "--sided", sided);
    Outcome full = screen(data, "--model", model, "--sided", sided, "--kernel", "float");
    List<Line> found = auto.results();
    List<Line> wanted = full.results();

    assertThat(auto.figure("null_draws")).isEqualTo(DRAWS);
    assertThat(auto.figure("null_draws_in_full")).isEqualTo(2000);
    assertThat(auto.out()).contains("from the first 2,000");
    assertThat(full.figure("null_draws_in_full")).isEqualTo(DRAWS);
    IntStream.range(0, found.size())
        .filter(row -> wanted.get(row).text("status").equals("ok"))
        .forEach(
            row -> {
              double p = wanted.get(row).number("fwer_p_value");
              assertThat(found.get(row).text("q_value")).isEqualTo(wanted.get(row).text("q_value"));
              // The draws are the same, so they must agree within one standard error, and one draw.
              assertThat(found.get(row).number("fwer_p_value"))
                  .isCloseTo(p, within(Math.sqrt(p * (1 - p) / DRAWS) + 1.0 / DRAWS));
            });
  }

  /**
   * A bound is a quantile of the draws. From 2,000 of them, its level is off by a standard error of
   * sqrt(a (1 - a) / 2000), so it lies between the full screen's bounds at three of those each way.
   */
  @ParameterizedTest
  @ValueSource(strings = {"mice", "values"})
  void theBoundsAgreeWithinTheirMonteCarloError(String data) throws IOException {
    double level = 0.3;
    double margin = 3 * Math.sqrt(level * (1 - level) / 2000);
    JsonNode auto = screen(data, "--bound-level", level).summary().get("bounds");
    JsonNode lower =
        screen(data, "--bound-level", level + margin, "--kernel", "float").summary().get("bounds");
    JsonNode upper =
        screen(data, "--bound-level", level - margin, "--kernel", "float").summary().get("bounds");

    for (String bound : List.of("root", "linear")) {
      assertThat(auto.get(bound).asDouble())
          .isBetween(lower.get(bound).asDouble(), upper.get(bound).asDouble());
    }
  }

  /** With 2,000 draws or fewer all count in full, so only rounding can tell the two apart. */
  @Test
  void aLargeScreenRoundsItsDrawsAndSaysSo() throws Exception {
    Plink.one(folder, "--dummy 1000 10000 0.01 scalar-pheno --seed 1 --out longer");
    List<Object> job =
        List.of(
            "screen",
            "--features",
            folder.resolve("longer"),
            "--samples",
            folder.resolve("longer.fam"),
            "--trait",
            "PHENO",
            "--permutations",
            2000,
            "--no-loci");
    JsonNode auto = Outcome.ofJob(folder, job).summary();
    JsonNode full = Outcome.ofJob(folder, job, "--kernel", "float").summary();

    assertThat(auto.get("rounding_allowed").asBoolean()).isTrue();
    assertThat(full.get("rounding_allowed").asBoolean()).isFalse();
    assertThat(auto.get("bounds")).isNotEqualTo(full.get("bounds"));
  }

  @Test
  void theResultIsTheSameAtAnyPartitionCount() throws IOException {
    assertThat(screen("values", "--partitions", 1).resultText())
        .isEqualTo(screen("values", "--partitions", 7).resultText());
  }

  @Test
  void aSmallBoundLevelKeepsMoreDrawsInFull() throws IOException {
    assertThat(screen("values", "--bound-level", 0.025).figure("null_draws_in_full"))
        .isEqualTo(4000);
  }
}
