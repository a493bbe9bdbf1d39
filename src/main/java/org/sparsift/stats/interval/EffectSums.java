package org.sparsift.stats.interval;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sparsift.Internal;

/**
 * All that the prior's fit needs of some effects: counts in narrow bins of |estimate / error|, of
 * the error and of its degrees of freedom, with the mean position in each bin. The sums are
 * integers, so they add up the same in any order. Not thread-safe.
 */
@Internal
public final class EffectSums implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double LOG_ERROR_STEP = 0.05;
  private static final double LOG_FREEDOM_STEP = 0.1;
  private static final double RATIO_STEP = 0.02;
  private static final int EVEN_BINS = 400;
  private static final double EVEN_LIMIT = EVEN_BINS * RATIO_STEP;
  private static final double LOG_RATIO_STEP = 0.005;
  private static final double FIXED_POINT = 1 << 28;

  private final Map<Integer, Stratum> strata = new HashMap<>();

  private final double unit;

  /**
   * The bins start from the family's {@link Effects#smallestError}, so that its unit has no say.
   */
  public EffectSums(double unit) {
    this.unit = unit;
  }

  /** Adds the effects to these sums, and returns them. */
  public EffectSums add(Effects effects) {
    for (int row = 0; row < effects.size(); row++) {
      if (effects.isPresent(row)) {
        double position = Math.log(effects.standardError(row) / unit) / LOG_ERROR_STEP;
        int errorBin = (int) Math.rint(position);
        double df = ErrorPrior.effectiveFreedom(effects.degreesOfFreedom(row));
        int freedomBin = Double.isInfinite(df) ? 0xff : (int) (Math.log(df) / LOG_FREEDOM_STEP);
        strata
            .computeIfAbsent(errorBin << 8 | freedomBin, key -> new Stratum())
            .add(effects.ratio(row), position - errorBin, df);
      }
    }
    return this;
  }

  /** Adds other sums to these, and returns them. */
  public EffectSums add(EffectSums other) {
    other.strata.forEach(
        (key, stratum) -> strata.computeIfAbsent(key, same -> new Stratum()).add(stratum));
    return this;
  }

  List<ErrorGroup> groups() {
    List<ErrorGroup> groups = new ArrayList<>();
    new TreeMap<>(strata).forEach((key, stratum) -> groups.add(stratum.group(unit, key >> 8)));
    return groups;
  }

  private static int binOf(double size) {
    return size < EVEN_LIMIT
        ? (int) (size / RATIO_STEP)
        : EVEN_BINS + (int) (Math.log(size / EVEN_LIMIT) / LOG_RATIO_STEP);
  }

  private static double squaredEdge(int bin) {
    double edge =
        bin <= EVEN_BINS
            ? bin * RATIO_STEP
            : EVEN_LIMIT * Math.exp((bin - EVEN_BINS) * LOG_RATIO_STEP);
    return edge * edge;
  }

  private static final class Stratum implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int COUNT = 0;
    private static final int NEGATIVE = 1;
    private static final int POSITION = 2;

    private final Map<Integer, long[]> bins = new HashMap<>();
    private long errorPosition;
    private double leastFreedom = Double.POSITIVE_INFINITY;

    void add(double ratio, double errorOffset, double df) {
      int bin = binOf(Math.abs(ratio));
      double edge = squaredEdge(bin);
      long[] sums = bins.computeIfAbsent(bin, key -> new long[3]);
      sums[COUNT]++;
      sums[NEGATIVE] += ratio < 0 ? 1 : 0;
      sums[POSITION] +=
          Math.round(FIXED_POINT * (ratio * ratio - edge) / (squaredEdge(bin + 1) - edge));
      errorPosition += Math.round(FIXED_POINT * errorOffset);
      leastFreedom = Math.min(leastFreedom, df);
    }

    void add(Stratum other) {
      other.bins.forEach(
          (bin, more) -> {
            long[] sums = bins.computeIfAbsent(bin, key -> new long[3]);
            Arrays.setAll(sums, i -> sums[i] + more[i]);
          });
      errorPosition += other.errorPosition;
      leastFreedom = Math.min(leastFreedom, other.leastFreedom);
    }

    ErrorGroup group(double unit, int errorBin) {
      double[] squares = new double[bins.size()];
      double[] counts = new double[bins.size()];
      double[] negatives = new double[bins.size()];
      int at = 0;
      for (Map.Entry<Integer, long[]> entry : new TreeMap<>(bins).entrySet()) {
        long[] sums = entry.getValue();
        double edge = squaredEdge(entry.getKey());
        squares[at] =
            edge
                + (squaredEdge(entry.getKey() + 1) - edge)
                    * sums[POSITION]
                    / FIXED_POINT
                    / sums[COUNT];
        negatives[at] = (double) sums[NEGATIVE];
        counts[at++] = (double) sums[COUNT];
      }
      double rows = Arrays.stream(counts).sum();
      double error =
          unit * Math.exp(LOG_ERROR_STEP * (errorBin + errorPosition / FIXED_POINT / rows));
      return new ErrorGroup(error, leastFreedom, rows, squares, counts, negatives);
    }
  }
}
