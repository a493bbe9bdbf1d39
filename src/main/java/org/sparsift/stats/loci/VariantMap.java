package org.sparsift.stats.loci;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sparsift.numeric.Sorted;

/**
 * The tested variants in their order along the genome, however the input was sorted. A variant's
 * <em>row</em> is its number in the input, and its <em>place</em> is its number here. Variants at
 * one site keep the order of their rows.
 */
public final class VariantMap implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Chromosomes chromosomes;
  private final long[] keys;
  private final int[] rows;

  /** Collects the sites of some consecutive rows, before all the chromosomes are known. */
  public static final class Part implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    private final long[] keys;

    /** The rows start with no site, and are left out of the map unless they get one. */
    public Part(int rows) {
      keys = new long[rows];
      Arrays.fill(keys, Chromosomes.NOWHERE);
    }

    public void set(int row, String chromosome, long position) {
      numbers.putIfAbsent(chromosome, numbers.size());
      keys[row] = Chromosomes.key(Objects.requireNonNull(numbers.get(chromosome)), position);
    }

    public Set<String> chromosomes() {
      return numbers.keySet();
    }
  }

  private VariantMap(Chromosomes chromosomes, long[] keys, int[] rows) {
    this.chromosomes = chromosomes;
    this.keys = keys;
    this.rows = rows;
  }

  /** Joins the parts of an input, and gives each chromosome its final name. */
  public static VariantMap of(List<Part> parts, UnaryOperator<String> naming) {
    Chromosomes chromosomes =
        new Chromosomes(
            parts.stream()
                .flatMap(part -> part.chromosomes().stream())
                .distinct()
                .map(naming)
                .toList());
    long[] byRow = new long[parts.stream().mapToInt(part -> part.keys.length).sum()];
    int row = 0;
    for (Part part : parts) {
      long[] starts =
          part.chromosomes().stream()
              .mapToLong(name -> chromosomes.key(naming.apply(name), 0))
              .toArray();
      for (long key : part.keys) {
        byRow[row++] =
            key == Chromosomes.NOWHERE
                ? key
                : starts[Chromosomes.number(key)] + Chromosomes.position(key);
      }
    }
    int[] rows = Sorted.orderWithoutNegatives(byRow);
    return new VariantMap(chromosomes, IntStream.of(rows).mapToLong(k -> byRow[k]).toArray(), rows);
  }

  /** The map of the variants whose rows are set. They keep their rows, and get new places. */
  public VariantMap restrictedTo(BitSet keptRows) {
    int[] places = IntStream.range(0, size()).filter(place -> keptRows.get(rows[place])).toArray();
    return places.length == size()
        ? this
        : new VariantMap(
            chromosomes, IntStream.of(places).mapToLong(this::key).toArray(), rows(places));
  }

  /** Those of the chromosomes that hold a variant. */
  public List<String> chromosomeNames() {
    return chromosomes.names(
        number -> from(Chromosomes.key(number, 0)) < from(Chromosomes.key(number + 1, 0)));
  }

  public Chromosomes chromosomes() {
    return chromosomes;
  }

  public int size() {
    return keys.length;
  }

  public long key(int place) {
    return keys[place];
  }

  public int row(int place) {
    return rows[place];
  }

  public int[] rows(int[] places) {
    return IntStream.of(places).map(this::row).toArray();
  }

  /** The rows that are on the map. */
  public BitSet rows() {
    BitSet set = new BitSet();
    IntStream.of(rows).forEach(set::set);
    return set;
  }

  /** The places in the order of the input. */
  public int[] placesByRow() {
    int[] places = new int[IntStream.of(rows).max().orElse(-1) + 1];
    Arrays.fill(places, -1);
    IntStream.range(0, size()).forEach(place -> places[rows[place]] = place);
    return IntStream.of(places).filter(place -> place >= 0).toArray();
  }

  /** The first place whose key is at least this, or the size. */
  public int from(long key) {
    return Sorted.countAtMost(keys, key - 1);
  }

  /** The number of different sites. */
  public int sites() {
    return (int)
        IntStream.range(0, size())
            .filter(place -> place == 0 || keys[place] != keys[place - 1])
            .count();
  }

  /** Orders places by a strength, the strongest first, and then as the input does. */
  public Comparator<Integer> strongestFirst(IntToDoubleFunction strength) {
    return Comparator.comparingDouble(
            (Integer place) -> 0 - withoutLastBits(strength.applyAsDouble(place)))
        .thenComparingInt(this::row);
  }

  /**
   * A strength to about ten digits. Variants in perfect linkage are equally strong, and the last
   * bits of a sum, which can depend on the partitions, must not choose among them.
   */
  public static double withoutLastBits(double strength) {
    long dropped = (1L << 20) - 1;
    return Double.longBitsToDouble((Double.doubleToLongBits(strength) + dropped / 2) & ~dropped);
  }
}
