package org.sparsift.job;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.hadoop.util.ShutdownHookManager;
import org.sparsift.Build;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.job.options.Choices;
import org.sparsift.job.options.GroupedHelp;
import org.sparsift.job.runtime.JobContext;
import org.sparsift.job.runtime.ShutdownNoiseFilter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, for the launcher and for spark-submit. */
@Command(
    name = "sparsift",
    description = "Finds weak signals among very many features, and says how often it is wrong.",
    synopsisSubcommandLabel = "JOB",
    commandListHeading = "%nJobs:%n",
    subcommands = {
      ScreenJob.class,
      ScoreJob.class,
      IntervalsJob.class,
      BonusJob.class,
      TrainJob.class,
      ClassifyJob.class,
      SimulateJob.class
    },
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  private static final int WRONG_INPUT = 2;
  private static final int FAILURE = 1;

  private Main() {}

  /**
   * Runs a job. Where a platform has started Spark already, as Databricks does, the job uses that
   * context and leaves it running, and a failure is thrown so that the platform's JVM lives on. It
   * is also thrown in YARN's cluster mode, which passes its message on to the user.
   */
  public static void main(String[] args) {
    boolean guest = JobContext.isRunning();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    PrintWriter err = writer(System.err);
    if (!guest) {
      System.setErr(new ShutdownNoiseFilter(System.err));
    }
    int status = run(args, writer(System.out), err, failure::set);
    if (status != 0 && (guest || JobContext.isInApplicationMaster())) {
      Throwable cause = Objects.requireNonNull(failure.get());
      throw status == WRONG_INPUT
          ? refusal(cause, guest)
          : new IllegalStateException("The job failed: " + cause, cause);
    }
    // YARN takes any call to exit in the driver for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    return run(args, out, err, failure -> {});
  }

  private static int run(
      String[] args, PrintWriter out, PrintWriter err, Consumer<Throwable> onFailure) {
    try {
      CommandLine command = new CommandLine(new Main());
      Choices.register(command);
      GroupedHelp.register(command);
      return command
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setParameterExceptionHandler(
              (e, arguments) -> {
                onFailure.accept(e);
                return wrongUsage(e, err);
              })
          .setExecutionExceptionHandler(
              (e, line, parsed) -> {
                onFailure.accept(e);
                return failed(e, args, err);
              })
          .execute(args);
    } catch (OutOfMemoryError e) {
      onFailure.accept(e);
      return failed(e, args, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** YARN shows the user all that it is thrown, where a trace would bury the message. */
  private static InputException refusal(Throwable cause, boolean withTrace) {
    InputException fault =
        InputException.behind(cause)
            .orElseGet(() -> new InputException(String.valueOf(cause.getMessage()), cause));
    if (withTrace) {
      return fault;
    }
    InputException bare = new InputException(String.valueOf(fault.getMessage()));
    bare.setStackTrace(new StackTraceElement[0]);
    return bare;
  }

  private static int wrongUsage(ParameterException e, PrintWriter err) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    String hint =
        e instanceof UnmatchedArgumentException unmatched && !unmatched.getSuggestions().isEmpty()
            ? " Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?"
            : "";
    boolean stray =
        e instanceof UnmatchedArgumentException unmatched
            && !unmatched.isUnknownOption()
            && e.getCommandLine().getParent() != null;
    hint = stray ? " Join several files with commas, and put a pattern in quotes." : hint;
    String problem =
        String.valueOf(e.getMessage()).replace("Missing required subcommand", "Name a job");
    err.println(
        "Error: " + Words.printable(problem) + "." + hint + " See '" + command + " --help'.");
    return WRONG_INPUT;
  }

  private static int failed(Throwable failure, String[] args, PrintWriter err) {
    Optional<InputException> fault = InputException.behind(failure);
    if (fault.isPresent()) {
      err.println("Error: " + Words.printable(String.valueOf(fault.get().getMessage())));
      return WRONG_INPUT;
    }
    if (ShutdownHookManager.get().isShutdownInProgress()) {
      boolean resumable = args.length > 0 && List.of("screen", "simulate").contains(args[0]);
      err.println(
          "Stopped."
              + (resumable ? " If it had saved any work, --resume goes on from there." : ""));
      return FAILURE;
    }
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    err.println("Failed: " + root.toString().lines().findFirst().orElse(""));
    if (root instanceof OutOfMemoryError) {
      err.println(
          "Give it more memory with --conf spark.driver.memory=8g, or spark.executor.memory on a"
              + " cluster.");
    }
    // Work on a cluster is too dear to run again just for a trace.
    if (List.of(args).contains("--verbose") || JobContext.isOnCluster()) {
      failure.printStackTrace(err);
    } else {
      err.println("Run again with --verbose for the details.");
    }
    return FAILURE;
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  /** Answers --version. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Sparsift " + Build.version()};
    }
  }
}
