package org.sparsift.analysis;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sparsift.Diagnostic;
import org.sparsift.analysis.association.ScreenWork;
import org.sparsift.analysis.bounds.Bounds;
import org.sparsift.io.sets.FeatureSets;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.MissEstimate;
import org.sparsift.stats.testing.NullEnvelope;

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

  /** The limit on null p-values that is behind every bound on the real signals. */
  public NullEnvelope envelope() {
    return figures.bounds().envelope();
  }

  /** What the retained list misses, if that can be estimated. */
  public Optional<MissEstimate> missEstimate() {
    return figures.bounds().misses();
  }

  /**
   * Bounds the real signals among the features with these IDs, which may be chosen after seeing the
   * results. It takes a pass over the cached tests. {@link StoredScreen} does this for a folder.
   */
  public SetBound bound(Collection<String> ids) {
    return Objects.requireNonNull(bounds(Map.of("", ids)).get(""));
  }

  /** As {@link #bound}, for many named sets in one pass. */
  public Map<String, SetBound> bounds(Map<String, ? extends Collection<String>> sets) {
    requireOpen();
    return SetBound.byName(
        figures.bounds().of(FeatureSets.of(sets)),
        Bounds.warnings(diagnostics().stream().map(Diagnostic::code).toList()));
  }

  /** The table of sets.tsv, if the analysis was given sets. */
  public Optional<Dataset<Row>> sets() {
    return figures
        .bounds()
        .sets()
        .map(found -> toDataset(SparkTable.of(workers(), List.of(found), found.table())));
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
