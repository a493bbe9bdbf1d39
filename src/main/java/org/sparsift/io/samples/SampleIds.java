package org.sparsift.io.samples;

import java.util.HashSet;
import java.util.List;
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

  boolean hasRepeats() {
    return new HashSet<>(ids).size() < ids.size();
  }
}
