package org.sparsift.job.options;

import org.jspecify.annotations.Nullable;
import org.sparsift.analysis.Features;
import org.sparsift.analysis.Loci;
import picocli.CommandLine.Option;

/** The options that say how linked variants are cut into blocks. */
@HelpGroup("Loci")
public final class LocusOptions {
  @Option(
      names = "--ld",
      paramLabel = "PANEL",
      description = "Genotypes to take linkage from (default: those analysed, or else distance).")
  @Nullable String panel;

  @Option(
      names = "--ld-blocks",
      paramLabel = "FILE",
      description = "Blocks of linkage: a chromosome, start and stop on each line.")
  @Nullable String blocks;

  @Option(
      names = "--ld-block-size",
      paramLabel = "DISTANCE",
      description = "The length of a block, such as 2Mb (default: from the linkage, or 1Mb).")
  @Nullable String blockSize;

  /** Takes whether --no-loci was given. */
  public Loci loci(boolean none) {
    Loci loci = none ? Loci.none() : Loci.withDefaults();
    loci = panel == null ? loci : loci.withLd(Features.at(panel));
    loci = Flags.ifGiven(loci, blocks, Loci::withLdBlocks);
    return blockSize == null
        ? loci
        : loci.withLdBlockSize(Flags.basePairs("--ld-block-size", blockSize));
  }
}
