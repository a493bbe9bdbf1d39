package org.sparsift.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sparsift.analysis.association.ScreenWork;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.stats.testing.Findings;

/** What a {@link ScreenAnalysis} gives. Its table has one row a feature. */
public final class ScreenOutcome extends Outcome {
  private final ScreenWork.Figures figures;

  ScreenOutcome(Parts parts, ScreenWork.Figures figures) {
    super(parts);
    this.figures = figures;
  }

  /**
   * The counts of discoveries and candidates, the retained list, and the evidence for any signal.
   */
  public Findings findings() {
    return figures.findings();
  }

  /** The genomic inflation: the median chi-square over its median under the null. */
  public double inflation() {
    return figures.inflation();
  }

  /** How many features were set aside, by their status. */
  public Map<String, Long> notTested() {
    return figures.statuses().setAside();
  }

  /** The table of components.tsv, if principal components were found. */
  public Optional<Dataset<Row>> components() {
    return figures.components().map(this::toDataset);
  }

  /** The table of loci.tsv, with a row for every block, if the features have positions. */
  public Optional<Dataset<Row>> loci() {
    return Optional.ofNullable(figures.loci()).map(found -> toDataset(found.lociTable(workers())));
  }

  /** The table of clumps.tsv, if the features have positions. */
  public Optional<Dataset<Row>> clumps() {
    return Optional.ofNullable(figures.loci())
        .flatMap(found -> found.clumpTable(workers()))
        .map(this::toDataset);
  }

  /** The table of clusters.tsv, if clusters of voxels were tested. */
  public Optional<Dataset<Row>> clusters() {
    return Optional.ofNullable(figures.clusters())
        .map(found -> toDataset(SparkTable.of(workers(), List.of(found), found.table())));
  }

  /** The trait and its samples; nothing for given statistics. */
  public Optional<TraitFigures> trait() {
    return Optional.ofNullable(figures.trait())
        .map(counts -> new TraitFigures(counts, inflation()));
  }
}
