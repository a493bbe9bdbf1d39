package org.sparsift.io.sets;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.io.TextColumn;
import org.sparsift.io.results.TestBlock;

/**
 * The rows of some results whose IDs are in a set.
 *
 * @param ids for each such row, the position of its ID's hash among the wanted ones
 * @param logPs for each, its log p-value; NaN if it was not tested, and 0 if the envelope leaves it
 *     out
 * @param examples the first few IDs of the results, wanted or not
 */
public record MemberTests(int[] ids, double[] logPs, List<String> examples)
    implements Serializable {
  /** How many IDs a warning shows from each side. */
  public static final int EXAMPLES = 3;

  /** The hashes of some sets' IDs, and of their names, which should be none. They ascend. */
  public static long[] wanted(FeatureSets sets) {
    return Stream.concat(sets.ids().stream(), sets.names().stream())
        .distinct()
        .mapToLong(TextColumn::hash)
        .sorted()
        .toArray();
  }

  /** A test that the null draws leave out is still a member, but gives no evidence. */
  public static double counted(double logP, boolean retainable) {
    return retainable || Double.isNaN(logP) ? logP : 0;
  }

  public static MemberTests of(long[] wanted, TestBlock block) {
    Builder found = new Builder(wanted);
    TextColumn ids = block.annotation().ids();
    for (int row = 0; row < block.size(); row++) {
      if (found.examples.size() <= EXAMPLES) {
        found.examples.add(ids.get(row));
      }
      found.match(ids.hash(row), counted(block.logP(row), block.isRetainable(row)));
    }
    return found.build();
  }

  /** Collects the rows of a stored table. */
  public static final class Builder {
    private final long[] wanted;
    private final IntStream.Builder ids = IntStream.builder();
    private final DoubleStream.Builder logPs = DoubleStream.builder();
    private final List<String> examples = new ArrayList<>();

    public Builder(long[] wanted) {
      this.wanted = wanted;
    }

    public void add(String id, double logP) {
      if (examples.size() <= EXAMPLES) {
        examples.add(id);
      }
      match(TextColumn.hash(id), logP);
    }

    public MemberTests build() {
      return new MemberTests(ids.build().toArray(), logPs.build().toArray(), examples);
    }

    private void match(long hash, double logP) {
      int position = Arrays.binarySearch(wanted, hash);
      if (position >= 0) {
        ids.add(position);
        logPs.add(logP);
      }
    }
  }
}
