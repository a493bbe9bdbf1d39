package org.sparsift.io.nifti;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.StatisticType;

/**
 * The voxels of a map that are to be tested: those in the mask or, without one, those not empty.
 */
public final class StatisticalMap {
  private static final String NAME = "the map";

  private static final int BLOCK_VOXELS = 4096;

  /**
   * With fewer voxels than this, the lack of small values is not taken as a sign of thresholding.
   */
  private static final int FEWEST_TO_JUDGE_THRESHOLDING = 100;

  private final NiftiHeader header;
  private final VoxelGrid grid;
  private final TestedVoxels voxels;
  private final MapStatistic statistic;
  private final Sidedness sidedness;
  private final List<VoxelBlock> blocks = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  /**
   * Reads a map.
   *
   * @param form what the user says that the values are
   * @param df the degrees of freedom that the user gave, or NaN
   */
  public StatisticalMap(
      Location file,
      @Nullable Location mask,
      @Nullable StatisticType form,
      double df,
      Sidedness sidedness) {
    this.sidedness = sidedness;
    IntStream.Builder indices = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    try (NiftiReader reader = NiftiReader.openSingle(file)) {
      header = reader.header();
      grid = header.grid();
      statistic = MapStatistic.of(file, header, form, df);
      BitSet inside = mask == null ? null : TestedVoxels.readMask(mask, header, NAME);
      reader.nextVolume(
          (index, value) -> {
            if (inside == null ? value != 0 && Double.isFinite(value) : inside.get(index)) {
              indices.add(index);
              values.add(value);
            }
          });
    }
    int[] allIndices = indices.build().toArray();
    voxels = new TestedVoxels(header, allIndices);
    double[] allValues = values.build().toArray();
    check(file, mask == null ? "" : " inside the mask " + mask, allValues);
    for (int first = 0; first < allIndices.length; first += BLOCK_VOXELS) {
      int end = Math.min(allIndices.length, first + BLOCK_VOXELS);
      blocks.add(
          new VoxelBlock(
              blocks.size(),
              grid,
              statistic,
              sidedness,
              Arrays.copyOfRange(allIndices, first, end),
              Arrays.copyOfRange(allValues, first, end)));
    }
  }

  public VoxelGrid grid() {
    return grid;
  }

  public MapStatistic statistic() {
    return statistic;
  }

  /** The voxels in the image's order. */
  public List<VoxelBlock> blocks() {
    return blocks;
  }

  public List<Diagnostic> warnings() {
    return warnings;
  }

  public TestedVoxels voxels() {
    return voxels;
  }

  /** Each of those voxels' log p-value. */
  public double[] logPValues() {
    return blocks.stream().map(VoxelBlock::logPValues).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Takes each volume of an image of z-scores, on this map's grid, as a draw under the null. */
  public NullDraws readNullDraws(Location file) {
    BitSet tested = new BitSet();
    blocks.forEach(
        block ->
            IntStream.range(0, block.size())
                .filter(row -> !Double.isNaN(block.logP(row)))
                .map(block::voxel)
                .forEach(tested::set));
    try (NiftiReader reader = NiftiReader.open(file)) {
      header.requireSameGrid(reader.header(), NAME);
      MapStatistic nullStatistic = MapStatistic.ofNullDraws(file, reader.header());
      requireDirection(file, nullStatistic);
      Supplier<PValues> next =
          () -> {
            DoubleStream.Builder logs = DoubleStream.builder();
            reader.nextVolume(
                (index, value) -> {
                  if (tested.get(index)) {
                    logs.add(sidedness.logP(value, nullStatistic.twoSidedLogP(value)));
                  }
                });
            double[] draw = logs.build().toArray();
            if (Arrays.stream(draw).anyMatch(Double::isNaN)) {
              throw file.fault(
                  "a null draw has no valid value at a tested voxel. Mask that voxel out.");
            }
            return PValues.ofLogs(draw);
          };
      try {
        NullDraws.requireCount((int) reader.header().volumes());
      } catch (InputException e) {
        throw file.fault("each of its volumes is a null draw. " + e.getMessage());
      }
      Iterable<PValues> draws =
          () -> Stream.generate(next).limit(reader.header().volumes()).iterator();
      return NullDraws.of(draws);
    }
  }

  /** Checks the values to be tested. Messages say where those are, if a mask chose them. */
  private void check(Location file, String where, double[] values) {
    double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
    if (finite.length == 0) {
      throw file.fault("it has no voxel to test" + where + ": all are 0 or not finite.");
    }
    requireDirection(file, statistic);
    Arrays.stream(finite)
        .filter(
            value -> !statistic.form().isSigned() && Double.isNaN(statistic.twoSidedLogP(value)))
        .findFirst()
        .ifPresent(
            value -> {
              throw file.fault(
                  "it was read as "
                      + statistic.describe()
                      + ", but has the value "
                      + Words.number(value)
                      + ". Say what the values are with --statistic.");
            });
    if (statistic.assumed() && Arrays.stream(finite).allMatch(value -> value >= 0 && value <= 1)) {
      throw file.fault(
          "every value"
              + where
              + " lies between 0 and 1, as in a map of p-values or a mask. Say what they are"
              + " with --statistic p or --statistic z.");
    }
    long zeros = Arrays.stream(finite).filter(value -> value == 0).count();
    // Any p-value of 0 is suspect. For other statistics, over 1% of zeros suggests background.
    if (zeros > 0 && (statistic.form() == StatisticType.P || 100 * zeros > finite.length)) {
      warnings.add(
          DiagnosticCode.ZEROS_IN_MASK
              .of(
                  Words.count(zeros, "voxel")
                      + " in the mask "
                      + (zeros == 1 ? "is" : "are")
                      + " exactly 0, and "
                      + (statistic.form() == StatisticType.P ? "ranked first" : "tested as such")
                      + ".")
              .withRemedy("If that is the map's background, use a tighter mask.")
              .withFigure("voxels", (double) zeros));
    }
    if (statistic.form().isSigned()
        && finite.length >= FEWEST_TO_JUDGE_THRESHOLDING
        && Arrays.stream(finite).allMatch(value -> value == 0 || Math.abs(value) > 1)) {
      warnings.add(
          DiagnosticCode.HITS_ONLY
              .of(file + " has no small values, so it looks thresholded.")
              .withRemedy("Give the unthresholded map, or the true number of tests with --tests."));
    }
  }

  private void requireDirection(Location file, MapStatistic values) {
    if (sidedness != Sidedness.TWO && !values.form().isSigned()) {
      throw file.fault(
          "its "
              + values.describe()
              + " have no direction. If they are one-sided already, leave out --sided.");
    }
  }
}
