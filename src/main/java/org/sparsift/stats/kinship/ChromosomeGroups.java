package org.sparsift.stats.kinship;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sparsift.stats.association.MappedFeatures;

/**
 * The parts of the genome that are left out of the kinship in turn. Each is one chromosome, unless
 * there are so many, as in a draft assembly, that neighbours must share a group.
 */
public final class ChromosomeGroups implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Enough for the chromosomes of the usual species. Each group costs a solve. */
  private static final int MOST_GROUPS = 40;

  private static final Set<String> NOT_AUTOSOMES = Set.of("X", "Y", "XY", "MT");

  private final Map<String, Integer> byChromosome = new HashMap<>();

  /** The number of each group's first variant, and then the number of all the variants. */
  private final int[] starts;

  /**
   * Takes each chromosome's number of variants, none of them 0, in the order of their numbering.
   */
  ChromosomeGroups(Map<String, Integer> variants) {
    int total = variants.values().stream().mapToInt(Integer::intValue).sum();
    int smallest = variants.size() <= MOST_GROUPS ? 1 : (total - 1) / MOST_GROUPS + 1;
    List<Integer> firsts = new ArrayList<>();
    int before = 0;
    for (Map.Entry<String, Integer> chromosome : variants.entrySet()) {
      if (firsts.isEmpty()
          || before - firsts.get(firsts.size() - 1) >= smallest
          || chromosome.getValue() >= total / 2) {
        firsts.add(before);
      }
      byChromosome.put(chromosome.getKey(), firsts.size() - 1);
      before += chromosome.getValue();
    }
    firsts.add(total);
    starts = firsts.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The number that stands for leaving nothing out. The groups have the numbers below it. */
  int none() {
    return starts.length - 1;
  }

  /** Whether a chromosome has a part in the kinship. */
  public static boolean isAutosome(String chromosome) {
    return !NOT_AUTOSOMES.contains(chromosome);
  }

  List<String> namedChromosomes() {
    return byChromosome.keySet().stream().filter(ChromosomeGroups::isNamed).sorted().toList();
  }

  /**
   * Whether the variants that are linked to one on this chromosome are known to be left out for it.
   */
  boolean leavesOut(String chromosome) {
    return !isAutosome(chromosome) || (isNamed(chromosome) && byChromosome.containsKey(chromosome));
  }

  /** PLINK writes 0 for a variant whose place is not known. */
  public static boolean isNamed(String chromosome) {
    return !chromosome.isEmpty() && !chromosome.equals("0");
  }

  /** The group to leave out for tests on a chromosome, which may have no part in the kinship. */
  int of(String chromosome) {
    return byChromosome.getOrDefault(chromosome, none());
  }

  int start(int group) {
    return starts[group];
  }

  int variants() {
    return starts[none()];
  }

  int variantsWithout(int group) {
    return group == none() ? variants() : variants() - (starts[group + 1] - starts[group]);
  }

  /** The positions of a block's features, by the group to leave out for them. */
  Map<Integer, int[]> split(MappedFeatures features) {
    Map<Integer, IntStream.Builder> members = new TreeMap<>();
    for (int feature = 0; feature < features.values().features(); feature++) {
      members
          .computeIfAbsent(of(features.chromosome(feature)), group -> IntStream.builder())
          .add(feature);
    }
    Map<Integer, int[]> positions = new TreeMap<>();
    members.forEach((group, found) -> positions.put(group, found.build().toArray()));
    return positions;
  }
}
