package org.sparsift.stats.association;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Internal;

/** Something to adjust for. A sample that lacks it is left out. */
@DefaultSerializer(JavaSerializer.class)
public final class Covariate implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final boolean grouped;

  /** The numbers, or each sample's group number; NaN where missing. */
  final double[] values;

  private Covariate(String name, boolean grouped, double[] values) {
    this.name = name;
    this.grouped = grouped;
    this.values = values;
  }

  /** One number a sample, NaN where it is missing. */
  public static Covariate numeric(String name, double... values) {
    return new Covariate(name, false, Trait.requireNoInfinity("Covariate", name, values));
  }

  /** One label a sample, null where it is missing. Each label but one becomes an indicator. */
  public static Covariate groups(String name, List<? extends @Nullable String> labels) {
    Map<String, Integer> numbers = new HashMap<>();
    double[] values = new double[labels.size()];
    int sample = 0;
    for (String label : labels) {
      values[sample++] =
          label == null ? Double.NaN : numbers.computeIfAbsent(label, key -> numbers.size());
    }
    return new Covariate(name, true, values);
  }

  public String name() {
    return name;
  }

  /** The covariate of the samples at these positions. */
  @Internal
  public Covariate select(int[] samples) {
    return new Covariate(name, grouped, Design.pick(values, samples));
  }

  /** How many columns of the design it takes among these samples. */
  int width(int[] samples) {
    return grouped ? Math.max(1, indicated(samples).length) : 1;
  }

  /** Its columns of the design. A single group gives one constant column, to be refused as such. */
  @Internal
  public List<double[]> columns(int[] samples) {
    double[] own = Design.pick(values, samples);
    double[] groups = grouped ? indicated(samples) : new double[0];
    if (groups.length == 0) {
      return List.of(own);
    }
    return Arrays.stream(groups)
        .mapToObj(group -> Arrays.stream(own).map(value -> value == group ? 1 : 0).toArray())
        .toList();
  }

  /** The groups that get a column, in the order in which they first appear. */
  private double[] indicated(int[] samples) {
    BitSet seen = new BitSet();
    DoubleStream.Builder groups = DoubleStream.builder();
    for (int sample : samples) {
      if (!seen.get((int) values[sample])) {
        seen.set((int) values[sample]);
        groups.add(values[sample]);
      }
    }
    return groups.build().skip(1).toArray();
  }
}
