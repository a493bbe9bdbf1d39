package org.sparsift.job;

import org.sparsift.analysis.ScoreAnalysis;
import org.sparsift.job.options.CommonOptions;
import org.sparsift.job.options.TraitOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code score} job. */
@Command(
    name = "score",
    footerHeading = "%nExample:%n",
    footer =
        "  sparsift score --features cohort --samples traits.tsv --trait height,weight --out"
            + " scores",
    description = "Regress one trait or many on each feature, with covariates.")
final class ScoreJob extends Job {

  @Mixin TraitOptions raw;
  @Mixin CommonOptions common;

  @Override
  CommonOptions common() {
    return common;
  }

  @Override
  ScoreAnalysis analysis() {
    return raw.scores();
  }
}
