package org.sparsift.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.sparsift.InputException;
import org.sparsift.io.results.ResultTables;
import org.sparsift.spark.engine.InputFaults;
import org.sparsift.spark.features.ScoredFeatures;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.Regression;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullEnvelope;
import org.sparsift.stats.testing.TopLists;

/**
 * A {@link Screen} of features on a cluster. The same seed gives the same answer at any partition
 * count. The scores are cached until this is closed.
 */
public final class SparkScreen implements AutoCloseable {
  private final ScoredFeatures scored;
  private final Findings findings;

  private SparkScreen(ScoredFeatures scored, Findings findings) {
    this.scored = scored;
    this.findings = findings;
  }

  /**
   * Scores and permutes now. The regression must have exactly one trait.
   *
   * @throws InputException for a fault in the data, also if an executor found it
   */
  public static SparkScreen run(Screen screen, SparkFeatures features, Regression regression) {
    FittedModel model = features.check(regression);
    ScoredFeatures scored = new ScoredFeatures(features.selected.forSeveralPasses(), model);
    try {
      return new SparkScreen(
          scored, InputFaults.unwrapping(() -> scored.screen(screen).findings()));
    } catch (Exception e) {
      scored.close();
      throw e;
    }
  }

  public Findings findings() {
    return findings;
  }

  /** The rows and columns of the {@code screen} job's results, with bounds at 95% confidence. */
  public Dataset<Row> toDataset(SparkSession session) {
    TopLists lists =
        NullEnvelope.of(findings.nullDraws(), NullEnvelope.DEFAULT_CONFIDENCE)
            .topLists(findings.retainable());
    return scored
        .table(findings.decisions())
        .plus(ResultTables.trueAtLeast(lists, (block, row) -> block.scores().get(0).logP(row)))
        .toDataset(session);
  }

  @Override
  public void close() {
    scored.close();
  }
}
