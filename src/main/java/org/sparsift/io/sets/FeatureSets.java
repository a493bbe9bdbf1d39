package org.sparsift.io.sets;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Named sets of features' IDs, in the order in which they were given. Sets may overlap. */
public final class FeatureSets {
  /** Each distinct ID has a number, so that a large collection holds its text only once. */
  private final Map<String, Integer> numbers = new LinkedHashMap<>();

  private final Map<String, List<Integer>> members = new LinkedHashMap<>();

  public static FeatureSets of(Map<String, ? extends Collection<String>> sets) {
    FeatureSets all = new FeatureSets();
    sets.forEach(all::add);
    return all;
  }

  /** Adds IDs to a set, which is made if need be. An empty ID is none. */
  void add(String name, Collection<String> ids) {
    List<Integer> set = members.computeIfAbsent(name, unused -> new ArrayList<>());
    for (String id : ids) {
      if (!id.isEmpty()) {
        set.add(numbers.computeIfAbsent(id, unused -> numbers.size()));
      }
    }
  }

  boolean has(String name) {
    return members.containsKey(name);
  }

  public List<String> names() {
    return List.copyOf(members.keySet());
  }

  /** The distinct IDs of all the sets. */
  public List<String> ids() {
    return List.copyOf(numbers.keySet());
  }

  /** A set's distinct members, by their positions in {@link #ids}. */
  public IntStream members(String name) {
    return Objects.requireNonNull(members.get(name)).stream().mapToInt(at -> at).distinct();
  }
}
