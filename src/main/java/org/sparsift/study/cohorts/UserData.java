package org.sparsift.study.cohorts;

import java.io.Serializable;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.designs.Values;

/**
 * A user's own features, joined to their covariates, in which a study plants signals.
 *
 * @param counts whether the features were counts of reads, which are now log counts per million
 * @param labels a matrix's real trait, if the study names one
 */
public record UserData(
    List<AnnotatedBlock> blocks,
    int samples,
    boolean genotypes,
    boolean counts,
    List<Covariate> covariates,
    @Nullable Trait labels)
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
      String keep,
      String extract,
      Values values)
      implements Serializable {}

  /** So many of the samples, at random; all of them for 0. */
  UserData subsample(int count, RandomGenerator random) {
    if (count == 0 || count == samples) {
      return this;
    }
    int[] kept = IntStream.of(LinkedCohort.shuffled(samples, count, random)).sorted().toArray();
    return new UserData(
        blocks.stream()
            .map(
                block ->
                    new AnnotatedBlock(
                        block.annotation(), block.values().select(kept), block.setAside()))
            .toList(),
        count,
        genotypes,
        counts,
        covariates.stream().map(covariate -> covariate.select(kept)).toList(),
        labels == null ? null : labels.select(kept));
  }
}
