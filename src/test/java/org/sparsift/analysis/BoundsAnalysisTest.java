package org.sparsift.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Encoders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.Diagnostic;
import org.sparsift.InputException;
import org.sparsift.stats.models.Model;
import org.sparsift.testing.WithSpark;

class BoundsAnalysisTest extends WithSpark {
  @TempDir Path folder;

  private static List<String> ids(ScreenOutcome outcome, String condition) {
    return outcome.table().where(condition).select("id").as(Encoders.STRING()).collectAsList();
  }

  @Test
  void aSetChosenAfterwardsGetsTheSameBoundLiveAndStored() throws IOException {
    String text = folder.resolve("text").toString();
    String parquet = folder.resolve("parquet [1]").toString();
    Map<String, List<String>> sets;
    Map<String, SetBound> live;
    try (ScreenOutcome outcome =
        ScreenAnalysis.of(
                Features.at("data-samples/golub.tsv"),
                Samples.at("data-samples/golub_samples.tsv"),
                "class")
            .withPermutations(100)
            .run(session)) {
      sets = Map.of("discoveries", ids(outcome, "discovery"), "up", ids(outcome, "beta > 0.5"));
      live = outcome.bounds(sets);
      outcome.write(text);
      outcome.write(Output.at(parquet).withFormat(Output.Format.PARQUET));

      assertThat(live.get("discoveries").trueAtLeast())
          .isPositive()
          .isEqualTo(((Map<?, ?>) outcome.summary().get("true_at_least")).get("discoveries"));
      assertThat(outcome.bound(List.of()).trueAtLeast()).isZero();
      assertThat(outcome.bound(List.of("TP53")).diagnostics())
          .extracting(Diagnostic::code)
          .containsExactly("bounds_in_doubt", "set_ids_unknown");
    }

    for (String path : List.of(text, parquet)) {
      Map<String, SetBound> stored = StoredScreen.load(session, path).bounds(sets);
      live.forEach((name, bound) -> assertThat(stored.get(name)).hasToString(bound.toString()));
      assertThat(stored.get("up").diagnostics())
          .singleElement()
          .asString()
          .contains("inflation is high");
    }
    Path summary = Path.of(text, "summary.json");
    String json = Files.readString(summary);
    Files.writeString(summary, json.replace("\"limits\" : [ ", "\"limits\" : [ 0, "));
    assertThatThrownBy(() -> StoredScreen.load(session, text)).hasMessageContaining("damaged");
    Files.writeString(
        summary, json.replace("    \"format_version\" : 1", "\"format_version\" : 2"));
    assertThatThrownBy(() -> StoredScreen.load(session, text))
        .hasMessageContaining("later release");
    assertThatThrownBy(() -> StoredScreen.load(session, folder.toString()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not the folder of a finished screen");
  }

  /** The expected bound is the largest k - floor(40 p(k) / 0.05) in the stored table, by awk. */
  @Test
  void aFolderOfTheFirstReleaseGetsSimessBound() throws IOException {
    Path stored = Path.of("src/test/resources/results/screen-1");
    List<String> all =
        Files.readAllLines(stored.resolve("results.tsv")).stream()
            .skip(1)
            .map(line -> line.substring(0, line.indexOf('\t')))
            .toList();

    SetBound bound = StoredScreen.load(session, stored.toString()).bound(all);

    assertThat(bound).hasToString("at least 4 of 40 tested");
    assertThat(bound.diagnostics()).extracting(Diagnostic::code).containsExactly("bounds_by_simes");
  }

  /** The null draws leave these variants out, so the envelope says nothing of them. */
  @Test
  void variantsTooRareToRetainAddNothing() throws IOException {
    List<String> rows = Files.readAllLines(Path.of("data-samples/simulated_samples.tsv"));
    StringBuilder cases = new StringBuilder(rows.get(0) + "\till\n");
    for (int row = 1; row < rows.size(); row++) {
      cases.append(rows.get(row)).append(row <= 20 ? "\t1\n" : "\t0\n");
    }
    Path table = Files.writeString(folder.resolve("cases.tsv"), cases);
    String out = folder.resolve("out").toString();
    try (ScreenOutcome outcome =
        ScreenAnalysis.of(
                Features.at("data-samples/simulated"), Samples.at(table.toString()), "ill")
            .withModel(Model.LOGISTIC)
            .withLoci(Loci.none())
            .withPermutations(30)
            .run(session)) {
      List<String> rare = ids(outcome, "too_rare_to_retain");
      outcome.write(out);

      for (SetBound bound :
          List.of(outcome.bound(rare), StoredScreen.load(session, out).bound(rare))) {
        assertThat(bound.found()).isPositive().isEqualTo(rare.size());
        assertThat(bound.tested()).isEqualTo(rare.size());
        assertThat(bound.trueAtLeast()).isZero();
      }
    }
  }
}
