package org.sparsift.io.nifti;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sparsift.io.RowAnnotation;
import org.sparsift.io.results.Column;
import org.sparsift.io.results.OutputFolder;
import org.sparsift.io.results.ResultFormat;
import org.sparsift.io.results.ResultTable;
import org.sparsift.io.results.ScoredBlock;
import org.sparsift.stats.clusters.ClusterRule;
import org.sparsift.stats.clusters.ClusterStatistic;
import org.sparsift.stats.clusters.Clusters;

/**
 * An image's clusters as output: a table with a row for each, columns for the voxels' own table,
 * and maps.
 *
 * @param level the family-wise error rate at which a cluster is a discovery
 * @param trueAtLeast for each cluster, how many of its voxels are sure to carry a signal
 */
public record ClusterTable(
    Clusters clusters, ClusterRule rule, VoxelLayout layout, double level, int[] trueAtLeast)
    implements Serializable {
  public static final String FILE_NAME = "clusters.tsv";

  public Clusters.Cluster cluster(int row) {
    return clusters.list().get(row);
  }

  public double fwerPValue(int row) {
    return clusters.fwerPValue(cluster(row).score());
  }

  /** The clusters are in order of significance, so these are the first so many. */
  public int discoveries() {
    return (int) IntStream.range(0, clusters.list().size()).filter(this::isDiscovery).count();
  }

  public boolean isDiscovery(int row) {
    return fwerPValue(row) <= level;
  }

  /** The index in the grid of a cluster's highest voxel. */
  public int peak(int row) {
    return layout.voxels()[cluster(row).peak()];
  }

  /** The t or F at a cluster's peak. */
  public double peakStatistic(int row) {
    double height = cluster(row).height();
    return isSigned() ? height : height * height;
  }

  /** Whether the voxels have a t, and not an F. */
  public boolean isSigned() {
    return rule.scale().columns() == 1;
  }

  public boolean isTfce() {
    return rule.statistic() == ClusterStatistic.TFCE;
  }

  public ResultTable<ClusterTable> table() {
    VoxelGrid grid = layout.grid();
    List<Column<ClusterTable>> columns = new ArrayList<>();
    columns.add(Column.whole("cluster", (all, row) -> row + 1));
    columns.add(Column.whole("extent", (all, row) -> all.cluster(row).extent()));
    columns.add(
        Column.real("volume_mm3", (all, row) -> all.cluster(row).extent() * grid.voxelVolume()));
    columns.add(
        isTfce()
            ? Column.real("tfce", (all, row) -> all.cluster(row).score())
            : Column.real("mass", (all, row) -> all.cluster(row).mass()));
    columns.add(Column.text("peak_id", (all, row) -> grid.name(all.peak(row))));
    columns.addAll(grid.columns("peak_", ClusterTable::peak));
    columns.add(Column.real(isSigned() ? "peak_t" : "peak_f", ClusterTable::peakStatistic));
    columns.add(Column.real("fwer_p_value", ClusterTable::fwerPValue));
    columns.add(
        new Column<>(
            "discovery", Column.Kind.FLAG, (all, row, sink) -> sink.flag(all.isDiscovery(row))));
    columns.add(Column.whole("true_at_least", (all, row) -> all.trueAtLeast[row]));
    return new ResultTable<>(columns, all -> all.clusters().list().size());
  }

  /** What the table of voxels gains. */
  public List<Column<ScoredBlock>> voxelColumns() {
    List<Column<ScoredBlock>> columns = new ArrayList<>();
    columns.add(
        Column.whole(
            "cluster",
            (block, row) -> {
              int number = clusters.number(layout.position(block, row));
              return number == 0 ? RowAnnotation.UNKNOWN : number;
            }));
    if (isTfce()) {
      columns.add(Column.real("tfce", (block, row) -> clusters.score(layout.position(block, row))));
    }
    columns.add(
        Column.real(
            "cluster_fwer_p_value", (block, row) -> voxelPValue(layout.position(block, row))));
    return columns;
  }

  /**
   * Writes the table and the maps. It takes the voxels' heights, whose signs a map of TFCE gets.
   */
  public void write(TestedVoxels voxels, double[] heights, OutputFolder output) throws IOException {
    ResultFormat.TSV.write(table(), List.of(this).iterator(), output.file(FILE_NAME));
    voxels.write(MapFormat.CLUSTERS, volume(clusters::number), output);
    voxels.write(MapFormat.CLUSTER_FWER, volume(at -> -Math.log10(voxelPValue(at))), output);
    if (isTfce()) {
      voxels.write(
          MapFormat.TFCE, volume(at -> Math.copySign(clusters.score(at), heights[at])), output);
    }
  }

  private double voxelPValue(int position) {
    return clusters.fwerPValue(clusters.score(position));
  }

  private List<double[]> volume(IntToDoubleFunction byPosition) {
    return List.of(IntStream.range(0, layout.voxels().length).mapToDouble(byPosition).toArray());
  }
}
