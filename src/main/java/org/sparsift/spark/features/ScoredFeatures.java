package org.sparsift.spark.features;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.io.results.ResultTables;
import org.sparsift.io.results.SavedWork;
import org.sparsift.io.results.ScoredBlock;
import org.sparsift.spark.engine.SparkBlocks;
import org.sparsift.spark.engine.SparkWorkers;
import org.sparsift.spark.tables.SparkTable;
import org.sparsift.spark.tables.SparkTests;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.PermutationPlan;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.clusters.ClusterRule;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.testing.Decisions;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PValues;

/** Features on a cluster with their scores under a model. The scores are cached until closed. */
public final class ScoredFeatures implements AutoCloseable {
  private final SelectedFeatures features;
  private final FittedModel model;
  private final SparkBlocks<ScoredBlock> blocks;

  /** Scores lazily, in one pass over the features for all the traits. */
  public ScoredFeatures(SelectedFeatures features, FittedModel model) {
    this.features = features;
    this.model = model;
    Shared<FittedModel> shared = features.blocks().workers().share(model);
    blocks =
        features
            .blocks()
            .map(block -> new ScoredBlock(block.annotation(), shared.get().score(block)))
            .cache();
  }

  public SparkBlocks<ScoredBlock> blocks() {
    return blocks;
  }

  /** The tests against the trait at this position in {@link FittedModel#traits}. */
  public SparkTests tests(int trait) {
    return new SparkTests(blocks.map(block -> block.tests(trait)));
  }

  /** Those of a trait's p-values that inflation and false-negative control work with. */
  public PValues retainable(int trait, PValues all) {
    return model.isLogistic()
        ? PValues.ofLogsIfAny(
            blocks
                .map(block -> block.scores().get(trait).retainableLogPValues())
                .collect()
                .toArray(new double[0][]))
        : all;
  }

  /** Where the model is known to mislead, for the trait at this position. */
  public List<Diagnostic> diagnose(int trait) {
    return model.diagnose(
        model.traits().get(trait), blocks.map(block -> block.scores().get(trait)));
  }

  /**
   * What a screen found, and how its null was drawn.
   *
   * @param clusterMaxima each draw's largest cluster score; empty unless clusters were tested
   */
  public record Screened(Findings findings, PermutationPlan plan, double[] clusterMaxima) {}

  /** Draws the null of the one trait, in a last pass over the features, and controls the errors. */
  public Screened screen(Screen screen) {
    return screen(screen, null, DrawCheckpoint.NONE);
  }

  /** As the shorter form. If the features are voxels, it may be given a rule for their clusters. */
  public Screened screen(Screen screen, @Nullable ClusterRule clusters, DrawCheckpoint checkpoint) {
    PValues pValues = tests(0).pValues();
    PValues retainable = retainable(0, pValues);
    PermutationPlan plan =
        screen.plan(
            model,
            retainable.size(),
            new PermutationPlan.Features(
                pValues.size(),
                features.kind().countsAlleles(),
                this::rareDosages,
                () -> machine(checkpoint)));
    ClusterPass.Drawn drawn =
        clusters == null
            ? new ClusterPass.Drawn(
                PermutationPass.run(plan, features, blocks, checkpoint), new double[0])
            : ClusterPass.run(
                plan,
                clusters,
                Objects.requireNonNull(features.images()).layout(),
                features,
                blocks,
                checkpoint);
    features.blocks().release();
    NullDraws draws = plan.complete(drawn.voxelwise(), retainable);
    return new Screened(screen.tiering().apply(pValues, retainable, draws), plan, drawn.maxima());
  }

  private long rareDosages() {
    return features.kind() == ValueKind.DOSAGES
        ? blocks.count(block -> PermutationPlan.rareDosages(block.scores().get(0)))
        : 0;
  }

  /**
   * An executor's memory decides the batches, and saved counts fit only the batches that they were
   * made in. So an interrupted run's memory is assumed, unless there is now less.
   */
  private PermutationPlan.Machine machine(DrawCheckpoint checkpoint) {
    SparkWorkers workers = blocks.workers();
    long heap = workers.onExecutor(() -> Runtime.getRuntime().maxMemory());
    PermutationPlan.Machine present =
        new PermutationPlan.Machine(
            heap, workers.cachedShare(), (int) (heap / workers.memoryPerTask()));
    Optional<SavedWork<PermutationPlan.Machine>> saved =
        checkpoint.open("machine", PermutationPlan.Machine.class);
    Optional<PermutationPlan.Machine> earlier =
        saved.stream()
            .flatMap(machines -> machines.loadAll(workers))
            .filter(machine -> machine.bytesForDraws() <= present.bytesForDraws())
            .max(Comparator.comparing(PermutationPlan.Machine::bytesForDraws));
    if (earlier.isEmpty()) {
      saved.ifPresent(machines -> machines.save(present));
    }
    return earlier.orElse(present);
  }

  /** The table of {@code score}. */
  public SparkTable<ScoredBlock> table() {
    return new SparkTable<>(
        blocks, ResultTables.score(features.hasSites(), features.kind(), model));
  }

  /** The table of {@code screen}. */
  public SparkTable<ScoredBlock> table(Decisions decisions) {
    return new SparkTable<>(
        blocks, ResultTables.screen(features.hasSites(), features.kind(), model, decisions));
  }

  @Override
  public void close() {
    features.blocks().release();
    blocks.release();
  }
}
