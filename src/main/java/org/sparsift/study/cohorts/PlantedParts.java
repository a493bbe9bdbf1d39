package org.sparsift.study.cohorts;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.ScreenResult;
import org.sparsift.stats.association.Status;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.bonus.Bonus;
import org.sparsift.stats.bonus.Discoveries;
import org.sparsift.stats.designs.Moderation;
import org.sparsift.stats.interval.Effects;
import org.sparsift.stats.interval.FcrIntervals;
import org.sparsift.stats.interval.Interval;
import org.sparsift.stats.interval.IntervalMethod;
import org.sparsift.stats.interval.Intervals;
import org.sparsift.stats.interval.Selector;
import org.sparsift.stats.loci.Genome;
import org.sparsift.stats.models.Model;
import org.sparsift.stats.models.ModelOptions;
import org.sparsift.stats.testing.FdrMethod;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.QValues;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.Tier;
import org.sparsift.stats.testing.Tiering;
import org.sparsift.study.cohorts.Planted.Scored;
import org.sparsift.study.cohorts.Planted.Test;
import org.sparsift.study.papers.IntervalParts;
import org.sparsift.study.parts.Catalog;
import org.sparsift.study.parts.Extension;
import org.sparsift.study.parts.Memo;
import org.sparsift.study.parts.Options;
import org.sparsift.study.parts.Procedure;
import org.sparsift.study.parts.Replicate;

/** Registers the model {@code planted}, and the analyses and metrics that apply to it. */
public final class PlantedParts implements Extension {
  private final StudyInputs inputs;

  /** What any method that makes discoveries gives. */
  private interface Found {
    double falseShare();

    double power();
  }

  private record Listed(double falseShare, double power) implements Found {}

  /** What needs null draws is computed only if a metric asks for it. */
  private record Screened(
      double falseShare,
      double power,
      double inflation,
      DoubleSupplier familyWiseError,
      DoubleSupplier familyWisePower,
      DoubleSupplier missRate)
      implements Found {}

  /** The share of the selected effects that their intervals miss. */
  private record Covered(double missed, int selected) {}

  public PlantedParts(StudyInputs inputs) {
    this.inputs = inputs;
  }

  @Override
  public void register(Catalog catalog) {
    catalog.model("planted", Planted.class, options -> Planting.model(options, inputs));
    catalog.method("screen", Planted.class, Screened.class, this::screen);
    catalog.method("loci", Planted.class, Found.class, this::loci);
    catalog.method("bonus", Planted.class, Found.class, this::bonus);
    catalog.method("intervals", Planted.class, Covered.class, this::intervals);
    metric(catalog, "fdr", Found.class, Found::falseShare);
    metric(catalog, "power", Found.class, Found::power);
    metric(catalog, "inflation", Screened.class, Screened::inflation);
    metric(catalog, "fwer", Screened.class, found -> found.familyWiseError().getAsDouble());
    metric(catalog, "fwer-power", Screened.class, found -> found.familyWisePower().getAsDouble());
    metric(catalog, "miss-rate", Screened.class, found -> found.missRate().getAsDouble());
    metric(catalog, "fcr", Covered.class, Covered::missed);
    metric(catalog, "coverage", Covered.class, found -> 1 - found.missed());
    metric(catalog, "selected", Covered.class, Covered::selected);
  }

  private static <R> void metric(
      Catalog catalog, String name, Class<R> result, ToDoubleFunction<R> formula) {
    catalog.metric(name, Planted.class, result, (data, found) -> formula.applyAsDouble(found));
  }

  private Test test(Options options) {
    ModelOptions model = Cohorts.modelOptions(options);
    Moderation moderation =
        options.text("moderate", "").isEmpty() ? null : options.choice("moderate", Moderation.NONE);
    options.refuseWhen(model.model() != Model.LINEAR, "this model", "moderate");
    inputs.require(
        (data, planting) -> {
          Trait labels = data.labels();
          boolean cases =
              data.genotypes() ? planting.caseShare() > 0 : labels == null || labels.hasTwoLevels();
          if (model.model().isLogistic() && !cases) {
            throw new InputException(
                "A logistic model needs case-share, or a trait of two levels.");
          }
          if (model.model().isLogistic() && !data.sampleBlocks().isEmpty()) {
            throw new InputException("blocks need the linear model.");
          }
          if (data.genotypes() ? moderation != null : model.usesKinship()) {
            throw new InputException(
                data.genotypes()
                    ? "moderate does not apply to genotypes. Leave it out."
                    : "A mixed model and pcs need genotypes, but the features are measurements.");
          }
        });
    return new Test(model, moderation);
  }

  private static Scored scores(Planted data, Test test, Replicate replicate) {
    return replicate.shared(test.toString(), Scored.class, () -> data.score(test));
  }

  private Procedure<Planted, Screened> screen(Options options) {
    Test test = test(options);
    double level = options.level("level", 0.05, "fdr", "fwer");
    FdrMethod method = options.choice("fdr-method", FdrMethod.BH);
    Screen unseeded =
        Screen.withDefaults()
            .withPermutations(options.whole("draws", 1000, 1))
            .withTiering(
                Tiering.withDefaults()
                    .withFalseDiscoveryLevel(level)
                    .withFdrMethod(method)
                    .withFalseNegativeLevel(options.level("fnp", 0.1, "miss-rate")));
    return (data, replicate) -> {
      double[] logP = scores(data, test, replicate).byTrait().get(0).logPValues();
      QValues q = method.qValues(PValues.ofLogs(logP.clone()));
      int[] found =
          IntStream.range(0, logP.length).filter(row -> q.discovers(logP[row], level)).toArray();
      double[] nulls =
          IntStream.range(0, logP.length)
              .filter(data::isNull)
              .mapToDouble(row -> logP[row])
              .toArray();
      Screen screen = unseeded.withSeed(replicate.seed());
      Memo memo = new Memo();
      Supplier<FittedModel> fitted = () -> memo.get("fit", FittedModel.class, () -> data.fit(test));
      Supplier<ScreenResult> whole =
          () -> memo.get("", ScreenResult.class, () -> screen.run(data.features(), fitted.get()));
      return new Screened(
          data.falseShare(found),
          data.shareOfCauses(row -> q.discovers(logP[row], level)),
          nulls.length == 0 ? Double.NaN : PValues.ofLogs(nulls).inflation(Sidedness.TWO),
          () -> data.makesFamilyWiseError(screen, fitted.get(), level, whole) ? 1 : 0,
          () -> data.shareOfCauses(row -> whole.get().fwerPValue(row) <= level),
          () -> data.shareOfCauses(row -> whole.get().tier(row) == Tier.NONE));
    };
  }

  private Procedure<Planted, Found> loci(Options options) {
    Test test = test(options);
    double level = options.level("level", 0.05, "fdr");
    int width = options.whole("block-size", 0, 0);
    inputs.require(
        (data, planting) -> {
          if (!data.genotypes()) {
            throw new InputException("loci need genotypes, but the features are measurements.");
          }
        });
    return (data, replicate) -> {
      PlantedTraits.Drawn drawn = (PlantedTraits.Drawn) data;
      LinkedTraits.Drawn linked = drawn.linked();
      Scores scores = scores(data, test, replicate).byTrait().get(0);
      return judge(drawn, LocusParts.byPValues(linked, scores, genome(linked, width), level));
    };
  }

  /** As the job does, it tests blocks of variants, and any other features one by one. */
  private Procedure<Planted, Found> bonus(Options options) {
    Test test = test(options);
    Bonus unseeded = Bonus.atLevel(options.level("level", 0.05, "fdr"));
    inputs.require(
        (data, planting) -> {
          if (planting.traits() < 2) {
            throw new InputException(
                "bonus needs several traits. Give the model traits = 2 or more.");
          }
        });
    return (data, replicate) -> {
      List<Scores> scores = scores(data, test, replicate).byTrait();
      Bonus bonus = unseeded.withSeed(replicate.seed());
      if (data instanceof PlantedTraits.Drawn drawn) {
        LinkedTraits.Drawn linked = drawn.linked();
        return judge(drawn, LocusParts.byBonus(linked, scores, genome(linked, 0), bonus, true));
      }
      int[] tested =
          IntStream.range(0, scores.get(0).size())
              .filter(row -> scores.stream().allMatch(trait -> trait.status(row) == Status.OK))
              .toArray();
      Discoveries result =
          bonus.test(
              IntStream.of(tested)
                  .mapToObj(row -> scores.stream().mapToDouble(trait -> trait.z(row)).toArray())
                  .toArray(double[][]::new));
      int[] found =
          IntStream.range(0, tested.length)
              .filter(result::isDiscovery)
              .map(k -> tested[k])
              .toArray();
      return new Listed(
          data.falseShare(found), data.shareOfCauses(row -> Arrays.binarySearch(found, row) >= 0));
    };
  }

  private Procedure<Planted, Covered> intervals(Options options) {
    Test test = test(options);
    if (test.model().model() != Model.LINEAR) {
      throw new InputException(
          "intervals takes only model = linear, whose true effects are known.");
    }
    double level = options.level("level", 0.05, "fcr");
    options.promise("coverage", 1 - level);
    FcrIntervals plain =
        FcrIntervals.atLevel(level).withMethod(options.choice("method", IntervalMethod.MIXTURE));
    int top = options.whole("top", 0, 1);
    double fdr = options.level("fdr", 0.05);
    options.refuseWhen(top > 0, "top", "fdr");
    Selector selector = top > 0 ? Selector.top(top) : Selector.discoveries(fdr);
    return (data, replicate) -> {
      Scored scored = scores(data, test, replicate);
      Scores scores = scored.byTrait().get(0);
      Effects effects =
          Effects.of(
                  IntStream.range(0, scores.size()).mapToDouble(scores::beta).toArray(),
                  IntStream.range(0, scores.size()).mapToDouble(scores::standardError).toArray())
              .withDegreesOfFreedom(scored.df());
      Intervals found =
          (scored.moderated() ? plain.withModeratedErrors() : plain).estimate(effects, selector);
      return new Covered(
          IntervalParts.missed(data.trueEffects(test), found, Interval::covers),
          found.intervals().size());
    };
  }

  private static Genome genome(LinkedTraits.Drawn linked, int width) {
    return linked.cohort().genome(LinkedTraits.Source.OWN, width);
  }

  private static Found judge(PlantedTraits.Drawn data, LocusParts.Reported loci) {
    return new Listed(data.falseShare(loci), (double) loci.correct() / data.causes().length);
  }
}
