package org.sparsift;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.cluster.SparkHome;
import org.sparsift.testing.Dice;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Plink;
import org.sparsift.testing.Samples;

/** The packaged jar and the launcher, as separate processes. */
class LauncherIT {
  private static final Path ROOT = Path.of("").toAbsolutePath();
  private static final Path LAUNCHER = ROOT.resolve("jobs/sparsift");
  private static final List<Object> SCREEN = List.of("screen", Samples.GOLUB, "--out", "out");

  @TempDir Path folder;

  @Test
  void theReadmesFirstCommand() throws Exception {
    Matcher command =
        Pattern.compile("```sh\n(jobs/sparsift screen .*?)```", Pattern.DOTALL)
            .matcher(Files.readString(ROOT.resolve("README.md")));
    assertThat(command.find()).isTrue();
    Files.createSymbolicLink(folder.resolve("jobs"), ROOT.resolve("jobs"));
    Files.createSymbolicLink(folder.resolve("data-samples"), Samples.FOLDER);
    Outcome run = Outcome.ofProcess(folder, Map.of(), "bash", "-c", command.group(1)).succeeded();
    assertThat(run.out()).startsWith("681 discoveries");
    assertThat(run.err().lines())
        .allMatch(line -> line.matches("(Warning: Inflation|Building|Fetching|\\w+: \\d+).*"));
  }

  @Test
  @Tag("exhaustive")
  void executorsInTheirOwnJvmsGiveTheLocalResultAndTheSameRefusals() throws Exception {
    List<String> cluster =
        List.of(
            "--master",
            "local-cluster[2,1,1024]",
            "--conf",
            "spark.driver.memory=1g",
            "--partitions",
            "4");
    Path link = Files.createSymbolicLink(folder.resolve("linked launcher"), LAUNCHER);
    Path broken =
        Files.writeString(
            folder.resolve("broken.tsv"),
            Files.readString(Samples.FOLDER.resolve("golub.tsv")) + "cut\t1\n");
    Outcome.ofProcess(folder, Map.of(), LAUNCHER, "--version").succeeded();
    Outcome refusal =
        Outcome.ofProcess(
            folder,
            Map.of(),
            link,
            "score",
            "--features",
            broken,
            Samples.GOLUB.subList(2, 6),
            "--out",
            "out",
            "--quiet",
            cluster);
    refusal.refused("broken.tsv, line 3053");
    assertThat(Outcome.ofProcess(folder, Map.of(), link, SCREEN, cluster).resultText())
        .isEqualTo(Outcome.ofJob(folder, SCREEN.subList(0, 2)).resultText());
  }

  @Test
  void withoutTheNativeLibraryItSaysSo() throws Exception {
    Outcome run =
        Outcome.ofProcess(
            folder,
            Map.of(),
            LAUNCHER,
            SCREEN,
            "--conf",
            "spark.driver.extraJavaOptions=-Ddev.ludovic.netlib.blas.nativeLibPath=/absent.so");

    assertThat(run.err()).contains("OpenBLAS is not in use");
    assertThat(run.figure("discoveries")).isEqualTo(681);
  }

  /** Sums of whole numbers are exact, so neither the processor nor the library can change them. */
  @Test
  void aLargeScreenIsTheSameWithoutVnniAndWithoutNativeCode() throws Exception {
    Plink.one(folder, "--dummy 1000 10000 0.01 scalar-pheno --seed 1 --out set");
    List<Object> job =
        List.of(
            "screen",
            "--features",
            "set",
            "--samples",
            "set.fam",
            "--trait",
            "PHENO",
            "--permutations",
            10_000,
            "--no-loci",
            "--out",
            "out",
            "--overwrite");
    List<List<String>> found = new ArrayList<>();
    for (Map<String, String> machine :
        List.of(
            Map.<String, String>of(),
            Map.of("ONEDNN_MAX_CPU_ISA", "AVX2"),
            Map.of("JAVA_TOOL_OPTIONS", "-Dorg.bytedeco.javacpp.platform=absent"))) {
      Outcome run = Outcome.ofProcess(folder, machine, LAUNCHER, job);
      found.add(run.results().stream().map(line -> line.text("fwer_p_value")).toList());
      assertThat(run.err().contains("oneDNN is not in use"))
          .isEqualTo(machine.containsKey("JAVA_TOOL_OPTIONS"));
    }

    assertThat(found).containsOnly(found.get(0));
  }

  @Test
  void sparkHomeIsUsedWhenSet() throws Exception {
    SparkHome home = SparkHome.create(folder.resolve("spark"), SparkHome.USUAL);
    Path events = Files.createDirectory(folder.resolve("events"));
    home.setDefaults("spark.eventLog.enabled true\nspark.eventLog.dir " + events.toUri());

    assertThat(
            Outcome.ofProcess(folder, home.environment(), LAUNCHER, SCREEN).figure("discoveries"))
        .isEqualTo(681);
    assertThat(events).isNotEmptyDirectory();
  }

  @Test
  void theJarAloneRunsUnderSparkSubmit() throws Exception {
    SparkHome home = SparkHome.create(folder.resolve("spark"), SparkHome.USUAL);
    Path jar = Files.copy(ROOT.resolve("target/sparsift.jar"), folder.resolve("copied.jar"));

    Outcome run =
        Outcome.ofProcess(
            folder, home.environment(), home.folder().resolve("bin/spark-submit"), jar, SCREEN);

    assertThat(run.figure("discoveries")).isEqualTo(681);
  }

  /** A platform's own, older copy of any other class would be loaded in its place. */
  @Test
  void theJarHasClassesOnlyUnderOurNameAndJavaCpps() throws IOException {
    try (JarFile jar = new JarFile(ROOT.resolve("target/sparsift.jar").toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.matches("org/(sparsift|bytedeco)/.*"));
    }
  }

  @Test
  void executorsLoadAUsersStudyPartsFromTheirJar() throws Exception {
    String name = "org/sparsift/testing/Dice.class";
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("dice.jar")))) {
      jar.putNextEntry(new JarEntry(name));
      Files.copy(ROOT.resolve("target/test-classes").resolve(name), jar);
    }
    List<Object> study =
        List.of("simulate", "--study", Files.writeString(folder.resolve("dice.conf"), Dice.STUDY));
    String expected = Outcome.ofJob(folder, study).resultText();

    for (String master : List.of("local[2]", "local-cluster[2,1,1024]")) {
      Outcome run =
          Outcome.ofProcess(
              folder,
              Map.of(),
              LAUNCHER,
              study,
              "--out",
              "out",
              "--overwrite",
              "--master",
              master,
              "--conf",
              "spark.jars=dice.jar");

      assertThat(run.resultText()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--master, bogus",
    "--master, local[0]",
    "--conf, spark.driver.memory=4",
    "--conf, novalue"
  })
  void wrongSparkOptionsAreRefusedBeforeJavaStarts(String option, String value) throws Exception {
    Outcome.ofProcess(folder, Map.of(), LAUNCHER, SCREEN, option, value).refused();
  }

  @Test
  void theJarHoldsNeitherSparkNorHadoop() throws IOException {
    try (JarFile jar = new JarFile(ROOT.resolve("target/sparsift.jar").toFile())) {
      assertThat(jar.stream().map(java.util.zip.ZipEntry::getName))
          .contains("org/sparsift/job/Main.class")
          .noneMatch(
              name ->
                  name.matches(
                      "(org/apache/(spark|hadoop|parquet)|scala|dev/ludovic|com/fasterxml/jackson)/.*"));
    }
  }
}
