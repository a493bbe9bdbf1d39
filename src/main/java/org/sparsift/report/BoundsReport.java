package org.sparsift.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Words;
import org.sparsift.io.sets.SetTable;
import org.sparsift.numeric.Sorted;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.MissEstimate;
import org.sparsift.stats.testing.NullEnvelope;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.TopLists;

/**
 * What a screen's lists are guaranteed to hold and, apart from that, what they are estimated to
 * miss.
 *
 * @param variants whether the features are variants, whose signals are easily taken for loci
 * @param doubts the reasons, if any, for which the guarantee may not hold
 */
public record BoundsReport(
    Findings findings,
    NullEnvelope envelope,
    TopLists lists,
    @Nullable MissEstimate misses,
    @Nullable SetTable sets,
    boolean variants,
    List<String> doubts) {
  /** The one doubt that leaves nothing of the guarantee. */
  public static final String HITS_ONLY = "the table seems to list only its hits";

  private static final int TABLE_ROWS = 20;
  private static final int CURVE_POINTS = 200;
  private static final int LONGEST_NAME = 80;

  /** In simulations with fewer signals, the miss rate was off by 10 to 25 points on average. */
  private static final int FEW_SIGNALS = 50;

  public int amongDiscoveries() {
    return inTop(findings.pValues(), findings.discoveries());
  }

  public int amongRetained() {
    return inTop(findings.retainable(), findings.retention().count());
  }

  public int amongAll() {
    return lists.trueAtLeast(0);
  }

  /** The guarantee, then the sets, and last the estimate. */
  List<String> sentences() {
    List<String> sentences = new ArrayList<>(List.of(guarantee()));
    if (sets != null) {
      long untested = sets.rows().stream().filter(row -> row.tested() == 0).count();
      sentences.add(
          "With the same confidence, "
              + Words.count(sets.withSignal())
              + " of the "
              + Words.count(sets.rows().size(), "set")
              + (sets.withSignal() == 1 ? " holds" : " hold")
              + " a real signal."
              + (untested == 0 ? "" : " No member was tested in " + Words.count(untested) + ".")
              + " The others may hold some too.");
    }
    if (misses != null) {
      sentences.add(estimate(misses));
    }
    return sentences;
  }

  private String guarantee() {
    String confidence =
        Words.percent(envelope.confidence())
            + " confidence"
            + (envelope.isSimes() ? " by Simes's inequality" : "");
    if (amongAll() == 0) {
      return "No number of real signals can be guaranteed with " + confidence + ".";
    }
    if (doubts.contains(HITS_ONLY)) {
      return "No number of real signals can be guaranteed, since "
          + HITS_ONLY
          + ". Without --tests, true_at_least is too high.";
    }
    List<String> parts = new ArrayList<>();
    if (findings.discoveries() > 0) {
      parts.add(Words.count(amongDiscoveries()) + " among the discoveries");
    }
    if (findings.retention().count() > 0) {
      parts.add(Words.count(amongRetained()) + " among the retained");
    }
    return "Guaranteed, with "
        + confidence
        + ": at least "
        + Words.count(amongAll())
        + (amongAll() == 1 ? " feature is a real signal" : " features are real signals")
        + (parts.isEmpty() ? "" : ", with at least " + String.join(" and ", parts))
        + "."
        + (variants
            ? " A variant that is only linked to a cause counts, so these are not loci."
            : "")
        + (doubts.isEmpty() ? "" : " Take care: " + String.join("; ", doubts) + ".");
  }

  private String estimate(MissEstimate found) {
    String level = Words.percent(findings.tiering().falseNegativeLevel());
    return "Estimated, not guaranteed: found or not, about "
        + Words.count(Math.round(found.signals()))
        + " features have an effect of two standard errors or more"
        + (found.signals() < amongAll() ? " (the guarantee counts smaller effects too)" : "")
        + ". Of those, the retained list misses about "
        + roughly(found.missRate())
        + found.cautiousMissRate().stream()
            .mapToObj(rate -> " (cautiously, " + roughly(rate) + ")")
            .findAny()
            .orElse("")
        + "; report this, and not its aim. Missing only "
        + level
        + " would take the top "
        + Words.count(found.suggestedSize())
        + found.cautiousSize().stream()
            .mapToObj(size -> " (cautiously, " + Words.count(size) + ")")
            .findAny()
            .orElse("")
        + ", of which about "
        + roughly(found.suggestedFalseShare())
        + " would be noise or smaller effects."
        + (variants || amongAll() < FEW_SIGNALS
            ? (variants ? " Among linked variants" : " With so few sure signals")
                + ", these figures are rough."
            : "");
  }

  /** What the guarantee and the estimate each rest on. */
  List<String> promises() {
    String guaranteed =
        "Guaranteed: with "
            + Words.percent(envelope.confidence())
            + " confidence, every \"at least\" for a list, set or cluster is true at once, even for"
            + " a set that you choose after seeing the results. A real signal is any feature that"
            + " is associated with the trait, however weakly or indirectly. "
            + (envelope.isSimes()
                ? "Simes's inequality needs valid p-values that are independent or positively"
                    + " correlated."
                : "The null draws must vary as the features without a signal do. With covariates or"
                    + " a kinship, that is only nearly so.");
    String estimated =
        misses == null
            ? "Not estimated: what the retained list misses. That needs every test's p-value, a"
                + " list that is not empty, and clear evidence of widespread signal."
            : "Estimated: what a list misses, counting only effects of at least two standard"
                + " errors. It is typically off by 5 to 20 points. The suggested length is about"
                + " right on average, and reaches its level in about half of all studies. "
                + (misses.cautiousSize().isPresent()
                    ? "The cautious figures can be too low too: in a quarter of studies with few"
                        + " signals among strongly correlated features, and in half of those"
                        + " whose effects crowd at two standard errors."
                    : "Cautious figures would need null draws that keep the tests' correlation.");
    return List.of(guaranteed, estimated);
  }

  /** Nothing, if there is neither a bound nor an estimate to draw. */
  Optional<Report.Plot> plot() {
    if (amongAll() == 0 && misses == null) {
      return Optional.empty();
    }
    PValues pValues = findings.retainable();
    MissEstimate found = misses;
    return Optional.of(
        new Report.Plot(
            "signals",
            "Real signals against list length",
            "The solid line is guaranteed: with "
                + Words.percent(envelope.confidence())
                + " confidence, no top list holds fewer real signals."
                + (found == null
                    ? ""
                    : " The dashed line is an estimate, and counts only effects of two standard"
                        + " errors or more. What it gains beyond a list's end is what that list"
                        + " misses."),
            true,
            Map.of(
                "sure",
                curve(length -> inTop(pValues, length)),
                "estimated",
                found == null
                    ? List.of()
                    : curve(length -> Math.rint(found.signals() * (1 - found.missRate(length)))),
                "retained",
                findings.retention().count(),
                "suggested",
                found == null ? 0 : found.suggestedSize(),
                "tests",
                pValues.listed())));
  }

  /** The sets with the highest bounds, if there are sets. */
  Optional<Report.Table> table() {
    return Optional.ofNullable(sets)
        .map(
            all ->
                new Report.Table(
                    all.rows().size() > TABLE_ROWS ? "Top sets" : "Sets",
                    List.of("Set", "Members", "Tested", "Real, at least", "Share, at least"),
                    all.rows().stream()
                        .sorted(Comparator.comparingInt(row -> -row.trueAtLeast()))
                        .limit(TABLE_ROWS)
                        .map(BoundsReport::cells)
                        .toList()));
  }

  private static List<String> cells(SetTable.Row row) {
    return List.of(
        Words.shorten(row.name(), LONGEST_NAME),
        Words.count(row.members()),
        Words.count(row.tested()),
        Words.count(row.trueAtLeast()),
        // A lower bound is rounded down.
        row.tested() == 0 ? "" : 100L * row.trueAtLeast() / row.tested() + "%");
  }

  private List<double[]> curve(IntToDoubleFunction height) {
    return IntStream.concat(
            Arrays.stream(Sorted.logSpacedRanks(findings.retainable().listed(), CURVE_POINTS)),
            IntStream.of(findings.retention().count()).filter(length -> length > 0))
        .sorted()
        .distinct()
        .mapToObj(length -> new double[] {length, height.applyAsDouble(length)})
        .toList();
  }

  /** A list that ends within a tie leaves out tests, each of which may be a signal. */
  private int inTop(PValues pValues, int length) {
    if (length == 0) {
      return 0;
    }
    double last = pValues.logAt(length);
    return Math.max(0, lists.trueAtLeast(last) - (pValues.countAtMost(last) - length));
  }

  /** An estimate is not good to more than a whole percent. */
  private static String roughly(double share) {
    return Math.round(100 * share) + "%";
  }
}
