package org.sparsift.study.cohorts;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.numeric.KeyedRandom;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.Regression;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.ScreenResult;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.models.Model;
import org.sparsift.stats.models.ModelOptions;
import org.sparsift.stats.models.Solver;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.MissEstimate;
import org.sparsift.stats.testing.NullEnvelope;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.Tiering;
import org.sparsift.study.papers.Misses;
import org.sparsift.study.parts.Catalog;
import org.sparsift.study.parts.Extension;
import org.sparsift.study.parts.Options;
import org.sparsift.study.parts.Procedure;

/**
 * Registers the model {@code genotypes}, the methods {@code screen} and {@code misses}, and
 * metrics.
 */
public final class Cohorts implements Extension {
  private enum Design {
    FAMILIES,
    RARE,
    FILE
  }

  /**
   * What a screen of null variants gave, with the level at which its family-wise error is judged.
   */
  private record Scan(Findings findings, double heritability, double level) {}

  @Override
  public void register(Catalog catalog) {
    catalog.model("genotypes", NullScan.class, Cohorts::genotypes);
    catalog.method("screen", NullScan.class, Scan.class, Cohorts::screen);
    metric(catalog, "inflation", scan -> scan.findings().retainable().inflation(Sidedness.TWO));
    metric(
        catalog, "fwer", scan -> scan.findings().familyWiseDiscoveries(scan.level()) > 0 ? 1 : 0);
    metric(catalog, "bound-exceeded", scan -> scan.findings().exceedsRootBound() ? 1 : 0);
    metric(catalog, "envelope-exceeded", Cohorts::exceedsEnvelope);
    catalog.method("misses", LinkedTraits.Drawn.class, Misses.class, Cohorts::misses);
    metric(catalog, "fitted-heritability", Scan::heritability);
    LocusParts.register(catalog);
  }

  private static void metric(Catalog catalog, String name, ToDoubleFunction<Scan> formula) {
    catalog.metric(name, NullScan.class, Scan.class, (data, scan) -> formula.applyAsDouble(scan));
  }

  /** No variant is a signal, so any bound above 0 is wrong. */
  private static double exceedsEnvelope(Scan scan) {
    NullEnvelope envelope = NullEnvelope.of(scan.findings().nullDraws(), 1 - scan.level());
    return envelope.trueAtLeast(scan.findings().retainable()) > 0 ? 1 : 0;
  }

  /** A signal is a variant whose expected z-score, given the genotypes, is at least 2 in size. */
  private static Procedure<LinkedTraits.Drawn, Misses> misses(Options options) {
    Screen screen =
        Screen.withDefaults()
            .withPermutations(options.whole("draws", 1000, 1))
            .withTiering(
                Tiering.withDefaults()
                    .withFalseNegativeLevel(options.level("level", 0.1, "suggested-miss-rate")));
    int covariates = options.whole("covariates", 0, 0);
    return (data, replicate) -> {
      FeatureBlock variants = data.cohort().observed().values();
      KeyedRandom random = new KeyedRandom(replicate.seed(), "covariates");
      Covariate[] columns = new Covariate[covariates];
      Arrays.setAll(
          columns,
          k ->
              Covariate.numeric(
                  "covariate " + (k + 1),
                  DoubleStream.generate(random::nextGaussian)
                      .limit(data.genetic().length)
                      .toArray()));
      ScreenResult result =
          screen
              .withSeed(replicate.seed())
              .run(variants, Regression.of(data.traits().get(0), columns));
      Scores scores = result.scores();
      Scores truth =
          Regression.of(Trait.of("genetic", data.genetic()), columns).score(variants).get(0);
      return new Misses(
          result.findings(),
          Sidedness.TWO,
          replicate.seed(),
          IntStream.range(0, scores.size())
              .filter(
                  at ->
                      Math.abs(truth.beta(at))
                          >= MissEstimate.LEAST_SIGNAL * scores.standardError(at))
              .mapToDouble(scores::logP)
              .toArray());
    };
  }

  private static org.sparsift.study.parts.Model<NullScan> genotypes(Options options) {
    Design design = options.choice("design", Design.FAMILIES);
    String file = options.text("features", "");
    int samples = options.whole("samples", 4000, 50);
    int variants = options.whole("variants", 8000, 40);
    double heritability = options.number("heritability", 0.5, 0, 0.99);
    int cases = options.whole("cases", 0, 0);
    int covariates = options.whole("covariates", 0, 0);
    String setting = "design = " + Words.spelling(design);
    options.refuseWhen(design == Design.FILE, setting, "samples", "variants");
    options.refuseWhen(design != Design.FILE, setting, "features");
    if (design == Design.FILE && file.isEmpty()) {
      throw new InputException("design = file needs features, the path of the genotypes.");
    }
    return random -> {
      Genotypes genotypes =
          switch (design) {
            case FAMILIES -> SimulatedGenotypes.families(samples, variants, random);
            case RARE -> SimulatedGenotypes.rare(samples, variants, random);
            case FILE -> Genotypes.read(file);
          };
      return new PolygenicTraits(genotypes, heritability, cases, covariates, random);
    };
  }

  static ModelOptions modelOptions(Options options) {
    int pcs = options.whole("pcs", -1, 0);
    ModelOptions chosen =
        new ModelOptions(
            options.choice("model", Model.LINEAR),
            options.choice("solver", Solver.AUTO),
            pcs < 0 ? null : pcs,
            false,
            RandomStreams.DEFAULT_SEED);
    chosen.check();
    return chosen;
  }

  private static Procedure<NullScan, Scan> screen(Options options) {
    ModelOptions chosen = modelOptions(options);
    Screen screen = Screen.withDefaults().withPermutations(options.whole("draws", 1000, 1));
    double level = options.level("level", 0.05, "fwer", "envelope-exceeded");
    return (data, replicate) -> {
      FittedModel fitted =
          chosen
              .fit(
                  new AssociationModel.Request(
                      List.of(data.trait()), data.covariates(), Sidedness.TWO, FeatureFilter.NONE),
                  chosen.solver() == Solver.EXACT ? data.pooledGenome() : data.genome())
              .fitted();
      return new Scan(
          screen.withSeed(replicate.seed()).run(data.tested().mapped(), fitted).findings(),
          fitted.heritability(data.trait().name()),
          level);
    };
  }
}
