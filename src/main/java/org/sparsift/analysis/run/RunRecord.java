package org.sparsift.analysis.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sparsift.Build;
import org.sparsift.Diagnostic;
import org.sparsift.LibraryWording;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.numeric.Blas;
import org.sparsift.report.MethodsParagraph;
import org.sparsift.report.Report;

/** What a run notes as it goes, for its outcome, summary.json and the report. */
public final class RunRecord {
  private static final int LONGEST_FACT = 500;

  private final String job;
  private final long seed;
  private final Map<String, Object> options = new LinkedHashMap<>();
  private final boolean namesFlags;
  private final List<Map<String, Object>> inputs = new ArrayList<>();
  private final Map<String, Object> figures = new LinkedHashMap<>();
  private final Map<String, Long> nanosByStep = new LinkedHashMap<>();
  private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();
  private final Set<String> readings = new LinkedHashSet<>();
  private @Nullable String step = "start";
  private long stepStarted;

  RunRecord(Work<?> work, Settings settings, Caller caller) {
    job = work.name();
    seed = settings.get(Run.SEED);
    namesFlags = caller.flags().isPresent();
    stepStarted = caller.startedAt();
    caller
        .flags()
        .orElseGet(() -> settings.byFlag(work.recorded()))
        .forEach((flag, value) -> options.put(flag.substring(2).replace('-', '_'), plain(value)));
    warn(caller.diagnostics());
  }

  /** Records a file that was read. */
  public void input(String role, Location file, long bytes) {
    inputs.add(new TreeMap<>(Map.of("role", role, "path", file.toString(), "bytes", bytes)));
  }

  /** Records a headline figure. JSON has no NaN or infinity, so they are left out. */
  public void figure(String key, Object value) {
    if (!(value instanceof Double number) || Double.isFinite(number)) {
      figures.put(key, value);
    }
  }

  /** Marks a sentence as one on how the input was read, and returns it. */
  public String reading(String sentence) {
    readings.add(word(sentence));
    return sentence;
  }

  List<String> readings() {
    return List.copyOf(readings);
  }

  MethodsParagraph methods() {
    return new MethodsParagraph(
        job, figures.get("seed") instanceof Long own ? own : seed, options, figures);
  }

  public void warn(Diagnostic diagnostic) {
    diagnostics.add(namesFlags ? diagnostic : LibraryWording.of(diagnostic));
  }

  public void warn(Collection<Diagnostic> several) {
    several.forEach(this::warn);
  }

  public List<Diagnostic> diagnostics() {
    return List.copyOf(diagnostics);
  }

  /** A sentence as this run's caller should read it. */
  public String word(String sentence) {
    return namesFlags ? sentence : LibraryWording.of(sentence);
  }

  /** How the run was made, as the report lists it. */
  public List<Report.Figure> facts() {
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

  /** The entries of summary.json. */
  public Map<String, Object> summary() {
    Map<String, Double> timings = new LinkedHashMap<>();
    nanosByStep.forEach((name, nanos) -> timings.put(name, seconds(nanos)));
    timings.put("total", seconds(nanosByStep.values().stream().mapToLong(Long::longValue).sum()));
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("job", job);
    summary.put("version", Build.version());
    summary.put("seed", seed);
    summary.putAll(figures);
    summary.put("warnings", diagnostics.stream().map(Diagnostic::toString).toList());
    summary.put("diagnostics", diagnostics.stream().map(RunRecord::entries).toList());
    summary.put("options", Collections.unmodifiableMap(options));
    summary.put("inputs", List.copyOf(inputs));
    summary.put("blas", Blas.name());
    summary.put("timings", timings);
    return summary;
  }

  /** Ends the current step, and starts this one. Null stops the clock. */
  void startStep(@Nullable String key) {
    long now = System.nanoTime();
    if (step != null) {
      nanosByStep.merge(step, now - stepStarted, Long::sum);
    }
    step = key;
    stepStarted = now;
  }

  private static Map<String, Object> entries(Diagnostic diagnostic) {
    Map<String, Number> numbers = new LinkedHashMap<>();
    diagnostic
        .figures()
        .forEach(
            (name, value) ->
                numbers.put(name, value == value.longValue() ? (Number) value.longValue() : value));
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("code", diagnostic.code());
    entries.put("severity", Words.label(diagnostic.severity()));
    entries.put("message", diagnostic.message());
    entries.put("remedy", diagnostic.remedy());
    entries.put("figures", numbers);
    return entries;
  }

  /** An option's value as JSON can hold it. */
  private static Object plain(Object value) {
    if (value instanceof Enum<?> choice) {
      return Words.spelling(choice);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(RunRecord::plain).toList();
    }
    return value instanceof Number || value instanceof Boolean || value instanceof Map
        ? value
        : value.toString();
  }

  private static double seconds(long nanos) {
    return Math.round(nanos / 1e6) / 1e3;
  }
}
