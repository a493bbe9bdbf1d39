package org.sparsift.study.papers;

import org.sparsift.stats.lda.LinearRule;

/** A fitted rule, whose score is taken for the log odds, and the FSR level at which it abstains. */
public record Classification(LinearRule rule, double level) {}
