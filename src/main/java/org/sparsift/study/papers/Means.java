package org.sparsift.study.papers;

import org.sparsift.stats.interval.Effects;
import org.sparsift.stats.interval.Prior;

/** True effects, the estimates that were observed of them, and the prior that they came from. */
public record Means(double[] truth, Effects observed, Prior prior) {}
