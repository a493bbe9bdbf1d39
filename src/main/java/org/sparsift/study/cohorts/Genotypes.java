package org.sparsift.study.cohorts;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.Location;
import org.sparsift.io.Storage;
import org.sparsift.io.features.AnnotatedBlock;
import org.sparsift.io.features.FeatureFile;
import org.sparsift.io.features.FeatureRows;
import org.sparsift.io.features.MatrixOptions;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.models.Variants;

/**
 * A cohort's allele counts.
 *
 * @param calls by variant and then by sample, and negative where missing
 */
public record Genotypes(byte[][] calls, List<String> chromosomes, long[] positions) {
  /** With the variants numbered along the genome, where their distances do not matter. */
  public Genotypes(byte[][] calls, List<String> chromosomes) {
    this(calls, chromosomes, LongStream.range(0, calls.length).toArray());
  }

  /** Reads any file of genotypes whole. A dosage becomes the nearest call. */
  static Genotypes read(String path) {
    Location location = new Storage(new Configuration()).locate(path);
    if (!(FeatureFile.open(
                location,
                List.of(),
                new MatrixOptions(
                    MatrixOptions.Orientation.FEATURES_IN_ROWS, null, List.of(), false))
            instanceof FeatureRows file)
        || !file.kind().countsAlleles()) {
      throw location.fault("it holds no genotypes. Name a PLINK, BGEN or VCF file.");
    }
    int[] samples = IntStream.range(0, file.samples().ids().size()).toArray();
    List<AnnotatedBlock> blocks = new ArrayList<>();
    for (int chunk = 0; chunk < file.chunks(); chunk++) {
      file.read(chunk, samples).drain(blocks::add);
    }
    return of(blocks, null);
  }

  /** The variants that were not set aside, and that pass the filter if there is one. */
  static Genotypes of(List<AnnotatedBlock> blocks, @Nullable FeatureFilter filter) {
    List<byte[]> calls = new ArrayList<>();
    List<String> chromosomes = new ArrayList<>();
    LongStream.Builder positions = LongStream.builder();
    for (AnnotatedBlock block : blocks) {
      FeatureBlock nearest = block.values().nearestCalls();
      for (int variant = 0; variant < nearest.features(); variant++) {
        if (block.status(variant) == Status.OK
            && (filter == null || filter.passes(block, nearest, variant))) {
          calls.add(rounded(block.values().row(variant)));
          chromosomes.add(block.chromosome(variant));
          positions.add(Objects.requireNonNull(block.annotation().sites()).positions()[variant]);
        }
      }
    }
    return new Genotypes(calls.toArray(new byte[0][]), chromosomes, positions.build().toArray());
  }

  public int samples() {
    return calls[0].length;
  }

  /** The same variants with other calls, which a function makes from each one's number. */
  Genotypes withCalls(IntFunction<byte[]> ofVariant) {
    return new Genotypes(
        IntStream.range(0, calls.length).mapToObj(ofVariant).toArray(byte[][]::new),
        chromosomes,
        positions);
  }

  /** The variants on the chromosomes that meet a condition. */
  public Variants on(Predicate<String> wanted) {
    int[] kept =
        IntStream.range(0, calls.length)
            .filter(variant -> wanted.test(chromosomes.get(variant)))
            .toArray();
    return Variants.of(
        FeatureBlock.ofAlleleCounts(
            IntStream.of(kept).mapToObj(variant -> calls[variant]).toArray(byte[][]::new)),
        IntStream.of(kept).mapToObj(chromosomes::get).toList());
  }

  private static byte[] rounded(double[] dosages) {
    byte[] calls = new byte[dosages.length];
    for (int i = 0; i < calls.length; i++) {
      calls[i] = (byte) (Double.isNaN(dosages[i]) ? -1 : Math.rint(dosages[i]));
    }
    return calls;
  }
}
