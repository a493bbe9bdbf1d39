package org.sparsift.io.samples;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.Location;

/**
 * The samples of a file, in its order.
 *
 * @param column the name of the column that the IDs are from; empty if it has none
 * @param families PLINK's family IDs; empty if the file has none
 */
public record SampleIds(Location file, String column, List<String> ids, List<String> families) {
  /** The ID together with its family, for files in which the ID alone is not unique. */
  String qualified(int sample) {
    return families.get(sample) + " " + ids.get(sample);
  }

  /** Refuses a file in which two samples could not be told apart in results. */
  public void requireDistinct() {
    Set<String> seen = new HashSet<>();
    for (String id : ids) {
      if (!seen.add(id)) {
        throw repeated(id);
      }
    }
  }

  InputException repeated(String id) {
    return file.fault(
        "sample "
            + Words.quote(id)
            + " appears more than once. Keep one, or give each its own ID.");
  }

  boolean hasRepeats() {
    return new HashSet<>(ids).size() < ids.size();
  }
}
