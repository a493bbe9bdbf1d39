package org.sparsift.analysis.association;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Settings;
import org.sparsift.io.Location;
import org.sparsift.io.features.CorrelationFile;
import org.sparsift.io.nifti.NiftiReader;
import org.sparsift.io.nifti.StatisticalMap;
import org.sparsift.io.results.TestBlock;
import org.sparsift.spark.sumstats.NullDrawPass;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.testing.Correlation;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.Tiering;

/** Draws the null of given statistics in the way that the options ask, and says which that was. */
final class NullChoice {
  private static final String INDEPENDENCE =
      "The tests were assumed to be independent. Correlated ones, such as linked variants,"
          + " co-expressed genes or neighbouring voxels, then overstate the signal proportion, the"
          + " retained list and the evidence for any signal, often several-fold. The discoveries"
          + " are not affected.";
  private static final double NOTABLE_NEGATIVE_SHARE = 1e-3;

  private final Run run;
  private final Settings settings;
  private final Sidedness sidedness;
  private final int count;
  private final List<String> sentences = new ArrayList<>();
  private String assumption = INDEPENDENCE;

  NullChoice(Run run, Settings settings) {
    this.run = run;
    this.settings = settings;
    sidedness = settings.get(RawData.SIDED);
    count = settings.get(ScreenWork.PERMUTATIONS);
  }

  /** Takes the map that the tests are from, if they are from one. */
  Findings apply(
      Tiering tiering,
      PValues pValues,
      SparkTests tests,
      boolean named,
      @Nullable StatisticalMap map) {
    run.step("calibrate", "Calibrating");
    if (settings.has(ScreenWork.CORRELATION)) {
      return fromCorrelation(
          tiering, pValues, tests, run.input("correlation", settings.get(ScreenWork.CORRELATION)));
    }
    if (settings.has(ScreenWork.NULL_DRAWS)) {
      return tiering.apply(
          pValues,
          fromFile(
              pValues.size(),
              tests,
              named,
              map,
              run.input("null_draws", settings.get(ScreenWork.NULL_DRAWS))));
    }
    run.record().figure("null", "independence");
    run.record()
        .warn(
            DiagnosticCode.INDEPENDENCE_ASSUMED
                .of(INDEPENDENCE)
                .withRemedy(
                    map == null
                        ? "Give --null-draws or --correlation, or screen the raw data."
                        : "Give --null-draws, or screen the subjects' own images: as one 4-D file,"
                            + " or with --images."));
    sentences.add("The null assumes independent tests.");
    return tiering.apply(pValues, NullDraws.independent(pValues.size(), count, run.seed()));
  }

  List<String> sentences() {
    return sentences;
  }

  String assumption() {
    return assumption;
  }

  private NullDraws fromFile(
      int tested, SparkTests tests, boolean named, @Nullable StatisticalMap map, Location file) {
    NullDraws draws;
    if (!NiftiReader.isNifti(file)) {
      draws = NullDrawPass.run(run.matrix(file), tests, named, tested, sidedness);
    } else if (map != null) {
      draws = map.readNullDraws(file);
    } else {
      throw file.fault(
          "it is a NIfTI image, but --stats is a table. Give the draws as a matrix, with one row a"
              + " test.");
    }
    if (!draws.lookUniform()) {
      run.record()
          .warn(
              DiagnosticCode.NULL_DRAWS_NOT_NORMAL
                  .of(
                      file
                          + " does not look like standard normal z-scores: its p-values are far"
                          + " from uniform.")
                  .withRemedy("Check that it holds z, not t or p."));
    }
    run.record().figure("null", "draws");
    sentences.add(
        "The null is from the "
            + Words.count(draws.size(), "draw")
            + " in "
            + file.fileName()
            + ".");
    assumption =
        "The null draws are taken to be z-scores with no signal, and with the same correlation as"
            + " the tests.";
    return draws;
  }

  private Findings fromCorrelation(
      Tiering tiering, PValues pValues, SparkTests tests, Location file) {
    Correlation.requireSize(pValues.size());
    List<String> ids = new ArrayList<>();
    BitSet tested = new BitSet();
    for (TestBlock block : tests.blocks().collect()) {
      for (int row = 0; row < block.size(); row++) {
        tested.set(ids.size(), !Double.isNaN(block.logP(row)));
        ids.add(block.annotation().ids().get(row));
      }
    }
    Correlation correlation = CorrelationFile.read(run.matrix(file), ids, tested);
    Findings findings = tiering.apply(pValues, correlation.nullDraws(count, sidedness, run.seed()));
    double least = correlation.minimumSignal(findings.retention().signals());
    run.record().figure("null", "correlation");
    run.record().figure("eta", correlation.dependence());
    run.record().figure("mu_min", least);
    if (correlation.negativeShare() > NOTABLE_NEGATIVE_SHARE) {
      run.record()
          .warn(
              DiagnosticCode.NEGATIVE_EIGENVALUES
                  .of(
                      file
                          + " is not quite a correlation matrix. Its negative eigenvalues, "
                          + Words.percent(correlation.negativeShare())
                          + " of the trace, were taken as 0.")
                  .withFigure("share_of_trace", correlation.negativeShare()));
    }
    sentences.add(
        "The null is from the correlations in "
            + file.fileName()
            + ", whose dependence eta is "
            + Words.number(correlation.dependence())
            + " (1 is independent, 0 identical)."
            + (Double.isNaN(least)
                ? ""
                : " False-negative control needs signals with a mean z well above mu_min = "
                    + Words.number(least)
                    + "."));
    assumption =
        "The null z-scores are taken to be jointly normal with the given correlation, from which "
            + Words.count(count, "draw")
            + " were made.";
    return findings;
  }
}
