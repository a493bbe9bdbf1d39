package org.sparsift.io.samples;

import java.util.List;
import org.sparsift.stats.association.Trait;

/**
 * A trait with the meaning of its codes.
 *
 * @param groups the groups coded 0 and 1; empty if the values are the table's own numbers
 */
public record CodedTrait(Trait trait, List<String> groups) {}
