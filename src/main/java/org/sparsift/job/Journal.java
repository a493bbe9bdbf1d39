package org.sparsift.job;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sparsift.Build;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.numeric.Blas;
import org.sparsift.report.Report;

/** What a run notes as it goes, for summary.json and the report. */
final class Journal {
  private static final int LONGEST_FACT = 500;

  private final String job;
  private final long seed;
  private final Map<String, Object> options;
  private final List<Map<String, Object>> inputs = new ArrayList<>();
  private final Map<String, Object> figures = new LinkedHashMap<>();
  private final Map<String, Double> timings = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final long started = System.nanoTime();
  private long stepStarted = started;
  private String step = "start";

  Journal(String job, long seed, Map<String, Object> options) {
    this.job = job;
    this.seed = seed;
    this.options = options;
  }

  void startStep(String key) {
    timings.merge(step, secondsSince(stepStarted), Double::sum);
    step = key;
    stepStarted = System.nanoTime();
  }

  void input(String role, Location file, long bytes) {
    inputs.add(new TreeMap<>(Map.of("role", role, "path", file.toString(), "bytes", bytes)));
  }

  /** Records a headline figure. JSON has no NaN or infinity, so they are left out. */
  void figure(String key, Object value) {
    if (!(value instanceof Double number) || Double.isFinite(number)) {
      figures.put(key, value);
    }
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  void warn(Collection<String> several) {
    warnings.addAll(several);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** How the run was made, as the report lists it. */
  List<Report.Figure> facts() {
    List<Report.Figure> facts = new ArrayList<>();
    facts.add(
        new Report.Figure(
            "Program", "Sparsift " + Build.version() + " " + job + ", on " + Blas.name()));
    options.forEach(
        (name, value) -> {
          String text =
              value instanceof List<?> list
                  ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
                  : value.toString();
          if (!text.isEmpty() && !(value instanceof Boolean) && !value.equals(Map.of())) {
            facts.add(
                new Report.Figure(
                    "--" + name.replace('_', '-'), Words.shorten(text, LONGEST_FACT)));
          }
        });
    return facts;
  }

  Map<String, Object> summary() {
    startStep("total");
    timings.put("total", secondsSince(started));
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("job", job);
    summary.put("version", Build.version());
    summary.put("seed", seed);
    summary.putAll(figures);
    summary.put("warnings", warnings());
    summary.put("options", options);
    summary.put("inputs", inputs);
    summary.put("blas", Blas.name());
    summary.put("timings", timings);
    return summary;
  }

  private static double secondsSince(long nanos) {
    return Math.round((System.nanoTime() - nanos) / 1e6) / 1e3;
  }
}
