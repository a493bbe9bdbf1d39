package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Samples;

class BoundsJobTest {
  @TempDir Path folder;

  private static List<Line> sets(Outcome run) throws IOException {
    return Line.parse(Files.readString(run.succeeded().folder().resolve("sets.tsv")));
  }

  /** A NumPy prototype gave 307 by Simes's inequality, for the discoveries and the retained. */
  @Test
  void theLeukemiaDataWithAndWithoutDraws() throws Exception {
    Outcome raw = Outcome.ofJob(folder, "screen", Samples.GOLUB, "--partitions", 3);
    List<Line> ranked =
        raw.results().stream().sorted(Comparator.comparing(row -> row.number("p_value"))).toList();
    JsonNode sure = raw.summary().required("true_at_least");
    assertThat(ranked.stream().map(row -> row.number("true_at_least")).toList()).isSorted();
    assertThat(ranked.get(680).number("true_at_least"))
        .isEqualTo(sure.required("discoveries").asDouble())
        .isGreaterThan(307);
    assertThat(raw.out()).contains("Guaranteed, with 95% confidence", "Estimated, not guaranteed");

    String best =
        ranked.stream().limit(681).map(row -> row.text("id")).collect(Collectors.joining("\t"));
    Path gmt =
        Files.writeString(folder.resolve("a.gmt"), "=<b>none\tna\tTP53\nbest\tna\t" + best + "\n");
    Outcome again =
        Outcome.ofJob(folder, "screen", Samples.GOLUB, "--sets", gmt, "--partitions", 1);
    assertThat(again.resultText()).isEqualTo(raw.resultText());
    assertThat(again.summary().required("miss_estimate"))
        .isEqualTo(raw.summary().required("miss_estimate"));
    assertThat(sets(again).get(0).cells().values())
        .containsExactly("'=<b>none", "1", "0", "0", "0", "NA");
    assertThat(sets(again).get(1).number("true_at_least"))
        .isEqualTo(sure.required("discoveries").asDouble());
    var page = Browser.open(again);
    assertThat(page.text()).contains("=<b>none", "Real, at least");
    assertThat(Browser.drawnPlots(page)).contains("signals");

    Outcome given = Outcome.ofJob(folder, "screen", "--stats", raw.folder().resolve("results.tsv"));
    assertThat(given.summary().at("/true_at_least/discoveries").asInt()).isEqualTo(307);
    assertThat(given.summary().at("/true_at_least/retained").asInt()).isEqualTo(307);
    // The table's t and p-values give away the degrees of freedom.
    assertThat(given.summary().at("/miss_estimate/signals_of_two_standard_errors").asDouble())
        .isCloseTo(
            raw.summary().at("/miss_estimate/signals_of_two_standard_errors").asDouble(),
            within(0.5));
    assertThat(given.out()).contains("by Simes's inequality").doesNotContain("cautiously");
  }

  /** Among 1,000 tests, Simes's steps are 0.00005 apart. */
  @Test
  void aTableOfHitsIsBoundedAmongAllItsTests() throws IOException {
    Path hits =
        Files.writeString(
            folder.resolve("hits.tsv"), "id\tp\na\t1e-9\nb\t8e-5\nc\t8e-5\nd\t0.001\ne\tNA\n");
    Path pairs =
        Files.writeString(
            folder.resolve("sets.csv"), "set,id\nS,b\nS,c\nT,e\nU,V\nU,W\nU,X\nU,Y\n");

    Outcome run =
        Outcome.ofJob(folder, "screen", "--stats", hits, "--tests", 1000, "--sets", pairs);

    assertThat(run.results())
        .extracting(row -> row.text("true_at_least"))
        .containsExactly("1", "2", "2", "2", "NA");
    assertThat(sets(run))
        .extracting(row -> String.join(" ", row.cells().values()))
        .containsExactly("S 2 2 2 1 0.5", "T 1 1 0 0 NA", "U 4 0 0 0 NA");
    assertThat(run.err()).contains("4 of the sets' 7 IDs, such as 'V'", "look like 'a', 'b', 'c'");
    assertThat(run.summary().has("miss_estimate")).isFalse();
  }

  /** A twentieth of a percent of uniform p-values print as 0 at three decimals. */
  @Test
  void pValuesThatWereRoundedToZeroProveNothing() throws IOException {
    Path rounded =
        Files.writeString(
            folder.resolve("rounded.tsv"),
            IntStream.range(0, 20_000)
                .mapToObj(row -> "g" + row + "\t" + Math.round((row + 0.5) / 20) / 1000.0)
                .collect(Collectors.joining("\n", "id\tp\n", "\n")));
    Path sets = Files.writeString(folder.resolve("wide.csv"), "g0,g1\ng2,g3\n");

    Outcome run = Outcome.ofJob(folder, "screen", "--stats", rounded, "--sets", sets);

    assertThat(run.summary().at("/true_at_least/all").asInt(-1)).isZero();
    assertThat(run.summary().at("/envelope/log_p_floor").asDouble()).isEqualTo(Math.log(0.001));
    assertThat(run.summary().has("miss_estimate")).isFalse();
    assertThat(run.err()).contains("named after features");
  }

  @Test
  void tooFewDrawsForTheConfidenceGiveSimessBoundsAndAWarning() throws IOException {
    Outcome run =
        Outcome.ofJob(folder, "screen", Samples.GOLUB, "--permutations", 50, "--confidence", 0.99);

    assertThat(run.summary().at("/envelope/method").asText()).isEqualTo("simes");
    assertThat(run.err()).contains("99% confidence need 123 null draws");
  }

  @Test
  void badOptionsAreRefused() throws IOException {
    Outcome.ofJob(folder, "screen", Samples.GOLUB, "--confidence", 0.05).refused("--confidence");
    Outcome.ofJob(folder, "screen", Samples.GOLUB, "--sets", folder.resolve("absent.gmt"))
        .refused("absent.gmt");
  }
}
