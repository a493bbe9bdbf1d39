package org.sparsift.stats.interval;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The selected effects of one family, with their estimates and intervals. */
@DefaultSerializer(JavaSerializer.class)
public final class Intervals implements Serializable {
  private static final long serialVersionUID = 1L;
  private final IntervalRule rule;
  private final int[] rows;
  private final List<Interval> intervals;

  Intervals(IntervalRule rule, Effects effects, int[] rows) {
    this.rule = rule;
    this.rows = rows;
    intervals = Arrays.stream(rows).mapToObj(row -> rule.interval(effects, row)).toList();
  }

  /** The indices of the selected effects, ascending. */
  public int[] rows() {
    return rows.clone();
  }

  /** In the order of {@link #rows}. */
  public List<Interval> intervals() {
    return intervals;
  }

  /** The method that was really used, its prior, and why. */
  public PriorFit fit() {
    return rule.fit();
  }

  /** The null probability from which a set includes zero, Zhao's k2; NaN without a slab. */
  public double zeroThreshold() {
    return rule.zeroThreshold();
  }
}
