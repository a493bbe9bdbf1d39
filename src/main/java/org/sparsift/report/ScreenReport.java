package org.sparsift.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.Retention;
import org.sparsift.stats.testing.Tiering;

/** A screen's findings in plain words, for the terminal and the report alike. */
public final class ScreenReport {
  /** The level at which family-wise discoveries are counted, and "any signal" is judged. */
  public static final double CONVENTIONAL_LEVEL = 0.05;

  /** The estimated signal proportion cannot exceed 0.5, so from here on it may be far too low. */
  private static final double PROPORTION_NEAR_CAP = 0.4;

  private static final int FEW_TESTS = 100;

  private final Findings findings;
  private final Tiering tiering;
  private final BoundsReport bounds;

  public ScreenReport(Findings findings, BoundsReport bounds) {
    this.bounds = bounds;
    this.findings = findings;
    this.tiering = findings.tiering();
  }

  /**
   * The findings. If the evidence of any signal is weak, that is said first, because noise alone
   * often gives a list of candidates.
   */
  public List<String> sentences() {
    return Stream.concat(tiers().stream(), bounds.sentences().stream()).toList();
  }

  private List<String> tiers() {
    if (findings.retainable().listed() == 0) {
      return List.of(
          discoveries(),
          familyWise(),
          "No variant is common enough for false-negative control, so none is retained.");
    }
    Retention retention = findings.retention();
    String anySignal = Words.number(findings.anySignalPValue());
    boolean doubtful = findings.anySignalPValue() > CONVENTIONAL_LEVEL;
    int draws = findings.nullDraws().sizeInFull();
    // A p-value from B null draws is a multiple of about 1 / B, so this detects the smallest one.
    String floor =
        findings.anySignalPValue() * (draws + 0.5) < 1.4
            ? ", the least that " + Words.count(draws, "null draw") + " can give"
            : "";
    List<String> sentences = new ArrayList<>();
    boolean coarse = findings.nullDraws().isExhaustive() && 1.0 / draws > CONVENTIONAL_LEVEL;
    if (doubtful && !coarse) {
      sentences.add(
          "No clear evidence of widespread signal: with no signal at all, as many small p-values"
              + " turn up with p = "
              + anySignal
              + "."
              + (findings.candidates() > 0 ? " The candidates below may all be noise." : ""));
    }
    sentences.add(discoveries());
    if (retention.signals() == 0) {
      sentences.add(
          "The estimated signal proportion is 0, so false-negative control retains nothing.");
    } else {
      sentences.add(
          "Signal proportion "
              + Words.number(retention.signalProportion())
              + ": an estimated "
              + Words.count(retention.signals())
              + " of the features carry a signal. That is a rough count, and no bound.");
      sentences.add(
          Words.count(retention.count())
              + " retained, with the aim of missing only "
              + Words.percent(tiering.falseNegativeLevel())
              + " of those; "
              + (findings.candidates() == 0
                  ? "all of them are discoveries already."
                  : "that adds "
                      + Words.count(findings.candidates(), "candidate")
                      + " to follow up."));
    }
    sentences.add(
        coarse
            ? "With only "
                + draws
                + " different permutations, no family-wise or any-signal p-value can reach 0.05,"
                + " and the retained list is rough. Go by the q-values, which rest on the model and"
                + " not on permutation."
            : familyWise()
                + (doubtful
                    ? ""
                    : " The p-value for any signal at all is " + anySignal + floor + "."));
    return sentences;
  }

  private String discoveries() {
    return Words.count(findings.discoveries())
        + (findings.discoveries() == 1 ? " discovery" : " discoveries")
        + " among "
        + Words.count(findings.tested(), "test")
        + ", at a false discovery rate of "
        + Words.percent(tiering.falseDiscoveryLevel())
        + " ("
        + methodName()
        + ").";
  }

  private String familyWise() {
    return Words.count(findings.familyWiseDiscoveries(CONVENTIONAL_LEVEL))
        + " at a family-wise error rate of "
        + Words.percent(CONVENTIONAL_LEVEL)
        + (findings.nullDraws().isIndependent()
            ? " (Sidak's correction, for independent tests)."
            : " (max-T).");
  }

  public List<Diagnostic> warnings() {
    List<Diagnostic> warnings = new ArrayList<>();
    int retainable = findings.retainable().listed();
    int rare = findings.pValues().listed() - retainable;
    if (rare > 0) {
      warnings.add(
          DiagnosticCode.TOO_RARE_TO_RETAIN
              .of(
                  "For "
                      + Words.count(rare, "variant")
                      + ", the smaller group is expected to hold fewer than 5 minor alleles. They"
                      + " can be discoveries, but have no part in inflation, the signal proportion,"
                      + " the p-value for any signal or the retained list.")
              .withFigure("variants", rare));
    }
    if (findings.retention().signalProportion() >= PROPORTION_NEAR_CAP) {
      warnings.add(
          DiagnosticCode.SIGNAL_PROPORTION_NEAR_CAP
              .of(
                  "The signal proportion of "
                      + Words.number(findings.retention().signalProportion())
                      + " is near its cap of 0.5. The true share may be much larger, and the"
                      + " retained list too short.")
              .withFigure("signal_proportion", findings.retention().signalProportion()));
    }
    if (retainable > 0 && findings.retainable().size() < FEW_TESTS) {
      warnings.add(
          DiagnosticCode.FEW_TESTS
              .of(
                  "False-negative control is meant for many tests. With "
                      + findings.retainable().size()
                      + ", the signal proportion and the retained list are unreliable.")
              .withFigure("tested", findings.retainable().size()));
    }
    if (!findings.nullDraws().isExhaustive()
        && 1.0 / (findings.nullDraws().size() + 1) > CONVENTIONAL_LEVEL) {
      warnings.add(
          DiagnosticCode.FEW_NULL_DRAWS
              .of(
                  "With "
                      + Words.count(findings.nullDraws().size(), "null draw")
                      + ", no family-wise or any-signal p-value can reach 0.05.")
              .withRemedy("Use 1,000 or more.")
              .withFigure("null_draws", findings.nullDraws().size()));
    }
    return warnings;
  }

  /**
   * The whole page.
   *
   * @param overview the first plot, if not a Manhattan or volcano plot
   * @param context sentences on what was tested against what
   * @param assumptions those of the tests and of the null draws
   */
  public Report report(
      String title,
      PlottedFeatures features,
      Optional<Report.Plot> overview,
      List<String> context,
      List<String> assumptions,
      List<Diagnostic> warnings,
      List<Report.Figure> facts) {
    List<Report.Plot> plots = new ArrayList<>();
    overview
        .or(() -> Plots.overview(features, findings.pValues().listed(), findings.decisions(), ""))
        .ifPresent(plots::add);
    plots.add(Plots.histogram(findings.pValues(), ""));
    int retainable = findings.retainable().listed();
    if (retainable < findings.pValues().listed()) {
      plots.add(Plots.quantiles(findings.pValues(), null, ": all variants"));
    }
    if (retainable > 0) {
      String suffix =
          retainable < findings.pValues().listed() ? ": without the rarest variants" : "";
      plots.add(Plots.quantiles(findings.retainable(), findings.nullDraws(), suffix));
      plots.add(Plots.errorRates(findings));
      bounds.plot().ifPresent(plots::add);
    }
    return new Report(
        title,
        List.of(
            new Report.Figure("tested", Words.count(findings.tested())),
            new Report.Figure("discoveries", Words.count(findings.discoveries())),
            new Report.Figure("retained", Words.count(findings.retention().count())),
            new Report.Figure("real among all, at least", Words.count(bounds.amongAll())),
            new Report.Figure(
                "signal proportion", Words.number(findings.retention().signalProportion())),
            new Report.Figure("p for any signal", Words.number(findings.anySignalPValue()))),
        Stream.concat(sentences().stream(), context.stream()).toList(),
        warnings,
        plots,
        Stream.concat(
                bounds.table().stream(),
                Stream.of(TopFeatures.of(features, findings.decisions(), "")))
            .toList(),
        Stream.of(promises(), bounds.promises(), assumptions).flatMap(List::stream).toList(),
        facts);
  }

  private List<String> promises() {
    String dependence =
        switch (tiering.fdrMethod()) {
          case BH -> "It holds for independent or positively correlated features.";
          case BY -> "It holds under any correlation between features.";
          case STOREY ->
              "It needs many weakly correlated features, and takes "
                  + Words.percent(findings.qValues().nullProportion())
                  + " of them to be null.";
        };
    return List.of(
        "Discoveries: on average at most "
            + Words.percent(tiering.falseDiscoveryLevel())
            + " of them are false. "
            + dependence
            + " In any one study the share can be higher.",
        "Retained features: a top list that aims to miss less than "
            + Words.percent(tiering.falseNegativeLevel())
            + " of the signals, which is no guarantee. Those that are not discoveries are"
            + " candidates. Many candidates may be false, so use them to plan follow-up, not as"
            + " findings.",
        "The signal proportion is on the low side, because the weakest cannot be told from noise."
            + " With weak signals the list misses more than its level: about 30% for a level of"
            + " 10%, in simulations with effects of three standard errors.",
        "Noise alone gives a positive signal proportion in about four runs of ten. Trust the"
            + " candidates only if the p-value for any signal is small.",
        "Family-wise p-values: keeping the features at or below 0.05 gives at most a 5% chance of"
            + " even one false finding.");
  }

  private String methodName() {
    return switch (tiering.fdrMethod()) {
      case BH -> "Benjamini-Hochberg";
      case BY -> "Benjamini-Yekutieli";
      case STOREY -> "Storey";
    };
  }
}
