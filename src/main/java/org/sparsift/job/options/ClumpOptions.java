package org.sparsift.job.options;

import org.jspecify.annotations.Nullable;
import org.sparsift.analysis.Loci;
import picocli.CommandLine.Option;

/** The options of clumps, which have PLINK's names and defaults. */
@HelpGroup("Loci")
public final class ClumpOptions {
  @Option(
      names = "--clump-p1",
      paramLabel = "P",
      description = "The largest p-value of a clump's lead (default: 0.0001).")
  @Nullable Double leadP;

  @Option(
      names = "--clump-p2",
      paramLabel = "P",
      description = "The largest p-value of a listed member (default: 0.01).")
  @Nullable Double listedP;

  @Option(
      names = "--clump-kb",
      paramLabel = "KB",
      description = "A clump's reach from its lead (default: 250).")
  @Nullable Double kilobases;

  @Option(
      names = "--clump-r2",
      paramLabel = "X",
      description = "A member's least r squared with its lead (default: 0.5).")
  @Nullable Double rSquared;

  public Loci applyTo(Loci given) {
    Loci loci = Flags.ifGiven(given, leadP, Loci::withClumpP1);
    loci = Flags.ifGiven(loci, listedP, Loci::withClumpP2);
    loci = Flags.ifGiven(loci, kilobases, Loci::withClumpKb);
    return Flags.ifGiven(loci, rSquared, Loci::withClumpR2);
  }
}
