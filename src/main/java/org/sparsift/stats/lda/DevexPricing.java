package org.sparsift.stats.lda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the violated constraints that a {@link DualSimplex} repairs next. It takes the largest
 * squared violations over a weight, which grows with how far earlier pivots moved that constraint.
 * This needs far fewer pivots than taking the largest violations.
 *
 * <p>The idea is from P. M. J. Harris (1973), "Pivot selection methods of the Devex LP code",
 * Mathematical Programming 5, 1-28.
 */
final class DevexPricing {
  /** Looking at every constraint costs more than a pivot, so one look chooses several. */
  private static final int MOST_CHOSEN = 12;

  /**
   * A violated constraint.
   *
   * @param index that of a row, or the number of rows plus that of a coefficient
   */
  record Choice(int index, double violation, double score) {}

  /** One for each row's bound, and then one for each coefficient's sign. */
  private final double[] weights;

  private final double[] lastValues;

  /** The sum of the scores of the choices that were repaired since the last look. */
  private double repaired;

  DevexPricing(int constraints) {
    weights = new double[constraints];
    lastValues = new double[constraints];
    Arrays.fill(weights, 1);
  }

  /**
   * The worst of the violations above the tolerance, in order. It remembers the constraints'
   * values, to see at the next call how far the pivots moved them.
   */
  List<Choice> choose(double[] values, double[] violations, double tolerance) {
    if (repaired > 0) {
      reweigh(values, 1 / repaired);
    }
    repaired = 0;
    System.arraycopy(values, 0, lastValues, 0, values.length);
    List<Choice> chosen = new ArrayList<>();
    double least = 0;
    for (int i = 0; i < weights.length; i++) {
      double squared = violations[i] * Math.abs(violations[i]);
      if (squared > least * weights[i] && violations[i] > tolerance) {
        least = insert(new Choice(i, violations[i], squared / weights[i]), chosen);
      }
    }
    return chosen;
  }

  void noteRepair(Choice choice) {
    repaired += choice.score();
    weights[choice.index()] = 1;
  }

  private void reweigh(double[] values, double factor) {
    for (int i = 0; i < weights.length; i++) {
      double moved = (values[i] - lastValues[i]) * (values[i] - lastValues[i]) * factor;
      if (moved > weights[i]) {
        weights[i] = moved;
      }
    }
  }

  /** Returns the score that the next choice must beat. */
  private static double insert(Choice choice, List<Choice> chosen) {
    int place = chosen.size();
    while (place > 0 && chosen.get(place - 1).score() < choice.score()) {
      place--;
    }
    chosen.add(place, choice);
    if (chosen.size() > MOST_CHOSEN) {
      chosen.remove(MOST_CHOSEN);
    }
    return chosen.size() < MOST_CHOSEN ? 0 : chosen.get(MOST_CHOSEN - 1).score();
  }
}
