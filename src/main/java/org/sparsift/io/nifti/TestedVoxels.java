package org.sparsift.io.nifti;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.sparsift.io.Location;
import org.sparsift.io.results.OutputFolder;
import org.sparsift.stats.testing.Decisions;
import org.sparsift.stats.testing.Tier;

/**
 * The voxels of an image that have a row in the results. A voxel's <em>position</em> is its place
 * among these, and values by position can be written as a map under the input's own header.
 */
public final class TestedVoxels {
  /** The name of the map of tiers in a job's output. */
  public static final String TIER_FILE = "tier.nii.gz";

  private static final List<Tier> TIER_CODES = List.of(Tier.NONE, Tier.CANDIDATE, Tier.DISCOVERY);

  private final NiftiHeader header;
  private final VoxelGrid grid;
  private final int[] voxels;

  TestedVoxels(NiftiHeader header, int[] voxels) {
    this.header = header;
    this.voxels = voxels;
    grid = header.grid();
  }

  /** The voxels that a mask marks, on the grid of an image that messages call by this name. */
  static BitSet readMask(Location mask, NiftiHeader image, String name) {
    BitSet inside = new BitSet();
    try (NiftiReader reader = NiftiReader.openSingle(mask)) {
      image.requireSameGrid(reader.header(), name);
      reader.nextVolume((index, value) -> inside.set(index, value != 0 && !Double.isNaN(value)));
    }
    if (inside.isEmpty()) {
      throw mask.fault("the mask is empty: every voxel is 0.");
    }
    return inside;
  }

  public VoxelGrid grid() {
    return grid;
  }

  /** Their indices in the grid, ascending. */
  public int[] indices() {
    return voxels;
  }

  /** Writes 2 for a discovery, 1 for a candidate and 0 elsewhere. */
  public void writeTiers(double[] logPs, Decisions decisions, OutputFolder output)
      throws IOException {
    write(
        MapFormat.TIERS,
        List.of(
            Arrays.stream(logPs).map(logP -> TIER_CODES.indexOf(decisions.tier(logP))).toArray()),
        output);
  }

  /** Takes each volume's values by position. NaN, and every other voxel, becomes 0. */
  void write(MapFormat format, List<double[]> volumes, OutputFolder output) throws IOException {
    byte[] bytes = new byte[format.type().bytes()];
    ByteBuffer cell = ByteBuffer.wrap(bytes).order(header.order());
    try (OutputStream out =
        new BufferedOutputStream(new GZIPOutputStream(output.file(format.fileName()).create()))) {
      out.write(header.forResults(format, volumes.size()));
      for (double[] values : volumes) {
        int position = 0;
        for (int index = 0; index < grid.voxels(); index++) {
          double value =
              position < voxels.length && voxels[position] == index ? values[position++] : 0;
          encode(Double.isNaN(value) ? 0 : value, format.type(), cell);
          out.write(bytes);
        }
      }
    }
  }

  private static void encode(double value, VoxelType type, ByteBuffer cell) {
    switch (type) {
      case UINT8 -> cell.put(0, (byte) value);
      case INT32 -> cell.putInt(0, (int) value);
      default -> cell.putFloat(0, (float) value);
    }
  }
}
