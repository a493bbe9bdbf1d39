package org.sparsift.study.cohorts;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.Shuffles;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.designs.Values;

/**
 * A user's own features, joined to their covariates, in which a study plants signals.
 *
 * @param counts whether the features were counts of reads, which are now log counts per million
 * @param labels a matrix's real trait, if the study names one
 * @param sampleBlocks each sample's block in the design, such as its donor; empty if there are none
 */
public record UserData(
    List<AnnotatedBlock> blocks,
    int samples,
    boolean genotypes,
    boolean counts,
    List<Covariate> covariates,
    @Nullable Trait labels,
    List<String> sampleBlocks)
    implements Serializable {

  /**
   * What a study asks to have read. Each is the text of the job's option of that name, or empty.
   *
   * @param sampleTable what a job's --samples takes
   */
  public record Request(
      String features,
      String images,
      String mask,
      String sampleTable,
      String trait,
      String covariates,
      String categorical,
      String blocks,
      String keep,
      String extract,
      Values values)
      implements Serializable {}

  /** The sets of samples within which labels may be shuffled. Without blocks there is one. */
  public int[][] exchangeable() {
    return Shuffles.groupBy(samples, i -> sampleBlocks.isEmpty() ? "" : sampleBlocks.get(i));
  }

  /** So many of the samples, at random. Blocks are taken whole, which may give fewer. */
  UserData subsample(int count, RandomGenerator random) {
    int[] kept =
        sampleBlocks.isEmpty()
            ? LinkedCohort.shuffled(samples, count, random)
            : wholeBlocks(count, random);
    Arrays.sort(kept);
    return new UserData(
        blocks.stream()
            .map(
                block ->
                    new AnnotatedBlock(
                        block.annotation(), block.values().select(kept), block.setAside()))
            .toList(),
        kept.length,
        genotypes,
        counts,
        covariates.stream().map(covariate -> covariate.select(kept)).toList(),
        labels == null ? null : labels.select(kept),
        sampleBlocks.isEmpty()
            ? sampleBlocks
            : IntStream.of(kept).mapToObj(sampleBlocks::get).toList());
  }

  private int[] wholeBlocks(int count, RandomGenerator random) {
    int[][] sets = exchangeable();
    List<Integer> kept = new ArrayList<>();
    for (int set : LinkedCohort.shuffled(sets.length, sets.length, random)) {
      if (kept.size() + sets[set].length <= count) {
        IntStream.of(sets[set]).forEach(kept::add);
      }
    }
    return kept.stream().mapToInt(Integer::intValue).toArray();
  }
}
