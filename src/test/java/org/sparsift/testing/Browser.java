package org.sparsift.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Opens a report in headless Chromium, at the width of a desktop and of a phone. */
public final class Browser {
  private static final String LISTENER =
      "<script>window.faults = []; addEventListener('error', (e) => faults.push(e.message));"
          + " addEventListener('securitypolicyviolation', (e) =>"
          + " faults.push(e.blockedURI));</script>";

  /**
   * Notes how many coloured pixels each plot has, and shows the first plot's first tooltip. Upright
   * labels that overlap, and a page that is wider than its window, count as faults.
   */
  private static final String PROBE =
      """
      <script>addEventListener('load', () => {
        document.querySelectorAll('.plot').forEach((plot) => {
          let coloured = 0;
          plot.querySelectorAll('canvas').forEach((canvas) => {
            const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
            for (let i = 0; i < pixels.length; i += 4) {
              if (pixels[i + 3] > 0 && Math.abs(pixels[i] - pixels[i + 2]) > 20) coloured++;
            }
          });
          plot.dataset.coloured = coloured;
          const labels = echarts.getInstanceByDom(plot).getZr().storage.getDisplayList(true)
            .filter((one) => one.type === 'tspan' && one.style.text.trim() && !one.invisible && !one.__clipPaths?.length)
            .filter((one) => Math.abs((one.transform?.[0] ?? 1) * (one.transform?.[1] ?? 0)) < 0.01)
            .map((one) => {
              const box = one.getBoundingRect().clone();
              box.applyTransform(one.transform);
              return Object.assign(box, {text: one.style.text});
            });
          plot.dataset.labels = labels.map((label) => label.text).join('|');
          const shared = (a, b, at, size) => Math.min(a[at] + a[size], b[at] + b[size]) - Math.max(a[at], b[at]);
          labels.forEach((a, i) => labels.slice(0, i)
            .filter((b) => shared(a, b, 'x', 'width') > 1 && shared(a, b, 'y', 'height') > 2)
            .forEach((b) => faults.push(`${plot.dataset.kind} at ${innerWidth}: '${a.text}' overlaps '${b.text}'`)));
        });
        if (document.documentElement.scrollWidth > innerWidth) faults.push('wider than ' + innerWidth);
        const chart = echarts.getInstanceByDom(document.querySelector('.plot'));
        if (chart) chart.dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: 0});
        if (window.act) act();
        document.body.dataset.faults = faults.join('; ');
      });</script>
      """;

  /** Chromium's window cannot be as narrow as a phone, but a frame can. */
  private static final String FRAMES =
      """
      <!DOCTYPE html><meta charset="utf-8"><body>
      <iframe width="1200" height="900"></iframe><iframe width="375" height="700"></iframe>
      <script>addEventListener('load', () => setTimeout(() => document.querySelectorAll('iframe').forEach((frame) => {
        frame.dataset.page = frame.contentDocument.documentElement.outerHTML;
      }), 500));</script>
      """;

  private Browser() {}

  /** The page once its scripts have run, which they must do without an error. */
  public static Document open(Outcome run) throws IOException, InterruptedException {
    return open(run, "");
  }

  /** As the shorter form, after a script has acted on the page as a reader might. */
  public static Document open(Outcome run, String action) throws IOException, InterruptedException {
    String chromium = Prerequisites.program("chromium", "google-chrome");
    Path folder = Files.createTempDirectory(run.succeeded().folder().getParent(), "browser");
    String html = Files.readString(run.folder().resolve("report.html"));
    Document host = Jsoup.parse(FRAMES);
    host.select("iframe")
        .attr(
            "srcdoc",
            html.replaceFirst("<title>", LISTENER + "<title>")
                + "<script>function act() {"
                + action
                + "}</script>"
                + PROBE);
    Path page = Files.writeString(folder.resolve("page.html"), host.outerHtml());
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1200,900",
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=3000",
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    List<Document> pages =
        Jsoup.parse(
                Outcome.ofProcess(folder, Map.of(), chromium, flags, page.toUri())
                    .succeeded()
                    .out())
            .select("iframe")
            .stream()
            .map(frame -> Jsoup.parse(frame.attr("data-page")))
            .toList();
    assertThat(pages)
        .hasSize(2)
        .allMatch(shown -> shown.body().hasAttr("data-faults"), "the probe ran");
    assertThat(pages.stream().map(shown -> shown.body().attr("data-faults"))).containsOnly("");
    return pages.get(0);
  }

  /** The kinds of the plots that have something drawn on them. */
  public static List<String> drawnPlots(Document page) {
    return page.select(".plot").stream()
        .filter(plot -> Integer.parseInt(plot.attr("data-coloured")) > 300)
        .map(plot -> plot.attr("data-kind"))
        .toList();
  }
}
