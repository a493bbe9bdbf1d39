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

/** Opens a report in headless Chromium. */
public final class Browser {
  private static final String LISTENER =
      "<script>window.faults = []; addEventListener('error', (e) => faults.push(e.message));"
          + " addEventListener('securitypolicyviolation', (e) =>"
          + " faults.push(e.blockedURI));</script>";

  /** Notes how many coloured pixels each plot has, and shows the first plot's first tooltip. */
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
        });
        const chart = echarts.getInstanceByDom(document.querySelector('.plot'));
        if (chart) chart.dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: 0});
        document.body.dataset.faults = faults.join('; ');
      });</script>
      """;

  private Browser() {}

  /** The page once its scripts have run, which they must do without an error. */
  public static Document open(Outcome run) throws IOException, InterruptedException {
    String chromium = Prerequisites.program("chromium", "google-chrome");
    Path folder = Files.createTempDirectory(run.succeeded().folder().getParent(), "browser");
    String html = Files.readString(run.folder().resolve("report.html"));
    Path page =
        Files.writeString(
            folder.resolve("page.html"),
            html.replaceFirst("<title>", LISTENER + "<title>") + PROBE);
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
    Document document =
        Jsoup.parse(
            Outcome.ofProcess(folder, Map.of(), chromium, flags, page.toUri()).succeeded().out());
    assertThat(document.body().hasAttr("data-faults")).as("the probe ran").isTrue();
    assertThat(document.body().attr("data-faults")).isEmpty();
    return document;
  }

  /** The kinds of the plots that have something drawn on them. */
  public static List<String> drawnPlots(Document page) {
    return page.select(".plot").stream()
        .filter(plot -> Integer.parseInt(plot.attr("data-coloured")) > 300)
        .map(plot -> plot.attr("data-kind"))
        .toList();
  }
}
