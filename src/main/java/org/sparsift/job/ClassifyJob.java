package org.sparsift.job;

import org.sparsift.analysis.ClassifyAnalysis;
import org.sparsift.job.options.ClassOptions;
import org.sparsift.job.options.CommonOptions;
import org.sparsift.job.options.Flags;
import org.sparsift.job.options.HelpGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code classify} job. */
@Command(
    name = "classify",
    footerHeading = "%nExample:%n",
    footer = "  sparsift classify --model model --features new_genes.tsv --fsr 0.05 --out calls",
    description = "Call new samples with a trained model, or leave them undecided.")
@HelpGroup("Classifier")
final class ClassifyJob extends Job {

  @Option(
      names = "--model",
      required = true,
      paramLabel = "DIR",
      description = "The folder that train wrote, or its model.json.")
  String modelName;

  @Mixin ClassOptions classes;
  @Mixin CommonOptions common;

  @Override
  CommonOptions common() {
    return common;
  }

  @Override
  ClassifyAnalysis analysis() {
    ClassifyAnalysis analysis =
        ClassifyAnalysis.of(modelName, classes.data.features()).withFsr(Flags.numbers(classes.fsr));
    return classes.namesClasses() ? classes.withClasses(analysis::withKnownClasses) : analysis;
  }
}
