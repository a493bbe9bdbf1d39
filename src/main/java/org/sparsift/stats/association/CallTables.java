package org.sparsift.stats.association;

import java.util.Arrays;
import java.util.List;

/**
 * Multiplies calls with rounded draws by table look-up, which needs no native code. For a group of
 * 16 samples it tabulates the draws' products with every pattern of calls, in four tables of four
 * samples each. A call counts as its number of effect alleles less one, and a missing call as zero.
 * So a table has 81 rows, and a variant's product with the group takes four additions where a
 * matrix product takes 16 multiplications. This is the method of Arlazarov, Dinic, Kronrod and
 * Faradzev (1970).
 *
 * <p>The draws are cut into lanes, so that a group's tables stay in the cache. Sums are made in
 * shorts, and moved to their totals before they could overflow.
 */
final class CallTables {
  private static final int TABLES = 4;
  private static final int GROUP = 4 * TABLES;
  private static final int PAIR_PATTERNS = 9;

  /** For each of PLINK's two-bit codes, one more than what it counts as. */
  private static final int[] DIGITS = {2, 1, 1, 0};

  /** With its header, an array of so many shorts is 1,024 bytes. */
  private static final int WIDEST_LANE = 504;

  private static final int SHORTS_PER_LINE = 32;

  private final List<ByteCalls> variants;
  private final int[][] totals;

  /** The stretch's calls, by group and then by variant. */
  private final int[][] calls;

  /** The lane's entries, by sample in the stretch. */
  private final short[][] rows;

  /** By table, and then by the pattern as a number in base 3, the first sample's digit lowest. */
  private final short[][][] byPattern;

  /** The same rows, by the byte that holds the four calls. */
  private final short[][][] byCalls = new short[TABLES][1 << Byte.SIZE][];

  private final short[][] firstPair;
  private final short[][] secondPair;

  /** By variant, the sums that are not yet in the totals. */
  private final short[][] sums;

  private CallTables(List<ByteCalls> variants, int[][] totals, int first, int length, int width) {
    this.variants = variants;
    this.totals = totals;
    calls = new int[length / GROUP][variants.size()];
    for (int v = 0; v < variants.size(); v++) {
      for (int group = 0; group < calls.length; group++) {
        calls[group][v] = variants.get(v).group(first / GROUP + group);
      }
    }
    rows = new short[length][width];
    sums = new short[variants.size()][width];
    byPattern = new short[TABLES][PAIR_PATTERNS * PAIR_PATTERNS][width];
    firstPair = new short[PAIR_PATTERNS][width];
    secondPair = new short[PAIR_PATTERNS][width];
    for (int four = 0; four < 1 << Byte.SIZE; four++) {
      int pattern = 0;
      for (int shift = Byte.SIZE - 2; shift >= 0; shift -= 2) {
        pattern = 3 * pattern + DIGITS[(four >> shift) & 3];
      }
      for (int table = 0; table < TABLES; table++) {
        byCalls[table][four] = byPattern[table][pattern];
      }
    }
  }

  /** By variant and draw, the sums over one stretch of samples, with an allele taken from each. */
  static int[][] multiply(List<ByteCalls> variants, RoundedDraws draws, int stretch) {
    int[][] totals = new int[variants.size()][draws.count];
    byte[] entries = draws.stretches[stretch];
    int perLane = (draws.count - 1) / ((draws.count - 1) / WIDEST_LANE + 1) + 1;
    // Each array and its header fill whole cache lines.
    int width = perLane + Math.floorMod(WIDEST_LANE - perLane, SHORTS_PER_LINE);
    CallTables tables =
        new CallTables(
            variants, totals, stretch * RoundedDraws.STRETCH, entries.length / draws.count, width);
    for (int first = 0; first < draws.count; first += perLane) {
      tables.addLane(entries, draws.count, first, Math.min(perLane, draws.count - first));
    }
    return totals;
  }

  private void addLane(byte[] entries, int draws, int first, int count) {
    // While the sizes of a draw's entries add up to a short, no sum of them can overflow.
    int[] sizes = new int[count];
    int start = 0;
    for (int group = 0; group < calls.length; group++) {
      for (int i = group * GROUP; i < (group + 1) * GROUP; i++) {
        widen(entries, i * draws + first, rows[i], sizes);
      }
      load(group);
      addGroup(calls[group]);
      int room = Short.MAX_VALUE - Arrays.stream(sizes).max().orElse(0);
      if (room < GROUP * Byte.MAX_VALUE || group == calls.length - 1) {
        moveToTotals(start, group + 1, first, count);
        Arrays.fill(sizes, 0);
        start = group + 1;
      }
    }
  }

  private static void widen(byte[] entries, int offset, short[] row, int[] sizes) {
    for (int k = 0; k < sizes.length; k++) {
      row[k] = entries[offset + k];
      sizes[k] += Math.abs(entries[offset + k]);
    }
  }

  private void load(int group) {
    for (int table = 0; table < TABLES; table++) {
      int first = group * GROUP + 4 * table;
      for (int pair = 0; pair < PAIR_PATTERNS; pair++) {
        combine(firstPair[pair], pair, rows[first], rows[first + 1]);
        combine(secondPair[pair], pair, rows[first + 2], rows[first + 3]);
      }
      for (int pattern = 0; pattern < byPattern[table].length; pattern++) {
        setSum(
            byPattern[table][pattern],
            firstPair[pattern % PAIR_PATTERNS],
            secondPair[pattern / PAIR_PATTERNS]);
      }
    }
  }

  private void addGroup(int[] group) {
    short[][] first = byCalls[0];
    short[][] second = byCalls[1];
    short[][] third = byCalls[2];
    short[][] fourth = byCalls[3];
    for (int v = 0; v < group.length; v++) {
      int sixteen = group[v];
      addFour(
          sums[v],
          first[sixteen & 0xff],
          second[(sixteen >>> 8) & 0xff],
          third[(sixteen >>> 16) & 0xff],
          fourth[sixteen >>> 24]);
    }
  }

  /** Adds the sums over some groups to the totals, with what their missing calls are worth. */
  private void moveToTotals(int firstGroup, int endGroup, int first, int count) {
    short[] missed = new short[rows[0].length];
    for (int v = 0; v < sums.length; v++) {
      for (int group = firstGroup; group < endGroup; group++) {
        int sixteen = calls[group][v];
        int gaps = sixteen & ~(sixteen >>> 1) & (int) GenotypeBlock.LOW_BITS;
        for (; gaps != 0; gaps &= gaps - 1) {
          setSum(missed, missed, rows[group * GROUP + Integer.numberOfTrailingZeros(gaps) / 2]);
        }
      }
      int weight = variants.get(v).missing - ByteVariant.PER_ALLELE;
      int[] total = totals[v];
      short[] sum = sums[v];
      for (int k = 0; k < count; k++) {
        total[first + k] += ByteVariant.PER_ALLELE * sum[k] + weight * missed[k];
      }
      Arrays.fill(sum, (short) 0);
      Arrays.fill(missed, (short) 0);
    }
  }

  /** With more terms than four, the JIT finds the loop's body too long to vectorise. */
  private static void addFour(short[] sums, short[] a, short[] b, short[] c, short[] d) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (short) (sums[i] + a[i] + b[i] + c[i] + d[i]);
    }
  }

  private static void combine(short[] out, int pair, short[] first, short[] second) {
    short firstWeight = (short) (pair % 3 - 1);
    short secondWeight = (short) (pair / 3 - 1);
    for (int i = 0; i < out.length; i++) {
      out[i] = (short) (firstWeight * first[i] + secondWeight * second[i]);
    }
  }

  private static void setSum(short[] out, short[] first, short[] second) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (short) (first[i] + second[i]);
    }
  }
}
