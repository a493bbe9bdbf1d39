package org.sparsift.study.cohorts;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.bonus.BlockBonus;
import org.sparsift.stats.bonus.Bonus;
import org.sparsift.stats.bonus.GaussianNull;
import org.sparsift.stats.bonus.Learners;
import org.sparsift.stats.bonus.Neighbours;
import org.sparsift.stats.bonus.RealRows;
import org.sparsift.stats.loci.Genome;
import org.sparsift.stats.loci.LinkageReach;
import org.sparsift.stats.loci.LocusResults;
import org.sparsift.stats.loci.LocusTest;
import org.sparsift.stats.models.ModelOptions;
import org.sparsift.stats.testing.FdrMethod;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.study.cohorts.LinkedTraits.Drawn;
import org.sparsift.study.cohorts.LinkedTraits.Source;
import org.sparsift.study.papers.Means;
import org.sparsift.study.parts.Catalog;
import org.sparsift.study.parts.Model;
import org.sparsift.study.parts.Options;
import org.sparsift.study.parts.Procedure;
import org.sparsift.study.parts.Replicate;

/**
 * Registers the models {@code linked} and {@code linked-effects}, the methods {@code loci} and
 * {@code block-bonus}, and their metrics.
 */
public final class LocusParts {
  /**
   * The loci that a method reported, by the rows of their leads, and how many of them are true.
   *
   * @param warned whether a job would say that the linkage outreaches the blocks
   */
  public record Reported(int[] leadRows, int correct, boolean warned) {
    public int loci() {
      return leadRows.length;
    }

    public double falseShare() {
      return (double) (loci() - correct) / Math.max(1, loci());
    }
  }

  private record AllScores(List<Scores> byTrait) {}

  private LocusParts() {}

  static void register(Catalog catalog) {
    catalog.model("linked", Drawn.class, LocusParts::linked);
    catalog.model("linked-effects", Means.class, LinkedEffects::model);
    catalog.method("loci", Drawn.class, Reported.class, LocusParts::loci);
    catalog.method("block-bonus", Drawn.class, Reported.class, LocusParts::blockBonus);
    catalog.metric("fdr", Drawn.class, Reported.class, (data, found) -> found.falseShare());
    catalog.metric("warned", Drawn.class, Reported.class, (data, found) -> found.warned() ? 1 : 0);
    catalog.metric(
        "power",
        Drawn.class,
        Reported.class,
        (data, found) -> (double) found.correct() / data.causes().length);
  }

  private static Model<Drawn> linked(Options options) {
    Function<RandomGenerator, LinkedCohort> cohort = LinkedCohort.of(options);
    LinkedTraits.Design design =
        new LinkedTraits.Design(
            options.whole("causes", 30, 0),
            options.whole("strong", 0, 0),
            options.whole("traits", 1, 1),
            options.number("correlation", 0, 0, 0.99),
            options.number("missing", 0, 0, 0.5));
    return random -> new LinkedTraits(cohort.apply(random), design, random);
  }

  private static Procedure<Drawn, Reported> loci(Options options) {
    Function<Drawn, Genome> genome = blocks(options);
    ModelOptions model = Cohorts.modelOptions(options);
    double level = options.level("level", 0.05, "fdr");
    return (data, replicate) ->
        byPValues(data, scores(data, model, replicate).get(0), genome.apply(data), level);
  }

  private static Procedure<Drawn, Reported> blockBonus(Options options) {
    Function<Drawn, Genome> genome = blocks(options);
    ModelOptions model = Cohorts.modelOptions(options);
    boolean estimated = options.flag("estimate-covariance", false);
    Bonus bonus =
        Bonus.atLevel(options.level("level", 0.05, "fdr")).withLearners(Learners.gaussianEm());
    return (data, replicate) ->
        byBonus(
            data,
            scores(data, model, replicate),
            genome.apply(data),
            bonus.withSeed(replicate.seed()),
            estimated);
  }

  private static Function<Drawn, Genome> blocks(Options options) {
    Source source = options.choice("ld", Source.OWN);
    int width = options.whole("block-size", 0, 0);
    return data -> data.cohort().genome(source, width);
  }

  /** Tests one trait's blocks as a screen does. */
  public static Reported byPValues(Drawn data, Scores scores, Genome genome, double level) {
    double[] logP =
        IntStream.range(0, genome.map().size())
            .mapToDouble(place -> scores.logP(genome.map().row(place)))
            .map(LocusParts::zeroIfUntested)
            .toArray();
    return judge(
        data,
        genome,
        logP,
        new LocusTest(FdrMethod.BH, level, Sidedness.TWO).run(genome, logP),
        place -> -logP[place]);
  }

  /**
   * Tests several traits' blocks as bonus does. The null covariance is the identity unless it is
   * estimated.
   */
  public static Reported byBonus(
      Drawn data, List<Scores> scores, Genome blocks, Bonus bonus, boolean estimated) {
    Genome genome = blocks.withGenotypesOnly();
    double[][] z =
        genome.map().rows().stream()
            .mapToObj(
                row -> scores.stream().mapToDouble(trait -> zeroIfUntested(trait.z(row))).toArray())
            .toArray(double[][]::new);
    RealRows rows = RealRows.of(z);
    GaussianNull model =
        estimated ? GaussianNull.estimate(rows) : GaussianNull.identity(scores.size());
    BlockBonus.Found found = bonus.byBlocks(model).test(rows, model, genome, new Neighbours(0, 0));
    int[] places = genome.map().placesByRow();
    double[] logP = new double[z.length];
    IntStream.range(0, z.length).forEach(row -> logP[places[row]] = model.logChiSquareP(z[row]));
    return judge(data, genome, logP, found.loci(), place -> found.scores()[place]);
  }

  /** As a z-score or as a log p-value, 0 is no evidence at all. */
  private static double zeroIfUntested(double statistic) {
    return Double.isNaN(statistic) ? 0 : statistic;
  }

  private static List<Scores> scores(Drawn data, ModelOptions model, Replicate replicate) {
    return replicate
        .shared(
            model.toString(),
            AllScores.class,
            () -> new AllScores(data.cohort().score(data.traits(), model)))
        .byTrait();
  }

  private static Reported judge(
      Drawn data,
      Genome genome,
      double[] logP,
      LocusResults results,
      IntToDoubleFunction strength) {
    int[] leads =
        IntStream.of(results.ranked(strength))
            .filter(results::isDiscovery)
            .map(block -> results.leads()[block])
            .toArray();
    return new Reported(
        genome.map().rows(leads),
        data.cohort().claimed(data.causes(), genome, leads),
        LinkageReach.of(genome, logP).verdict() != LinkageReach.Verdict.WITHIN_BLOCKS);
  }
}
