package org.sparsift.io.nifti;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.InputException;
import org.sparsift.io.Location;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.report.BrainSlices;
import org.sparsift.stats.testing.Decisions;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.Tiering;
import org.sparsift.testing.Mutations;
import org.sparsift.testing.Packing;

/**
 * Reads damaged images as a map, a mask and null draws. Each trial is seeded by its number. It runs
 * a fixed number of trials, and with {@code -Dfuzz.seconds=600} goes on for that long.
 */
class NiftiFuzzTest {
  private static final int FEWEST_TRIALS = 3000;
  private static final int DRAWS = 20;

  /** Far above what an image of a few voxels needs, and below what its header can claim. */
  private static final long MOST_BYTES_ALLOCATED = 16 << 20;

  private static final long[] WHOLE_EXTREMES = {
    0, -1, 1, 7, 8, 255, 511, 512, 32_767, 1 << 27, Integer.MAX_VALUE, Long.MAX_VALUE
  };
  private static final double[] REAL_EXTREMES = {
    Double.NaN, Double.POSITIVE_INFINITY, -1, 1e-44, 1e-320, 2e9, 3e38, -1e308
  };
  private static final int[] INTENTS = {0, 3, 5, 22, 23, 24};

  private final Decisions decisions =
      Tiering.withDefaults()
          .apply(PValues.of(0.01, 0.5), NullDraws.independent(2, 10, 1))
          .decisions();

  private enum Role {
    MAP,
    MASK,
    NULL_DRAWS
  }

  @Test
  void aDamagedImageGivesAResultOrARefusalThatNamesIt(@TempDir Path folder) throws IOException {
    Duration length = Duration.ofSeconds(Long.getLong("fuzz.seconds", 0));
    byte[] sound = new TestImage(1, ByteOrder.LITTLE_ENDIAN, 1, 2, 3, 4, 5, 6, 7, 8).bytes();
    Location map = Packing.locate(Files.write(folder.resolve("sound.nii"), sound));
    assertTimeoutPreemptively(
        length.plusMinutes(3),
        () -> {
          long start = System.nanoTime();
          int trials = 0;
          int results = 0;
          while (trials < FEWEST_TRIALS || System.nanoTime() - start < length.toNanos()) {
            results += isRead(trials++, map, folder.resolve("mutant.nii")) ? 1 : 0;
          }
          assertThat(results)
              .as("both outcomes are common")
              .isBetween(trials / 10, trials * 9 / 10);
          if (!length.isZero()) {
            System.out.println(trials + " damaged images, of which " + results + " were read");
          }
        });
  }

  private boolean isRead(int trial, Location map, Path path) throws IOException {
    Random random = new Random(RandomStreams.mix(trial));
    Role role = Role.values()[random.nextInt(Role.values().length)];
    Location file = Packing.locate(Files.write(path, damagedImage(role, random)));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Throwable failure = catchThrowable(() -> read(role, file, map));
    String what = "trial " + trial + ", as " + role;
    assertThat(threads.getCurrentThreadAllocatedBytes() - before)
        .as(what)
        .isLessThan(MOST_BYTES_ALLOCATED);
    if (failure != null) {
      assertThat(failure).as(what).isInstanceOf(InputException.class);
      assertThat(failure.getMessage()).as(what).contains(file.toString());
    }
    return failure == null;
  }

  private void read(Role role, Location file, Location sound) {
    NiftiReader.isNifti(file);
    StatisticalMap map =
        new StatisticalMap(
            role == Role.MAP ? file : sound,
            role == Role.MASK ? file : null,
            null,
            Double.NaN,
            Sidedness.TWO);
    if (role == Role.NULL_DRAWS) {
      map.readNullDraws(file);
      return;
    }
    BrainSlices.of(map.voxels(), map.logPValues(), decisions);
    for (VoxelBlock block : map.blocks()) {
      block.annotation();
      for (int row = 0; row < block.size(); row++) {
        if (map.statistic().form().isSigned()) {
          block.z(row);
        }
        assertThat(map.grid().millimetres(block.voxel(row), row % 3)).isFinite();
      }
    }
  }

  private static byte[] damagedImage(Role role, Random random) throws IOException {
    ByteOrder order = random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int intent = INTENTS[random.nextInt(INTENTS.length)];
    double[] values =
        IntStream.range(0, role == Role.NULL_DRAWS ? 8 * DRAWS : 8)
            .mapToDouble(i -> intent == 22 ? random.nextDouble() : 2 * random.nextGaussian())
            .toArray();
    TestImage image = new TestImage(1 + random.nextInt(2), order, values).intent(intent, 12);
    switch (random.nextInt(5)) {
      case 0 -> image.qform(0, 0, 0).units(2);
      case 1 -> image.sform(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);
      case 2 -> image.description("SPM{T_[23.0]}");
      case 3 -> image.scaledBytes(0.125, 0, 1, 2, 3, 4, 5, 6, 8);
      default -> image.units(10);
    }
    byte[] bytes = image.bytes();
    return switch (random.nextInt(5)) {
      case 0 -> Mutations.of(bytes, random);
      case 1 -> Mutations.of(gzip(bytes), random);
      case 2 -> gzip(Mutations.of(withExtremes(bytes, order, random), random));
      default -> withExtremes(bytes, order, random);
    };
  }

  /** Random bytes seldom make a size or an offset that is extreme and yet looks valid. */
  private static byte[] withExtremes(byte[] bytes, ByteOrder order, Random random) {
    ByteBuffer image = ByteBuffer.wrap(bytes).order(order);
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      // The dimensions, the data type, the offset and the scaling all lie in the first 192 bytes.
      int at = random.nextInt(random.nextBoolean() ? 192 : bytes.length - Long.BYTES);
      long whole = WHOLE_EXTREMES[random.nextInt(WHOLE_EXTREMES.length)];
      double real = REAL_EXTREMES[random.nextInt(REAL_EXTREMES.length)];
      switch (random.nextInt(5)) {
        case 0 -> image.putLong(at & -8, whole);
        case 1 -> image.putFloat(at & -4, (float) real);
        case 2 -> image.putDouble(at & -8, real);
        case 3 -> image.putShort(at & -2, (short) (1 << random.nextInt(11)));
        default -> image.putShort(at & -2, (short) whole);
      }
    }
    return bytes;
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
