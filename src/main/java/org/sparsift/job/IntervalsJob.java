package org.sparsift.job;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.analysis.IntervalsAnalysis;
import org.sparsift.analysis.association.ScreenWork;
import org.sparsift.analysis.intervals.IntervalsWork;
import org.sparsift.job.options.CommonOptions;
import org.sparsift.job.options.HelpGroup;
import org.sparsift.job.options.LocusOptions;
import org.sparsift.job.options.StatsOptions;
import org.sparsift.stats.interval.IntervalMethod;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code intervals} job. */
@Command(
    name = "intervals",
    footerHeading = "%nExample:%n",
    footer = "  sparsift intervals --stats height/results.tsv --out height-intervals",
    description = "Estimate the selected effects, with intervals that allow for the selection.")
@HelpGroup("Selection and intervals")
final class IntervalsJob extends Job {
  @Mixin StatsOptions input;

  @HelpGroup("Other tools' results")
  @Option(
      names = "--mask",
      paramLabel = "FILE",
      description = "The voxels of a map to test (default: those finite and not 0).")
  @Nullable String mask;

  @HelpGroup("Other tools' results")
  @Option(
      names = "--trait",
      paramLabel = "NAME",
      description = "The trait to take from a table of several.")
  @Nullable String trait;

  @Option(
      names = "--select",
      paramLabel = "RULE",
      description = "bh:LEVEL, top:K, ids:FILE, loci or loci:LEVEL (default: ${DEFAULT-VALUE}).")
  String select = IntervalsWork.SELECT.fallback().toString();

  @Option(
      names = "--fcr",
      paramLabel = "X",
      description = "The share of intervals that may miss (default: ${DEFAULT-VALUE}).")
  double fcr = IntervalsWork.FCR.fallback();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "mixture, eb, zhao, qiu-hwang or by (default: mixture).")
  IntervalMethod method = IntervalsWork.METHOD.fallback();

  @Mixin LocusOptions blocks;

  @Mixin CommonOptions common;

  @Override
  CommonOptions common() {
    return common;
  }

  @Override
  IntervalsAnalysis analysis() {
    if (input.stats == null) {
      throw new InputException(
          "Give --stats: a table of effects, such as the results.tsv of screen. See --help.");
    }
    return selecting(
        IntervalsAnalysis.of(input.statistics(trait, mask))
            .withFcr(fcr)
            .withMethod(method)
            .withLoci(blocks.loci(/* none= */ false)));
  }

  private IntervalsAnalysis selecting(IntervalsAnalysis analysis) {
    if (select.equalsIgnoreCase("loci")) {
      return analysis.withLocusSelection(ScreenWork.FDR.fallback());
    }
    int colon = select.indexOf(':');
    String value = select.substring(colon + 1);
    String rule =
        colon < 0 || value.isEmpty() ? "" : select.substring(0, colon).toLowerCase(Locale.ROOT);
    try {
      return switch (rule) {
        case "bh" -> analysis.withFdrSelection(Double.parseDouble(value));
        case "loci" -> analysis.withLocusSelection(Double.parseDouble(value));
        case "top" -> analysis.withTopSelection(Integer.parseInt(value));
        case "ids" -> analysis.withIdSelection(value);
        default -> throw wrongSelection();
      };
    } catch (NumberFormatException e) {
      throw wrongSelection();
    }
  }

  private InputException wrongSelection() {
    return new InputException(
        "--select takes bh:LEVEL, top:K, ids:FILE or loci, as in bh:0.05 or top:100, but is "
            + Words.quote(select)
            + ".");
  }
}
