package org.sparsift.io.samples;

import java.util.List;
import java.util.stream.Stream;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.designs.Comparison;

/** Codes a trait that may have more than two groups. */
final class GroupedTraits {
  private static final int LEVELS_SHOWN = 8;

  private GroupedTraits() {}

  /** For a test of all the groups, which are numbered in sorted order. */
  static CodedTrait ofAll(SampleColumn column) {
    return coded(column, column.levels(), Comparison.ALL_GROUPS);
  }

  /** Takes a group and its baseline, which get the codes 1 and 0. */
  static CodedTrait ofContrast(SampleColumn column, List<String> contrast) {
    List<String> levels = column.levels();
    for (String named : contrast) {
      if (!levels.contains(named)) {
        throw new InputException(
            "--contrast names "
                + Words.quote(named)
                + ", which is not a value of trait "
                + Words.quote(column.name())
                + ". That has "
                + Words.examples(levels, LEVELS_SHOWN)
                + ".");
      }
    }
    return coded(
        column,
        Stream.concat(Stream.of(contrast.get(1), contrast.get(0)), levels.stream())
            .distinct()
            .toList(),
        Comparison.CONTRAST);
  }

  private static CodedTrait coded(SampleColumn column, List<String> groups, Comparison comparison) {
    if (groups.size() > 2
        && groups.stream().map(SampleMatch::normalize).distinct().count() < groups.size()) {
      throw column
          .file()
          .fault(
              "trait "
                  + Words.quote(column.name())
                  + " has groups that differ only in letter case ("
                  + Words.examples(groups, LEVELS_SHOWN)
                  + "). Spell each group in one way.");
    }
    return new CodedTrait(
        Trait.of(column.name(), column.codes(groups)),
        groups,
        groups.size() > 2 ? comparison : Comparison.SLOPE);
  }
}
