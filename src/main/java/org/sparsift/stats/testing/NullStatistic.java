package org.sparsift.stats.testing;

import java.io.Serializable;
import org.sparsift.Internal;
import org.sparsift.numeric.Tails;

/** A test statistic whose null distribution is symmetric about zero. */
@Internal
public interface NullStatistic extends Serializable {
  /** The standard normal. */
  NullStatistic Z =
      new NullStatistic() {
        @Override
        public double twoSidedLogP(double value) {
          return Tails.logNormal(value);
        }

        @Override
        public double magnitudeAt(double twoSidedLogP) {
          return Tails.normalQuantile(twoSidedLogP);
        }
      };

  double twoSidedLogP(double value);

  /** The inverse of {@link #twoSidedLogP}. */
  double magnitudeAt(double twoSidedLogP);
}
