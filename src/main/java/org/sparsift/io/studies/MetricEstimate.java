package org.sparsift.io.studies;

import java.io.Serializable;
import org.sparsift.numeric.Tails;

/**
 * One row of a study's summary.
 *
 * @param replicates how many gave a value
 * @param failures how many ended in an error
 */
public record MetricEstimate(
    int scenario,
    StudyLayout.Cell cell,
    double mean,
    double sd,
    long replicates,
    long failures,
    Reference reference)
    implements Serializable {
  /**
   * Two figures differ if they are as unlikely as three standard errors are for a normal variable.
   * With few replicates the error is itself uncertain, and Student's t asks for more of them.
   */
  private static final double LOG_TOLERATED_P = Tails.logNormal(3);

  private static final double NEARLY_NORMAL_DF = 1e7;

  /**
   * A published figure.
   *
   * @param sd the standard deviation among its replicates; NaN to use this study's
   * @param replicates how many it is the mean of; infinite for an exact value
   * @param unit the place value of its last printed digit, such as 0.01 for 0.25
   */
  public record Reference(double value, double sd, double replicates, double unit)
      implements Serializable {
    public static final Reference NONE =
        new Reference(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** The Monte Carlo standard error of the mean. */
  public double error() {
    return sd / Math.sqrt((double) replicates);
  }

  /**
   * The standard error of the reference value. It combines the Monte Carlo error with that of
   * rounding, which is uniform over one unit and so has a variance of unit squared over 12.
   */
  public double referenceError() {
    return Math.sqrt(
        Math.pow(Double.isNaN(reference.sd()) ? sd : reference.sd(), 2) / reference.replicates()
            + reference.unit() * reference.unit() / 12);
  }

  /** The mean less the reference, in combined standard errors. */
  public double deviation() {
    return mean == reference.value()
        ? 0
        : (mean - reference.value()) / Math.hypot(error(), referenceError());
  }

  /** The two-sided p-value of the deviation, by Welch's t-test. */
  public double referenceP() {
    double deviation = deviation();
    if (!Double.isFinite(deviation) || deviation == 0) {
      return Double.isNaN(deviation) ? Double.NaN : deviation == 0 ? 1 : 0;
    }
    double own = error() * error();
    double theirs =
        Math.pow(Double.isNaN(reference.sd()) ? sd : reference.sd(), 2) / reference.replicates();
    // A reference without a deviation of its own borrows ours, and with it our uncertainty.
    double uncertainty =
        Double.isNaN(reference.sd())
            ? Math.pow(own + theirs, 2) / (double) (replicates - 1)
            : own * own / (double) (replicates - 1)
                + theirs * theirs / Math.max(1, reference.replicates() - 1);
    double df = Math.pow(own + Math.pow(referenceError(), 2), 2) / uncertainty;
    return Math.exp(
        df < NEARLY_NORMAL_DF ? Tails.logStudent(deviation, df) : Tails.logNormal(deviation));
  }

  public boolean disagrees() {
    return Math.log(referenceP()) < LOG_TOLERATED_P;
  }

  /** Whether an error rate is clearly above its nominal level, or a coverage clearly below it. */
  public boolean breaksPromise() {
    return replicates > 1
        && shortfall() > Tails.studentQuantile(LOG_TOLERATED_P, (double) replicates - 1) * error();
  }

  /** How much worse than its nominal value the mean is. */
  public double shortfall() {
    return cell.metric().equals("coverage") ? cell.nominal() - mean : mean - cell.nominal();
  }

  /** Half the width of the mean's 95% confidence interval. */
  public double margin() {
    return replicates < 2
        ? Double.NaN
        : Tails.studentQuantile(Math.log(0.05), (double) replicates - 1) * error();
  }
}
