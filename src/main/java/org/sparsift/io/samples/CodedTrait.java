package org.sparsift.io.samples;

import java.util.List;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.designs.Comparison;

/**
 * A trait with the meaning of its codes.
 *
 * @param groups the groups coded 0, 1 and so on; empty if the values are the table's own numbers
 */
public record CodedTrait(Trait trait, List<String> groups, Comparison comparison) {
  CodedTrait(Trait trait, List<String> groups) {
    this(trait, groups, Comparison.SLOPE);
  }
}
