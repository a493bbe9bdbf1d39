package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sparsift.testing.MockStore;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Prerequisites;
import org.sparsift.testing.Samples;

/**
 * Screens that break off, and go on with --resume. The store refuses the report, which leaves all
 * that was saved. The expected result is always that of a run without a break.
 */
@Tag("slow")
class ResumeJobTest {
  private static final String OUT = "/out";
  private static final List<Object> SIMULATED = List.of(Samples.SIMULATED, "--permutations", 100);

  @TempDir Path folder;

  @BeforeEach
  @AfterEach
  void empty() {
    MockStore.reset();
  }

  static Stream<List<Object>> screens() {
    return Stream.of(
        List.of(Samples.GOLUB, "--permutations", 2500),
        List.of(Samples.SIMULATED, "--permutations", 2500, "--model", "mixed", "--pcs", 2),
        List.of(
            Samples.SIMULATED,
            "--permutations",
            2500,
            "--model",
            "mixed",
            "--solver",
            "iterative",
            "--pcs",
            0));
  }

  @ParameterizedTest
  @MethodSource("screens")
  void someOfTheWorkIsTakenUpAtAnotherPartitionCount(List<Object> screen) throws IOException {
    breakOff(screen, "--partitions", 6);
    List<String> tallies = saved("counts");
    assertThat(tallies).hasSizeGreaterThan(3);
    MockStore.locate(tallies.get(0)).delete();
    MockStore.put(tallies.get(1), "damaged");
    // A task that was tried twice saves the same counts twice.
    try (var in = MockStore.locate(tallies.get(2)).open(0)) {
      MockStore.put(tallies.get(2).replace(".saved", "2.saved"), in.readAllBytes());
    }

    JsonNode summary = resumeToTheWholeResult(screen, "--partitions", 1);

    assertThat(summary.get("draws_resumed").asDouble()).isStrictlyBetween(0.0, 1.0);
    assertThat(summary.get("null_model_resumed").asBoolean()).isEqualTo(screen.contains("mixed"));
  }

  @Test
  void finishedDrawsAreNotMadeAgain() throws IOException {
    List<Object> screen =
        List.of(
            "--features",
            Samples.FOLDER.resolve("simulated"),
            "--samples",
            casesAndControls(),
            "--trait",
            "ill",
            "--model",
            "logistic-mixed",
            "--permutations",
            100);
    breakOff(screen);
    MockStore.inject(request -> assertThat(request).doesNotMatch("put .*checkpoint.*"));

    assertThat(resumeToTheWholeResult(screen).get("draws_resumed").asDouble()).isEqualTo(1);
  }

  @Test
  void clusterTestsAreResumed() throws IOException {
    List<Object> screen =
        List.of(
            "--features",
            Prerequisites.data("fmri/wager.nii.gz"),
            "--one-sample",
            "--clusters",
            "mass",
            "--permutations",
            200);
    breakOff(screen);
    MockStore.locate(saved("maps").get(0)).delete();

    assertThat(resumeToTheWholeResult(screen).get("draws_resumed").asDouble()).isEqualTo(0.75);
  }

  @Test
  void aChangeIsRefusedAndLosesNothing() throws IOException {
    for (String ending : List.of(".bed", ".bim", ".fam", "_samples.tsv")) {
      Files.copy(Samples.FOLDER.resolve("simulated" + ending), folder.resolve("own" + ending));
    }
    List<Object> screen =
        List.of(
            "--features",
            folder.resolve("own"),
            "--samples",
            folder.resolve("own_samples.tsv"),
            "--trait",
            "height",
            "--permutations",
            100);
    breakOff(screen);
    Map<String, String> before = MockStore.files();

    assertThat(run(2, screen, "--resume", "--seed", 7)).contains("--seed was", "and is now 7");
    assertThat(run(2, screen, "--resume", "--covariates", "age")).contains("is now 'age'");
    Path bim = folder.resolve("own.bim");
    Files.writeString(bim, Files.readString(bim).replaceFirst("1", "2"));
    assertThat(run(2, screen, "--resume")).contains("own.bim was", "leave out --resume");

    assertThat(MockStore.files()).isEqualTo(before);
    run(0, screen);
    assertThat(MockStore.files().keySet()).noneMatch(name -> name.contains("checkpoint"));
  }

  @Test
  void aCheckpointThatCannotBeMadeCostsOnlyAWarning() throws IOException {
    Files.writeString(folder.resolve("out.checkpoint"), "mine");

    Outcome run = Outcome.into(folder.resolve("out"), "screen", SIMULATED, "--resume").succeeded();

    assertThat(run.err()).contains("The checkpoint could not be made");
    assertThat(folder.resolve("out.checkpoint")).hasContent("mine");
  }

  @Test
  void aCheckpointThatCannotBeWrittenLosesNoResult() {
    MockStore.inject(
        request -> {
          if (request.matches("copy .*checkpoint.*")) {
            throw new IllegalStateException("The store's client broke.");
          }
        });

    run(0, SIMULATED, "--resume");

    assertThat(MockStore.files()).containsKey(OUT + "/summary.json");
  }

  @Test
  void givenStatisticsHaveNothingToResume() throws IOException {
    Outcome.ofJob(folder, "screen", "--stats", "z.tsv", "--resume")
        .refused("--resume applies to raw");
  }

  private Path casesAndControls() throws IOException {
    List<String> lines = Files.readAllLines(Samples.FOLDER.resolve("simulated_samples.tsv"));
    for (int row = 0; row < lines.size(); row++) {
      lines.set(row, lines.get(row) + "\t" + (row == 0 ? "ill" : row % 3 == 0 ? "yes" : "no"));
    }
    return Files.write(folder.resolve("ill.tsv"), lines);
  }

  private static void breakOff(Object... screen) {
    MockStore.inject(
        request -> {
          if (request.matches("put .*report.html")) {
            throw new IOException("The store is away.");
          }
        });
    run(1, screen, "--resume");
    MockStore.inject(request -> {});
  }

  private static List<String> saved(String kind) {
    return MockStore.files().keySet().stream()
        .filter(name -> name.matches(".*" + kind + "\\..*\\.saved"))
        .toList();
  }

  /** Returns the summary of the resumed run. */
  private JsonNode resumeToTheWholeResult(List<Object> screen, Object... more) throws IOException {
    run(0, screen, more, "--resume");
    Map<String, String> files = MockStore.files();
    Outcome whole = Outcome.ofJob(folder, "screen", screen).succeeded();
    assertThat(files.keySet()).noneMatch(name -> name.contains("checkpoint"));
    for (String name : whole.folder().toFile().list((parent, file) -> file.endsWith(".tsv"))) {
      assertThat(files.get(OUT + "/" + name))
          .isEqualTo(Files.readString(whole.folder().resolve(name)));
    }
    JsonNode summary = new ObjectMapper().readTree(files.get(OUT + "/summary.json"));
    JsonNode expected = whole.summary();
    expected
        .fieldNames()
        .forEachRemaining(
            key -> {
              if (!key.matches("timings|options")) {
                assertThat(summary.get(key)).as(key).isEqualTo(expected.get(key));
              }
            });
    return summary;
  }

  /** Returns what the job printed as errors. */
  private static String run(int status, Object... options) {
    StringWriter err = new StringWriter();
    String[] line =
        Outcome.flatten("screen", options, MockStore.OPTION, "--out", MockStore.ROOT + OUT)
            .toArray(String[]::new);
    assertThat(Main.run(line, new PrintWriter(new StringWriter()), new PrintWriter(err)))
        .as(err::toString)
        .isEqualTo(status);
    return err.toString();
  }
}
