package org.sparsift.job;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.sparsift.Diagnostic;
import org.sparsift.Words;
import org.sparsift.analysis.Analysis;
import org.sparsift.analysis.Outcome;
import org.sparsift.analysis.run.Caller;
import org.sparsift.job.options.CommonOptions;
import org.sparsift.job.runtime.JobContext;
import org.sparsift.job.runtime.Progress;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** What every job does: turn its flags into an analysis, run that on Spark, and tell the user. */
abstract class Job implements Callable<Integer> {
  /** Spark settings can hold credentials, and a summary is made to be passed around. */
  private static final Set<String> UNRECORDED = Set.of("--conf", "--help", "--version");

  @Spec CommandSpec spec;

  /** Each job declares these last, so that its help lists its own options first. */
  abstract CommonOptions common();

  /** The analysis that the job's own options stand for. */
  abstract Analysis<?, ?> analysis();

  /** The options that have no part in this run, and so are not recorded. */
  Set<String> unused() {
    return Set.of();
  }

  @Override
  public final Integer call() {
    long started = System.nanoTime();
    CommonOptions common = common();
    Analysis<?, ?> analysis =
        common.applyTo(analysis(), /* seeded= */ !unused().contains("--seed"));
    analysis.check();

    PrintWriter err = spec.commandLine().getErr();
    AtomicReference<String> folder = new AtomicReference<>();
    Outcome outcome;
    try (JobContext spark = JobContext.open(spec.name(), common);
        Progress progress = Progress.attach(spark.context(), err, common.quiet)) {
      outcome =
          analysis.runFor(
              new JobCaller(started, Optional.of(flags()), spark.diagnostics(), progress, folder),
              spark.context(),
              spark.session());
      outcome.close();
    }

    outcome
        .diagnostics()
        .forEach(diagnostic -> err.println("Warning: " + Words.printable(diagnostic.toString())));
    if (!common.quiet) {
      PrintWriter out = spec.commandLine().getOut();
      outcome.sentences().forEach(sentence -> out.println(Words.printable(sentence)));
      out.println("Wrote " + folder.get() + ": " + String.join(", ", outcome.files()) + ".");
    }
    return 0;
  }

  final boolean isGiven(String option) {
    return spec.commandLine().getParseResult().hasMatchedOption(option);
  }

  /** Every option's value, defaults included. */
  private Map<String, Object> flags() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (OptionSpec option : spec.options()) {
      Object value = option.getValue();
      if (value != null
          && !UNRECORDED.contains(option.longestName())
          && !unused().contains(option.longestName())) {
        values.put(option.longestName(), value);
      }
    }
    return values;
  }

  private record JobCaller(
      long startedAt,
      Optional<Map<String, Object>> flags,
      List<Diagnostic> diagnostics,
      Progress progress,
      AtomicReference<String> folder)
      implements Caller {
    @Override
    public void onStep(String label) {
      progress.label(label);
    }

    @Override
    public void onOutput(String name) {
      folder.set(name);
    }
  }
}
