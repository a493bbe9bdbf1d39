package org.sparsift.analysis;

import java.util.Collection;
import org.sparsift.analysis.inputs.IdList;
import org.sparsift.analysis.intervals.EffectSelection;
import org.sparsift.analysis.intervals.IntervalsWork;
import org.sparsift.analysis.run.Settings;
import org.sparsift.stats.interval.IntervalMethod;

/**
 * Estimates the selected effects, with intervals that allow for the selection, as the {@code
 * intervals} job does. {@link org.sparsift.stats.interval.FcrIntervals} describes the method.
 */
public final class IntervalsAnalysis extends Analysis<IntervalsAnalysis, IntervalsOutcome> {
  private IntervalsAnalysis(Settings settings) {
    super(settings);
  }

  /** Takes every effect, not only the selected ones, since the prior is fitted to them all. */
  public static IntervalsAnalysis of(Statistics effects) {
    return new IntervalsAnalysis(effects.settings);
  }

  /** Selects Benjamini and Hochberg's discoveries at a level. The default does so at 0.05. */
  public IntervalsAnalysis withFdrSelection(double level) {
    return with(IntervalsWork.SELECT, new EffectSelection.ByFdr(level));
  }

  /** Selects so many of the most significant effects. */
  public IntervalsAnalysis withTopSelection(int count) {
    return with(IntervalsWork.SELECT, new EffectSelection.Top(count));
  }

  /**
   * Selects the leads of the loci that a screen finds at a level. The coverage of their intervals
   * is not proved, since linked variants are not independent.
   */
  public IntervalsAnalysis withLocusSelection(double level) {
    return with(IntervalsWork.SELECT, new EffectSelection.Leads(level));
  }

  /** How the blocks of {@link #withLocusSelection} are made. */
  public IntervalsAnalysis withLoci(Loci loci) {
    return copy(settings.plus(loci.settings));
  }

  /** Selects the effects with these IDs, however they were chosen. */
  public IntervalsAnalysis withIdSelection(Collection<String> ids) {
    return with(IntervalsWork.SELECT, new EffectSelection.ById(IdList.of(ids)));
  }

  /** Selects the effects whose IDs a file has, one a line. */
  public IntervalsAnalysis withIdSelection(String path) {
    return with(IntervalsWork.SELECT, new EffectSelection.ById(IdList.at(path)));
  }

  /** The share of the intervals that may miss. The default is 0.05. */
  public IntervalsAnalysis withFcr(double level) {
    return with(IntervalsWork.FCR, level);
  }

  /** The default is {@link IntervalMethod#MIXTURE}. */
  public IntervalsAnalysis withMethod(IntervalMethod method) {
    return with(IntervalsWork.METHOD, method);
  }

  @Override
  IntervalsAnalysis copy(Settings changed) {
    return new IntervalsAnalysis(changed);
  }

  @Override
  Prepared<?, IntervalsOutcome> prepare() {
    return new Prepared<>(new IntervalsWork(settings), IntervalsOutcome::new);
  }
}
