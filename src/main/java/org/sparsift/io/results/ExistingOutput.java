package org.sparsift.io.results;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sparsift.Words;
import org.sparsift.io.Location;

/** Decides whether what is already at an output's path may be replaced. */
final class ExistingOutput {
  /**
   * Every name that a job writes, except summary.json. A move that broke off leaves a folder
   * without its summary, and then these names are the only sign that the files are ours.
   */
  private static final Set<String> JOB_FILES =
      Set.of(
          "results.tsv",
          "results.parquet",
          "report.html",
          "tier.nii.gz",
          "t.nii.gz",
          "f.nii.gz",
          "beta.nii.gz",
          "tfce.nii.gz",
          "neg_log_10_p.nii.gz",
          "neg_log_10_fwer_p.nii.gz",
          "neg_log_10_cluster_fwer_p.nii.gz",
          "clusters.nii.gz",
          "clusters.tsv",
          SampleComponents.FILE_NAME,
          "loci.tsv",
          "clumps.tsv",
          "sets.tsv",
          "model.json",
          "study.json",
          "replicates.tsv",
          "replicates.parquet",
          "replicates.bin");

  private ExistingOutput() {}

  /**
   * The names that a new result displaces, with summary.json first.
   *
   * @throws org.sparsift.InputException if any of them must stay
   */
  static List<String> filesToReplace(Location target, boolean overwrite) throws IOException {
    if (target.status().isEmpty()) {
      return List.of();
    }
    if (!target.isDirectory()) {
      throw target.fault("this is a file. Give --out a folder.");
    }
    if (target.localFile().equals(Optional.of(new File("").getCanonicalFile()))) {
      throw target.fault(
          "this is the working folder, and the output needs a folder to itself. Give --out a new"
              + " one.");
    }
    List<String> present =
        target.list().stream()
            .filter(name -> !OutputFolder.isIgnorable(name))
            .sorted(Comparator.comparing(name -> !name.equals(SummaryFile.NAME)))
            .toList();
    boolean finished = present.contains(SummaryFile.NAME);
    Set<String> own = finished ? SummaryFile.ownFiles(target) : JOB_FILES;
    List<String> foreign = new ArrayList<>();
    for (String name : present) {
      Location entry = target.child(name);
      if (!own.contains(name) || (entry.isDirectory() && !ResultFormat.isFolderOfParts(entry))) {
        foreign.add(name);
      }
    }
    if (!foreign.isEmpty()) {
      throw target.fault(
          "it holds files that Sparsift did not write ("
              + Words.examples(foreign, 3)
              + "), so it is never replaced. Choose another --out.");
    }
    if (!present.isEmpty() && !overwrite) {
      throw target.fault(
          (finished
                  ? "it holds an earlier result"
                  : "it holds what looks like part of a result ("
                      + Words.examples(present, 3)
                      + ")")
              + ". Add --overwrite to replace it, or choose another --out.");
    }
    return present;
  }
}
