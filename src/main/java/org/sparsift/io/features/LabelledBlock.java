package org.sparsift.io.features;

import java.io.Serializable;
import org.sparsift.io.Labels;
import org.sparsift.stats.association.FeatureBlock;

/** A block of features with their names. */
public record LabelledBlock(Labels labels, FeatureBlock values) implements Serializable {}
