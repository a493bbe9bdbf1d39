package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sparsift.io.samples.SampleTable;
import org.sparsift.io.text.DelimitedTable;
import org.sparsift.testing.Matrices;
import org.sparsift.testing.Mutations;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Packing;
import org.sparsift.testing.Prerequisites;

/** A matrix, a sample table and a results table, each saved as other programs save them. */
class SavedFormsTest {
  private static final String MATRIX =
      "gene,007,s2,s3,s4,s5,s6\nZo\u00eb,1.5,2.25,-4.0,8.5,0.5,1.0\n1e5,3.5,1.0,NA,5.5,2.5,0.125\n";
  private static final String SAMPLES =
      "sample,group,age\ns2,b,31.5\n007,b,45.0\ns3,a,28.25\ns4,a,NA\ns5,a,51.0\ns6,b,39.5\n";
  private static final String STATS =
      "id,beta,se,p\nZo\u00eb,-1.5,0.5,0.0027\n007,0.25,0.5,0.617\n1e5,NA,NA,NA\n";

  @TempDir Path folder;

  static Stream<Arguments> forms() {
    UnaryOperator<String> quoted = text -> text.replaceAll("(?m)^([^,]+)", "\"$1\"");
    UnaryOperator<String> indexed =
        text ->
            IntStream.range(0, (int) text.lines().count())
                .mapToObj(i -> (i == 0 ? "" : i - 1) + "," + text.lines().toList().get(i) + "\n")
                .collect(Collectors.joining());
    return Stream.of(
        form(
            "Excel's CSV UTF-8",
            "UTF-8",
            text -> "\ufeff" + text.replace("NA", "#N/A").replace("\n", "\r\n")),
        form(
            "Excel's European CSV",
            "windows-1252",
            text -> text.replace(',', ';').replace('.', ',').replace("\n", "\r\n")),
        form(
            "Excel's Unicode text",
            "x-UTF-16LE-BOM",
            text -> text.replace(',', '\t').replace("NA", "").replace("\n", "\r\n")),
        form(
            "an old Mac's, with a title and empty cells",
            "UTF-8",
            text ->
                ("Study 12"
                        + ",".repeat(text.lines().findFirst().orElseThrow().split(",").length - 1)
                        + "\n"
                        + text)
                    .replace("\n", ",\r")),
        form(
            "R's write.table",
            "UTF-8",
            text -> quoted.apply(text.substring(text.indexOf(',') + 1)).replace(',', ' ')),
        form(
            "R's write.csv",
            "UTF-8",
            text -> "\"\"" + quoted.apply(text).substring(quoted.apply(text).indexOf(','))),
        form("pandas, with its index", "UTF-8", text -> indexed.apply(text.replace("NA", ""))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void eachGivesTheCleanFilesResult(String name, Charset charset, UnaryOperator<String> change)
      throws IOException {
    assertThat(
            score(write(change.apply(MATRIX), charset), write(change.apply(SAMPLES), charset))
                .resultText())
        .isEqualTo(clean());
    assertThat(
            Outcome.ofJob(folder, "screen", "--stats", write(change.apply(STATS), charset))
                .resultText())
        .isEqualTo(
            Outcome.ofJob(folder, "screen", "--stats", write(STATS, StandardCharsets.UTF_8))
                .resultText());
  }

  /** openpyxl 3.0 writes the workbook. */
  @Test
  void aWorkbook() throws Exception {
    Prerequisites.python(
        folder,
        "openpyxl",
        """
        import openpyxl
        book = openpyxl.Workbook()
        sheet = book.create_sheet('Samples')
        for row in (['Study 12'], [], ['sample', 'group', 'age', 'note'], ['s2', 'b', 31.5, 'two\\nlines, "quoted"'], [7, 'b', 45],
                    ['s3', 'a', 28.25], ['s4', 'a', '#N/A'], ['s5', 'a', 51], ['s6', 'b', 39.5]):
            sheet.append(row)
        sheet['A5'].number_format = '000'
        book.copy_worksheet(sheet).title = 'Draft'
        book['Draft']['C6'] = '=C5+1'
        book.save('samples.xlsx')
        """);
    Path matrix = write(MATRIX, StandardCharsets.UTF_8);
    Path book = folder.resolve("samples.xlsx");
    Outcome run = score(matrix, book);
    assertThat(run.resultText()).isEqualTo(clean());
    assertThat(run.err()).contains("'Samples' was read");
    score(matrix, book, "--sheet", "draft").refused("samples.xlsx, line 6, column 'age'", "=C5+1");
    score(matrix, book, "--sheet", "Final").refused("no sheet is named 'Final'");

    Random random = new Random(1);
    byte[] original = Files.readAllBytes(book);
    for (int trial = 0; trial < 500; trial++) {
      Path mutant = Files.write(folder.resolve("mutant.xlsx"), Mutations.of(original, random));
      Mutations.assertResultOrRefusal(
          () -> SampleTable.open(Packing.locate(mutant), null, null).read(null, List.of("age")));
    }
  }

  @Test
  void aLargeGzipFileSaysThatItTakesOneCore() throws IOException {
    byte[] noise = new byte[17 << 20];
    new Random(1).nextBytes(noise);
    Path file =
        Packing.GZIP.write(
            folder.resolve("large.gz"),
            "id,p\n"
                + java.util.Base64.getMimeEncoder().encodeToString(noise).replace("\r\n", ",1\n")
                + ",1\n");
    assertThat(DelimitedTable.open(Packing.locate(file), null).warnings())
        .singleElement()
        .asString()
        .contains("one core", "bgzip");
  }

  private static Arguments form(String name, String charset, UnaryOperator<String> change) {
    return Arguments.of(name, Charset.forName(charset), change);
  }

  private String clean() throws IOException {
    return score(write(MATRIX, StandardCharsets.UTF_8), write(SAMPLES, StandardCharsets.UTF_8))
        .resultText();
  }

  private Path write(String text, Charset charset) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "table", ".txt"), text, charset);
  }

  private Outcome score(Path matrix, Path samples, Object... options) {
    return Outcome.ofJob(
        folder, "score", Matrices.options(matrix, samples), "--covariates", "age", options);
  }
}
