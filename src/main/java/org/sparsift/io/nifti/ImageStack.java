package org.sparsift.io.nifti;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sparsift.Diagnostic;
import org.sparsift.io.Chunked;
import org.sparsift.io.Cursor;
import org.sparsift.io.Location;

/**
 * The analysed subjects' images, as executors read them. Each file is a chunk, and is read a volume
 * at a time.
 *
 * @param bytes about what the images take once they are unpacked
 */
public record ImageStack(List<Part> parts, long bytes) implements Chunked {
  static final int UNUSED = -1;

  /** A file, with the subject of each of its volumes. */
  record Part(Location file, int[] subjects) implements Serializable {}

  /**
   * Which voxels have a value, that is one that is finite and not 0, in some subjects' images.
   *
   * @param sparsest the subject who has the fewest such voxels
   * @param fewest how many that is
   */
  public record Coverage(BitSet inAll, BitSet inAny, int sparsest, int fewest)
      implements Serializable {
    public Coverage plus(Coverage later) {
      BitSet all = (BitSet) inAll.clone();
      BitSet any = (BitSet) inAny.clone();
      all.and(later.inAll);
      any.or(later.inAny);
      Coverage sparser = later.fewest < fewest ? later : this;
      return new Coverage(all, any, sparser.sparsest, sparser.fewest);
    }
  }

  @Override
  public Location location() {
    return parts.get(0).file();
  }

  @Override
  public int chunks() {
    return parts.size();
  }

  @Override
  public Set<Diagnostic> warnings() {
    return Set.of();
  }

  /** Each subject's coverage of the voxels in a mask. */
  public Cursor<Coverage> coverage(int chunk, BitSet mask) {
    return read(
        chunk,
        (reader, subject) -> {
          BitSet valued = new BitSet();
          reader.nextVolume(
              (index, value) -> {
                if (value != 0 && Double.isFinite(value)) {
                  valued.set(index);
                }
              });
          valued.and(mask);
          return new Coverage(valued, valued, subject, valued.cardinality());
        });
  }

  /** Each subject's values, cut into the blocks of a layout. */
  public Cursor<List<VoxelLayout.Tile>> tiles(int chunk, VoxelLayout layout) {
    int[] voxels = layout.voxels();
    return read(
        chunk,
        (reader, subject) -> {
          double[] values = new double[voxels.length];
          int[] filled = {0};
          reader.nextVolume(
              (index, value) -> {
                if (filled[0] < voxels.length && voxels[filled[0]] == index) {
                  values[filled[0]++] = value;
                }
              });
          return layout.cut(subject, values);
        });
  }

  /** Gives a function the reader before each volume that is used, with that volume's subject. */
  private <T> Cursor<T> read(int chunk, BiFunction<NiftiReader, Integer, T> volume) {
    Part part = parts.get(chunk);
    NiftiReader reader = NiftiReader.open(part.file());
    PrimitiveIterator.OfInt subjects = IntStream.of(part.subjects()).iterator();
    return Cursor.of(
        () -> {
          while (subjects.hasNext()) {
            int subject = subjects.nextInt();
            if (subject != UNUSED) {
              return volume.apply(reader, subject);
            }
            reader.nextVolume((index, value) -> {});
          }
          return null;
        },
        reader::close);
  }
}
