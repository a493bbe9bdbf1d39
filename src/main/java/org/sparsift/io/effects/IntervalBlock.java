package org.sparsift.io.effects;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sparsift.io.RowAnnotation;
import org.sparsift.io.results.Column;
import org.sparsift.io.results.ResultTable;
import org.sparsift.io.results.ResultTables;
import org.sparsift.stats.interval.Effects;
import org.sparsift.stats.interval.Interval;
import org.sparsift.stats.interval.IntervalMethod;
import org.sparsift.stats.interval.IntervalRule;
import org.sparsift.stats.interval.SignificanceRank;

/** The selected rows of a block, with their intervals. */
public record IntervalBlock(RowAnnotation annotation, List<Row> rows) implements Serializable {
  /** One selected effect. */
  public record Row(
      SignificanceRank rank, double beta, double standardError, double df, Interval interval)
      implements Serializable {}

  public static IntervalBlock of(EffectBlock block, int[] selected, IntervalRule rule) {
    Effects effects = block.effects();
    return new IntervalBlock(
        block.annotation().select(selected),
        Arrays.stream(selected)
            .mapToObj(
                row ->
                    new Row(
                        block.rank(row),
                        effects.estimate(row),
                        effects.standardError(row),
                        effects.degreesOfFreedom(row),
                        rule.interval(effects, row)))
            .toList());
  }

  /** The columns of the results. Scripts depend on these names. */
  public static ResultTable<IntervalBlock> table(
      IntervalMethod asked, boolean positions, boolean alleles) {
    List<Column<IntervalBlock>> columns =
        new ArrayList<>(
            List.of(
                Column.text("id", (block, row) -> block.annotation.ids().get(row)),
                Column.real("beta", (block, row) -> block.rows.get(row).beta()),
                Column.real("standard_error", (block, row) -> block.rows.get(row).standardError()),
                Column.real("estimate", (block, row) -> block.interval(row).estimate()),
                Column.real("lower", (block, row) -> block.interval(row).lower()),
                Column.real("upper", (block, row) -> block.interval(row).upper()),
                Column.real("slab_lower", (block, row) -> block.interval(row).slabLower()),
                Column.real("slab_upper", (block, row) -> block.interval(row).slabUpper()),
                new Column<>(
                    "includes_zero",
                    Column.Kind.FLAG,
                    (block, row, sink) -> sink.flag(block.interval(row).includesZero())),
                Column.real(
                    "null_probability", (block, row) -> block.interval(row).nullProbability()),
                Column.real("by_lower", (block, row) -> block.interval(row).byLower()),
                Column.real("by_upper", (block, row) -> block.interval(row).byUpper()),
                Column.probability("p_value", (block, row) -> block.rows.get(row).rank().logP())));
    columns.addAll(
        ResultTables.<IntervalBlock>siteColumns(
            (block, row) -> block.annotation, (block, row) -> row, positions, alleles));
    if (asked == IntervalMethod.MIXTURE) {
      columns.add(Column.real("lfsr", (block, row) -> block.interval(row).localFalseSignRate()));
      columns.add(Column.real("s_value", (block, row) -> block.interval(row).sValue()));
    }
    return new ResultTable<>(columns, block -> block.rows.size());
  }

  private Interval interval(int row) {
    return rows.get(row).interval();
  }
}
