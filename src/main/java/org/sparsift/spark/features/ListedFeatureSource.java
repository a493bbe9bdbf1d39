package org.sparsift.spark.features;

import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.io.samples.ChosenSamples;
import org.sparsift.io.samples.SampleIds;
import org.sparsift.io.text.KeepList;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.parallel.Shared;

/** Another source, cut down to the samples and features that a user's lists allow. */
public final class ListedFeatureSource implements FeatureSource {
  private final FeatureSource source;
  private final int[] allowed;
  private final @Nullable KeepList extract;
  private final @Nullable KeepList exclude;
  private final SampleIds samples;

  /**
   * A feature that the lists leave out keeps its row, with a status.
   *
   * @param allowed the ascending positions of the samples to keep
   * @param extract null to keep every feature that is not excluded
   */
  public ListedFeatureSource(
      FeatureSource source, int[] allowed, @Nullable KeepList extract, @Nullable KeepList exclude) {
    this.source = source;
    this.allowed = allowed;
    this.extract = extract;
    this.exclude = exclude;
    samples = source.samples().select(source.samples().file(), allowed);
  }

  @Override
  public SampleIds samples() {
    return samples;
  }

  @Override
  public ChosenSamples chosen() {
    return new ChosenSamples(source.samples(), allowed);
  }

  @Override
  public ValueKind kind() {
    return source.kind();
  }

  @Override
  public Set<Diagnostic> warnings() {
    return source.warnings();
  }

  @Override
  public SelectedFeatures select(int[] positions) {
    return source
        .select(IntStream.of(positions).map(position -> allowed[position]).toArray())
        .with(blocks -> without(without(blocks, extract, false), exclude, true));
  }

  /** Sets aside the features that are on a list, or those that are not. */
  private static SparkBlocks<AnnotatedBlock> without(
      SparkBlocks<AnnotatedBlock> blocks, @Nullable KeepList list, boolean listed) {
    if (list == null) {
      return blocks;
    }
    Shared<KeepList> shared = blocks.workers().share(list);
    return blocks.map(
        block ->
            block.without(
                row -> shared.get().contains(block.annotation().ids(), row) == listed,
                Status.EXCLUDED));
  }
}
