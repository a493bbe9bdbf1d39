package org.sparsift.stats.lda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.Vectors;

/**
 * The dual simplex method for the linear programs of LPD, AdaLDA and ACLIME. For a symmetric matrix
 * G, all have the form
 *
 * <pre>
 * minimise |b|_1 subject to |Gb - d|_i &lt;= base_i + slope_i v'b for every row i
 * </pre>
 *
 * <p>The basis is the support of b, with the sign of each coefficient, and equally many tight rows.
 * A row is tight when it meets its bound, and its side is 1 at the upper bound and -1 at the lower.
 * The dual has a multiplier y &gt;= 0 for each tight row. These give each coefficient a price,
 * which is how much the bounds gain from a unit of it; the dual is feasible while all prices are
 * within [-1, 1].
 *
 * <p>Prices do not depend on the base, so a solve for a new base starts from the last basis. Not
 * thread-safe.
 */
final class DualSimplex {

  /** A violation below this share of the problem's scale is rounding. */
  private static final double FEASIBILITY_TOLERANCE = 1e-11;

  /**
   * A pivot below this share of the basis's scale is treated as 0, since dividing by it is unsafe.
   */
  private static final double SMALLEST_PIVOT = 1e-11;

  /** Updates gather rounding error, so the basis is inverted anew after this many. */
  private static final int REFACTORISE_EVERY = 200;

  /** A relative gap between the objective and its lower bound that is rounding alone. */
  private static final double EXACT_GAP = 1e-12;

  /** A violation is still worth a pivot if earlier ones have left this share of it. */
  private static final double STILL_VIOLATED = 0.7;

  /** With {@link #STEPS_PER_ROW}, a limit that only a solve which cycles should reach. */
  private static final int BASE_STEPS = 10_000;

  private static final int STEPS_PER_ROW = 100;

  private final Gram matrix;
  private final double[] d;
  private final double[] slope;
  private final double[] v;
  private final List<Integer> support = new ArrayList<>();
  private final List<Integer> signs = new ArrayList<>();
  private final List<Integer> tightRows = new ArrayList<>();
  private final List<Integer> sides = new ArrayList<>();
  private final BasisInverse inverse = new BasisInverse();

  private int pivotsSinceInversion;
  private final double largestTarget;

  /** G's diagonal entry for each coefficient that has been in the support. */
  private final double[] diagonal;

  /** The prices as the last pivot left them. */
  private final double[] prices;

  /** The tight rows' multipliers, as the last pivot left them. */
  private double[] y = new double[0];

  /** Scratch space. New arrays for each pivot would push G's columns out of the cache. */
  private final double[] change;

  private final double[] residual;

  /** Each row's residual and then each coefficient's contribution, and how far each is amiss. */
  private final double[] values;

  private final double[] violations;

  /** For bounds that do not depend on b. */
  DualSimplex(Gram matrix, double[] d) {
    this(matrix, d, new double[d.length], new double[d.length]);
  }

  DualSimplex(Gram matrix, double[] d, double[] slope, double[] v) {
    this.matrix = matrix;
    this.d = d;
    this.slope = slope;
    this.v = v;
    largestTarget = Math.abs(d[Vectors.largestMagnitude(d)]);
    diagonal = new double[d.length];
    prices = new double[d.length];
    change = new double[d.length];
    residual = new double[d.length];
    values = new double[2 * d.length];
    violations = new double[2 * d.length];
  }

  /**
   * The optimum, or nothing if the problem is infeasible. Unless the optimum's certificate is exact
   * to rounding, an answer is given only after the basis has been inverted anew.
   *
   * @throws ArithmeticException if no answer can be certified
   */
  Optional<Solution> solve(double[] base) {
    boolean fresh = false;
    DevexPricing pricing = new DevexPricing(values.length);
    findDuals();
    for (int step = 0; step < BASE_STEPS + STEPS_PER_ROW * d.length; step++) {
      double[] b = inverse.solve(rightHandSide(base));
      List<DevexPricing.Choice> worst = pricing.choose(values, violations, findViolations(b, base));
      if (worst.isEmpty()) {
        Solution solution = certify(b, rightHandSide(base));
        if (fresh && !solution.isCertified()) {
          break;
        }
        if (fresh
            || Math.abs(solution.objective() - solution.lowerBound())
                <= EXACT_GAP * solution.objective()) {
          return Optional.of(solution);
        }
      }
      boolean moved = repair(worst, b, base, pricing);
      if (!moved && fresh) {
        return Optional.empty();
      }
      fresh = !moved || pivotsSinceInversion > REFACTORISE_EVERY;
      if (fresh) {
        invertAnew();
      }
    }
    throw Solution.notCertified("The dual simplex");
  }

  private void invertAnew() {
    inverse.reset(
        IntStream.range(0, tightRows.size())
            .mapToObj(i -> basisRow(tightRows.get(i), sides.get(i)))
            .toList());
    pivotsSinceInversion = 0;
    findDuals();
  }

  private double[] rightHandSide(double[] base) {
    double[] bounds = new double[tightRows.size()];
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = bound(tightRows.get(i), sides.get(i), base);
    }
    return bounds;
  }

  private double bound(int row, int side, double[] base) {
    return side * d[row] + base[row];
  }

  /** Sets every constraint's value and violation at b. Returns what counts as rounding in them. */
  private double findViolations(double[] b, double[] base) {
    int p = d.length;
    Arrays.fill(residual, 0);
    Vectors.addScaled(matrix.addColumns(residual, support, b), -1, d);
    System.arraycopy(residual, 0, values, 0, p);
    Arrays.fill(values, p, 2 * p, 0);
    Arrays.fill(violations, p, 2 * p, 0);
    double coupling = 0;
    for (int k = 0; k < b.length; k++) {
      int j = support.get(k);
      coupling += v[j] * b[k];
      values[p + j] = b[k] * diagonal[j];
      violations[p + j] = signViolation(k, b);
    }
    for (int i = 0; i < p; i++) {
      violations[i] = Math.abs(residual[i]) - base[i] - slope[i] * coupling;
    }
    double largest = b.length == 0 ? 0 : Math.abs(b[Vectors.largestMagnitude(b)]);
    return FEASIBILITY_TOLERANCE * (largestTarget + largest * entryScale());
  }

  /** The diagonal entry puts a wrong sign in the same unit as a row's violation. */
  private double signViolation(int position, double[] b) {
    return -signs.get(position) * b[position] * diagonal[support.get(position)];
  }

  /**
   * Repairs some violations in turn, but passes over those that the earlier repairs have mostly
   * mended.
   *
   * @return whether it could repair the first
   */
  private boolean repair(
      List<DevexPricing.Choice> worst, double[] start, double[] base, DevexPricing pricing) {
    double[] b = start;
    boolean moved = false;
    for (DevexPricing.Choice choice : worst) {
      int row = choice.index() < d.length ? choice.index() : -1;
      int side = row < 0 ? 0 : residual[row] > 0 ? 1 : -1;
      int wrongSigned = row < 0 ? support.indexOf(choice.index() - d.length) : -1;
      double[] entries = row < 0 ? new double[0] : basisRow(row, side);
      double left =
          row >= 0
              ? Blas.dot(entries, b) - bound(row, side, base)
              : wrongSigned >= 0 ? signViolation(wrongSigned, b) : 0;
      if (moved && left < STILL_VIOLATED * choice.violation()) {
        continue;
      }
      if (!pivot(wrongSigned, row, side, entries)) {
        break;
      }
      moved = true;
      pivotsSinceInversion++;
      pricing.noteRepair(choice);
      b = inverse.solve(rightHandSide(base));
    }
    return moved;
  }

  /**
   * Repairs one violation by changing the basis.
   *
   * @param wrongSigned the position in the support of a coefficient with the wrong sign, or -1
   * @param row if that is -1, a row that exceeds its bound on this side
   * @param entries that row's entries on the support
   * @return false if the dual can improve without limit, which proves the problem infeasible
   */
  private boolean pivot(int wrongSigned, int row, int side, double[] entries) {
    // The violated constraint is a combination of the tight rows, and the multipliers move against
    // it.
    double[] combination =
        wrongSigned < 0 ? inverse.solveTransposed(entries) : inverse.row(wrongSigned);
    double[] dy = combination.clone();
    Blas.scale(dy, wrongSigned < 0 ? -1 : signs.get(wrongSigned));
    setPrices(dy, change);
    if (wrongSigned < 0) {
      Vectors.addScaled(Vectors.addScaled(change, -side, matrix.column(row)), slope[row], v);
    }
    for (int k = 0; k < support.size(); k++) {
      if (k != wrongSigned) {
        change[support.get(k)] = 0;
      }
    }
    double size = Vectors.sumOfMagnitudes(dy) + (wrongSigned < 0 ? 1 : 0);
    double scale = Math.max(entryScale(), wrongSigned < 0 ? Math.abs(matrix.column(row)[row]) : 0);
    // The ratio test: the dual moves until a price reaches 1 or -1, or a multiplier reaches 0.
    int entering =
        isSpanned(wrongSigned, row)
            ? -1
            : RatioTest.firstToReachOne(prices, change, SMALLEST_PIVOT * size * scale);
    double stepLength =
        entering < 0
            ? Double.POSITIVE_INFINITY
            : RatioTest.stepToOne(prices[entering], change[entering]);
    int leaving = -1;
    for (int i = 0; i < dy.length; i++) {
      if (Math.max(0, y[i]) < -dy[i] * stepLength && -dy[i] > SMALLEST_PIVOT * size) {
        stepLength = Math.max(0, y[i]) / -dy[i];
        leaving = i;
      }
    }
    if (leaving < 0 && entering < 0) {
      return false;
    }
    Vectors.addScaled(prices, stepLength, change);
    Vectors.addScaled(y, stepLength, dy);
    if (leaving >= 0 && wrongSigned >= 0) {
      shrink(leaving, wrongSigned);
    } else if (leaving >= 0) {
      inverse.replaceRow(leaving, combination);
      tightRows.set(leaving, row);
      sides.set(leaving, side);
      y[leaving] = stepLength;
    } else if (wrongSigned >= 0) {
      inverse.replaceColumn(wrongSigned, basisColumn(entering));
      support.set(wrongSigned, entering);
      signs.set(wrongSigned, change[entering] > 0 ? 1 : -1);
    } else {
      grow(entering, row, side, entries, combination);
      y = Arrays.copyOf(y, y.length + 1);
      y[y.length - 1] = stepLength;
    }
    return true;
  }

  /**
   * Whether the tight rows already span the violated one, because they are as many as G's rank
   * allows. No coefficient can enter then, and any change in the prices is only rounding.
   */
  private boolean isSpanned(int wrongSigned, int row) {
    return wrongSigned < 0 && support.size() >= matrix.maxRank() + (slope[row] == 0 ? 0 : 1);
  }

  /** Ends a pivot in which a row's multiplier reached 0, so that it leaves with the wrong sign. */
  private void shrink(int leaving, int wrongSigned) {
    inverse.shrink(leaving, wrongSigned);
    tightRows.remove(leaving);
    sides.remove(leaving);
    support.remove(wrongSigned);
    signs.remove(wrongSigned);
    System.arraycopy(y, leaving + 1, y, leaving, y.length - leaving - 1);
    y = Arrays.copyOf(y, y.length - 1);
  }

  /**
   * Ends a pivot in which a coefficient's price reached 1 or -1, so that it enters with the row.
   */
  private void grow(int entering, int row, int side, double[] entries, double[] combination) {
    double corner = entry(matrix.column(entering)[row], row, side, entering);
    inverse.grow(entries, combination, basisColumn(entering), corner);
    tightRows.add(row);
    sides.add(side);
    support.add(entering);
    signs.add(change[entering] > 0 ? 1 : -1);
  }

  /** The tight rows' entries for a coefficient that enters. */
  private double[] basisColumn(int entering) {
    // G is symmetric, so all these entries can be read from one column.
    double[] own = matrix.column(entering);
    double[] column = new double[tightRows.size()];
    for (int i = 0; i < column.length; i++) {
      column[i] = entry(own[tightRows.get(i)], tightRows.get(i), sides.get(i), entering);
    }
    diagonal[entering] = own[entering];
    return column;
  }

  /**
   * Pairs b with a lower bound on the optimum. Any y &gt;= 0 whose prices are within [-1, 1] gives
   * the bound -y'rightHandSide, so the multipliers are clipped and scaled until they qualify.
   */
  private Solution certify(double[] b, double[] rightHandSide) {
    double[] clipped = Arrays.stream(y).map(value -> Math.max(0, value)).toArray();
    double[] reached = setPrices(clipped, new double[d.length]);
    double[] coefficients = new double[d.length];
    IntStream.range(0, b.length).forEach(k -> coefficients[support.get(k)] = b[k]);
    return new Solution(
        coefficients,
        Vectors.sumOfMagnitudes(b),
        -Vectors.dot(clipped, rightHandSide)
            / Math.max(1, Math.abs(reached[Vectors.largestMagnitude(reached)])),
        Double.NaN);
  }

  /** Sets the multipliers and the prices from the basis, which clears their updates' rounding. */
  private void findDuals() {
    y = inverse.solveTransposed(signs.stream().mapToDouble(sign -> -sign).toArray());
    setPrices(y, prices);
  }

  /** Every coefficient's price: minus the sum of the tight rows, each times its multiplier. */
  private double[] setPrices(double[] multipliers, double[] out) {
    double[] weights = new double[multipliers.length];
    double coupling = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = -sides.get(i) * multipliers[i];
      coupling += multipliers[i] * slope[tightRows.get(i)];
    }
    Arrays.fill(out, 0);
    return Vectors.addScaled(matrix.addColumns(out, tightRows, weights), coupling, v);
  }

  /** The largest diagonal entry of G on the support, which sets the scale of the tolerances. */
  private double entryScale() {
    double largest = 0;
    for (int k = 0; k < support.size(); k++) {
      largest = Math.max(largest, diagonal[support.get(k)]);
    }
    return largest;
  }

  private double[] basisRow(int row, int side) {
    double[] own = matrix.column(row);
    double[] entries = new double[support.size()];
    for (int k = 0; k < entries.length; k++) {
      entries[k] = entry(own[support.get(k)], row, side, support.get(k));
    }
    return entries;
  }

  /**
   * An entry of a row's constraint, written as side G_i b - slope_i v'b &lt;= side d_i + base_i. It
   * takes G's own entry at that place.
   */
  private double entry(double ofG, int row, int side, int column) {
    return side * ofG - slope[row] * v[column];
  }
}
