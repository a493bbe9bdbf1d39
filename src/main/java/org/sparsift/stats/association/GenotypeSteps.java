package org.sparsift.stats.association;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rewrites a block's variants so that their products with a draw take few operations. Each variant
 * becomes a start, whose product is known, plus a term for each sample in which it differs from
 * that start. A rare variant starts from its common genotype, whose product with a centred draw is
 * zero. A variant in linkage starts from one shortly before it, or from that one's mirror, which
 * counts the other allele. The steps depend on the block alone.
 */
final class GenotypeSteps {
  /** How many variants back a start may lie. */
  static final int WINDOW = 31;

  /** Adding one term under one draw takes about as long as this many multiply-adds in sgemm. */
  private static final int TERM_COST = 6;

  /** Finding a term takes about as long as this many, and is done once for a batch of draws. */
  private static final int PLANNING_COST = 800;

  /** One variant in this many is a probe, for which the best start is always searched. */
  private static final int PROBE_EVERY = 16;

  /**
   * Searching for a start is wasted on unlinked variants. After this many in a row for which it
   * saved under a quarter of the terms, only probes search, until one of them finds linkage again.
   */
  private static final int PATIENCE = 16;

  /**
   * A variant inherits the rounding error of its start. It starts afresh when the variance of that
   * error would pass that of this many roundings at its own size, which is a standard deviation of
   * 1e-6 in z.
   */
  private static final double MOST_ROUNDINGS = 1024;

  private record Start(int back, boolean mirrored, int terms) {}

  private final GenotypeBlock block;
  private final double[] means;
  private final int[] members;
  private final long[] pattern;

  private GenotypeSteps(GenotypeBlock block, double[] means, int[] members) {
    this.block = block;
    this.means = means;
    this.members = members;
    pattern = new long[block.stride];
  }

  /**
   * What a variant costs under one draw, in sgemm's multiply-adds, judged from a spread of them. A
   * cost above that of sgemm may be understated.
   */
  static double cost(GenotypeBlock block, double[] means, int[] members, int draws) {
    GenotypeSteps steps = new GenotypeSteps(block, means, members);
    // Comparing stops early under a cap. If the steps lose to sgemm even then, that settles it.
    double least = steps.meanCost(draws, block.samples() / TERM_COST + 1);
    return least > block.samples() ? least : steps.meanCost(draws, Integer.MAX_VALUE);
  }

  /** The probes' mean cost, if none needed more than so many terms. */
  private double meanCost(int draws, int mostTerms) {
    long terms = 0;
    int probes = 0;
    for (int k = members.length - 1; k >= 0; k -= PROBE_EVERY) {
      terms += cheapest(k, new Start(0, false, Math.min(common(k).terms(), mostTerms))).terms();
      probes++;
    }
    int termCost = TERM_COST + PLANNING_COST / draws;
    return (double) (termCost * terms) / probes;
  }

  /** Each distinct variant's step, and how many variants are copies of it, itself included. */
  record Plan(List<GenotypeStep> steps, int[] repeats) {}

  static Plan of(StandardizedBlock variants, boolean ignoresSign) {
    int[] features = variants.features();
    // Only distinct variants enter this list, so that repeats do not use up the window.
    int[] members = new int[features.length];
    GenotypeSteps maker =
        new GenotypeSteps((GenotypeBlock) variants.values(), variants.means(), members);
    List<GenotypeStep> steps = new ArrayList<>();
    int[] repeats = new int[members.length];
    double[] sizes = new double[members.length];
    double[] roundings = new double[members.length];
    int patience = PATIENCE;
    for (int feature : features) {
      int k = steps.size();
      members[k] = feature;
      Start start = maker.common(k);
      if (patience > 0 || k % PROBE_EVERY == 0) {
        Start found = maker.cheapest(k, start);
        patience = 4 * found.terms() < 3 * start.terms() ? PATIENCE : patience - 1;
        start = found;
      }
      int from = k - start.back();
      if (start.terms() == 0 && (ignoresSign || !start.mirrored())) {
        repeats[from]++;
        continue;
      }
      sizes[k] = variants.norms()[feature] * variants.norms()[feature];
      roundings[k] =
          roundings[from] + StepKernel.passes(start.terms()) * Math.max(sizes[k], sizes[from]);
      if (start.back() > 0 && roundings[k] > MOST_ROUNDINGS * sizes[k]) {
        start = maker.common(k);
        roundings[k] = StepKernel.passes(start.terms()) * sizes[k];
      }
      steps.add(maker.step(k, start));
      repeats[k] = 1;
    }
    return new Plan(steps, repeats);
  }

  /**
   * For each of a block's features in turn, how many variants are copies of it, itself included. It
   * is 0 for a copy of one shortly before it.
   */
  static int[] repeats(StandardizedBlock variants, boolean ignoresSign) {
    int[] features = variants.features();
    int[] repeats = new int[features.length];
    Arrays.fill(repeats, 1);
    if (variants.values() instanceof GenotypeBlock calls) {
      GenotypeSteps search = new GenotypeSteps(calls, variants.means(), features);
      for (int k = 1; k < features.length; k++) {
        for (int back = 1; back <= Math.min(k, WINDOW) && repeats[k] > 0; back++) {
          if (repeats[k - back] > 0
              && (search.isCopy(k, back, false) || (ignoresSign && search.isCopy(k, back, true)))) {
            repeats[k - back]++;
            repeats[k] = 0;
          }
        }
      }
    }
    return repeats;
  }

  private boolean isCopy(int k, int back, boolean mirrored) {
    return termsFrom(k, back, mirrored, 1) == 0;
  }

  /** How many terms a variant needs from a start. It stops counting at a limit. */
  private int termsFrom(int k, int back, boolean mirrored, int limit) {
    // Each sample that differs moves the sum of the genotypes by 2 at most.
    double mean = means[members[k - back]];
    double gap = Math.abs(means[members[k]] - (mirrored ? 2 - mean : mean));
    if (gap * block.samples() >= 2.0 * limit) {
      return limit;
    }
    return block.differences(members[k], members[k - back], mirrored, limit);
  }

  private Start common(int k) {
    load(k, 0, false);
    return new Start(0, false, block.differences(members[k], pattern, Integer.MAX_VALUE));
  }

  private Start cheapest(int k, Start common) {
    Start best = common;
    // Comparing two variants reads all their words, which a handful of terms would not repay.
    for (int back = 1; back <= Math.min(k, WINDOW) && 4 * best.terms() > block.stride; back++) {
      for (int mirror = 0; mirror < 2; mirror++) {
        int terms = termsFrom(k, back, mirror == 1, best.terms());
        best = terms < best.terms() ? new Start(back, mirror == 1, terms) : best;
      }
    }
    return best;
  }

  private void load(int k, int back, boolean mirrored) {
    if (back == 0) {
      block.fill((int) Math.round(means[members[k]]), pattern);
    } else {
      block.copy(members[k - back], mirrored, pattern);
    }
  }

  private GenotypeStep step(int k, Start start) {
    load(k, start.back(), start.mirrored());
    double startMean = means[members[k - start.back()]];
    int[] samples = new int[start.terms()];
    float[] weights = new float[start.terms()];
    block.subtract(
        members[k],
        means[members[k]],
        pattern,
        start.mirrored() ? 2 - startMean : startMean,
        samples,
        weights);
    return new GenotypeStep(
        members[k],
        start.back(),
        start.back() == 0 ? 0 : start.mirrored() ? -1 : 1,
        samples,
        weights);
  }
}
