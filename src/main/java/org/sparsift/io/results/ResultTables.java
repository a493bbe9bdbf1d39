package org.sparsift.io.results;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sparsift.Words;
import org.sparsift.io.RowAnnotation;
import org.sparsift.io.results.Column.Kind;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.testing.Decisions;
import org.sparsift.stats.testing.Tier;
import org.sparsift.stats.testing.TopLists;

/** The columns of each job's results. Scripts depend on these names. */
public final class ResultTables {
  private static final double LOG_10 = Math.log(10);
  private static final double NEAR_UNDERFLOW = 1e-300;
  private static final Function<Tier, String> TIERS = Words.labels(Tier.class);

  private ResultTables() {}

  /** The bound for the list that ends with each row, and with whatever ties with it. */
  public static <B> Column<B> trueAtLeast(TopLists lists, Column.Numeric<B> logP) {
    return Column.whole(
        "true_at_least",
        (block, row) -> {
          double log = logP.of(block, row);
          return Double.isNaN(log) ? RowAnnotation.UNKNOWN : lists.trueAtLeast(log);
        });
  }

  /** One row for each feature and trait, with a feature's traits together. */
  public static ResultTable<ScoredBlock> score(boolean sites, ValueKind kind, FittedModel model) {
    List<Column<ScoredBlock>> columns = new ArrayList<>();
    columns.add(
        Column.text("id", (block, row) -> block.annotation().ids().get(feature(block, row))));
    if (sites) {
      columns.addAll(
          siteColumns((block, row) -> block.annotation(), ResultTables::feature, true, true));
    }
    if (kind.countsAlleles()) {
      columns.add(Column.real("effect_allele_frequency", score(Scores::alleleFrequency)));
    }
    columns.add(Column.text("trait", (block, row) -> scores(block, row).trait()));
    columns.add(
        Column.whole("n", (block, row) -> scores(block, row).observed(feature(block, row))));
    columns.add(Column.real("beta", score(Scores::beta)));
    columns.add(Column.real("standard_error", score(Scores::standardError)));
    columns.add(Column.real("t", score(Scores::t)));
    columns.add(Column.real("z", score(Scores::z)));
    columns.addAll(pValueColumns(score(Scores::logP)));
    columns.add(
        Column.text(
            "status",
            (block, row) -> ScoredBlock.label(scores(block, row).status(feature(block, row)))));
    if (model.hasFTest()) {
      columns.add(Column.real("f", score(Scores::f)));
    }
    if (model.isLogistic()) {
      columns.add(Column.text("effect_method", ResultTables::effectMethod));
    }
    return new ResultTable<>(
        columns, block -> block.annotation().ids().size() * block.scores().size());
  }

  public static ResultTable<ScoredBlock> screen(
      boolean sites, ValueKind kind, FittedModel model, Decisions decisions) {
    RowPart<ScoredBlock, Boolean> retainable =
        (block, row) -> !scores(block, row).isTooRareToRetain(feature(block, row));
    List<Column<ScoredBlock>> columns =
        new ArrayList<>(decisionColumns(score(Scores::logP), retainable, decisions));
    if (model.isLogistic()) {
      columns.add(
          new Column<>(
              "too_rare_to_retain",
              Kind.FLAG,
              (block, row, sink) -> sink.flag(!retainable.of(block, row))));
    }
    return score(sites, kind, model).plus(columns);
  }

  /** Minus the decimal log of a p-value that is given by its natural log. */
  public static double negLog10(double logP) {
    return 0 - logP / LOG_10;
  }

  /** The inverse of {@link #negLog10}. */
  public static double logP(double negLog10) {
    return -negLog10 * LOG_10;
  }

  /** The columns of a variant's chromosome and position, of its alleles, or of both. */
  public static <B> List<Column<B>> siteColumns(
      RowPart<B, RowAnnotation> annotation,
      RowPart<B, Integer> index,
      boolean positions,
      boolean alleles) {
    RowPart<B, RowAnnotation.Sites> sites =
        (block, row) -> Objects.requireNonNull(annotation.of(block, row).sites());
    List<Column<B>> columns = new ArrayList<>();
    if (positions) {
      columns.add(
          Column.text(
              "chromosome",
              (block, row) ->
                  nullIfEmpty(sites.of(block, row).chromosomes().get(index.of(block, row)))));
      columns.add(
          Column.whole(
              "base_pair_location",
              (block, row) -> sites.of(block, row).positions()[index.of(block, row)]));
    }
    if (alleles) {
      columns.add(
          Column.text(
              "effect_allele",
              (block, row) ->
                  nullIfEmpty(sites.of(block, row).effectAlleles().get(index.of(block, row)))));
      columns.add(
          Column.text(
              "other_allele",
              (block, row) ->
                  nullIfEmpty(sites.of(block, row).otherAlleles().get(index.of(block, row)))));
    }
    return columns;
  }

  /** A screen of given statistics: the ID, these columns, and then the p-value and decisions. */
  public static <B extends TestBlock> ResultTable<B> screen(
      List<Column<B>> own, Decisions decisions) {
    Column.Numeric<B> logP = (block, row) -> block.logP(row);
    List<Column<B>> columns = new ArrayList<>();
    columns.add(Column.text("id", (block, row) -> block.annotation().ids().get(row)));
    columns.addAll(own);
    columns.addAll(pValueColumns(logP));
    columns.add(Column.text("status", (block, row) -> block.status(row)));
    columns.addAll(decisionColumns(logP, (block, row) -> true, decisions));
    return new ResultTable<>(columns, block -> block.size());
  }

  private static <B> List<Column<B>> pValueColumns(Column.Numeric<B> logP) {
    return List.of(
        Column.probability("p_value", logP),
        Column.real("neg_log_10_p_value", (block, row) -> negLog10(logP.of(block, row))));
  }

  private static <B> List<Column<B>> decisionColumns(
      Column.Numeric<B> logP, RowPart<B, Boolean> retainable, Decisions decisions) {
    return List.of(
        Column.probability("q_value", (block, row) -> decisions.logQValue(logP.of(block, row))),
        new Column<>(
            "fwer_p_value",
            Kind.REAL,
            (block, row, sink) -> writeFamilyWise(decisions, logP.of(block, row), sink)),
        new Column<>(
            "discovery",
            Kind.FLAG,
            (block, row, sink) -> sink.flag(decisions.isDiscovery(logP.of(block, row)))),
        new Column<>(
            "retained",
            Kind.FLAG,
            (block, row, sink) ->
                sink.flag(retainable.of(block, row) && decisions.isRetained(logP.of(block, row)))),
        Column.text(
            "tier",
            (block, row) ->
                TIERS.apply(decisions.tier(logP.of(block, row), retainable.of(block, row)))));
  }

  /** A share of the null draws is written as it is, since a trip through its log would round it. */
  private static void writeFamilyWise(Decisions decisions, double logP, CellSink sink) {
    double value = decisions.fwerPValue(logP);
    if (value < NEAR_UNDERFLOW) {
      sink.probability(decisions.logFwerPValue(logP));
    } else {
      sink.real(value);
    }
  }

  private static @Nullable String effectMethod(ScoredBlock block, int row) {
    Scores scores = scores(block, row);
    if (scores.status(feature(block, row)) != Status.OK) {
      return null;
    }
    return scores.hasFirthEffect(feature(block, row)) ? "firth" : "score";
  }

  private static @Nullable String nullIfEmpty(String text) {
    return text.isEmpty() ? null : text;
  }

  private static Column.Numeric<ScoredBlock> score(Statistic statistic) {
    return (block, row) -> statistic.of(scores(block, row), feature(block, row));
  }

  private static int feature(ScoredBlock block, int row) {
    return row / block.scores().size();
  }

  private static Scores scores(ScoredBlock block, int row) {
    return block.scores().get(row % block.scores().size());
  }

  private interface Statistic extends Serializable {
    double of(Scores scores, int feature);
  }

  /** Gets one part of a row. */
  public interface RowPart<B, T> extends Serializable {
    T of(B block, int row);
  }
}
