package org.sparsift.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Follows the tasks of Spark's current stage, and keeps a {@link ProgressDisplay} up to date. */
final class Progress extends SparkListener implements AutoCloseable {
  private static final long TICK_MILLIS = 200;

  private final ProgressDisplay display;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  private Progress(ProgressDisplay display) {
    this.display = display;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The timer runs until it is shut down.
  static Progress attach(JavaSparkContext spark, PrintWriter err, boolean quiet) {
    Progress progress =
        new Progress(new ProgressDisplay(err, isTerminal(), () -> System.nanoTime() / 1e9));
    if (!quiet) {
      spark.sc().addSparkListener(progress);
      progress.timer.scheduleAtFixedRate(
          progress.display::refresh, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }
    return progress;
  }

  void label(String label) {
    display.label(label);
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted stage) {
    display.begin(stage.stageInfo().numTasks());
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd task) {
    if (task.taskInfo().successful()) {
      display.advance();
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
    display.finish();
  }

  /** Java can only tell whether input and output both are terminals, and we write to neither. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return System.console() != null;
    }
  }
}
