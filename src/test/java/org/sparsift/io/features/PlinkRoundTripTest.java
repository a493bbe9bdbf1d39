package org.sparsift.io.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.stats.association.Status;
import org.sparsift.testing.GeneratedCohort;
import org.sparsift.testing.GeneratedCohort.Extra;
import org.sparsift.testing.Plink;
import org.sparsift.testing.Prerequisites;

/** Generated genotypes go through PLINK 2's writers, and must come back as they were. */
@Tag("slow")
class PlinkRoundTripTest {
  @TempDir Path folder;

  static Stream<Arguments> cohorts() {
    // A list in a .pgen names a sample in one byte up to 255 samples, and in three from 65,536.
    return Stream.concat(
        Stream.of(Extra.values())
            .flatMap(
                extra ->
                    IntStream.of(3, 255, 256, 1301)
                        .mapToObj(samples -> Arguments.of(extra, samples, 300))),
        Stream.of(
            Arguments.of(Extra.PHASE, 65_536, 40),
            Arguments.of(Extra.NONE, 41, 70_000),
            Arguments.of(Extra.DOSAGES, 130, 5000)));
  }

  @ParameterizedTest
  @MethodSource("cohorts")
  void genotypesComeBack(Extra extra, int samples, int sites) throws Exception {
    GeneratedCohort cohort =
        GeneratedCohort.of(new Random(31L * samples + extra.ordinal()), samples, sites, extra);
    boolean dosages = extra == Extra.DOSAGES || extra == Extra.PHASED_DOSAGES;
    Files.writeString(folder.resolve("in.vcf"), cohort.vcf());
    Plink.two(
        folder,
        "--vcf in.vcf "
            + (dosages ? "dosage=DS " : "")
            + "--make-pgen "
            + (samples % 2 == 0 ? "vzs " : "")
            + "--out p");

    Genotypes vcf = Genotypes.read(folder.resolve("in.vcf"), dosages);
    Genotypes pgen = Genotypes.read(folder.resolve("p"));
    vcf.assertRows(cohort.counts(), 0);
    pgen.assertRows(cohort.counts(), 0);
    assertThat(pgen.names()).isEqualTo(vcf.names());
    assertThat(pgen.samples()).isEqualTo(vcf.samples());
    assertThat(pgen.packed()).isEqualTo(!dosages);

    // This release of PLINK 2 cannot write a site with several ALT alleles as BGEN.
    for (String form :
        extra == Extra.SEVERAL_ALTS
            ? List.<String>of()
            : List.of("1.1", "1.2 bits=8", "1.3 bits=16", "1.2 bits=11")) {
      Plink.two(
          folder,
          "--pfile p "
              + (samples % 2 == 0 ? "vzs " : "")
              + "--export bgen-"
              + form
              + " ref-first --out b");
      Genotypes bgen = Genotypes.read(folder.resolve("b.bgen"));
      // Each of two probabilities is off by up to half a step, and one of them counts twice.
      int bits = form.contains("=") ? Integer.parseInt(form.substring(form.indexOf('=') + 1)) : 15;
      // At a site with some phase, PLINK writes an unphased heterozygote as two halves, which
      // round.
      bgen.assertRows(cohort.counts(), extra != Extra.NONE ? 1.5 / ((1 << bits) - 1) : 0);
      assertThat(bgen.names()).isEqualTo(vcf.names());
      assertThat(bgen.samples()).isEqualTo(vcf.samples());
      assertThat(bgen.packed() || extra != Extra.NONE).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bgen/example.16bits.oxford.bgen",
        "bgen/example.3bits.bgen",
        "bgen/example.8bits.bgen",
        "bgen/example.8bits.uncompressed.bgen",
        "bgen/example.8bits.zstd.bgen",
        "bgen/phased.8bits.bgen",
        "regenie/example.bgen",
        "regenie/example_3chr_zstd.bgen",
        "regenie/example.pgen"
      })
  void examplesAgreeWithPlinksOwnReading(String name) throws Exception {
    Path file =
        name.endsWith(".bgen")
            ? Genotypes.copyExample(name, folder)
            : Path.of(Prerequisites.data("genotypes/" + name)).toAbsolutePath();
    Path samples = Path.of(file.toString().replace(".bgen", ".sample"));
    Plink.two(
        folder,
        "--export A --out a",
        name.endsWith(".pgen")
            ? List.of("--pfile", file.toString().replace(".pgen", ""))
            : List.of("--bgen", file, "ref-first"),
        name.endsWith(".bgen") && Files.exists(samples) ? List.of("--sample", samples) : List.of());
    List<String[]> lines =
        Files.readAllLines(folder.resolve("a.raw")).stream().map(line -> line.split("\t")).toList();

    // PLINK counts REF here, and prints three decimals of a dosage that it holds in steps of 2^-14.
    Genotypes.read(file)
        .assertRows(
            IntStream.range(6, lines.get(0).length)
                .mapToObj(
                    column ->
                        lines.stream()
                            .skip(1)
                            .mapToDouble(
                                cells ->
                                    cells[column].equals("NA")
                                        ? Double.NaN
                                        : 2 - Double.parseDouble(cells[column]))
                            .toArray())
                .toList(),
            0.0005 + 0x1p-14);
  }

  /** PLINK 2 cannot read this file. QCTOOL's VCF of it gives each genotype's probability. */
  @Test
  void mixedPloidiesAndSeveralAllelesAgreeWithQctool() throws IOException {
    Genotypes found =
        Genotypes.read(Path.of(Prerequisites.data("genotypes/bgen/complex.16bits.bgen")));

    Map<String, double[]> expected =
        Map.of(
            "V1_G", new double[] {0, 0, 0, 1},
            "V2_G", new double[] {0, 0, 0, 2},
            "V3_G", new double[] {0, 2, 0, 1},
            "M4_G", new double[] {0, 0, 1, 0},
            "M4_T", new double[] {0, 0, 0, 1},
            "M6_GT", new double[] {0, 0, 2, 0},
            "M8_GTTTTT", new double[] {0, 0, 0, 0},
            "M9_G", new double[] {0, 0, 0, 1},
            "M9_GTTTT", new double[] {0, 0, 0, 1},
            "M9_GTTTTT", new double[] {0, 2, 0, 0});

    expected.forEach(
        (name, row) ->
            assertThat(found.rows().get(found.names().indexOf(name)))
                .as(name)
                .containsExactly(row));
    assertThat(
            IntStream.range(0, found.names().size())
                .filter(row -> found.statuses().get(row) == Status.POLYPLOID)
                .mapToObj(found.names()::get))
        .containsExactly("M5_G", "M10_G");
  }
}
