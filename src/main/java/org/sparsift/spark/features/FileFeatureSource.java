package org.sparsift.spark.features;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.sparsift.Diagnostic;
import org.sparsift.io.Cursor;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.io.features.FeatureFile;
import org.sparsift.io.features.FeatureRows;
import org.sparsift.io.features.SampleRows;
import org.sparsift.io.samples.SampleIds;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.parallel.Shared;

/** The features of a file in any format, read by the executors chunk by chunk. */
public final class FileFeatureSource implements FeatureSource {
  private final SparkWorkers workers;
  private final FeatureFile file;
  private final Set<Diagnostic> warnings = Diagnostic.sortedSet();
  private final SampleIds samples;

  /** With one sample a row, what the file knows each sample by; otherwise empty. */
  private final List<String> keys = new ArrayList<>();

  public FileFeatureSource(SparkWorkers workers, FeatureFile file) {
    this.workers = workers;
    this.file = file;
    file.verify(workers);
    warnings.addAll(file.warnings());
    samples = file instanceof FeatureRows rows ? rows.samples() : readSamples((SampleRows) file);
  }

  @Override
  public SampleIds samples() {
    return samples;
  }

  @Override
  public ValueKind kind() {
    return file.kind();
  }

  @Override
  public Set<Diagnostic> warnings() {
    return warnings;
  }

  @Override
  public SelectedFeatures select(int[] positions) {
    boolean hasSites = kind().countsAlleles();
    if (!(file instanceof FeatureRows rows)) {
      return new SelectedFeatures(
          transpose((SampleRows) file, positions), positions.length, kind(), hasSites, false);
    }
    Shared<FeatureRows> source = workers.share(rows);
    Shared<int[]> chosen = workers.share(positions);
    Function<BitSet, SparkBlocks<AnnotatedBlock>> ofChunks =
        wanted ->
            workers.read(
                rows,
                source,
                (opened, chunk) ->
                    wanted.get(chunk)
                        ? opened.read(chunk, chosen.get())
                        : Cursor.<AnnotatedBlock>empty());
    BitSet all = new BitSet();
    all.set(0, rows.chunks());
    return new SelectedFeatures(
        ofChunks.apply(all),
        positions.length,
        kind(),
        hasSites,
        rows.isCheapToReread(),
        ofChunks,
        null);
  }

  private SampleIds readSamples(SampleRows rows) {
    SampleRows.Samples found = rows.samples(workers.read(rows, SampleRows::readIds).collect());
    keys.addAll(found.keys());
    warnings.addAll(found.warnings());
    return found.ids();
  }

  /** With one sample a row, each chunk holds part of every feature, so the parts are shuffled. */
  private SparkBlocks<AnnotatedBlock> transpose(SampleRows rows, int[] positions) {
    Map<String, Integer> byId = new HashMap<>();
    for (int i = 0; i < positions.length; i++) {
      byId.put(keys.get(positions[i]), i);
    }
    Shared<Map<String, Integer>> chosen = workers.share(byId);
    Shared<SampleRows> shared = workers.share(rows);
    int count = positions.length;
    int blocks = rows.blocks(count);
    return workers
        .read(rows, (source, chunk) -> source.readTiles(chunk, chosen.get()))
        .flatMap(tiles -> tiles)
        .gather(SampleRows.Tile::block, blocks, workers.partitionsFor(blocks, rows.bytes()))
        .map(tiles -> shared.get().assemble(tiles, count));
  }
}
