package org.sparsift.study.cohorts;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.stats.designs.Values;
import org.sparsift.study.parts.Model;
import org.sparsift.study.parts.Options;

/**
 * The parameters of the model {@code planted}.
 *
 * @param effect NaN unless it is given
 * @param change an effect in a matrix's own units; NaN unless it is given
 * @param heritability that of the causes together; NaN unless it is given
 * @param caseShare 0 for a trait of numbers
 * @param samples 0 for all
 */
record Planting(
    int causes,
    double effect,
    double change,
    double heritability,
    Sizes sizes,
    double background,
    double caseShare,
    int samples,
    int traits,
    double minMaf) {
  private static final double USUAL_HERITABILITY = 0.1;

  /** How the causes' effects differ. */
  enum Sizes {
    EQUAL,
    NORMAL
  }

  static Model<Planted> model(Options options, StudyInputs inputs) {
    refuseMisplacedKeys(options);
    UserData.Request request =
        new UserData.Request(
            options.text("features", ""),
            options.text("images", ""),
            options.text("mask", ""),
            options.text("sample-table", ""),
            options.text("trait", ""),
            options.text("covariates", ""),
            options.text("categorical", ""),
            options.text("blocks", ""),
            options.text("keep", ""),
            options.text("extract", ""),
            options.choice("values", Values.AUTO));
    Planting planting =
        new Planting(
            options.whole("causes", 10, 0),
            options.number("effect", Double.NaN, 1e-6, 1000),
            options.number("change", Double.NaN, 1e-12, 1e12),
            options.number("heritability", Double.NaN, 1e-6, 0.99),
            options.choice("sizes", Sizes.EQUAL),
            options.number("background", 0, 0, 0.99),
            options.number("case-share", 0, 0, 0.99),
            options.whole("samples", 0, 4),
            options.whole("traits", 1, 1),
            options.number("min-maf", 0, 0, 0.5));
    options.refuseWhen(!Double.isNaN(planting.effect()), "effect", "heritability", "change");
    options.refuseWhen(!request.trait().isEmpty(), "trait", "case-share");
    options.refuseWhen(!request.blocks().isEmpty(), "blocks", "case-share");
    options.refuseWhen(!request.images().isEmpty(), "images", "features");
    if (request.features().isEmpty() && request.images().isEmpty()) {
      throw new InputException("planted needs features, the path of your own.");
    }
    Supplier<UserData> data = inputs.request(request, planting);
    return setUp -> {
      UserData all = data.get();
      BiFunction<UserData, RandomGenerator, Model.Generator<Planted>> generator =
          planting.generators(all);
      if (planting.samples() == 0 || planting.samples() == all.samples()) {
        return generator.apply(all, setUp);
      }
      // One subset for all the replicates would hide its luck from their Monte Carlo error.
      return random ->
          generator.apply(all.subsample(planting.samples(), random), random).draw(random);
    };
  }

  /** Catches what a user would write after a screen's command line. */
  private static void refuseMisplacedKeys(Options options) {
    if (options.text("samples", "").matches(".*\\.[a-zA-Z]+")) {
      throw new InputException("samples is how many to take. Give their table as sample-table.");
    }
    for (String key : List.of("model", "solver", "pcs", "moderate")) {
      if (options.has(key)) {
        throw new InputException(
            key + " belongs to a method, as in methods = [{ type = screen, " + key + " = ... }].");
      }
    }
  }

  /** Makes the generator for some of these samples. */
  private BiFunction<UserData, RandomGenerator, Model.Generator<Planted>> generators(UserData all) {
    if (all.genotypes()) {
      return (some, random) -> new PlantedTraits(some, this, random);
    }
    PlantedEffects.Units units = PlantedEffects.Units.of(all);
    return (some, random) -> new PlantedEffects(some, this, units);
  }

  /** The share of a trait's variance that its causes explain, if they are variants. */
  double explained() {
    if (causes == 0) {
      return 0;
    }
    if (!Double.isNaN(effect)) {
      return causes * effect * effect;
    }
    return Double.isNaN(heritability) ? USUAL_HERITABILITY : heritability;
  }

  /** The share of a matrix's samples that are in the first of two made-up groups. */
  double groupShare() {
    return caseShare == 0 ? 0.5 : caseShare;
  }

  /** One cause's effect, with a random sign. */
  double draw(double size, RandomGenerator random) {
    return sizes == Sizes.NORMAL
        ? size * random.nextGaussian()
        : random.nextBoolean() ? size : -size;
  }

  void check(UserData data) {
    if (samples > data.samples()) {
      throw new InputException(
          "The study asks for "
              + Words.count(samples, "sample")
              + ", but the data has "
              + Words.count(data.samples())
              + ". It can only take fewer. For a larger study, plant in a larger data set of the"
              + " same kind.");
    }
    if (data.genotypes()) {
      PlantedTraits.check(data, this);
    } else {
      PlantedEffects.check(data, this);
    }
  }
}
