package org.sparsift.io.effects;

import java.util.Set;
import org.sparsift.io.sumstats.ColumnRole;
import org.sparsift.io.sumstats.ReadTally;
import org.sparsift.io.sumstats.SummaryTable;

/** Where the effects and their standard errors come from. */
public enum EffectSource {
  STANDARD_ERROR("The effects are the table's beta, with its standard errors."),
  T("The table has no standard errors, so each is beta over t."),
  P_VALUE("The table has no standard errors, so each is the one that gives beta its p-value."),
  Z(
      "There are no effects with standard errors, so the z-scores stand in: each estimate and"
          + " interval is for the expected z-score.");

  private final String sentence;

  EffectSource(String sentence) {
    this.sentence = sentence;
  }

  /** Refuses a table that does not say in which direction its effects go. */
  public static EffectSource of(SummaryTable table) {
    if (!table.isSigned()) {
      throw table
          .location()
          .fault(
              "it has p-values but no effects to estimate. intervals needs beta or an odds ratio,"
                  + " or else z or t. If there is such a column, name it with --column beta=NAME"
                  + " --column se=NAME, or --column z=NAME. An F test of several groups has no"
                  + " single effect: screen with --contrast instead.");
    }
    if (!table.hasEffects()) {
      return Z;
    }
    return table.has(ColumnRole.SE) ? STANDARD_ERROR : table.has(ColumnRole.T) ? T : P_VALUE;
  }

  /** The source to use once the table is read, when a column may have turned out to be empty. */
  public EffectSource given(ReadTally tally) {
    Set<ColumnRole> filled = tally.filled();
    if (this == Z || !filled.contains(ColumnRole.BETA)) {
      return filled.contains(ColumnRole.Z) ? Z : this;
    }
    return filled.contains(ColumnRole.SE)
        ? STANDARD_ERROR
        : filled.contains(ColumnRole.T) ? T : P_VALUE;
  }

  public String sentence() {
    return sentence;
  }
}
