package org.sparsift.study.papers;

import java.util.BitSet;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * One z-score a test, with a mean for the signals that is positive unless the model spreads it.
 *
 * @param noise draws the same tests with no signal at all
 */
public record ZScores(double[] z, BitSet signals, Function<RandomGenerator, double[]> noise)
    implements Hypotheses {}
