package org.sparsift.spark.features;

import java.util.BitSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.stats.association.ValueKind;

/**
 * A {@link FeatureSource}'s features for the chosen samples, in blocks whose boundaries do not
 * depend on the partitioning.
 *
 * @param samples how many values each feature has
 * @param hasSites whether the blocks give each feature's chromosome, position and alleles
 * @param cheapToReread whether reading a block again costs less than keeping it
 * @param ofChunks gives the blocks of some chunks of the file, and may give others too
 * @param images where the features lie, if they are voxels
 */
public record SelectedFeatures(
    SparkBlocks<AnnotatedBlock> blocks,
    int samples,
    ValueKind kind,
    boolean hasSites,
    boolean cheapToReread,
    Function<BitSet, SparkBlocks<AnnotatedBlock>> ofChunks,
    ImageFeatureSource.@Nullable Voxels images) {

  /** For features whose chunks cannot be read apart. */
  SelectedFeatures(
      SparkBlocks<AnnotatedBlock> blocks,
      int samples,
      ValueKind kind,
      boolean hasSites,
      boolean cheapToReread) {
    this(blocks, samples, kind, hasSites, cheapToReread, chunks -> blocks, null);
  }

  /** The same features, cached if that is cheaper than reading them for every pass. */
  public SelectedFeatures forSeveralPasses() {
    if (cheapToReread) {
      return this;
    }
    SparkBlocks<AnnotatedBlock> cached = blocks.cache();
    return new SelectedFeatures(cached, samples, kind, hasSites, true, chunks -> cached, images);
  }

  /** The same features with their values or statuses changed. */
  public SelectedFeatures with(UnaryOperator<SparkBlocks<AnnotatedBlock>> change) {
    return new SelectedFeatures(
        change.apply(blocks),
        samples,
        kind,
        hasSites,
        cheapToReread,
        ofChunks.andThen(change),
        images);
  }
}
