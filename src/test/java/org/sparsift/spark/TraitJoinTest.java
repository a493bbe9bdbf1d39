package org.sparsift.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.InputException;
import org.sparsift.testing.Packing;
import org.sparsift.testing.Prerequisites;
import org.sparsift.testing.WithSpark;

class TraitJoinTest extends WithSpark {

  @TempDir Path folder;

  @Test
  void eachKindOfRowIsAlignedAndCounted() throws IOException {
    TraitTable first =
        table(
            "x",
            "SNP A1 A2 Z/same A G 1/swap A G 2/strand A G 3/both A G 4/wrong A G 5/vague A T 6/only"
                + " A G 7/twice A G 8/multi A G 9/multi T G 10");
    TraitTable second =
        table(
            "y",
            "SNP A1 A2 Z/new C T 1/multi G T 2/multi A G 3/twice A G 4/twice G A 5/vague T A"
                + " 6/wrong A C 7/both C T 8/strand T C 9/swap g a 10/same A G 11/same A G 11");
    try (JoinedTraits joined = TraitJoin.withDefaults().join(spark, List.of(first, second))) {
      assertThat(lines(joined))
          .containsExactly(
              "same A 1.0 11.0 ok",
              "swap A 2.0 -10.0 ok",
              "strand A 3.0 9.0 ok",
              "both A 4.0 -8.0 ok",
              "wrong A 5.0 null allele_mismatch",
              "vague A 6.0 -6.0 ok",
              "only A 7.0 null incomplete",
              "twice A 8.0 null repeated",
              "multi A 9.0 3.0 ok",
              "multi T 10.0 -2.0 ok",
              "new C null 1.0 incomplete");
      assertThat(joined.alignment("y"))
          .isEqualTo(
              Map.of(
                  "same",
                  3L,
                  "swapped",
                  3L,
                  "other_strand",
                  1L,
                  "other_strand_swapped",
                  1L,
                  "mismatch",
                  1L,
                  "repeated",
                  2L,
                  "strand_ambiguous",
                  1L));
      assertThat(joined.complete()).isEqualTo(7);
    }
    try (JoinedTraits joined =
        TraitJoin.withDefaults().withoutAmbiguous().join(spark, List.of(first, second))) {
      assertThat(lines(joined)).contains("vague A null null strand_ambiguous");
    }
    assertThat(spark.getPersistentRDDs()).isEmpty();
  }

  @Test
  void tablesWithOtherIdsMeetByPosition() throws IOException {
    TraitTable first = table("x", "id chr pos ea oa z/rs1 1 5 A G 1/rs2 X 5 A AT 2/rs3 X 5 AT A 3");
    TraitTable second =
        table("y", "id chr pos ea oa score/b chr23 5 AT A 4/a chr1 5 G A 5")
            .withColumn("z", "score");
    try (JoinedTraits joined = TraitJoin.withDefaults().join(spark, List.of(first, second))) {
      assertThat(joined.key()).isEqualTo(TraitJoin.Key.POSITION);
      assertThat(lines(joined))
          .containsExactly("rs1 A 1.0 -5.0 ok", "rs2 A 2.0 null incomplete", "rs3 AT 3.0 4.0 ok");
    }
    assertThatThrownBy(
            () ->
                TraitJoin.withDefaults()
                    .withKey(TraitJoin.Key.ID)
                    .join(spark, List.of(first, second)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no variant in common");
  }

  @Test
  void genesNeedNoAlleles() throws IOException {
    try (JoinedTraits joined =
        TraitJoin.withDefaults()
            .join(spark, List.of(table("x", "gene z/a 1/b 2"), table("y", "gene z/b 3/a -4")))) {
      assertThat(lines(joined)).containsExactly("a null 1.0 -4.0 ok", "b null 2.0 3.0 ok");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SNP A1 A2 P/a A G 0.1, no sign",
    "SNP Z/a 1, no effect allele",
    "SNP A1 A2 Z/a A C 1, 1 match with other alleles",
    "SNP A1 A2 Z/a A G 1/b A G x, line 3"
  })
  void whatCannotBeJoinedIsRefused(String second, String message) throws IOException {
    List<TraitTable> tables = List.of(table("x", "SNP A1 A2 Z/a A G 1"), table("y", second));
    assertThatThrownBy(() -> TraitJoin.withDefaults().join(spark, tables))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theMouseLipidsJoinTheSameAfterHalfOfOneTableIsSwapped() throws IOException {
    List<TraitTable> tables = new ArrayList<>();
    Stream.of("HDL", "LDL", "TC", "TG")
        .forEach(
            name ->
                tables.add(
                    TraitTable.of(
                        name,
                        Prerequisites.data("sumstats/mouse/mice." + name + ".glm.linear.gz"))));
    Random random = new Random(1);
    List<String> swapped = new ArrayList<>();
    int changed = 0;
    for (String line :
        Packing.gunzip(Prerequisites.data("sumstats/mouse/mice.TC.glm.linear.gz"))
            .lines()
            .toList()) {
      String[] cells = line.split("\t");
      if (!swapped.isEmpty() && random.nextBoolean()) {
        cells[5] = cells[5].equals(cells[3]) ? cells[4] : cells[3];
        IntStream.of(8, 10)
            .forEach(
                i -> cells[i] = cells[i].startsWith("-") ? cells[i].substring(1) : "-" + cells[i]);
        changed++;
      }
      swapped.add(String.join("\t", cells));
    }
    Collections.shuffle(swapped.subList(1, swapped.size()), random);
    List<TraitTable> altered = new ArrayList<>(tables);
    altered.set(2, TraitTable.of("TC", Files.write(folder.resolve("TC.txt"), swapped).toString()));
    try (JoinedTraits before = TraitJoin.withDefaults().join(spark, tables);
        JoinedTraits after = TraitJoin.withDefaults().join(spark, altered)) {
      assertThat(before.complete()).isEqualTo(10_074);
      assertThat(after.toDataset(session).collectAsList())
          .isEqualTo(before.toDataset(session).collectAsList());
      assertThat(after.alignment("TC").get("swapped"))
          .isCloseTo(changed, within(before.alignment("TC").get("swapped")));
      // The first row of the TG table has a negative effect and p = 0.000266938; R's qnorm gives
      // this.
      assertThat(before.toDataset(session).first().<Double>getAs("z_TG"))
          .isCloseTo(-3.645436813, within(1e-8));
    }
  }

  private TraitTable table(String name, String text) throws IOException {
    return TraitTable.of(
        name, Files.writeString(folder.resolve(name), text.replace('/', '\n') + "\n").toString());
  }

  private static List<String> lines(JoinedTraits joined) {
    return joined
        .toDataset(session)
        .select("id", "effect_allele", "z_x", "z_y", "status")
        .collectAsList()
        .stream()
        .map((Row row) -> row.mkString(" "))
        .toList();
  }
}
