package org.sparsift.study.cohorts;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.sparsift.stats.parallel.Shared;
import org.sparsift.stats.parallel.Workers;

/**
 * The user's data that a study's scenarios ask for. The driver reads each once, before any
 * replicate, and shares it with the executors.
 */
public final class StudyInputs implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<UserData.Request, Shared<UserData>> loaded = new HashMap<>();

  /** Only the driver checks. An executor builds the study again, with a copy of its own. */
  private final transient Map<UserData.Request, List<Planting>> scenarios = new LinkedHashMap<>();

  private final transient List<BiConsumer<UserData, Planting>> methodChecks = new ArrayList<>();

  /** With the same data, for a study that is built again. */
  public StudyInputs copy() {
    StudyInputs copy = new StudyInputs();
    copy.loaded.putAll(loaded);
    return copy;
  }

  /**
   * What a request's scenarios need of its data.
   *
   * @param groupShare the least share of the samples that a made-up group will have
   * @param subsample the most samples that a replicate takes for itself; 0 if none does
   */
  public record Needs(double groupShare, int subsample) {}

  /** Reads what was asked for, and refuses a study that cannot use it. */
  public void load(Workers workers, BiFunction<UserData.Request, Needs, UserData> reader) {
    scenarios.forEach(
        (request, plantings) -> {
          UserData data =
              reader.apply(
                  request,
                  new Needs(
                      plantings.stream()
                          .mapToDouble(Planting::groupShare)
                          .map(share -> Math.min(share, 1 - share))
                          .min()
                          .orElseThrow(),
                      plantings.stream().mapToInt(Planting::samples).max().orElseThrow()));
          for (Planting planting : plantings) {
            planting.check(data);
            methodChecks.forEach(check -> check.accept(data, planting));
          }
          loaded.put(request, workers.share(data));
        });
  }

  /** A scenario asks for data, which it can have once the study is loaded. */
  Supplier<UserData> request(UserData.Request request, Planting planting) {
    scenarios.computeIfAbsent(request, unused -> new ArrayList<>()).add(planting);
    return () -> Objects.requireNonNull(loaded.get(request), "the data was not read").get();
  }

  /** A method states what it needs of every scenario. */
  void require(BiConsumer<UserData, Planting> check) {
    methodChecks.add(check);
  }
}
