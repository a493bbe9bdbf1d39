package org.sparsift.io.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.InputException;
import org.sparsift.io.text.TextFile;
import org.sparsift.testing.GeneratedCohort;
import org.sparsift.testing.GeneratedCohort.Extra;
import org.sparsift.testing.Mutations;
import org.sparsift.testing.Packing;
import org.sparsift.testing.Plink;

/**
 * Damages valid files at random. Each must give a result, or a refusal that names the file. With
 * -Dfuzz.seconds=600 each format is tried for that long, in place of a fixed number of times.
 */
@Tag("slow")
class GenotypeFuzzTest {
  private static final int TRIES = 1200;
  private static final long SECONDS = Long.getLong("fuzz.seconds", 0);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"pgen", "bgen", "vcf"})
  void aDamagedFileGivesAResultOrARefusal(String format) throws Exception {
    List<List<Path>> sets = write(format);
    // Undamaged, each is read.
    sets.forEach(set -> read(set.get(0), false));
    Random random = new Random(1);
    long end = System.nanoTime() + SECONDS * 1_000_000_000L;
    int refused = 0;
    int tries = 0;
    for (; SECONDS == 0 ? tries < TRIES : System.nanoTime() < end; tries++) {
      List<Path> set = sets.get(random.nextInt(sets.size()));
      Path victim = set.get(random.nextInt(4) > 0 ? 0 : random.nextInt(set.size()));
      byte[] original = Files.readAllBytes(victim);
      Files.write(victim, mutate(original, random));
      boolean dosage = format.equals("vcf") && random.nextBoolean();
      Throwable failure =
          org.junit.jupiter.api.Assertions.assertTimeoutPreemptively(
              Duration.ofMinutes(1),
              () -> Assertions.catchThrowable(() -> read(set.get(0), dosage)));
      if (failure != null) {
        assertThat(failure)
            .as("try %d of %s", tries, victim)
            .isInstanceOf(InputException.class)
            .hasMessageContaining(folder.toString());
        refused++;
      }
      Files.write(victim, original);
    }
    System.out.println(format + ": " + tries + " damaged files, " + refused + " refused");
    assertThat(refused).isPositive();
  }

  /** A VCF whose first line is damaged is no longer known for one, so its own reader is called. */
  private static void read(Path file, boolean dosage) {
    if (!file.toString().contains(".vcf")) {
      Genotypes.read(file);
      return;
    }
    VcfFile vcf = new VcfFile(new TextFile(Packing.locate(file)), dosage);
    for (int chunk = 0; chunk < vcf.chunks(); chunk++) {
      vcf.read(chunk, IntStream.range(0, vcf.samples().ids().size()).toArray()).drain(block -> {});
    }
  }

  /** Half of the damage is to the first bytes, where the counts and lengths are. */
  private static byte[] mutate(byte[] original, Random random) {
    if (random.nextBoolean()) {
      return Mutations.of(original, random);
    }
    byte[] bytes = original.clone();
    int at = random.nextInt(Math.min(bytes.length, random.nextBoolean() ? 40 : 400));
    Arrays.fill(
        bytes,
        at,
        Math.min(bytes.length, at + 1 + random.nextInt(4)),
        (byte) new int[] {0, 0x7f, 0xff, random.nextInt()}[random.nextInt(4)]);
    return bytes;
  }

  /** Each set of files, with the one that is opened first. */
  private List<List<Path>> write(String format) throws Exception {
    List<List<Path>> sets = new ArrayList<>();
    for (Extra extra : Extra.values()) {
      String name = extra.name();
      String text =
          GeneratedCohort.of(new Random(extra.ordinal()), 90, format.equals("vcf") ? 6 : 24, extra)
              .vcf();
      Path vcf = Files.writeString(folder.resolve(name + ".vcf"), text);
      String input = "--vcf " + name + ".vcf" + (name.contains("DOSAGES") ? " dosage=DS" : "");
      if (format.equals("vcf")) {
        sets.add(List.of(vcf));
        sets.add(List.of(Packing.BGZF.write(folder.resolve(name + ".vcf.gz"), text)));
      } else if (format.equals("pgen")) {
        boolean zstd = extra == Extra.PHASE;
        Plink.two(folder, input + " --make-pgen " + (zstd ? "vzs " : "") + "--out " + name);
        sets.add(
            Stream.of(".pgen", zstd ? ".pvar.zst" : ".pvar", ".psam")
                .map(ending -> folder.resolve(name + ending))
                .toList());
      } else if (extra != Extra.SEVERAL_ALTS) {
        Plink.two(
            folder,
            input
                + " --export bgen-"
                + List.of("1.1", "1.3", "", "1.2 bits=8", "1.2 bits=5").get(extra.ordinal())
                + " --out "
                + name);
        sets.add(List.of(folder.resolve(name + ".bgen"), folder.resolve(name + ".sample")));
      }
    }
    if (format.equals("bgen")) {
      // These have IDs inside, phase, mixed ploidies and no compression. Damage to compressed
      // data seldom gets past its checksum, so the last is what tries the probabilities' decoder.
      for (String name :
          List.of("complex.16bits.bgen", "phased.8bits.bgen", "example.8bits.uncompressed.bgen")) {
        sets.add(List.of(Genotypes.copyExample("bgen/" + name, folder)));
      }
    }
    return sets;
  }
}
