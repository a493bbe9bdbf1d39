package org.sparsift.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.SimulateAnalysis;
import org.sparsift.job.options.CommonOptions;
import org.sparsift.job.options.Flags;
import org.sparsift.job.options.HelpGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code simulate} job. */
@Command(
    name = "simulate",
    footerHeading = "%nExample:%n",
    footer = "  sparsift simulate --study my.conf --replicates 200 --out my-study",
    description = "Run a simulation study, with its Monte Carlo errors.")
@HelpGroup("Study")
final class SimulateJob extends Job {
  private static final Pattern ONE = Pattern.compile("([1-9]\\d{0,8}):([1-9]\\d{0,8})");

  @Option(
      names = "--study",
      required = true,
      paramLabel = "FILE",
      description = "The study, in HOCON. See conf/studies.")
  String file;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "For each scenario (default: as the study says).")
  @Nullable Integer replicates;

  @Option(
      names = "--resume",
      description = "Continue an interrupted study, or extend a finished one.")
  boolean resume;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key of the study, as in model.tests=5000.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "SCENARIO:REPLICATE",
      description = "Run just that replicate.")
  @Nullable String only;

  @Mixin CommonOptions common;

  @Override
  CommonOptions common() {
    return common;
  }

  /** A study has its own seed, which only the user's word replaces. */
  @Override
  Set<String> unused() {
    return isGiven("--seed") ? Set.of() : Set.of("--seed");
  }

  @Override
  SimulateAnalysis analysis() {
    SimulateAnalysis analysis =
        Flags.ifGiven(SimulateAnalysis.of(file), replicates, SimulateAnalysis::withReplicates);
    for (String setting : settings) {
      analysis = analysis.withSetting(setting);
    }
    analysis = resume ? analysis.withResume() : analysis;
    if (only == null) {
      return analysis;
    }
    Matcher numbers = ONE.matcher(only);
    if (!numbers.matches()) {
      throw new InputException(
          "--only takes SCENARIO:REPLICATE, as in 2:17, but is " + Words.quote(only) + ".");
    }
    return analysis.withOnly(
        Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
  }
}
