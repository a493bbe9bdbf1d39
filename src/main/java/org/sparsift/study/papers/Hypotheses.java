package org.sparsift.study.papers;

import java.util.BitSet;

/** Data in which some of many tests carry a signal. The testing metrics apply to any such data. */
public interface Hypotheses {
  /** The tests that do. */
  BitSet signals();
}
