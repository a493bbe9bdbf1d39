package org.sparsift.stats.association;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import org.sparsift.numeric.Blas;
import org.sparsift.numeric.ByteMatrices;
import org.sparsift.numeric.OneDnn;

/**
 * The ways to multiply variants' bytes with those of {@link RoundedDraws}. All give the same whole
 * numbers, so the choice among them may depend on the machine, and the results still do not.
 */
enum ByteProduct {
  /** A matrix product by oneDNN. */
  NATIVE(512) {
    @Override
    void multiply(List<ByteVariant> variants, RoundedDraws draws, int stretch, Shares shares) {
      int length = draws.stretches[stretch].length / draws.count;
      ByteMatrices matrices = ByteMatrices.ofThisThread();
      ByteBuffer left = matrices.left(mostVariants() * length);
      for (int v = 0; v < variants.size(); v++) {
        variants.get(v).unpack(stretch * RoundedDraws.STRETCH, length, left, v * length);
      }
      IntBuffer sums = matrices.times(variants.size(), draws.stretches[stretch], draws.count);
      int[] row = new int[draws.count];
      for (int v = 0; v < variants.size(); v++) {
        sums.get(row);
        shares.take(v, row);
      }
    }
  },

  /** For calls. Filling a table takes as long as using it for about 200 variants. */
  TABLES(2048) {
    @Override
    void multiply(List<ByteVariant> variants, RoundedDraws draws, int stretch, Shares shares) {
      int[][] totals =
          CallTables.multiply(
              variants.stream().map(ByteCalls.class::cast).toList(), draws, stretch);
      for (int v = 0; v < variants.size(); v++) {
        addToEveryCall(ByteVariant.PER_ALLELE, draws, stretch, totals[v]);
        shares.take(v, totals[v]);
      }
    }
  },

  /** For rare variants' calls. It visits only the samples that lack the usual genotype. */
  SPARSE(512) {
    @Override
    void multiply(List<ByteVariant> variants, RoundedDraws draws, int stretch, Shares shares) {
      byte[] entries = draws.stretches[stretch];
      int first = stretch * RoundedDraws.STRETCH;
      int[] total = new int[draws.count];
      for (int v = 0; v < variants.size(); v++) {
        ByteCalls calls = (ByteCalls) variants.get(v);
        int usual = ByteVariant.PER_ALLELE * calls.usualCount;
        Arrays.fill(total, 0);
        addToEveryCall(usual, draws, stretch, total);
        calls.forEachUnusual(
            first,
            first + entries.length / draws.count,
            sample -> {
              int weight = calls.valueAt(sample) - usual;
              int row = (sample - first) * draws.count;
              for (int k = 0; k < total.length; k++) {
                total[k] += weight * entries[row + k];
              }
            });
        shares.take(v, total);
      }
    }
  },

  /** For dosages where oneDNN is of no use. A float holds any sum of 1,024 products exactly. */
  SGEMM(512) {
    @Override
    void multiply(List<ByteVariant> variants, RoundedDraws draws, int stretch, Shares shares) {
      int[][] totals = new int[variants.size()][draws.count];
      byte[] entries = draws.stretches[stretch];
      int start = stretch * RoundedDraws.STRETCH;
      int length = Math.min(RoundedDraws.STRETCH, draws.samples - start);
      float[] right = new float[EXACT_IN_FLOAT * draws.count];
      float[] left = new float[EXACT_IN_FLOAT * variants.size()];
      float[] sums = new float[draws.count * variants.size()];
      for (int first = 0; first < length; first += EXACT_IN_FLOAT) {
        int inner = Math.min(EXACT_IN_FLOAT, length - first);
        for (int i = 0; i < inner * draws.count; i++) {
          right[i] = entries[first * draws.count + i];
        }
        for (int v = 0; v < variants.size(); v++) {
          for (int i = 0; i < inner; i++) {
            left[v * inner + i] = variants.get(v).valueAt(start + first + i);
          }
        }
        Blas.multiply(right, draws.count, left, inner, variants.size(), sums);
        for (int v = 0; v < variants.size(); v++) {
          for (int k = 0; k < draws.count; k++) {
            totals[v][k] += (int) sums[v * draws.count + k];
          }
        }
      }
      for (int v = 0; v < variants.size(); v++) {
        shares.take(v, totals[v]);
      }
    }
  };

  private static final int EXACT_IN_FLOAT = 1024;

  /** Visiting one sample costs about as much as this many in a matrix product. */
  private static final int SPARSE_COST = 100;

  private final int mostVariants;

  ByteProduct(int mostVariants) {
    this.mostVariants = mostVariants;
  }

  /** The quickest on this machine. It loads oneDNN only if it may. */
  static ByteProduct fastestFor(ByteVariant variant, int samples, boolean mayLoad) {
    if (!(variant instanceof ByteCalls calls)) {
      return mayLoad && OneDnn.hasAvx2() ? NATIVE : SGEMM;
    }
    if (calls.unusual < samples / SPARSE_COST) {
      return SPARSE;
    }
    return mayLoad && OneDnn.hasVnni() ? NATIVE : TABLES;
  }

  /** How many variants to give it at once. */
  int mostVariants() {
    return mostVariants;
  }

  /**
   * Finds one stretch's share of each variant's sum with each draw. The shares of all the stretches
   * add up to that sum, even if they overflow on the way.
   */
  abstract void multiply(
      List<ByteVariant> variants, RoundedDraws draws, int stretch, Shares shares);

  /** Takes the variants' shares in turn. */
  @FunctionalInterface
  interface Shares {
    /** It may change the array, and may not keep it. */
    void take(int variant, int[] byDraw);
  }

  /** Gives back a value that was taken from every call. The first stretch does so for them all. */
  private static void addToEveryCall(int value, RoundedDraws draws, int stretch, int[] totals) {
    for (int k = 0; stretch == 0 && k < totals.length; k++) {
      totals[k] += value * draws.sumsOfBytes[k];
    }
  }
}
