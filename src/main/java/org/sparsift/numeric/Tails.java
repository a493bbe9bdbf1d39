package org.sparsift.numeric;

import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.GeneralizedContinuedFraction;
import org.apache.commons.numbers.fraction.GeneralizedContinuedFraction.Coefficient;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Two-sided tail probabilities as natural logs, finite and ordered far below 1e-308. */
public final class Tails {
  private static final double SQRT_2 = Math.sqrt(2);

  /** A smaller probability is close to underflow, so it is computed on the log scale throughout. */
  private static final double SMALLEST_DIRECT = 1e-290;

  private static final double LOG_SMALLEST_DIRECT = Math.log(SMALLEST_DIRECT);

  /** Keeps the starting value of {@link #studentQuantile} finite: e^x overflows near x = 710. */
  private static final int LARGEST_EXPONENT = 600;

  /** Newton's method squares its error, so after a relative step this small about 1e-14 is left. */
  private static final double NEWTON_TOLERANCE = 1e-7;

  private Tails() {}

  /** ln P(|Z| &gt;= |z|) for a standard normal Z. */
  public static double logNormal(double z) {
    double x = Math.abs(z) / SQRT_2;
    return x < 1 ? Math.log(Erfc.value(x)) : Math.log(Erfcx.value(x)) - x * x;
  }

  /** P(Z &gt; z), as a plain probability. */
  public static double upperNormal(double z) {
    return Erfc.value(z / SQRT_2) / 2;
  }

  /** The z &gt;= 0 at which {@link #logNormal} takes the given value. */
  public static double normalQuantile(double logP) {
    if (logP > LOG_SMALLEST_DIRECT) {
      return Math.abs(SQRT_2 * InverseErfc.value(Math.exp(logP)));
    }
    if (logP == Double.NEGATIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    // Solve ln p = ln erfcx(x) - x^2 for x = z / sqrt(2) by fixed-point iteration. The first term
    // hardly changes with x, so each round gains three digits.
    double x = Math.sqrt(-logP);
    for (int round = 0; round < 6; round++) {
      x = Math.sqrt(Math.log(Erfcx.value(x)) - logP);
    }
    return SQRT_2 * x;
  }

  /** ln P(|T| &gt;= |t|) for Student's T, which is ln I(df / (df + t^2); df / 2, 1 / 2). */
  public static double logStudent(double t, double df) {
    double ratio = t * t / df;
    return Double.isInfinite(ratio)
        ? logIncompleteBeta(Math.log(df) - 2 * Math.log(Math.abs(t)), df / 2, 0.5)
        : logFisher(t * t, 1, df);
  }

  /** ln P(F &gt;= f) for Fisher's F, on so many degrees of freedom above and below the line. */
  public static double logFisher(double f, double above, double below) {
    double ratio = f * above / below;
    double p =
        ratio < 1
            ? RegularizedBeta.complement(ratio / (1 + ratio), above / 2, below / 2)
            : RegularizedBeta.value(1 / (1 + ratio), below / 2, above / 2);
    return p < SMALLEST_DIRECT
        ? logIncompleteBeta(-Math.log1p(ratio), below / 2, above / 2)
        : Math.log(p);
  }

  /** The t &gt;= 0 at which {@link #logStudent} takes the given value. */
  public static double studentQuantile(double logP, double df) {
    if (logP >= 0) {
      return 0;
    }
    // Newton's method in ln t, where the log tail is concave, so that it converges from any start.
    double logConstant = Math.log(2) - 0.5 * Math.log(df) - LogBeta.value(df / 2, 0.5);
    double z = normalQuantile(logP);
    double t = Math.sqrt(df * Math.expm1(Math.min(z * z / df, LARGEST_EXPONENT)));
    for (int round = 0; round < 100; round++) {
      double logTail = logStudent(t, df);
      double logDensity = logConstant - (df + 1) / 2 * Math.log1p(t * t / df);
      double step = (logTail - logP) * Math.exp(logTail - logDensity) / t;
      t *= Math.exp(step);
      if (Math.abs(step) < NEWTON_TOLERANCE) {
        break;
      }
    }
    return t;
  }

  /**
   * ln P(X &gt;= x) for chi-square X. Near underflow it is the incomplete gamma function's
   * asymptotic series, whose terms then fall quickly.
   */
  public static double logChiSquare(double x, int df) {
    double p = chiSquare(x, df);
    if (p > SMALLEST_DIRECT) {
      return Math.log(p);
    }
    double shape = df / 2.0;
    double sum = 1;
    double term = 1;
    for (int k = 1; Math.abs(term) > Math.ulp(1.0); k++) {
      term *= (shape - k) / (x / 2);
      sum += term;
    }
    return (shape - 1) * Math.log(x / 2) - x / 2 - LogGamma.value(shape) + Math.log(sum);
  }

  /** P(X &gt;= x) for chi-square X, as a plain probability. */
  public static double chiSquare(double x, int df) {
    return RegularizedGamma.Q.value(df / 2.0, x / 2);
  }

  /**
   * The log of the regularised incomplete beta function I(x; a, b), by the continued fraction
   * 8.17.22 of NIST's Digital Library of Mathematical Functions. That converges quickly for an x
   * far below the distribution's mean, as it is in a far tail.
   */
  private static double logIncompleteBeta(double logX, double a, double b) {
    double x = Math.exp(logX);
    Supplier<Coefficient> terms =
        new Supplier<>() {
          private int index;

          @Override
          public Coefficient get() {
            index++;
            int m = index / 2;
            double numerator = index % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m);
            return Coefficient.of(numerator * x / ((a + index - 1) * (a + index)), 1);
          }
        };
    double fraction = GeneralizedContinuedFraction.value(1, terms, 1e-15);
    return a * logX
        + b * Math.log(-Math.expm1(logX))
        - LogBeta.value(a, b)
        - Math.log(a * fraction);
  }
}
