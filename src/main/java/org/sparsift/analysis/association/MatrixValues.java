package org.sparsift.analysis.association;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.analysis.inputs.CountWarning;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.RunRecord;
import org.sparsift.analysis.run.Setting;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.io.samples.Cohort;
import org.sparsift.io.samples.SampleIds;
import org.sparsift.spark.features.SelectedFeatures;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.designs.CountNormalization;
import org.sparsift.stats.designs.ValueProfile;
import org.sparsift.stats.designs.Values;
import org.sparsift.stats.parallel.Shared;

/**
 * The features as they are to be tested: counts normalised, and anything else as it is.
 *
 * @param sentences what was done to them, which a summary says first
 */
public record MatrixValues(SelectedFeatures features, boolean counts, List<String> sentences) {
  public static final Setting<Values> VALUES = Setting.of("values", Values.AUTO);

  /** Beyond this ratio of depths, weighting the samples would find noticeably more. */
  private static final double MOST_DEPTH_RATIO = 3;

  /**
   * Takes the analysed samples, in the features' order.
   *
   * @param smallestGroup how many samples must have reads of a gene, if the values are counts
   */
  public static MatrixValues of(
      Run run,
      Values stated,
      SelectedFeatures given,
      DoubleSupplier smallestGroup,
      SampleIds samples) {
    if (stated == Values.MEASUREMENTS
        || (stated == Values.AUTO && !CountWarning.mayBeCounts(given))) {
      return new MatrixValues(given, false, List.of());
    }
    SelectedFeatures raw = given.forSeveralPasses();
    ValueProfile profile = ValueProfile.of(raw.blocks());
    if (stated == Values.AUTO && !profile.isCounts()) {
      if (profile.mayNeedLogs()) {
        run.record().warn(mayNeedLogs(profile));
      }
      return new MatrixValues(raw, false, List.of());
    }
    if (profile.negative() > 0 || profile.missing() > 0) {
      throw samples
          .file()
          .fault(
              "counts cannot be negative, missing or infinite, but it has "
                  + Words.count(profile.negative() + profile.missing(), "such value")
                  + ". Give the raw counts, with 0 for no reads, or leave out --values.");
    }
    run.step("normalise", "Normalising");
    CountNormalization fitted =
        CountNormalization.fit(raw.blocks(), smallestGroup.getAsDouble(), samples.ids());
    record(run.record(), fitted, samples.ids());
    Shared<CountNormalization> shared = run.workers().share(fitted);
    return new MatrixValues(
        raw.with(blocks -> blocks.map(block -> normalise(block, shared.get()))),
        true,
        List.of(
            "The values were read as counts. Features with few reads were set aside, and the rest"
                + " normalised by TMM to log2 counts per million, so an effect is a log2 fold"
                + " change."
                + (stated == Values.AUTO
                    ? " If they are not counts, give --values measurements."
                    : "")));
  }

  /** The size of the smallest group that any of a cohort's traits has. */
  public static double smallestGroup(Cohort cohort) {
    return cohort.traits().stream()
        .mapToDouble(coded -> CountNormalization.smallestGroup(coded.trait(), coded.comparison()))
        .min()
        .orElseThrow();
  }

  private static AnnotatedBlock normalise(AnnotatedBlock block, CountNormalization fitted) {
    return new AnnotatedBlock(block.annotation(), fitted.apply(block.values()), block.setAside())
        .without(row -> !fitted.hasEnoughReads(block.values().row(row)), Status.LOW_COUNT);
  }

  private static Diagnostic mayNeedLogs(ValueProfile profile) {
    return DiagnosticCode.VALUES_MAY_NEED_LOGS
        .of(
            "No value is negative, and the largest is over 100 times the median. They were tested"
                + " as they are, but such values usually need logs, and samples of different depth"
                + " need normalising.")
        .withRemedy(
            "If they are counts of reads, give --values counts"
                + (profile.missing() > 0 ? ", with 0 where they are missing" : "")
                + ". Otherwise give their logs, or keep them with --values measurements.")
        .withFigure("largest", profile.largest());
  }

  private static void record(RunRecord record, CountNormalization fitted, List<String> ids) {
    double[] totals = fitted.totals();
    double[] factors = fitted.factors();
    record.figure("values", Words.label(Values.COUNTS));
    record.figure(
        "libraries",
        IntStream.range(0, ids.size())
            .mapToObj(
                i -> {
                  Map<String, Object> library = new LinkedHashMap<>();
                  library.put("sample", ids.get(i));
                  library.put("reads", totals[i]);
                  library.put("factor", factors[i]);
                  return library;
                })
            .toList());
    DoubleSummaryStatistics depths = Arrays.stream(fitted.depths()).summaryStatistics();
    double ratio = depths.getMax() / depths.getMin();
    if (ratio > MOST_DEPTH_RATIO) {
      record.warn(
          DiagnosticCode.DEPTHS_DIFFER
              .of(
                  "The deepest sample has "
                      + Words.number(ratio)
                      + " times the reads of the shallowest. Normalising allows for that, but the"
                      + " test gives them the same weight, which may cost a tenth of the"
                      + " discoveries.")
              .withRemedy("Leave out any failed library with --remove.")
              .withFigure("ratio", ratio));
    }
  }
}
