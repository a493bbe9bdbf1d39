package org.sparsift.io.nifti;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.Location;

/** The header of a single-file NIfTI image, of either version and byte order. */
public final class NiftiHeader {
  /** The most voxels that one volume may have: a cube of 512. */
  static final long MOST_VOXELS = 1 << 27;

  // A header starts with its own length in bytes, which tells the version and the byte order.
  private static final int NIFTI_1_BYTES = 348;
  private static final int NIFTI_2_BYTES = 540;

  /** The bytes after the header that say whether extensions follow. */
  private static final int EXTENSION_FLAG_BYTES = 4;

  private static final int DESCRIPTION_LENGTH = 80;

  /** The bits of the field xyzt_units that give the unit of space. The rest give that of time. */
  private static final int SPACE_UNIT_BITS = 7;

  /**
   * The millimetres in NIFTI_UNITS_METER, NIFTI_UNITS_MM and NIFTI_UNITS_MICRON, by their codes.
   */
  private static final Map<Integer, Double> MILLIMETRES = Map.of(1, 1000.0, 2, 1.0, 3, 0.001);

  /**
   * Below this, the square of a quaternion's first part is only the rounding of the other three.
   * The threshold is that of the standard's reference library.
   */
  private static final double HALF_TURN = 1e-7;

  /** No scanner or template has a coordinate as large as this, in any unit. */
  private static final double LARGEST_COORDINATE = 1e30;

  private final Location file;
  private final ByteBuffer bytes;
  private final boolean nifti2;
  private final int[] shape = new int[3];
  private final long volumes;

  /** A header field, by its byte offset in NIfTI-1 and in NIfTI-2. */
  private record Field(int nifti1Offset, int nifti2Offset) {
    static final Field MAGIC = new Field(344, 4);
    static final Field DATA_TYPE = new Field(70, 12);
    static final Field BITS = new Field(72, 14);
    static final Field DIMENSIONS = new Field(40, 16);
    static final Field INTENT_PARAMETERS = new Field(56, 80);
    static final Field INTENT = new Field(68, 504);
    static final Field INTENT_NAME = new Field(328, 508);
    static final Field VOXEL_SIZES = new Field(76, 104);
    static final Field DATA_OFFSET = new Field(108, 168);
    static final Field SCALING = new Field(112, 176);
    static final Field UNITS = new Field(123, 500);
    static final Field DISPLAY_RANGE = new Field(124, 192);
    static final Field DESCRIPTION = new Field(148, 240);
    static final Field QFORM_CODE = new Field(252, 344);
    static final Field SFORM_CODE = new Field(254, 348);
    static final Field QUATERNION = new Field(256, 352);
    static final Field SFORM = new Field(280, 400);
  }

  /** Reads the header, and leaves the stream just after it. */
  NiftiHeader(Location file, InputStream in) throws IOException {
    this.file = file;
    byte[] start = in.readNBytes(NIFTI_1_BYTES);
    ByteOrder order =
        byteOrder(start)
            .orElseThrow(() -> file.fault("it is not a NIfTI image. Give a .nii or .nii.gz file."));
    nifti2 = ByteBuffer.wrap(start).order(order).getInt(0) == NIFTI_2_BYTES;
    bytes =
        ByteBuffer.allocate(length())
            .order(order)
            .put(start)
            .put(in.readNBytes(length() - NIFTI_1_BYTES));
    if (bytes.hasRemaining()) {
      throw truncated();
    }
    if (!text(Field.MAGIC, 3).equals(nifti2 ? "n+2" : "n+1")) {
      throw file.fault(
          "it is an Analyze file, or the header of a .hdr and .img pair. Convert it to a single"
              + " .nii file.");
    }
    long rank = dimension(0);
    long count = 1;
    long voxels = 1;
    for (int axis = 1; axis <= 7; axis++) {
      long size = axis <= rank ? dimension(axis) : 1;
      if (rank < 1 || rank > 7 || size < 1) {
        throw damaged("its dimensions are not positive");
      }
      if (size > MOST_VOXELS || (axis <= 3 ? voxels : count) * size > MOST_VOXELS) {
        if (axis > 3) {
          throw damaged("it claims more than " + Words.count(MOST_VOXELS) + " volumes");
        }
        throw file.fault(
            "it has more than the limit of "
                + Words.count(MOST_VOXELS)
                + " voxels. Crop or resample it.");
      }
      if (axis <= 3) {
        shape[axis - 1] = (int) size;
        voxels *= size;
      } else {
        count *= size;
      }
    }
    volumes = count;
  }

  /** The byte order, if these are the first bytes of a NIfTI file. */
  static Optional<ByteOrder> byteOrder(byte[] start) {
    return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
        .filter(
            order ->
                start.length >= Integer.BYTES
                    && List.of(NIFTI_1_BYTES, NIFTI_2_BYTES)
                        .contains(ByteBuffer.wrap(start).order(order).getInt(0)))
        .findFirst();
  }

  public VoxelGrid grid() {
    return grid(unit().orElse(1.0));
  }

  /** The grid, if one unit of the header's coordinates is this many millimetres. */
  private VoxelGrid grid(double millimetres) {
    double[] affine = code(Field.SFORM_CODE) > 0 ? reals(Field.SFORM, 12) : quaternionAffine();
    if (!Arrays.stream(affine).allMatch(cell -> Math.abs(cell) < LARGEST_COORDINATE)) {
      throw damaged("its affine does not give finite coordinates");
    }
    return new VoxelGrid(
        shape.clone(), Arrays.stream(affine).map(cell -> cell * millimetres).toArray());
  }

  /**
   * Refuses an image whose voxels are not this one's. Tools often copy an affine without its unit,
   * so a header that states none is taken to share the other's.
   */
  void requireSameGrid(NiftiHeader other, String ownName) {
    grid(unit().or(other::unit).orElse(1.0))
        .requireSame(other.grid(other.unit().or(this::unit).orElse(1.0)), other.file, ownName);
  }

  /** The unit of the coordinates in millimetres, if the header states one. */
  private Optional<Double> unit() {
    int units = nifti2 ? code(Field.UNITS) : bytes.get(offsetOf(Field.UNITS));
    return Optional.ofNullable(MILLIMETRES.get(units & SPACE_UNIT_BITS));
  }

  long volumes() {
    return volumes;
  }

  ByteOrder order() {
    return bytes.order();
  }

  int dataType() {
    return bytes.getShort(offsetOf(Field.DATA_TYPE));
  }

  int intent() {
    return code(Field.INTENT);
  }

  double intentParameter() {
    return reals(Field.INTENT_PARAMETERS, 1)[0];
  }

  /** The text ends at a zero byte, after which an older description may linger. */
  String description() {
    return text(Field.DESCRIPTION, DESCRIPTION_LENGTH).split("\0", 2)[0];
  }

  /** The slope and the intercept. A slope of 0 or NaN means that there is no scaling. */
  double[] scaling() {
    double[] scaling = reals(Field.SCALING, 2);
    return scaling[0] == 0 || !Double.isFinite(scaling[0])
        ? new double[] {1, 0}
        : new double[] {scaling[0], Double.isFinite(scaling[1]) ? scaling[1] : 0};
  }

  /**
   * How many bytes lie between the header and the data. By the standard, the data never start
   * before the end of the extension flag, even if the offset says so.
   */
  long bytesBeforeData() {
    double offset =
        nifti2
            ? (double) bytes.getLong(offsetOf(Field.DATA_OFFSET))
            : bytes.getFloat(offsetOf(Field.DATA_OFFSET));
    if (!(offset >= 0 && offset < Integer.MAX_VALUE)) {
      throw damaged("its data offset is " + Words.number(offset));
    }
    return Math.max(EXTENSION_FLAG_BYTES, (long) offset - length());
  }

  /**
   * A copy of this header for so many volumes of results. The grid and the affine stay the same.
   */
  byte[] forResults(MapFormat format, int count) {
    ByteBuffer copy =
        ByteBuffer.wrap(Arrays.copyOf(bytes.array(), length() + EXTENSION_FLAG_BYTES))
            .order(order());
    copy.putShort(offsetOf(Field.DATA_TYPE), (short) format.type().code())
        .putShort(offsetOf(Field.BITS), (short) (Byte.SIZE * format.type().bytes()));
    if (nifti2) {
      copy.putLong(offsetOf(Field.DATA_OFFSET), copy.capacity())
          .putInt(offsetOf(Field.INTENT), format.intent());
    } else {
      copy.putFloat(offsetOf(Field.DATA_OFFSET), copy.capacity())
          .putShort(offsetOf(Field.INTENT), (short) format.intent());
    }
    if (count != volumes) {
      putDimensions(copy, count > 1 ? 4 : 3, shape[0], shape[1], shape[2], count, 1, 1, 1);
    }
    putReals(copy, Field.INTENT_PARAMETERS, Arrays.copyOf(format.parameters(), 3));
    putReals(copy, Field.SCALING, 1, 0);
    putReals(copy, Field.DISPLAY_RANGE, format.largest(), 0);
    copy.put(offsetOf(Field.INTENT_NAME), new byte[16]);
    copy.put(
        offsetOf(Field.DESCRIPTION),
        Arrays.copyOf(
            format.description().getBytes(StandardCharsets.US_ASCII), DESCRIPTION_LENGTH));
    return copy.array();
  }

  InputException truncated() {
    return file.fault("the image is truncated. Copy or download it again.");
  }

  private InputException damaged(String detail) {
    return file.fault("its NIfTI header is damaged: " + detail + ". Write the image again.");
  }

  /**
   * The affine from the header's quaternion, or qform (method 2 of the NIfTI standard). Without a
   * qform, it only scales by the voxel sizes (method 1).
   */
  private double[] quaternionAffine() {
    double[] sizes = reals(Field.VOXEL_SIZES, 4);
    boolean given = code(Field.QFORM_CODE) > 0;
    double[] q = given ? reals(Field.QUATERNION, 6) : new double[6];
    double squares = q[0] * q[0] + q[1] * q[1] + q[2] * q[2];
    boolean halfTurn = 1 - squares < HALF_TURN;
    double norm = halfTurn ? Math.sqrt(squares) : 1;
    double a = halfTurn ? 0 : Math.sqrt(1 - squares);
    double b = q[0] / norm;
    double c = q[1] / norm;
    double d = q[2] / norm;
    for (int axis = 1; axis <= 3; axis++) {
      // An axis that the image does not use often has no size. In a qform, only the rotation and
      // the sign of sizes[0] may turn an axis round.
      double size = sizes[axis] == 0 || !Double.isFinite(sizes[axis]) ? 1 : sizes[axis];
      sizes[axis] = given ? Math.abs(size) : size;
    }
    double[] affine = {
      a * a + b * b - c * c - d * d,
      2 * (b * c - a * d),
      2 * (b * d + a * c),
      q[3],
      2 * (b * c + a * d),
      a * a + c * c - b * b - d * d,
      2 * (c * d - a * b),
      q[4],
      2 * (b * d - a * c),
      2 * (c * d + a * b),
      a * a + d * d - b * b - c * c,
      q[5]
    };
    for (int cell = 0; cell < affine.length; cell++) {
      int axis = cell % 4;
      affine[cell] *=
          axis == 3 ? 1 : sizes[axis + 1] * (given && axis == 2 && sizes[0] < 0 ? -1 : 1);
    }
    return affine;
  }

  private int length() {
    return nifti2 ? NIFTI_2_BYTES : NIFTI_1_BYTES;
  }

  private int offsetOf(Field field) {
    return nifti2 ? field.nifti2Offset() : field.nifti1Offset();
  }

  private long dimension(int index) {
    return nifti2
        ? bytes.getLong(offsetOf(Field.DIMENSIONS) + Long.BYTES * index)
        : bytes.getShort(offsetOf(Field.DIMENSIONS) + Short.BYTES * index);
  }

  private int code(Field field) {
    return nifti2 ? bytes.getInt(offsetOf(field)) : bytes.getShort(offsetOf(field));
  }

  private double[] reals(Field field, int count) {
    return IntStream.range(0, count)
        .mapToDouble(
            i ->
                nifti2
                    ? bytes.getDouble(offsetOf(field) + Double.BYTES * i)
                    : bytes.getFloat(offsetOf(field) + Float.BYTES * i))
        .toArray();
  }

  private void putDimensions(ByteBuffer target, int... sizes) {
    for (int i = 0; i < sizes.length; i++) {
      if (nifti2) {
        target.putLong(offsetOf(Field.DIMENSIONS) + Long.BYTES * i, sizes[i]);
      } else {
        target.putShort(offsetOf(Field.DIMENSIONS) + Short.BYTES * i, (short) sizes[i]);
      }
    }
  }

  private void putReals(ByteBuffer target, Field field, float... values) {
    for (int i = 0; i < values.length; i++) {
      if (nifti2) {
        target.putDouble(offsetOf(field) + Double.BYTES * i, values[i]);
      } else {
        target.putFloat(offsetOf(field) + Float.BYTES * i, values[i]);
      }
    }
  }

  private String text(Field field, int length) {
    return new String(bytes.array(), offsetOf(field), length, StandardCharsets.ISO_8859_1);
  }
}
