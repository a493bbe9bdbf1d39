package org.sparsift.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.samskivert.mustache.Mustache;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sparsift.Build;
import org.sparsift.Diagnostic;
import org.sparsift.Words;

/**
 * One page that opens offline. All text goes through the template's escaping, and plot data is JSON
 * that is only ever drawn on a canvas.
 *
 * @param findings what was found, with the sentence that matters most first
 * @param facts how the run was made, as (name, value)
 */
public record Report(
    String title,
    List<Figure> figures,
    List<String> findings,
    List<Diagnostic> warnings,
    List<Plot> plots,
    List<Table> tables,
    List<String> assumptions,
    List<Figure> facts) {
  public static final String FILE_NAME = "report.html";

  private static final int LONGEST_TEXT = 2000;
  private static final int MOST_SENTENCES = 100;

  /** A value with its name. */
  public record Figure(String name, String value) {}

  /** A plot, of a kind that report.js can draw from this data. */
  public record Plot(
      String kind, String title, String caption, boolean wide, Map<String, Object> data) {}

  /** A table of text. */
  public record Table(String title, List<String> header, List<List<String>> rows) {}

  /** With every sentence of Sparsift's own reworded. Tables and plots hold only the user's text. */
  public Report reworded(UnaryOperator<String> wording) {
    return new Report(
        title,
        figures,
        findings.stream().map(wording).toList(),
        warnings,
        plots,
        tables,
        assumptions.stream().map(wording).toList(),
        facts);
  }

  /** With some findings before the others, and some plots after. */
  public Report with(List<String> firstFindings, List<Plot> lastPlots) {
    return new Report(
        title,
        figures,
        Stream.concat(firstFindings.stream(), findings.stream()).toList(),
        warnings,
        Stream.concat(plots.stream(), lastPlots.stream()).toList(),
        tables,
        assumptions,
        facts);
  }

  /**
   * The page.
   *
   * @param reading the findings that only say how the input was read, which are shown apart
   */
  public String html(MethodsParagraph methods, List<String> reading) {
    Map<String, Object> page = new HashMap<>();
    page.put("report", this);
    page.put(
        "findings", bounded(findings.stream().filter(text -> !reading.contains(text)).toList()));
    page.put("reading", bounded(reading));
    page.put("methods", methods.text());
    page.put("references", methods.references());
    page.put("warnings", bounded(warnings.stream().map(Diagnostic::toString).toList()));
    page.put("hasWarnings", !warnings.isEmpty());
    page.put("style", resource("report.css"));
    page.put("script", resource("report.js") + resource("tables.js"));
    page.put(
        "library",
        resource(
            "/META-INF/resources/webjars/echarts/"
                + Build.echartsVersion()
                + "/dist/echarts.common.min.js"));
    page.put(
        "data",
        scriptSafeJson(
            plots.stream().map(plot -> Map.of("kind", plot.kind(), "data", plot.data())).toList()));
    return Mustache.compiler().compile(resource("report.html.mustache")).execute(page);
  }

  private static List<String> bounded(List<String> sentences) {
    Stream<String> shown =
        sentences.stream().limit(MOST_SENTENCES).map(text -> Words.shorten(text, LONGEST_TEXT));
    return (sentences.size() > MOST_SENTENCES
            ? Stream.concat(shown, Stream.of("The rest is in summary.json."))
            : shown)
        .toList();
  }

  /** Without a less-than sign, nothing in the data can end the script element that holds it. */
  private static String scriptSafeJson(Object data) {
    try {
      return new ObjectMapper().writeValueAsString(data).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String resource(String name) {
    return Build.resource(Report.class, name);
  }
}
