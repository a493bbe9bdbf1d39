package org.sparsift.analysis.association;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sparsift.analysis.bounds.Bounds;
import org.sparsift.analysis.bounds.BoundsInput;
import org.sparsift.analysis.inputs.StatisticsInput;
import org.sparsift.analysis.loci.LocusFindings;
import org.sparsift.analysis.loci.LocusInput;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Setting;
import org.sparsift.analysis.run.Settings;
import org.sparsift.analysis.run.Work;
import org.sparsift.io.nifti.ClusterTable;
import org.sparsift.io.results.StatusCounts;
import org.sparsift.spark.features.SelectedFeatures;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.association.Kernel;
import org.sparsift.stats.loci.LocusTest;
import org.sparsift.stats.testing.ErrorLevels;
import org.sparsift.stats.testing.FdrMethod;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.Tiering;

/** What a screen of raw data and a screen of given statistics have in common. */
public abstract sealed class ScreenWork implements Work<ScreenWork.Figures>
    permits RawScreen, StatsScreen {
  public static final Setting<Integer> PERMUTATIONS = Setting.of("permutations", 1000);
  public static final Setting<Kernel> KERNEL = Setting.of("kernel", Kernel.AUTO);
  public static final Setting<Double> FDR =
      Setting.of("fdr", Tiering.withDefaults().falseDiscoveryLevel());
  public static final Setting<Double> FNP =
      Setting.of("fnp", Tiering.withDefaults().falseNegativeLevel());
  public static final Setting<FdrMethod> FDR_METHOD =
      Setting.of("fdr-method", Tiering.withDefaults().fdrMethod());
  public static final Setting<Double> BOUND_LEVEL = Setting.optional("bound-level");
  public static final Setting<String> NULL_DRAWS = Setting.optional("null-draws");
  public static final Setting<String> CORRELATION = Setting.optional("correlation");

  /**
   * A screen's figures.
   *
   * @param trait null for given statistics, whose samples are not known
   * @param loci null unless the features are variants with positions
   * @param clusters null unless clusters of voxels were tested
   */
  public record Figures(
      Findings findings,
      Bounds bounds,
      double inflation,
      StatusCounts statuses,
      @Nullable TraitCounts trait,
      Optional<SparkTable<?>> components,
      @Nullable LocusFindings loci,
      @Nullable ClusterTable clusters) {}

  final Settings settings;
  final Tiering tiering;
  final LocusInput locusInput;

  ScreenWork(Settings settings) {
    this.settings = settings;
    locusInput = new LocusInput(settings);
    NullDraws.requireCount(settings.get(PERMUTATIONS));
    Tiering levels =
        Tiering.withDefaults()
            .withFalseDiscoveryLevel(ErrorLevels.check("--fdr", settings.get(FDR)))
            .withFalseNegativeLevel(ErrorLevels.check("--fnp", settings.get(FNP)))
            .withFdrMethod(settings.get(FDR_METHOD));
    tiering =
        settings.apply(
            levels,
            BOUND_LEVEL,
            (plain, level) -> plain.withBoundLevel(ErrorLevels.check("--bound-level", level)));
  }

  public static ScreenWork of(Settings settings) {
    return settings.has(StatisticsInput.SOURCE)
        ? new StatsScreen(settings)
        : new RawScreen(settings);
  }

  /**
   * The loci and clumps of tests that have positions; null if they have none, or none are wanted.
   *
   * @param analysed the genotypes that were tested, if there are any
   */
  final @Nullable LocusFindings findLoci(
      Run run, SparkTests tests, @Nullable SelectedFeatures analysed) {
    LocusTest test =
        new LocusTest(settings.get(FDR_METHOD), settings.get(FDR), settings.get(RawData.SIDED));
    return locusInput
        .open(run, tests.blocks(), analysed)
        .map(study -> study.clump(run, study.test(run, test)))
        .orElse(null);
  }

  @Override
  public final String name() {
    return "screen";
  }

  @Override
  public final List<Setting<?>> recorded() {
    return List.of(
        RawData.SIDED, PERMUTATIONS, FDR, FNP, FDR_METHOD, BoundsInput.CONFIDENCE, Run.SEED);
  }
}
