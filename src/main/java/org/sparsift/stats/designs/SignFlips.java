package org.sparsift.stats.designs;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.stats.association.Relabelling;
import org.sparsift.stats.testing.Sidedness;

/** Gives each sample a random sign. That is a null draw if the errors are symmetric about zero. */
record SignFlips(int samples, long seed) implements Relabelling {
  @Override
  public void apply(int number, double[] values) {
    UniformRandomProvider random = RandomStreams.of(seed, "signs", number);
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextBoolean() ? values[i] : -values[i];
    }
  }

  @Override
  public double logDistinct() {
    return samples * Math.log(2);
  }

  /** Flipping every sign leaves a two-sided test as it was, so there the last sample stays. */
  @Override
  public Optional<Relabelling> enumerated(int most, Sidedness sidedness) {
    int free = sidedness == Sidedness.TWO ? samples - 1 : samples;
    return Math.pow(2, free) <= most ? Optional.of(new EveryFlip(free)) : Optional.empty();
  }

  /** The bits of a draw's number plus 1 say which of the first samples to flip. */
  private record EveryFlip(int free) implements Relabelling {
    @Override
    public void apply(int number, double[] values) {
      for (int i = 0; i < free; i++) {
        values[i] = (((number + 1) >> i) & 1) == 0 ? values[i] : -values[i];
      }
    }

    @Override
    public double logDistinct() {
      return free * Math.log(2);
    }
  }
}
