package org.sparsift.io.results;

import java.io.Serializable;
import java.util.Arrays;
import org.sparsift.io.Labels;

/** One test for each feature of a block, whatever it was computed or read from. */
public interface TestBlock extends Serializable {
  /** The status of a feature that was tested. */
  String OK = "ok";

  Labels labels();

  /** The natural log of the p-value; NaN unless the status is {@link #OK}. */
  double logP(int row);

  /** The signed effect; NaN if there is none. */
  double effect(int row);

  String status(int row);

  /** False for a row that only repeats a feature, or is about something else. */
  default boolean isFeature(int row) {
    return true;
  }

  default int size() {
    return labels().ids().size();
  }

  default double[] logPValues() {
    double[] logs = new double[size()];
    Arrays.setAll(logs, this::logP);
    return logs;
  }
}
