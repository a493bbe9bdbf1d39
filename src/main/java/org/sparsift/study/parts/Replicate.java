package org.sparsift.study.parts;

import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.sparsift.Internal;

/** What a method may use of its replicate, beside the data. */
public final class Replicate {
  private final long seed;
  private final long scenarioSeed;
  private final Memo scenario;
  private final Memo own = new Memo();

  @Internal
  public Replicate(long seed, long scenarioSeed, Memo scenario) {
    this.seed = seed;
    this.scenarioSeed = scenarioSeed;
    this.scenario = scenario;
  }

  /** For the method's own random draws. */
  public long seed() {
    return seed;
  }

  /** A value that this replicate's methods share. The first to ask for the key computes it. */
  public <T> T shared(String key, Class<T> type, Supplier<T> compute) {
    return own.get(key, type, compute);
  }

  /**
   * A value that all the scenario's replicates share. It is computed from the seed that it is
   * given, and must not depend on any one replicate's draws.
   */
  public <T> T once(String key, Class<T> type, LongFunction<T> compute) {
    return scenario.get(key, type, () -> compute.apply(scenarioSeed));
  }
}
