package org.sparsift.stats.lda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.numeric.Vectors;

/**
 * Minimises |b|_1 subject to |Gb - d|_i &lt;= base_i + slope_i v'b, the shape of LPD, AdaLDA and
 * ACLIME. The basis is a signed support and as many signed tight rows. It stays dual feasible when
 * the base changes, so each solve starts from the last. Not thread-safe.
 */
final class DualSimplex {
  private static final double FEASIBLE = 1e-11;
  private static final double PIVOT = 1e-11;
  private static final int REFACTORISE_EVERY = 100;

  private final Gram gram;
  private final double[] d;
  private final double[] slope;
  private final double[] v;
  private final List<Integer> support = new ArrayList<>();
  private final List<Integer> signs = new ArrayList<>();
  private final List<Integer> tight = new ArrayList<>();
  private final List<Integer> sides = new ArrayList<>();
  private final BasisInverse inverse = new BasisInverse();

  /** Carried from one pivot to the next, until the inverse is made afresh. */
  private double @Nullable [] currentPrices;

  /** For bounds that do not depend on b. */
  DualSimplex(Gram gram, double[] d) {
    this(gram, d, new double[d.length], new double[d.length]);
  }

  DualSimplex(Gram gram, double[] d, double[] slope, double[] v) {
    this.gram = gram;
    this.d = d;
    this.slope = slope;
    this.v = v;
  }

  /**
   * The optimum, or nothing if the problem is infeasible. Either is accepted only on a fresh
   * inverse.
   */
  Optional<Solution> solve(double[] base) {
    int sinceFresh = 1;
    Devex devex = new Devex(d.length);
    currentPrices = null;
    for (int step = 0; step < 10_000 + 100 * d.length; step++) {
      double[] limits =
          IntStream.range(0, tight.size())
              .mapToDouble(i -> sides.get(i) * d[tight.get(i)] + base[tight.get(i)])
              .toArray();
      double[] b = inverse.solve(limits);
      double[] misfit = Vectors.addScaled(gram.combine(support, b), -1, d);
      double coupling =
          IntStream.range(0, b.length).mapToDouble(k -> v[support.get(k)] * b[k]).sum();
      double[] excess = new double[d.length];
      for (int i = 0; i < d.length; i++) {
        excess[i] = Math.abs(misfit[i]) - base[i] - slope[i] * coupling;
      }
      // A coefficient is measured by what it adds to its own row.
      double[] sizes = new double[d.length];
      double[] wrongness = new double[d.length];
      for (int k = 0; k < b.length; k++) {
        int j = support.get(k);
        sizes[j] = b[k] * gram.column(j)[j];
        wrongness[j] = -signs.get(k) * sizes[j];
      }
      double allowed =
          FEASIBLE
              * (Math.abs(d[Vectors.largestMagnitude(d)])
                  + (b.length == 0 ? 0 : Math.abs(b[Vectors.largestMagnitude(b)]) * entryScale()));
      int worst = devex.choose(misfit, excess, sizes, wrongness, allowed);
      boolean optimal = worst < 0;
      boolean moved =
          !optimal
              && (worst < d.length
                  ? pivot(-1, worst, misfit[worst] > 0 ? 1 : -1)
                  : pivot(support.indexOf(worst - d.length), -1, 0));
      if (!moved && sinceFresh == 0) {
        return optimal ? Optional.of(certify(b, limits)) : Optional.empty();
      }
      if (!moved || ++sinceFresh > REFACTORISE_EVERY) {
        inverse.reset(
            IntStream.range(0, tight.size())
                .mapToObj(i -> onSupport(tight.get(i), sides.get(i)))
                .toArray(double[][]::new));
        sinceFresh = 0;
        currentPrices = null;
      }
    }
    throw Solution.uncertified("The dual simplex");
  }

  /**
   * Moves the dual so as to mend a wrong-signed coefficient or, with -1 for that, a broken row.
   * False if nothing stops the move: it is then a ray that proves the problem infeasible.
   */
  private boolean pivot(int wrong, int row, int side) {
    double[] y = duals();
    double[] prices = currentPrices == null ? prices(y) : currentPrices;
    double[] unit =
        wrong >= 0
            ? new double[support.size()]
            : Arrays.stream(onSupport(row, side)).map(value -> -value).toArray();
    if (wrong >= 0) {
      unit[wrong] = signs.get(wrong);
    }
    double[] dy = inverse.solveTransposed(unit);
    double[] change = prices(dy);
    if (wrong < 0) {
      Vectors.addScaled(Vectors.addScaled(change, -side, gram.column(row)), slope[row], v);
    }
    IntStream.range(0, support.size())
        .filter(k -> k != wrong)
        .forEach(k -> change[support.get(k)] = 0);
    double size = Vectors.sumOfMagnitudes(dy) + (wrong < 0 ? 1 : 0);
    double scale = Math.max(entryScale(), wrong < 0 ? Math.abs(gram.column(row)[row]) : 0);
    double length = Double.POSITIVE_INFINITY;
    int entering = -1;
    boolean full = isSpanned(wrong, row);
    for (int j = 0; j < change.length && !full; j++) {
      double rate = Math.abs(change[j]);
      // Of near ties, the allowance prefers the largest pivot.
      double room = 1 - (change[j] > 0 ? prices[j] : -prices[j]);
      room = room > 0 ? room + 1e-13 : 1e-13;
      if (room < length * rate && rate > PIVOT * size * scale) {
        length = room / rate;
        entering = j;
      }
    }
    int leaving = -1;
    for (int i = 0; i < dy.length; i++) {
      if (-dy[i] > PIVOT * size && Math.max(0, y[i]) < -dy[i] * length) {
        length = Math.max(0, y[i]) / -dy[i];
        leaving = i;
      }
    }
    currentPrices = Vectors.addScaled(prices, length, change);
    if (leaving >= 0) {
      release(leaving, wrong, row, side);
    } else if (entering >= 0) {
      admit(entering, change[entering] > 0 ? 1 : -1, wrong, row, side);
    }
    return leaving >= 0 || entering >= 0;
  }

  /**
   * Whether the basis is full, and so spans the broken row. Any change in the prices is then
   * rounding.
   */
  private boolean isSpanned(int wrong, int row) {
    return wrong < 0 && support.size() >= gram.rank() + (slope[row] == 0 ? 0 : 1);
  }

  private void release(int leaving, int wrong, int row, int side) {
    if (wrong < 0) {
      inverse.replaceRow(leaving, onSupport(row, side));
      tight.set(leaving, row);
      sides.set(leaving, side);
    } else {
      inverse.shrink(leaving, wrong);
      tight.remove(leaving);
      sides.remove(leaving);
      support.remove(wrong);
      signs.remove(wrong);
    }
  }

  private void admit(int entering, int sign, int wrong, int row, int side) {
    double[] column =
        IntStream.range(0, tight.size())
            .mapToDouble(i -> entry(tight.get(i), sides.get(i), entering))
            .toArray();
    if (wrong < 0) {
      inverse.grow(onSupport(row, side), column, entry(row, side, entering));
      tight.add(row);
      sides.add(side);
      support.add(entering);
      signs.add(sign);
    } else {
      inverse.replaceColumn(wrong, column);
      support.set(wrong, entering);
      signs.set(wrong, sign);
    }
  }

  /** The dual is max -y'limits over y &gt;= 0 whose prices are within 1. */
  private Solution certify(double[] b, double[] limits) {
    double[] y = Arrays.stream(duals()).map(value -> Math.max(0, value)).toArray();
    double[] prices = prices(y);
    double[] coefficients = new double[d.length];
    IntStream.range(0, b.length).forEach(k -> coefficients[support.get(k)] = b[k]);
    Solution solution =
        new Solution(
            coefficients,
            Vectors.sumOfMagnitudes(b),
            -Vectors.dot(y, limits)
                / Math.max(1, Math.abs(prices[Vectors.largestMagnitude(prices)])),
            Double.NaN);
    if (!solution.isCertified()) {
      throw Solution.uncertified("The dual simplex");
    }
    return solution;
  }

  private double[] duals() {
    return inverse.solveTransposed(signs.stream().mapToDouble(sign -> -sign).toArray());
  }

  /** Minus the sum of the tight rows, each times its weight. */
  private double[] prices(double[] y) {
    double[] prices =
        gram.combine(
            tight, IntStream.range(0, y.length).mapToDouble(i -> -sides.get(i) * y[i]).toArray());
    return Vectors.addScaled(
        prices, IntStream.range(0, y.length).mapToDouble(i -> y[i] * slope[tight.get(i)]).sum(), v);
  }

  private double entryScale() {
    return support.stream().mapToDouble(j -> gram.column(j)[j]).max().orElse(0);
  }

  private double[] onSupport(int row, int side) {
    return support.stream().mapToDouble(j -> entry(row, side, j)).toArray();
  }

  private double entry(int row, int side, int column) {
    return side * gram.column(row)[column] - slope[row] * v[column];
  }
}
