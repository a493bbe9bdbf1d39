package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.testing.Line;
import org.sparsift.testing.Matrices;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Packing;
import org.sparsift.testing.Samples;
import org.sparsift.testing.Sessions;

@Tag("slow")
class FeatureFormatsTest {
  private static final String CLEAN = "id,s0,s1,s2,s3/x,1,2,4,8/y,3,1,NA,5/";

  @TempDir Path folder;

  @Test
  void orientationCompressionAndParquetGiveTheSameScores() throws IOException {
    double[][] rows = Samples.correlatedNoise(new Random(1), 2500, 12, 0.1);
    rows[5][5] = Double.NaN;
    Path groups = Matrices.groups(folder, 10);
    Path plain = Matrices.write(folder.resolve("plain.tsv"), rows, false);
    Path turned = Matrices.write(folder.resolve("turned.tsv"), rows, true);
    Path narrow = Matrices.write(folder.resolve("narrow.tsv"), Arrays.copyOf(rows, 30), true);
    try (SparkSession spark = Sessions.start()) {
      for (Path text : List.of(plain, narrow)) {
        Dataset<Row> frame =
            spark
                .read()
                .option("sep", "\t")
                .option("header", true)
                .option("inferSchema", true)
                .option("nullValue", "NaN")
                .csv(text.toString());
        frame
            .write()
            .option("maxRecordsPerFile", text == plain ? 1000 : 5)
            .parquet(text + ".parquet");
      }
    }
    String expected = score(plain, groups).resultText();
    for (Packing packing : Packing.values()) {
      assertThat(
              score(packing.write(folder.resolve("packed"), Files.readString(plain)), groups)
                  .resultText())
          .isEqualTo(expected);
    }
    assertThat(score(turned, groups).resultText()).isEqualTo(expected);
    assertThat(score(Path.of(plain + ".parquet"), groups).resultText()).isEqualTo(expected);
    assertThat(score(Path.of(narrow + ".parquet"), groups).results())
        .isEqualTo(Line.parse(expected).subList(0, 30));
    assertThat(
            Outcome.ofJob(folder, "screen", Matrices.options(turned, groups), "--partitions", 3)
                .figure("signal_proportion"))
        .isEqualTo(
            Outcome.ofJob(folder, "screen", Matrices.options(plain, groups))
                .figure("signal_proportion"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,symbol,s3,s2,s1,s0,other/x,ABC,8,4,2,1,word/y,DEF,5,NA,1,3,word/",
        ",gene,s0,s1,s2,s3/0,x,1,2,4,8/1,y,3,1,,5/",
        ",gene,s0,s1,s2,s3/8,x,1,2,4,8/3,y,3,1,,5/",
        "s0,s1,s2,s3,gene/1,2,4,8,x/3,1,,5,y/",
        "Details,Values,,,/id,s0,s1,s2,s3/x,1,2,4,8/y,3,1,NA,5/",
        "FID IID PAT MAT SEX PHENOTYPE x y/f s0 0 0 1 2 1 3/f s1 0 0 2 2 2 1/f s2 0 0 1 1 4 NA/f s3"
            + " 0 0 1 1 8 5/",
        "\"s0\" \"s1\" \"s2\" \"s3\"/\"x\" 1 2 4 8/\"y\" 3 1 NA 5/",
        "#1.2/2\t4/Name\tDescription\ts0\ts1\ts2\ts3/x\ta b\t1\t2\t4\t8/y\tc\t3\t1\t\t5/",
        ",x,y/s3,8,5/s0,1,3/other,word,word/s1,2,1/s2,4,/",
        "\"\",\"sample\",\"x\",\"y\"/\"1\",\"s0\",1,3/\"2\",\"s1\",2,1/\"3\",\"s2\",4,NA/\"4\",\"s3\",8,5/"
      })
  void layoutsThatToolsWrite(String text) throws IOException {
    Path groups = Matrices.groups(folder, 4);
    assertThat(score(write("other.txt", text), groups).resultText())
        .isEqualTo(score(write("clean.csv", CLEAN), groups).resultText());
  }

  @Test
  void oneFileMayHoldTheTraitAndTheFeatures() throws IOException {
    Path both = write("both.csv", "id,group,x,y/s0,b,1,3/s1,b,2,1/s2,a,4,NA/s3,a,8,5/");
    assertThat(score(both, both).resultText())
        .isEqualTo(score(write("clean.csv", CLEAN), Matrices.groups(folder, 4)).resultText());
  }

  @Test
  void aSortedIndexIsNotTakenForNumericIds() throws IOException {
    Path both = write("both.csv", ",id,group,x/2,1,b,1/4,2,b,2/1,3,a,4/3,4,a,8/");
    assertThat(score(both, both).results())
        .singleElement()
        .matches(row -> row.number("beta") == -4.5);
    score(write("m.csv", ",mouse,x/2,1,1.5/4,2,2/1,3,4/3,4,8/"), both)
        .refused("unnamed first column or in 'mouse'");
  }

  @Test
  void samplesAreFoundFarDownATallMatrix() throws IOException {
    Path tall =
        Matrices.write(
            folder.resolve("tall.tsv"), Samples.correlatedNoise(new Random(1), 2, 3000, 0), true);
    assertThat(
            score(tall, write("late.csv", "id,group/s2500,a/s2501,a/s2502,b/s2503,b/"))
                .figure("samples_matched"))
        .isEqualTo(4);
  }

  @Test
  void aFirstRowThatIsAllMissingIsNoHeaderAndAnExactFitIsFlagged() throws IOException {
    Outcome run =
        score(
            write("m.txt", "s0\ts1\ts2\ts3/x\tNA\tNA\tNA\tNA/y\t1\t1\t0\t0/z\t1\t2\t4\t8/"),
            Matrices.groups(folder, 4));
    assertThat(run.result("x").text("status")).isEqualTo("all_missing");
    assertThat(run.err()).contains("1 feature fits 'group' exactly");
  }

  @Test
  void anAmbiguousOrientationIsRefusedUntilItIsGiven() throws IOException {
    Path matrix = write("m.csv", ",0,1,2,3/0,1,2,4,8/1,3,1,2,5/2,1,1,2,3/3,4,4,1,0/");
    Path groups = write("g.csv", "id,group/0,b/1,b/2,a/3,a/");
    score(matrix, groups).refused("--orientation");
    assertThat(
            Outcome.ofJob(
                    folder,
                    "score",
                    Matrices.options(matrix, groups),
                    "--orientation",
                    "features-in-rows")
                .result("0")
                .number("beta"))
        .isEqualTo(-4.5);
    assertThat(
            Outcome.ofJob(
                    folder,
                    "score",
                    Matrices.options(matrix, groups),
                    "--orientation",
                    "samples-in-rows")
                .result("0")
                .number("beta"))
        .isEqualTo(-0.5);
  }

  @Test
  void idsStayTextAndRowsKeepTheirPlace() throws IOException {
    Path matrix =
        write(
            "m.csv",
            "id,s0,s1,s2,s3/007,1,2,4,8/1e5,1,1,1,1/2-Sep,1,2,4,-Inf/=SUM(A1),3,1,2,5/007,,,,/");
    Outcome run = score(matrix, Matrices.groups(folder, 4));
    assertThat(run.results())
        .extracting(row -> row.text("id") + " " + row.text("status"))
        .containsExactly(
            "007 ok", "1e5 no_variance", "2-Sep infinite_value", "'=SUM(A1) ok", "007 all_missing");
    assertThat(run.result("1e5").text("p_value")).isEqualTo("NA");
    assertThat(run.figure("tested")).isEqualTo(2);
    assertThat(run.err())
        .contains("like a date, such as '2-Sep'", "1 ID is repeated, such as '007'");
  }

  @Test
  void parquetResultsHoldWhatTheTextDoes() throws IOException {
    List<Line> text =
        Outcome.ofJob(folder, "screen", Samples.SIMULATED, "--min-maf", 0.1).results();
    Outcome run =
        Outcome.ofJob(
                folder,
                "screen",
                Samples.SIMULATED,
                "--min-maf",
                0.1,
                "--format",
                "parquet",
                "--partitions",
                2)
            .succeeded();
    assertThat(run.folder().resolve("results.parquet")).isRegularFile();
    try (SparkSession spark = Sessions.start()) {
      List<Row> rows =
          spark.read().parquet(run.folder().resolve("results.parquet").toString()).collectAsList();
      assertThat(rows).hasSameSizeAs(text);
      for (int i = 0; i < rows.size(); i++) {
        for (Map.Entry<String, String> cell : text.get(i).cells().entrySet()) {
          Object value = rows.get(i).getAs(cell.getKey());
          if (value instanceof Double number) {
            assertThat(Double.parseDouble(cell.getValue()))
                .isCloseTo(number, withinPercentage(1e-5));
          } else {
            assertThat(cell.getValue()).isEqualTo(Objects.toString(value, "NA"));
          }
        }
      }
    }
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('/', '\n'));
  }

  private Outcome score(Path matrix, Path groups) {
    return Outcome.ofJob(folder, "score", Matrices.options(matrix, groups));
  }
}
