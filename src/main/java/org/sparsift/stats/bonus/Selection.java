package org.sparsift.stats.bonus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.InputException;
import org.sparsift.stats.bonus.Synthesis.Origin;

/**
 * The choice among learned statistics, made from pooled rows alone.
 *
 * @param refit fits the chosen statistic to another pool
 */
record Selection(Fit fit, Function<Pool, Fit> refit, List<Candidate> candidates) {
  private static final double[] LEVEL_FACTORS = {0.5, 1, 2};
  private static final String ENSEMBLE = "min-p ensemble";

  private record Entry(Fit fit, Function<Pool, Fit> refit) {}

  /** Takes the largest criterion. The first learner wins a tie. */
  static Selection byLikelihood(List<Learner> learners, Pool pool) {
    List<Entry> entries =
        learners.stream().flatMap(learner -> entries(learner, pool).stream()).toList();
    if (entries.size() > 1
        && entries.stream().anyMatch(entry -> Double.isNaN(entry.fit().criterion()))) {
      throw new InputException(
          "A fit without a likelihood cannot be compared by one. Give it one, or choose by Double"
              + " BONuS.");
    }
    Entry best = likeliest(entries);
    return new Selection(best.fit(), best.refit(), candidates(entries, best, new double[0]));
  }

  /**
   * Double BONuS (Algorithm 2): takes the pool for real, sets it against a second layer of
   * synthetic rows, and chooses by rejections there. Chi-square, which comes first, wins a tie.
   */
  static Selection byRejections(
      List<Learner> learners, Pool pool, RealRows real, Synthesis synthesis, double level) {
    try (WorkingPool doubled = WorkingPool.of(real, synthesis, Origin.SECOND_LAYER)) {
      Pool inner = doubled.masked();
      List<List<Entry>> byLearner =
          learners.stream().map(learner -> entries(learner, inner)).toList();
      List<Entry> entries = new ArrayList<>(byLearner.stream().flatMap(List::stream).toList());
      List<Entry> members = byLearner.stream().map(Selection::likeliest).toList();
      if (members.size() > 1) {
        entries.add(
            new Entry(
                minP(members.stream().map(Entry::fit).toList(), inner),
                other ->
                    minP(
                        members.stream().map(member -> member.refit().apply(other)).toList(),
                        other)));
      }
      double[] rejections =
          entries.stream()
              .mapToDouble(
                  entry ->
                      meanRejections(doubled, entry.fit().statistic(), level, synthesis.ratio()))
              .toArray();
      int best = 0;
      for (int i = 1; i < rejections.length; i++) {
        best = rejections[i] > rejections[best] * (1 + 1e-9) ? i : best;
      }
      Entry chosen = entries.get(best);
      return new Selection(
          chosen.refit().apply(pool), chosen.refit(), candidates(entries, chosen, rejections));
    }
  }

  private static List<Entry> entries(Learner learner, Pool pool) {
    List<Entry> entries = new ArrayList<>();
    for (Fit fit : learner.fit(pool)) {
      entries.add(
          new Entry(
              fit,
              other -> {
                List<Fit> again = learner.fit(other);
                return again.stream()
                    .filter(same -> same.name().equals(fit.name()))
                    .findFirst()
                    .orElseGet(() -> again.get(again.size() - 1));
              }));
    }
    if (entries.isEmpty()) {
      throw new InputException("A learner must give at least one fit.");
    }
    return entries;
  }

  private static Entry likeliest(List<Entry> entries) {
    return entries.stream()
        .reduce((best, next) -> next.fit().criterion() > best.fit().criterion() ? next : best)
        .orElseThrow();
  }

  private static List<Candidate> candidates(
      List<Entry> entries, Entry chosen, double[] rejections) {
    return IntStream.range(0, entries.size())
        .mapToObj(
            i ->
                new Candidate(
                    entries.get(i).fit().name(),
                    entries.get(i).fit().criterion(),
                    rejections.length == 0 ? Double.NaN : rejections[i],
                    entries.get(i).equals(chosen)))
        .toList();
  }

  /**
   * The pool's own synthetic rows count as false rejections in the inner stage, so an outer level a
   * is an inner level a (1 + ratio) / (1 + a ratio).
   */
  private static double meanRejections(
      WorkingPool doubled, Statistic statistic, double level, double ratio) {
    int bins = ScoreBins.COUNT;
    double[] sums =
        doubled.sum(
            2 * bins,
            (row, weight, second, into) ->
                into[ScoreBins.of(statistic.score(row)) + (second ? bins : 0)] += weight);
    double[] pooled = ScoreBins.tails(sums);
    double[] secondLayer = ScoreBins.tails(Arrays.copyOfRange(sums, bins, 2 * bins));
    return Arrays.stream(LEVEL_FACTORS)
        .map(factor -> Math.min(0.5, factor * level))
        .map(outer -> outer * (1 + ratio) / (1 + outer * ratio))
        .map(
            inner ->
                IntStream.range(0, bins)
                    .filter(bin -> Tally.falseShare(1, secondLayer[bin], pooled[bin]) <= inner)
                    .mapToDouble(bin -> pooled[bin])
                    .findFirst()
                    .orElse(0))
        .average()
        .orElseThrow();
  }

  /** Section 3.2: minus the log of the least of the members' empirical p-values in the pool. */
  private static Fit minP(List<Fit> members, Pool pool) {
    Statistic[] statistics = members.stream().map(Fit::statistic).toArray(Statistic[]::new);
    double[][] tails =
        Stream.of(statistics)
            .map(statistic -> ScoreBins.tails(pool, statistic))
            .toArray(double[][]::new);
    Statistic ensemble =
        row -> {
          double least = 1;
          for (int k = 0; k < statistics.length; k++) {
            double place = ScoreBins.place(statistics[k].score(row));
            int bin = (int) place;
            least =
                Math.min(
                    least,
                    (1 + tails[k][bin] + (place - bin) * (tails[k][bin + 1] - tails[k][bin]))
                        / (1 + tails[k][0]));
          }
          return -Math.log(least);
        };
    return Fit.of(ENSEMBLE, ensemble)
        .withDirections(
            members.stream().flatMap(member -> member.directions().stream().limit(1)).toList());
  }
}
