package org.sparsift.spark.features;

import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.io.nifti.ImageStack;
import org.sparsift.io.nifti.SubjectImages;
import org.sparsift.io.nifti.TestedVoxels;
import org.sparsift.io.nifti.VoxelLayout;
import org.sparsift.io.samples.SampleIds;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.parallel.Shared;

/**
 * Subjects' images as features. The features are the voxels, within any mask, that are finite and
 * not 0 in every analysed subject. One pass finds those, and a second moves their values into
 * blocks.
 */
public final class ImageFeatureSource implements FeatureSource {
  private final SparkWorkers workers;
  private final SubjectImages images;
  private final SampleIds samples;
  private final @Nullable Location maskFile;

  /**
   * Where the selected features lie.
   *
   * @param partial how many more voxels have a value in some of the subjects
   * @param sparsest the ID of the subject who has the fewest voxels with a value
   */
  public record Voxels(TestedVoxels tested, VoxelLayout layout, int partial, String sparsest) {}

  /** Takes the subjects' IDs in the order of their images. */
  public ImageFeatureSource(
      SparkWorkers workers, SubjectImages images, SampleIds samples, @Nullable Location mask) {
    this.workers = workers;
    this.images = images;
    this.samples = samples;
    maskFile = mask;
  }

  @Override
  public SampleIds samples() {
    return samples;
  }

  @Override
  public ValueKind kind() {
    return ValueKind.MEASUREMENTS;
  }

  @Override
  public Set<Diagnostic> warnings() {
    return Set.of();
  }

  @Override
  public SelectedFeatures select(int[] positions) {
    SubjectImages.Selection selection = images.select(positions);
    ImageStack stack = selection.stack();
    BitSet mask = selection.within(maskFile);
    Shared<ImageStack> shared = workers.share(stack);
    Shared<BitSet> inside = workers.share(mask);
    ImageStack.Coverage coverage =
        workers
            .read(stack, shared, (opened, chunk) -> opened.coverage(chunk, inside.get()))
            .summarize(
                new ImageStack.Coverage(mask, new BitSet(), 0, Integer.MAX_VALUE),
                one -> one,
                ImageStack.Coverage::plus);
    String sparsest = samples.ids().get(positions[coverage.sparsest()]);
    if (coverage.inAll().isEmpty()) {
      throw new InputException(
          "No voxel"
              + (maskFile != null ? " in the mask" : "")
              + " is finite and not 0 in every subject. "
              + Words.quote(sparsest)
              + " has the fewest such voxels, "
              + Words.count(coverage.fewest())
              + ". Check that image, and that all are in one space.");
    }
    TestedVoxels tested = selection.tested(coverage.inAll());
    VoxelLayout layout = new VoxelLayout(tested.grid(), tested.indices(), positions.length);
    Shared<VoxelLayout> cut = workers.share(layout);
    SparkBlocks<AnnotatedBlock> blocks =
        workers
            .read(stack, shared, (opened, chunk) -> opened.tiles(chunk, cut.get()))
            .flatMap(tiles -> tiles)
            .gather(
                VoxelLayout.Tile::block,
                layout.blocks(),
                workers.partitionsFor(layout.blocks(), stack.bytes()))
            .map(tiles -> cut.get().assemble(tiles));
    int partial = coverage.inAny().cardinality() - tested.indices().length;
    return new SelectedFeatures(
        blocks,
        positions.length,
        kind(),
        false,
        false,
        chunks -> blocks,
        new Voxels(tested, layout, partial, sparsest));
  }
}
