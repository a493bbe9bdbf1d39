package org.sparsift.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.io.results.NumberText;
import org.sparsift.stats.interval.Interval;
import org.sparsift.stats.interval.IntervalMethod;
import org.sparsift.stats.interval.MixturePrior;
import org.sparsift.stats.interval.Prior;
import org.sparsift.stats.interval.PriorFit;
import org.sparsift.stats.interval.RatioHistogram;

/**
 * The words and the report of an {@code intervals} run.
 *
 * @param asked the method that the user asked for
 * @param selection how the effects were selected, as it follows "selected"
 * @param student whether the standard errors are estimates, so that the statistics are t and not z
 */
public record IntervalReport(
    IntervalMethod asked,
    double level,
    String selection,
    long tests,
    PriorFit fit,
    RatioHistogram histogram,
    IntervalSummary summary,
    boolean student,
    Promise promise) {

  /** How far the level can be promised. */
  public enum Promise {
    KEPT,
    /** The effects were selected as the leads of loci. */
    UNPROVED,
    /** The table lists only hits, among an unknown number of tests. */
    BROKEN
  }

  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (summary.selected() == 0) {
      sentences.add(
          "None of "
              + Words.count(tests, "effect")
              + " was selected "
              + selection
              + ", so there are no intervals. To see the strongest anyway, use --select top:K.");
    } else {
      sentences.add(
          "Selected "
              + Words.count(summary.selected())
              + " of "
              + Words.count(tests, "effect")
              + " "
              + selection
              + ". "
              + guarantee()
              + " Zero is excluded for "
              + Words.count(summary.withoutZero())
              + (fit.mixture().isPresent()
                  ? ". By the laxer test of a false sign rate (lfsr) up to "
                      + Words.percent(IntervalSummary.SIGN_LEVEL)
                      + ", the direction is settled for "
                      + Words.count(summary.sureOfSign())
                  : "")
              + ".");
    }
    sentences.add("Method used: " + name(fit.method()) + ", " + why() + ".");
    fit.prior().ifPresent(prior -> sentences.add(describe(prior)));
    fit.mixture().ifPresent(prior -> sentences.add(describe(prior)));
    if (fit.grounds().signs() == PriorFit.Signs.ORIENTED) {
      sentences.add(
          "Even the smallest estimates share a sign, as when each is given for the allele that"
              + " raises the trait. So the prior is fitted to their sizes alone, and is"
              + " symmetric.");
    }
    if (isShrunken() && summary.selected() > 0) {
      sentences.add(
          "On average an estimate is "
              + Words.percent(summary.shrinkageRatioSum() / summary.selected())
              + " of its observed effect, and an interval "
              + Words.percent(summary.meanSlabRatio())
              + " as long as Benjamini and Yekutieli's"
              + (fit.mixture().isPresent()
                  ? "."
                  : " ("
                      + Words.percent(summary.meanHullRatio())
                      + " when stretched to the zeros that it includes)."));
    }
    return sentences;
  }

  public List<Diagnostic> warnings() {
    List<Diagnostic> warnings = new ArrayList<>();
    if (fit.method() != asked && fit.reason() == PriorFit.Reason.WEAK_SIGNAL) {
      warnings.add(
          DiagnosticCode.SIGNAL_TOO_WEAK_FOR_PRIOR
              .of(
                  "Used by instead of "
                      + name(asked)
                      + ", "
                      + why()
                      + ". The estimates are not shrunken.")
              .withRemedy(
                  asked == IntervalMethod.MIXTURE
                      ? ""
                      : "--method mixture can fit a weaker signal, from 50 rows up."));
    }
    if (fit.grounds().signs() == PriorFit.Signs.LEANING) {
      warnings.add(
          DiagnosticCode.EFFECTS_SHARE_SIGN
              .of(
                  "The small effects mostly share a sign, and the prior takes that for real. A bias"
                      + " or noise that is common to all the rows would look the same, and then"
                      + " lfsr and s_value are too small.")
              .withRemedy("If the effects should not lean one way, look for a missing covariate."));
    }
    histogram
        .misfit()
        .ifPresent(
            range ->
                warnings.add(
                    DiagnosticCode.PRIOR_FITS_POORLY
                        .of(
                            "The prior fits poorly: "
                                + Words.count((long) range.observed(), "row")
                                + " with an effect of "
                                + Words.number(range.from())
                                + " to "
                                + Words.number(range.to())
                                + " standard errors, where it expects "
                                + Words.count(Math.round(range.expected()))
                                + ". The intervals may miss more often than promised"
                                + (fit.mixture().isPresent()
                                    ? ", and lfsr and s_value may be too small."
                                    : "."))
                        .withRemedy(
                            fit.mixture().isPresent()
                                ? "Give the whole table, with effects and standard errors that are"
                                    + " not coarsely rounded, or use by_lower and by_upper."
                                : "Use --method mixture, or by_lower and by_upper.")
                        .withFigure("observed", range.observed())
                        .withFigure("expected", range.expected())));
    return warnings;
  }

  /** The reason for the method that was used, as a clause such as "as asked". */
  public String why() {
    PriorFit.Grounds grounds = fit.grounds();
    String variance = "the variance of z is " + Words.number(1 + grounds.excess());
    String needed = Words.number(1 + grounds.threshold());
    String ratio =
        "twice the log likelihood ratio against one normal is "
            + Words.number(Math.max(0, Math.round(10 * grounds.likelihoodRatio()) / 10.0));
    String convincing = Words.number(PriorFit.Grounds.CONVINCING_RATIO);
    return switch (fit.reason()) {
      case REQUESTED ->
          fit.mixture().isPresent() ? "which fits a flexible prior to all the rows" : "as asked";
      case HITS_ONLY -> "since only the best effects are listed, and a prior needs them all";
      case EXCESS_VARIANCE -> "since " + variance + ", above the " + needed + " that a prior needs";
      case LIKELIHOOD_RATIO ->
          "since the signal is sparse but plain: " + ratio + ", above " + convincing;
      case WEAK_SIGNAL ->
          !Double.isFinite(grounds.threshold())
              ? "since there are too few rows to estimate a prior"
              : "since there is too little signal to estimate a prior: "
                  + variance
                  + ", not above "
                  + needed
                  + (Double.isNaN(grounds.likelihoodRatio())
                      ? ""
                      : ", and " + ratio + ", not above " + convincing);
    };
  }

  public Report report(
      String subject, List<String> context, List<Diagnostic> warnings, List<Report.Figure> facts) {
    List<Report.Plot> plots = new ArrayList<>();
    if (summary.selected() > 0) {
      plots.add(IntervalPlots.forest(summary, level, fit));
      plots.add(IntervalPlots.shrinkage(summary));
    }
    plots.add(IntervalPlots.mixture(histogram, student));
    return new Report(
        "Effect sizes: " + Words.shorten(subject, 100),
        List.of(
            new Report.Figure("Effects", Words.count(tests)),
            new Report.Figure("Selected", Words.count(summary.selected())),
            new Report.Figure("Exclude zero", Words.count(summary.withoutZero())),
            new Report.Figure("Method used", name(fit.method()))),
        Stream.concat(sentences().stream(), context.stream()).toList(),
        warnings,
        plots,
        summary.selected() == 0 ? List.of() : List.of(table()),
        assumptions(),
        facts);
  }

  private boolean isShrunken() {
    return fit.method() != IntervalMethod.BY;
  }

  private String guarantee() {
    if (promise == Promise.BROKEN) {
      return "More than "
          + Words.percent(level)
          + " of their intervals are likely to miss, since the number of tests is not known.";
    }
    if (promise == Promise.UNPROVED) {
      return "Their intervals aim at an error rate of "
          + Words.percent(level)
          + ", which for leads is not proved.";
    }
    return fit.method() == IntervalMethod.QIU_HWANG
        ? "The chance that any of their intervals misses the true effect is at most "
            + Words.percent(level)
            + "."
        : "At most "
            + Words.percent(level)
            + " of their intervals are expected to miss the true effect.";
  }

  private String describe(Prior prior) {
    return "The prior, fitted by "
        + (fit.grounds().byMoments() ? "moments" : "maximum likelihood")
        + ", has "
        + Words.percent(prior.signalShare())
        + " of the effects not zero, with a standard deviation of "
        + Words.number(Math.sqrt(prior.slabVariance()))
        + (prior.scaling() == Prior.Scaling.PROPORTIONAL ? " standard errors." : ".");
  }

  private static String describe(MixturePrior prior) {
    double power = prior.errorPower();
    return "The prior is a mixture of zero and "
        + Words.count(prior.components().size() - 1, "normal distribution")
        + (prior.hasShiftedComponents() ? ", some of them centred away from zero" : " about zero")
        + (power == 0
            ? "."
            : ". Effects grow with "
                + (power == 1 ? "" : "the square root of ")
                + "their standard errors.");
  }

  private List<String> assumptions() {
    String taken =
        "The effects and standard errors are taken as they are. Confounding that biases them is not"
            + " corrected.";
    if (fit.mixture().isPresent()) {
      return List.of(
          guarantee()
              + " That is an average over true effects that follow the fitted prior, and not a"
              + " promise for each.",
          "When many effects are of nearly one size, the very top of the list is still overstated,"
              + " and missed more often. Benjamini and Yekutieli's intervals need no prior.",
          "The false sign rate (lfsr) is the chance that an effect is zero or has the other sign."
              + " The s-value is its mean down to that row. Noise that many rows share, as from a"
              + " batch or from long linkage, passes for small effects and makes both too small.",
          taken);
    }
    if (fit.prior().isEmpty()) {
      return List.of(
          guarantee()
              + " That holds for any true effects if the estimates are independent, and roughly if"
              + " they are correlated.",
          "The estimates are the observed effects, and so are overstated if they were selected for"
              + " being large.",
          taken);
    }
    return List.of(
        guarantee()
            + " That is an average over true effects that follow the prior: zero, or normal about"
            + " zero.",
        "If the largest effects are larger than a normal allows, they are shrunk too far and missed"
            + " more often, most of all in a short list. Benjamini and Yekutieli's intervals need"
            + " no prior.",
        "A set is the slab interval, with zero added or taken out. Zero is added to the least"
            + " certain of the selected, even when their null probability is small. The columns"
            + " lower and upper enclose the whole set.",
        taken);
  }

  private Report.Table table() {
    boolean signs = fit.mixture().isPresent();
    return new Report.Table(
        "Top effects",
        List.of(
            "ID",
            "Observed",
            "Standard error",
            "Estimate",
            "Interval",
            signs ? "False sign rate" : "Includes zero",
            signs ? "s-value" : "Null probability",
            "Benjamini-Yekutieli"),
        summary.top().stream().map(named -> cells(named, signs)).toList());
  }

  private static List<String> cells(IntervalSummary.NamedEffect named, boolean signs) {
    Interval interval = named.row().interval();
    String includesZero = interval.includesZero() ? "yes" : "no";
    return List.of(
        named.id(),
        Words.number(named.row().beta()),
        Words.number(named.row().standardError()),
        Words.number(interval.estimate()),
        Words.number(interval.lower()) + " to " + Words.number(interval.upper()),
        signs ? probability(interval.localFalseSignRate()) : includesZero,
        probability(signs ? interval.sValue() : interval.nullProbability()),
        Words.number(interval.byLower()) + " to " + Words.number(interval.byUpper()));
  }

  private static String probability(double value) {
    return Double.isNaN(value) ? "" : NumberText.briefProbability(Math.log(value));
  }

  private static String name(IntervalMethod method) {
    return Words.spelling(method);
  }
}
