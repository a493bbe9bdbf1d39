package org.sparsift.analysis;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.SparkSession;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.analysis.bounds.Bounds;
import org.sparsift.analysis.bounds.StoredTests;
import org.sparsift.io.Location;
import org.sparsift.io.results.StoredEnvelope;
import org.sparsift.io.sets.FeatureSets;
import org.sparsift.io.sets.SetTable;
import org.sparsift.spark.engine.InputFaults;
import org.sparsift.spark.engine.Platform;
import org.sparsift.stats.testing.NullEnvelope;

/**
 * The folder of a finished screen, in which to bound the real signals of sets chosen afterwards.
 *
 * <pre>{@code
 * int real = StoredScreen.load(spark, "hdfs:///results/height").bound(pathway).trueAtLeast();
 * }</pre>
 */
public final class StoredScreen {
  private static final Diagnostic NO_ENVELOPE =
      DiagnosticCode.BOUNDS_BY_SIMES
          .of(
              "This folder is from a release that kept no envelope. Its bounds use Simes's"
                  + " inequality at 95% confidence, and are often much lower than they could be.")
          .withRemedy("Run the screen again.");

  private final SparkSession session;
  private final Location folder;
  private final StoredEnvelope stored;

  private StoredScreen(SparkSession session, String path) {
    this.session = session;
    folder = Platform.of(session).storage().locate(path);
    stored = StoredEnvelope.read(folder);
  }

  /**
   * Opens a folder of this or any earlier release, on any Hadoop file system.
   *
   * @throws InputException if it is absent, damaged, another job's, or from a later release
   */
  public static StoredScreen load(SparkSession session, String path) {
    return InputFaults.unwrapping(() -> new StoredScreen(session, path));
  }

  /** The screen's own envelope, or Simes's if its release kept none. */
  public NullEnvelope envelope() {
    return stored.envelope();
  }

  /** Bounds the signals among the features with these IDs, in one pass over the stored table. */
  public SetBound bound(Collection<String> ids) {
    return Objects.requireNonNull(bounds(Map.of("", ids)).get(""));
  }

  /** As {@link #bound}, for many named sets in one pass. */
  public Map<String, SetBound> bounds(Map<String, ? extends Collection<String>> sets) {
    FeatureSets wanted = FeatureSets.of(sets);
    return InputFaults.unwrapping(
        () ->
            SetBound.byName(
                SetTable.of(wanted, StoredTests.match(session, folder, wanted), envelope()),
                stored.kept() ? Bounds.warnings(stored.diagnosticCodes()) : List.of(NO_ENVELOPE)));
  }
}
