package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Plink;
import org.sparsift.testing.Prerequisites;

/** Loci and clumps in screen, bonus and intervals, on the mice. */
@Tag("slow")
class LociJobTest extends OnTheMice {
  /** PLINK 1.9 is run here. The counts of loci are those of the method's NumPy prototype. */
  @ParameterizedTest
  @CsvSource({
    "HDL, 250, 0.5, 825, 96",
    "LDL, 250, 0.5, 335, 49",
    "TC, 250, 0.5, 452, 64",
    "TG, 250, 0.5, 104, 28",
    "HDL, 5000, 0.1, 229, 96",
    "LDL, 5000, 0.1, 109, 49",
    "TC, 5000, 0.1, 159, 64",
    "TG, 5000, 0.1, 47, 28"
  })
  void clumpsAreThoseOfPlink(String trait, int kilobases, double rSquared, int clumps, int loci)
      throws Exception {
    Object[] settings = {"--clump-kb", kilobases, "--clump-r2", rSquared};
    Files.write(folder.resolve("table.txt"), linesOf(trait));
    Plink.one(
        folder, "--clump table.txt --clump-snp-field ID --out plink --bfile", mice(), settings);
    Outcome run = screen(table(trait), "--ld", mice(), settings);

    List<String> expected =
        Files.readAllLines(folder.resolve("plink.clumped")).stream()
            .skip(1)
            .filter(line -> !line.isBlank())
            .map(line -> line.strip().replace("(1)", "").replace("NONE", "NA").split(" +", -1))
            .map(cells -> cells[2] + " " + String.join(" ", Arrays.copyOfRange(cells, 5, 12)))
            .toList();
    assertThat(
            read(run, "clumps.tsv").stream()
                .map(
                    line ->
                        Stream.of(
                                "lead_id", "total", "nsig", "s05", "s01", "s001", "s0001",
                                "members")
                            .map(line::text)
                            .collect(Collectors.joining(" "))))
        .hasSize(clumps)
        .containsExactlyElementsOf(expected);
    assertThat(read(run, "loci.tsv")).hasSize(163);
    assertThat(leads(run)).hasSize(loci);
    assertThat(codes(run))
        .contains("inflation")
        .noneMatch(code -> code.startsWith("panel") || code.startsWith("blocks"));
  }

  @Test
  void aScreenOfGenotypesLeadsWithLociAtAnyPartitionCount() throws Exception {
    Outcome run = raw("screen", "HDL", "--permutations", 20, "--partitions", 1);
    Outcome spread = raw("screen", "HDL", "--permutations", 20, "--partitions", 7);

    for (String file : List.of("loci.tsv", "clumps.tsv", "results.tsv")) {
      assertThat(spread.succeeded().folder().resolve(file))
          .hasSameBinaryContentAs(run.folder().resolve(file));
    }
    assertThat(run.out())
        .contains(
            "loci among 163 blocks",
            "inflation is high, and blocks do not",
            "of the analysed genotypes");
    List<Line> blocks = read(run, "loci.tsv");
    assertThat(run.results())
        .allSatisfy(
            variant -> {
              Line block = blocks.get((int) variant.number("locus") - 1);
              assertThat(block.text("chromosome")).isEqualTo(variant.text("chromosome"));
              assertThat(variant.number("base_pair_location"))
                  .isBetween(block.number("start"), block.number("end"));
            });
    assertThat(Browser.drawnPlots(Browser.open(run))).filteredOn("region"::equals).hasSize(6);

    Outcome without = raw("screen", "HDL", "--permutations", 20, "--no-loci").succeeded();
    assertThat(without.folder().resolve("loci.tsv")).doesNotExist();
    // The locus is the last column but one.
    assertThat(without.resultText())
        .isEqualTo(run.resultText().replaceAll("(?m)\t[^\t\n]*(\t[^\t\n]*)$", "$1"));
  }

  @Test
  void theOrderOfTheRowsAndTheSpellingOfChromosomesDoNotMatter() throws IOException {
    List<String> lines = linesOf("TG");
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    lines.replaceAll(line -> line.startsWith("#") ? line : "chr" + line);
    Outcome shuffled = screen(Files.write(folder.resolve("shuffled.tsv"), lines), "--ld", mice());

    // Leads with equal p-values go by the order of the rows, so the blocks are compared.
    Function<List<Line>, List<String>> blocks =
        all ->
            all.stream()
                .map(
                    line -> line.text("start") + line.text("lead_p_value") + line.text("discovery"))
                .toList();
    assertThat(blocks.apply(read(shuffled, "loci.tsv")))
        .isEqualTo(blocks.apply(read(screen(table("TG"), "--ld", mice()), "loci.tsv")));
  }

  @Test
  void listsOfSamplesAndVariantsApplyToTheLinkageToo() throws IOException {
    List<String> rows = Files.readAllLines(Path.of(mice() + ".pheno")).subList(0, 401);
    Path fewer = Files.write(folder.resolve("fewer.pheno"), rows);
    Path first =
        Files.write(
            folder.resolve("first.bim"),
            Files.readAllLines(Path.of(mice() + ".bim")).subList(0, 50));
    Outcome run =
        Outcome.ofJob(
            folder,
            "screen",
            "--features",
            mice(),
            "--samples",
            fewer,
            "--trait",
            "HDL",
            "--keep",
            fewer,
            "--exclude",
            first,
            "--permutations",
            20);

    assertThat(codes(run)).doesNotContain("samples_unmatched");
    assertThat(run.figure("linkage_samples")).isEqualTo(run.figure("samples"));
    assertThat(read(run, "loci.tsv").stream().mapToDouble(line -> line.number("variants")).sum())
        .isEqualTo(run.figure("tested"));
  }

  @Test
  void aFileGivesTheBlocks() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("blocks.bed"),
            "chr \t start \t stop\nchr1 \t 0 \t 4e+07\nchr1 \t 40000000 \t 90000000\n");
    Outcome run = screen(table("TG"), "--ld", mice(), "--ld-blocks", file);
    List<Line> blocks = read(run, "loci.tsv");

    assertThat(run.out())
        .contains("blocks.bed' on 1 chromosome, and windows of 10 Mb on any other");
    assertThat(blocks.stream().limit(2).map(line -> line.text("start") + "-" + line.text("end")))
        .containsExactly("0-39999999", "40000000-89999999");
    assertThat(blocks)
        .filteredOn(line -> line.text("chromosome").equals("2"))
        .first()
        .extracting(line -> line.text("end"))
        .isEqualTo("9999999");
  }

  @Test
  void optionsThatCannotApplyAreRefused() throws IOException {
    screen(table("TG"), "--no-loci", "--ld", mice()).refused("--ld", "--no-loci");
    screen(table("TG"), "--clump-r2", 0.2).refused("--clump-r2", "--ld");
    screen(table("TG"), "--clump-p1", 2).refused("--clump-p1");
    screen(table("TG"), "--tests", 20000, "--ld", mice()).refused("--tests");
    screen(Prerequisites.data("expression/hedenfalk_p.tsv"), "--ld", mice()).refused("positions");
    raw("bonus", "HDL").refused("two traits");
    raw("bonus", "HDL,LDL", "--ld", mice(), "--refits", 2).refused("--refits");
    Outcome.ofJob(folder, "bonus", "--stats", fourTables(), "--model", "mixed")
        .refused("--features");
    Outcome.ofJob(folder, "intervals", "--stats", table("TG"), "--ld", mice())
        .refused("--select loci");
  }

  @Test
  void bonusGoesFromGenotypesToLociAtAnyPartitionCount() throws Exception {
    // Few loci stand out among these relatives, and it takes twenty copies to report a single one.
    Outcome run = raw("bonus", "HDL,LDL,TC,TG", "--synthetic-ratio", 20, "--partitions", 1);
    Outcome spread = raw("bonus", "HDL,LDL,TC,TG", "--synthetic-ratio", 20, "--partitions", 5);

    assertThat(spread.succeeded().folder().resolve("loci.tsv"))
        .hasSameBinaryContentAs(run.succeeded().folder().resolve("loci.tsv"));
    assertThat(
            run.results().stream()
                .filter(line -> line.text("discovery").equals("true"))
                .map(line -> line.text("id")))
        .containsExactlyElementsOf(leads(run));
    // The mice's strongest effect on HDL is that of Apoa2, which this variant tags.
    assertThat(
            read(run, "loci.tsv")
                .get((int) run.result("rs13476237").number("locus") - 1)
                .text("discovery"))
        .isEqualTo("true");
    assertThat(run.out()).contains("--model mixed");
    assertThat(Browser.drawnPlots(Browser.open(run))).contains("levels", "region");
  }

  @Test
  void bonusTakesTablesWithAPanelOrWithPositionsAlone() throws Exception {
    Plink.one(folder, "--not-chr 1 --make-bed --out others --bfile", mice());
    Outcome panel =
        Outcome.ofJob(folder, "bonus", "--stats", fourTables(), "--ld", folder.resolve("others"))
            .succeeded();
    Outcome alone = Outcome.ofJob(folder, "bonus", "--stats", fourTables()).succeeded();

    assertThat(panel.results())
        .allMatch(
            line ->
                line.text("status")
                    .equals(line.text("chromosome").equals("1") ? "not_in_panel" : "ok"));
    assertThat(read(panel, "loci.tsv")).noneMatch(line -> line.text("chromosome").equals("1"));
    assertThat(
            panel.results().stream()
                .filter(line -> line.text("discovery").equals("true"))
                .map(line -> line.text("id")))
        .containsExactlyElementsOf(leads(panel));
    assertThat(panel.err()).contains("no variant of the study on chromosome '1'");
    assertThat(leads(alone)).isNotEmpty();
    assertThat(codes(alone)).contains("blocks_too_short");
  }

  @Test
  void intervalsAreForTheLeadsOfAScreensLoci() throws IOException {
    Outcome run =
        Outcome.ofJob(
            folder, "intervals", "--stats", table("TG"), "--select", "loci", "--ld", mice());

    assertThat(codes(run)).contains("leads_selected");
    assertThat(run.out()).contains("not proved").doesNotContain("are expected to miss");
    assertThat(run.results().stream().map(line -> line.text("id")))
        .containsExactlyElementsOf(leads(screen(table("TG"), "--ld", mice())));
  }
}
