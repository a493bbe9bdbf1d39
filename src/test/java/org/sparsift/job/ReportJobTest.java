package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Samples;

/** What a report and --help offer their reader. The expected values are the result table's. */
class ReportJobTest {
  @TempDir static Path folder;
  private static Outcome screen;

  @BeforeAll
  static void run() {
    screen =
        Outcome.ofJob(
                folder,
                "screen",
                Samples.SIMULATED,
                "--covariates",
                "age,site",
                "--pcs",
                2,
                "--maf",
                0.01,
                "--fdr",
                0.1)
            .succeeded();
  }

  @Test
  void theManhattanPlotHasItsLineAndItsBestLocus() throws Exception {
    Document page = Browser.open(screen);
    double line =
        new ObjectMapper()
            .readTree(page.selectFirst("#plot-data").data())
            .at("/0/data/familyWise/0")
            .asDouble();

    List<Line> tested =
        screen.results().stream().filter(row -> row.text("status").equals("ok")).toList();
    assertThat(tested)
        .anyMatch(row -> row.number("fwer_p_value") <= 0.05)
        .allMatch(
            row -> row.number("neg_log_10_p_value") > line == row.number("fwer_p_value") <= 0.05);
    String best =
        tested.stream()
            .min(Comparator.comparing(row -> row.number("p_value")))
            .orElseThrow()
            .text("id");
    assertThat(page.selectFirst(".plot").attr("data-labels").split("\\|")).contains(best);
  }

  @Test
  void aTableIsSearchedAndSorted() throws Exception {
    Document page =
        Browser.open(
            screen,
            """
            const section = [...document.querySelectorAll('.table')].pop();
            [...section.querySelectorAll('button')].find((one) => one.textContent === 'Effect').click();
            section.querySelector('input').value = 'DISCOV';
            section.querySelector('input').dispatchEvent(new Event('input'));
            """);

    List<String> expected =
        screen.results().stream()
            .filter(row -> row.text("discovery").equals("true"))
            .sorted(Comparator.comparing(row -> row.number("beta")))
            .map(row -> row.text("id"))
            .toList();
    var shown = page.select(".table").last().select("tbody tr:not([hidden])");
    assertThat(shown.select("td:first-child").eachText())
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(shown.select("td:nth-child(4)").eachText().stream().map(Double::valueOf)).isSorted();
  }

  @Test
  void theMethodsHaveTheModelTheSettingsAndTheReferences() throws Exception {
    Document page = Jsoup.parse(Files.readString(screen.folder().resolve("report.html")));

    assertThat(page.selectFirst("#methods p").text())
        .contains(
            "Sparsift " + screen.summary().get("version").asText(),
            "linear model, adjusted for age, site and 2 principal components",
            "a minor allele frequency below 0.01 were not tested",
            "controlled at 0.1 (Benjamini and Hochberg 1995)",
            "1,000 permutations");
    assertThat(page.select("#methods li").eachText())
        .hasSize(5)
        .anyMatch(work -> work.startsWith("Jeng"));
  }

  @Test
  void howColumnsWereReadIsNoFinding() throws Exception {
    Outcome again =
        Outcome.ofJob(folder, "screen", "--stats", screen.folder().resolve("results.tsv"));
    Document page =
        Jsoup.parse(Files.readString(again.succeeded().folder().resolve("report.html")));

    assertThat(page.selectFirst("#findings").text()).doesNotContain("Read as");
    assertThat(page.selectFirst("#run").text()).contains("Read as");
    assertThat(page.selectFirst("#methods p").text())
        .contains("assumed independent tests")
        .doesNotContain("model");
  }

  @ParameterizedTest
  @ValueSource(strings = {"screen", "score", "intervals", "bonus", "train", "classify", "simulate"})
  void helpHasGroupsAndEndsWithAnExample(String job) {
    String help = Outcome.ofJob(folder, job, "--help").succeeded().out();

    assertThat(help.lines().filter(line -> line.matches("[A-Z][\\w' ]+:")))
        .hasSizeGreaterThan(2)
        .doesNotHaveDuplicates()
        .endsWith("Output and running:", "Example:");
    assertThat(help).contains("  sparsift " + job + " --", "--out=");
  }
}
