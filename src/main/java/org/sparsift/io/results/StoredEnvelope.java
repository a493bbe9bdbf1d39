package org.sparsift.io.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.io.Location;
import org.sparsift.stats.testing.NullEnvelope;

/**
 * A screen's envelope as its summary.json keeps it, so that sets can be chosen later.
 *
 * @param kept false for a folder from before envelopes were kept, which gets Simes's
 * @param diagnosticCodes those of the screen's diagnostics
 */
public record StoredEnvelope(NullEnvelope envelope, boolean kept, List<String> diagnosticCodes) {
  public static final String KEY = "envelope";

  /** Raise this when an older reader would take wrong bounds from a newer envelope. */
  private static final int FORMAT_VERSION = 1;

  private static final String SIMES = "simes";
  private static final String DRAWS = "draws";

  /** The value under {@link #KEY}. */
  public static Map<String, Object> entries(NullEnvelope envelope) {
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("format_version", FORMAT_VERSION);
    entries.put("method", envelope.isSimes() ? SIMES : DRAWS);
    entries.put("confidence", envelope.confidence());
    entries.put("tests", envelope.tests());
    if (Double.isFinite(envelope.logFloor())) {
      entries.put("log_p_floor", envelope.logFloor());
    }
    if (!envelope.isSimes()) {
      entries.put("log_p_thresholds", Arrays.stream(envelope.logThresholds()).boxed().toList());
      entries.put("limits", Arrays.stream(envelope.limits()).boxed().toList());
    }
    return entries;
  }

  /** Reads the envelope of a screen's folder, of this or any earlier release. */
  public static StoredEnvelope read(Location folder) {
    JsonNode summary = SummaryFile.read(folder, "screen");
    JsonNode stored = summary.path(KEY);
    if (stored.path("format_version").asInt() > FORMAT_VERSION) {
      throw folder.fault("its envelope is from a later release of Sparsift. Use that release.");
    }
    List<String> codes = summary.path("diagnostics").findValuesAsText("code");
    try {
      return stored.isMissingNode()
          ? new StoredEnvelope(
              NullEnvelope.simes(whole(summary.path("tested")), NullEnvelope.DEFAULT_CONFIDENCE),
              false,
              codes)
          : new StoredEnvelope(restore(stored), true, codes);
    } catch (InputException e) {
      throw folder
          .child(SummaryFile.NAME)
          .fault("it is damaged. " + e.getMessage() + " Run the screen again.");
    }
  }

  private static NullEnvelope restore(JsonNode stored) {
    JsonNode thresholds = stored.path("log_p_thresholds");
    JsonNode limits = stored.path("limits");
    if (whole(stored.path("format_version")) < 1
        || !stored.path("method").asText().equals(limits.isEmpty() ? SIMES : DRAWS)) {
      throw new InputException("Its envelope is of no known kind.");
    }
    return NullEnvelope.restore(
            whole(stored.path("tests")),
            stored.path("confidence").asDouble(),
            IntStream.range(0, thresholds.size())
                .mapToDouble(at -> thresholds.path(at).asDouble())
                .toArray(),
            IntStream.range(0, limits.size()).map(at -> whole(limits.path(at))).toArray())
        .withFloor(stored.path("log_p_floor").asDouble(Double.NEGATIVE_INFINITY));
  }

  /** Anything but a whole number gives one that no envelope accepts. */
  private static int whole(JsonNode value) {
    return value.isInt() ? value.intValue() : -1;
  }
}
