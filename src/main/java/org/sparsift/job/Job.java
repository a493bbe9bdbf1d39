package org.sparsift.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaSparkContext;
import org.sparsift.Words;
import org.sparsift.io.Storage;
import org.sparsift.io.results.OutputFolder;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** What every job does around its own work: start Spark, guard the output, and tell the user. */
abstract class Job implements Callable<Integer> {
  /** Spark settings can hold credentials, and a summary is made to be passed around. */
  private static final Set<String> UNRECORDED = Set.of("--conf", "--help", "--version");

  @Spec CommandSpec spec;

  abstract CommonOptions common();

  /** Checks the options, before Spark starts, and returns the work to do. */
  abstract Work prepare();

  /** The options that have no part in this run, and so are not recorded. */
  Set<String> unused() {
    return Set.of();
  }

  /** Whether an earlier result may be replaced. */
  boolean mayReplace() {
    return common().overwrite;
  }

  /** A job's own work. */
  @FunctionalInterface
  interface Work {
    /** Writes the output's files, and returns the sentences that sum it up. */
    List<String> perform(Run run) throws IOException;
  }

  @Override
  public final Integer call() throws IOException {
    CommonOptions common = common();
    int partitions = common.requestedPartitions();
    Work work = prepare();
    PrintWriter err = spec.commandLine().getErr();
    Journal journal = new Journal(spec.name(), common.seed, options());
    List<String> sentences;
    List<String> files;
    try (JavaSparkContext spark = Engine.start(spec.name(), common);
        Progress progress = Progress.attach(spark, err, common.quiet)) {
      Storage storage = new Storage(spark.hadoopConfiguration());
      try (OutputFolder output = new OutputFolder(storage.locate(common.out), mayReplace())) {
        sentences =
            work.perform(new Run(spark, storage, output, common, partitions, journal, progress));
        files = output.commit(journal.summary());
      }
    }
    journal.warnings().forEach(warning -> err.println("Warning: " + Words.printable(warning)));
    if (!common.quiet) {
      PrintWriter out = spec.commandLine().getOut();
      sentences.forEach(sentence -> out.println(Words.printable(sentence)));
      out.println("Wrote " + Words.printable(common.out) + ": " + String.join(", ", files) + ".");
    }
    return 0;
  }

  /** Every option's value, defaults included, by its name without the dashes. */
  private Map<String, Object> options() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (OptionSpec option : spec.options()) {
      Object value = option.getValue();
      if (value != null
          && !UNRECORDED.contains(option.longestName())
          && !unused().contains(option.longestName())) {
        values.put(
            option.longestName().substring(2).replace('-', '_'),
            value instanceof Enum<?> choice ? Words.spelling(choice) : value);
      }
    }
    return values;
  }
}
