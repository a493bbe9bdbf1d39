package org.sparsift.io.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.InputException;
import org.sparsift.io.Location;
import org.sparsift.testing.MockStore;

/** The output folder on a store whose renames are not atomic, and whose requests can fail. */
class OutputOnStoreTest {
  private static final List<String> TABLES = List.of("report.html", "results.tsv");
  private static final String[] WHOLE = {
    "/out/report.html", "/out/results.tsv", "/out/summary.json"
  };

  @BeforeEach
  void emptyTheStore() {
    MockStore.reset();
  }

  private static OutputFolder written(String text) throws IOException {
    OutputFolder output = new OutputFolder(MockStore.locate("/out"), true);
    for (String name : TABLES) {
      output.writeText(name, text);
    }
    return output;
  }

  private static void run(String text) throws IOException {
    try (OutputFolder output = written(text)) {
      output.commit(Map.of("run", text));
    }
  }

  private static Map<String, String> visible() {
    Map<String, String> files = MockStore.files();
    files.keySet().removeIf(path -> path.contains("/."));
    return files;
  }

  private static List<String> namesOfFilesWith(String text) {
    return MockStore.files().entrySet().stream()
        .filter(file -> file.getValue().contains(text))
        .map(file -> file.getKey().replaceAll(".*/", ""))
        .toList();
  }

  @Test
  void theSummaryLeavesFirstAndArrivesLast() throws IOException {
    run("old");
    List<String> requests = new ArrayList<>();
    try (OutputFolder output = written("new")) {
      output.writeText("tier.nii.gz", "a name that sorts after the summary's");
      MockStore.inject(requests::add);
      output.commit(Map.of());
    }

    List<String> moves =
        requests.stream().filter(request -> request.matches("copy.* /out/\\w.*")).toList();
    assertThat(moves.get(0)).startsWith("copy /out/summary.json ");
    assertThat(moves.get(moves.size() - 1)).endsWith(" /out/summary.json");
    assertThat(MockStore.files()).hasSize(4).isEqualTo(visible());
  }

  /** Each copy and each delete fails in turn: once, or from then on as in an outage. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noFailureOfAMoveLosesEitherResultOrBlocksTheNextRun(boolean lasting) throws IOException {
    // Three files leave and three arrive, each by a copy and a delete.
    for (int step = 0; step < 12; step++) {
      MockStore.reset();
      run("old");
      Map<String, String> before = visible();
      try (OutputFolder output = written("new")) {
        failAt(step, lasting);
        assertThatThrownBy(() -> output.commit(Map.of("run", "new")))
            .hasMessageContaining("request failed")
            .hasMessageContaining(output.file("any").path().getParent().toString());
        MockStore.inject(request -> {});
      }

      assertThat(namesOfFilesWith("new")).containsAll(TABLES).contains("summary.json");
      assertThat(namesOfFilesWith("old")).containsAll(TABLES).contains("summary.json");
      if (!lasting) {
        assertThat(visible()).isEqualTo(before);
      } else if (visible().containsKey("/out/summary.json")) {
        assertThat(visible()).containsOnlyKeys(WHOLE);
        assertThat(visible().values()).allMatch(text -> text.contains(visible().get(WHOLE[0])));
      }
      run("next");
      assertThat(visible()).containsOnlyKeys(WHOLE).containsEntry("/out/results.tsv", "next");
    }
  }

  @Test
  void aFolderOfPartsIsMovedBackFromAnyStep() throws IOException {
    // The summary and two parts leave, and as many arrive, each by a copy and a delete.
    for (int step = 0; step < 12; step++) {
      MockStore.reset();
      try (OutputFolder output = inParts("old")) {
        output.commit(Map.of());
      }
      Map<String, String> before = visible();
      try (OutputFolder output = inParts("new")) {
        failAt(step, false);
        assertThatThrownBy(() -> output.commit(Map.of())).hasMessageContaining("request failed");
      }

      assertThat(visible()).hasSize(3).isEqualTo(before);
      assertThat(namesOfFilesWith("new"))
          .containsExactly("part-000000.parquet", "part-000001.parquet");
    }
  }

  private static OutputFolder inParts(String text) throws IOException {
    OutputFolder output = new OutputFolder(MockStore.locate("/out"), true);
    List<Location> parts = List.of(output.scratch().child("a"), output.scratch().child("b"));
    parts.forEach(part -> MockStore.put(part.path().toUri().getPath(), text));
    ResultFormat.PARQUET_PARTS.join(parts, output.file("results.parquet"));
    return output;
  }

  /** Counts from the first request that touches a visible file. */
  private static void failAt(int step, boolean lasting) {
    AtomicInteger seen = new AtomicInteger();
    MockStore.inject(
        request -> {
          if (request.matches("(copy|delete) .*")
              && (seen.get() > 0 || request.matches(".* /out/\\w.*"))) {
            int number = seen.getAndIncrement();
            if (lasting ? number >= step : number == step) {
              throw new IOException("request failed, number " + number);
            }
          }
        });
  }

  @Test
  void aFailedMoveBackDoesNotHideTheFirstFailure() throws IOException {
    run("old");
    try (OutputFolder output = written("new")) {
      failAt(8, true);
      assertThatThrownBy(() -> output.commit(Map.of()))
          .hasMessageContainingAll("number 8", "/earlier")
          .satisfies(
              failure ->
                  assertThat(failure.getSuppressed())
                      .anyMatch(second -> second.toString().contains("number 9")));
    }
  }

  @Test
  void tablesAreKeptEvenIfTheSummaryCannotBeWritten() throws IOException {
    try (OutputFolder output = written("new")) {
      refuse("put .*summary.json");
      assertThatThrownBy(() -> output.commit(Map.of())).hasMessageContaining("is kept in");
    }
    assertThat(namesOfFilesWith("new")).isEqualTo(TABLES);
  }

  @Test
  void aFailureToTidyUpDoesNotFailTheCommit() throws IOException {
    MockStore.put("/out.checkpoint/study.json", "{}");
    try (OutputFolder output = written("new")) {
      output.supersede(MockStore.locate("/out.checkpoint"));
      refuse("delete /out.checkpoint.*");
      assertThat(output.commit(Map.of()))
          .containsExactly("report.html", "results.tsv", "summary.json");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"put .*", "copy .*", "delete .*", "copy .* /out/[^/]*"})
  void aStoreThatRefusesWhatTheCommitNeedsIsRefusedAtOnce(String requests) {
    refuse(requests);
    assertThatThrownBy(() -> new OutputFolder(MockStore.locate("/out"), false).close())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("not allowed", "Choose another --out");
  }

  private static void refuse(String requests) {
    MockStore.inject(
        request -> {
          if (request.matches(requests)) {
            throw new IOException("not allowed");
          }
        });
  }

  @Test
  void permissionForTheOutputsOwnPrefixIsEnough() throws IOException {
    MockStore.allowOnly("/out");
    run("old");
    run("new");
    assertThat(MockStore.files()).containsOnlyKeys(WHOLE).containsEntry("/out/results.tsv", "new");
  }

  @Test
  void aLateTaskLeavesNothingBehind() throws IOException {
    try (OutputFolder output = written("new")) {
      OutputStream begun = output.scratch().child("part-1").create();
      output.commit(Map.of());

      assertThatThrownBy(begun::close).isInstanceOf(IOException.class);
      assertThatThrownBy(() -> output.scratch().child("part-2").create().close())
          .isInstanceOf(IOException.class);
    }
    assertThat(MockStore.locate("/").list()).containsExactly("out");
    assertThat(MockStore.locate("/out").list())
        .containsExactly("report.html", "results.tsv", "summary.json");
  }

  @Test
  void aRunThatFailsLeavesNoFolder() throws IOException {
    written("new").close();
    assertThat(MockStore.locate("/").list()).isEmpty();
  }
}
