package org.sparsift.stats.testing;

/** How far a test has come through the screen. */
public enum Tier {
  /** Its q-value is at or below the false discovery level. It need not be retained too. */
  DISCOVERY,
  /** It is not a discovery, but false-negative control retains it. */
  CANDIDATE,
  /** Neither, or it was not tested. */
  NONE
}
