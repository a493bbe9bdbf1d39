package org.sparsift.stats.lda;

/**
 * Finds how far the {@link DualSimplex} can move before some coefficient's price leaves [-1, 1].
 */
final class RatioTest {
  /** Added to each slack, so that of near ties the largest pivot wins. */
  private static final double TIE_ALLOWANCE = 1e-13;

  private RatioTest() {}

  /**
   * The coefficient whose price is first to reach 1 or -1, or -1 if none does.
   *
   * @param rates how much each price changes in a step of length 1
   * @param leastRate a price that changes no faster than this is passed over
   */
  static int firstToReachOne(double[] prices, double[] rates, double leastRate) {
    int first = -1;
    double shortest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < rates.length; j++) {
      // The test that is seldom true comes first, so that the processor predicts it.
      if (Math.abs(prices[j] + shortest * rates[j]) > 1 + TIE_ALLOWANCE / 2
          && Math.abs(rates[j]) > leastRate
          && stepToOne(prices[j], rates[j]) < shortest) {
        shortest = stepToOne(prices[j], rates[j]);
        first = j;
      }
    }
    return first;
  }

  /** The length of the step that takes a price to 1 or -1. */
  static double stepToOne(double price, double rate) {
    double slack = 1 - (rate > 0 ? price : -price);
    return (Math.max(0, slack) + TIE_ALLOWANCE) / Math.abs(rate);
  }
}
