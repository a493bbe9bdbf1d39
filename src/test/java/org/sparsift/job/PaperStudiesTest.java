package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sparsift.testing.Outcome;

/** The files of conf/studies. Each says where its references come from. */
@Tag("slow")
class PaperStudiesTest {
  private static final Path STUDIES = Path.of("conf", "studies");
  private static final Map<String, String> SMALL =
      Map.ofEntries(
          Map.entry("dcoe", "model.tests=200"),
          Map.entry("bounds", "model.tests=300, scenarios=[{signals=30}]"),
          Map.entry("bonus", "model { tests=300, signals=30 }"),
          Map.entry("lass", "model { features=40, samples=40, test-samples=100 }"),
          Map.entry("panda", "model { features=30, samples=30 }"),
          Map.entry("fcr", "model.tests=200"),
          Map.entry("priors", "scenarios=[{tests=2000}]"),
          Map.entry("priors-linked.conf", "scenarios=[{samples=800, chromosomes=2}]"),
          Map.entry(
              "loci",
              "model { features=null, related=null, samples=800, chromosomes=2, causes=15 }"),
          Map.entry(
              "models", "model { design=families, features=null, samples=300, variants=200 }"),
          Map.entry("planted-mice.conf", "model.features=\"data-samples/simulated\""),
          Map.entry("planted", "model.samples=12"));

  @TempDir Path folder;

  static List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(STUDIES)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> file.getFileName().toString())
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void runsAtASmallSize(String name) throws IOException {
    Outcome run =
        Outcome.ofJob(
            folder,
            "simulate",
            "--study",
            STUDIES.resolve(name),
            "--replicates",
            1,
            "--partitions",
            2,
            "--set",
            SMALL.getOrDefault(name, SMALL.get(name.substring(0, name.indexOf('-')))));

    assertThat(run.figure("replicates_failed")).as(run.err()).isZero();
    assertThat(run.results()).anyMatch(line -> line.number("mean") > 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dcoe-table2 | 100 | 48 | model {}",
        "bonus-figure1a | 20 | 12 | model {}",
        "bonus-figure1b | 20 | 2 | methods=[{type=bonus, level=0.05}, {type=oracle, control=storey,"
            + " level=0.05}]",
        "lass-table1 | 12 | 4 | model.features=500, scenarios=[{design=[band, ar]}],"
            + " methods=[oracle, naive]",
        "lass-figure3 | 12 | 4 | model { features=500, design=band }, scenarios=[{}],"
            + " methods=[oracle, {type=lass, name=lass-default}]",
        "panda-table3 | 12 | 2 | model.features=400, scenarios=[{design=approximately-sparse}],"
            + " methods=[adalda, panda]",
        "bounds-envelope | 400 | 3 | model { dependence=block, signals=205 },"
            + " methods=[{type=bounds, name=draws}, {type=bounds, name=simes, envelope=simes}]",
        "bounds-misses | 30 | 9 | scenarios=[{strength=3}]",
        "fcr-figure1 | 500 | 2 | model { null-share=[0.3, 0.9], shrinkage=0.9 },"
            + " methods=[{type=zhao, top=100}]"
      })
  void someCellsMatchTheirReferences(String name, int replicates, int cells, String part)
      throws IOException {
    Outcome run =
        Outcome.ofJob(
            folder,
            "simulate",
            "--study",
            STUDIES.resolve(name + ".conf"),
            "--replicates",
            replicates,
            "--set",
            part);

    assertThat(run.figure("references")).isEqualTo(cells);
    assertThat(run.figure("references_missed")).as(run.out()).isZero();
  }
}
