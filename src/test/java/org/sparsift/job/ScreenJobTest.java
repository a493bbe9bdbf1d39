package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Line;
import org.sparsift.testing.Matrices;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Samples;

class ScreenJobTest {
  @TempDir Path folder;

  /**
   * The discoveries and t are from multtest 2.54 and p.adjust; the rest is from a NumPy prototype.
   */
  @Test
  void datesAsACovariateAreNotSilentlyGroups() throws IOException {
    List<String> lines = Files.readAllLines(Samples.FOLDER.resolve("simulated_samples.tsv"));
    for (int row = 0; row < lines.size(); row++) {
      String visit = row == 0 ? "visit" : LocalDate.of(2020, 1, 1).plusDays(row % 200).toString();
      lines.set(row, lines.get(row) + "\t" + visit);
    }
    List<Object> job =
        List.of(
            "score",
            Samples.SIMULATED.subList(0, 2),
            "--samples",
            Files.write(folder.resolve("visits.tsv"), lines),
            "--trait",
            "height",
            "--covariates",
            "site,visit");

    assertThat(Outcome.ofJob(folder, job).succeeded().err())
        .contains("'visit' is text", "200 groups")
        .doesNotContain("'site'");
    assertThat(Outcome.ofJob(folder, job, "--categorical", "visit").succeeded().err())
        .doesNotContain("is text");
  }

  @Test
  void theGolubSample() throws IOException {
    Outcome run = Outcome.ofJob(folder, "screen", Samples.GOLUB);
    assertThat(run.figure("tested")).isEqualTo(3051);
    assertThat(run.figure("discoveries")).isEqualTo(681);
    assertThat(run.figure("signal_proportion")).isCloseTo(0.342, within(0.003));
    assertThat(run.figure("retained")).isCloseTo(1036, within(10.0));
    assertThat(run.result("M27891_at").number("t")).isCloseTo(10.255974, within(1e-6));

    List<Line> rows = run.results();
    assertThat(rows.get(0).cells().keySet())
        .containsExactly(
            "id",
            "trait",
            "n",
            "beta",
            "standard_error",
            "t",
            "z",
            "p_value",
            "neg_log_10_p_value",
            "status",
            "q_value",
            "fwer_p_value",
            "discovery",
            "retained",
            "tier",
            "true_at_least");
    assertThat(rows)
        .extracting(row -> row.text("id"))
        .isEqualTo(
            Line.parse(Files.readString(Samples.FOLDER.resolve("golub.tsv"))).stream()
                .map(row -> row.text("probe"))
                .toList());
    assertThat(rows)
        .filteredOn(row -> row.text("discovery").equals("true"))
        .hasSize(681)
        .allMatch(row -> row.text("tier").equals("discovery"));
    assertThat(rows)
        .filteredOn(row -> row.text("retained").equals("true"))
        .hasSize((int) run.figure("retained"));
    assertThat(rows)
        .filteredOn(row -> row.text("tier").equals("candidate"))
        .hasSize((int) run.figure("retained") - 681);
    assertThat(run.summary().fieldNames())
        .toIterable()
        .contains(
            "format_version",
            "job",
            "version",
            "seed",
            "options",
            "inputs",
            "blas",
            "timings",
            "warnings");
    assertThat(run.out()).startsWith("681 discoveries").contains("AML minus ALL");
    assertThat(run.folder().toFile().list())
        .containsExactlyInAnyOrder("results.tsv", "summary.json", "report.html");
  }

  /** From R 4.2.2's p.adjust, and qvalue 2.30.0. */
  @ParameterizedTest
  @CsvSource({
    "--fdr-method, by, 269",
    "--fdr-method, storey, 876",
    "--sided, greater, 321",
    "--sided, less, 364"
  })
  void otherMethodsAndSides(String option, String value, int discoveries) throws IOException {
    assertThat(Outcome.ofJob(folder, "screen", Samples.GOLUB, option, value).figure("discoveries"))
        .isEqualTo(discoveries);
  }

  @Test
  void theSimulatedSignalsAreFound() throws IOException {
    Outcome run =
        Outcome.ofJob(
            folder, "screen", Samples.SIMULATED, "--covariates", "age,site", "--strata", "site");
    Map<String, Double> causal =
        Line.parse(Files.readString(Samples.FOLDER.resolve("simulated_signals.tsv"))).stream()
            .collect(Collectors.toMap(row -> row.text("id"), row -> row.number("effect")));
    assertThat(run.results())
        .filteredOn(row -> row.number("fwer_p_value") <= 0.01)
        .hasSizeGreaterThanOrEqualTo(5)
        .allSatisfy(
            row ->
                assertThat(row.number("beta"))
                    .isCloseTo(
                        causal.get(row.text("id")), within(3 * row.number("standard_error"))));
  }

  @Test
  void noiseLeadsWithTheLackOfEvidence() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("noise.tsv"),
            IntStream.rangeClosed(1, 600)
                .mapToObj(i -> String.format(Locale.ROOT, "p%03d\t%d\n", i, i <= 20 ? 1 : 0))
                .collect(Collectors.joining("", "id\tcase\n", "")));
    Outcome run =
        Outcome.ofJob(
            folder,
            "screen",
            "--features",
            Samples.FOLDER.resolve("simulated.bed"),
            "--samples",
            table,
            "--trait",
            "case");
    assertThat(run.figure("any_signal_p_value")).isGreaterThan(0.05);
    assertThat(run.out())
        .containsSubsequence("--model logistic", "0 loci", "No clear evidence", "0 discoveries");
    assertThat(run.err()).contains("fewer than 5 minor alleles");
  }

  @Test
  @Tag("slow")
  void partitionsDoNotChangeTheResult() throws IOException {
    Random random = new Random(2);
    double[][] rows = Samples.correlatedNoise(random, 20_000, 24, 0.2);
    IntStream.range(0, 1000)
        .forEach(j -> IntStream.range(0, 12).forEach(i -> rows[17 * j][i] += 1.5));
    List<Object> matrix =
        Matrices.options(
            Matrices.write(folder.resolve("m.tsv"), rows, false), Matrices.groups(folder, 24));
    for (List<Object> input : List.of(matrix, Samples.SIMULATED)) {
      Outcome one =
          Outcome.ofJob(folder, "screen", input, "--permutations", 1100, "--partitions", 1);
      assertThat(one.figure("retained")).isPositive();
      for (int partitions : new int[] {3, 16}) {
        Outcome other =
            Outcome.ofJob(
                folder,
                "screen",
                input,
                "--permutations",
                1100,
                "--partitions",
                partitions,
                "--master",
                "local[3]");
        assertThat(other.resultText()).isEqualTo(one.resultText());
        assertThat(other.summary().get("bounds")).isEqualTo(one.summary().get("bounds"));
      }
      assertThat(
              Outcome.ofJob(folder, "screen", input, "--permutations", 1100, "--seed", 2)
                  .summary()
                  .get("bounds"))
          .isNotEqualTo(one.summary().get("bounds"));
    }
  }

  @Test
  void theReportDrawsItsPlotsAndShowsIdsAsText() throws Exception {
    String hostile = "</script><b>x</b><img src=x onerror=alert(1)>";
    Path matrix =
        Files.writeString(
            folder.resolve("m.tsv"),
            Files.readString(Samples.FOLDER.resolve("golub.tsv")).replace("M27891_at", hostile));
    Path samples =
        Files.writeString(
            folder.resolve("s.tsv"),
            Files.readString(Samples.FOLDER.resolve("golub_samples.tsv"))
                .replace("class", "<b>class"));
    Outcome run =
        Outcome.ofJob(
            folder, "screen", "--features", matrix, "--samples", samples, "--trait", "<b>class");
    Document page = Browser.open(run);
    assertThat(Browser.drawnPlots(page))
        .containsExactly("volcano", "histogram", "quantiles", "errors", "signals", "samples");
    assertThat(page.selectFirst("tbody td").text()).isEqualTo(hostile);
    assertThat(page.selectFirst(".plot").text()).as("the tooltip").startsWith(hostile);
    assertThat(page.selectFirst("h1").text()).isEqualTo("Screen of <b>class");
    assertThat(page.select("b, img")).isEmpty();
  }

  @Test
  void variantsGetAManhattanPlot() throws Exception {
    assertThat(
            Browser.drawnPlots(Browser.open(Outcome.ofJob(folder, "screen", Samples.SIMULATED)))
                .stream()
                .distinct())
        .containsExactly("manhattan", "region", "histogram", "quantiles", "errors", "signals");
    assertThat(Browser.drawnPlots(Browser.open(Outcome.ofJob(folder, "score", Samples.SIMULATED))))
        .containsExactly("manhattan", "histogram", "quantiles");
  }
}
