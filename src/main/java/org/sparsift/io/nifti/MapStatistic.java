package org.sparsift.io.nifti;

import java.io.Serializable;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.stats.testing.StatisticType;

/**
 * What a map's values are.
 *
 * @param df the degrees of freedom of t; otherwise NaN
 * @param scale multiplies each value. It is 1, except that natural logs are turned into decimal
 *     ones.
 * @param assumed whether z was assumed, because neither the header nor the user named the statistic
 */
public record MapStatistic(StatisticType form, double df, double scale, boolean assumed)
    implements Serializable {
  // The NIFTI_INTENT codes of the NIfTI standard, by which a header says what its values are.
  static final int LABEL_INTENT = 1002;

  static final int NO_INTENT = 0;
  static final int T_INTENT = 3;
  static final int F_INTENT = 4;
  private static final int Z_INTENT = 5;
  private static final int P_INTENT = 22;
  private static final int NATURAL_LOG_INTENT = 23;
  static final int DECIMAL_LOG_INTENT = 24;
  private static final Map<Integer, StatisticType> INTENTS =
      Map.of(
          NO_INTENT,
          StatisticType.Z,
          T_INTENT,
          StatisticType.T,
          Z_INTENT,
          StatisticType.Z,
          P_INTENT,
          StatisticType.P,
          NATURAL_LOG_INTENT,
          StatisticType.NEG_LOG_10_P,
          DECIMAL_LOG_INTENT,
          StatisticType.NEG_LOG_10_P);

  /** A slope in single precision can carry a stored p-value of 1 this far above 1. */
  private static final double SLOPE_ROUNDING = 1e-6;

  /** SPM sets no intent, but writes the statistic in the description, as SPM{T_[23.0]}. */
  private static final Pattern SPM = Pattern.compile("SPM\\{([TF])_\\[(\\d+(\\.\\d+)?)");

  /** The options that say what a map holds do not apply to null draws, so only the header can. */
  static MapStatistic ofNullDraws(Location file, NiftiHeader header) {
    try {
      return of(file, header, null, Double.NaN);
    } catch (InputException e) {
      throw new InputException(
          file
              + ": its header says that the null draws are neither z, nor p, nor t with known"
              + " degrees of freedom. Convert them to z-scores.",
          e);
    }
  }

  /** Goes by the user's word, then by the header, and otherwise takes the values for z. */
  static MapStatistic of(
      Location file, NiftiHeader header, @Nullable StatisticType given, double givenDf) {
    Matcher spm = SPM.matcher(header.description());
    boolean fromSpm = header.intent() == NO_INTENT && spm.find();
    StatisticType stated =
        fromSpm
            ? (spm.group(1).equals("T") ? StatisticType.T : null)
            : INTENTS.get(header.intent());
    StatisticType form = given != null ? given : Double.isNaN(givenDf) ? stated : StatisticType.T;
    if (form == null) {
      throw file.fault(
          "its header says that the values are not z, t or p ("
              + (fromSpm ? "an F map of SPM" : "intent code " + header.intent())
              + "). Convert them, or say what they are with --statistic.");
    }
    if (form != StatisticType.T) {
      if (!Double.isNaN(givenDf)) {
        throw new InputException("--df applies to t statistics only. Leave it out.");
      }
      return new MapStatistic(
          form,
          Double.NaN,
          given == null && header.intent() == NATURAL_LOG_INTENT ? 1 / Math.log(10) : 1,
          given == null && header.intent() == NO_INTENT);
    }
    double statedDf =
        stated != StatisticType.T
            ? Double.NaN
            : fromSpm ? Double.parseDouble(spm.group(2)) : header.intentParameter();
    double df = Double.isNaN(givenDf) ? statedDf : givenDf;
    if (!(df > 0 && Double.isFinite(df))) {
      throw file.fault(
          "its t statistics need their degrees of freedom, which the header lacks. Give --df.");
    }
    return new MapStatistic(form, df, 1, false);
  }

  /** NaN for a value that is missing or impossible. */
  double twoSidedLogP(double value) {
    if (!Double.isFinite(value)) {
      return Double.NaN;
    }
    double statistic =
        switch (form) {
          // The standard lets a log of p be stored with either sign.
          case NEG_LOG_10_P -> Math.abs(value);
          case P -> value > 1 && value < 1 + SLOPE_ROUNDING ? 1 : value;
          default -> value;
        };
    return form.logP(statistic * scale, df);
  }

  public String describe() {
    return switch (form) {
      case Z -> assumed ? "z-scores, since the header does not say" : "z-scores";
      case T -> "t statistics on " + Words.number(df) + " degrees of freedom";
      case P -> "p-values";
      case NEG_LOG_10_P -> "negative logs of p-values";
      case CHISQ -> "chi-squares on 1 degree of freedom";
    };
  }
}
