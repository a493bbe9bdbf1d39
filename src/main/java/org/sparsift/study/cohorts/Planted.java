package org.sparsift.study.cohorts;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Screen;
import org.sparsift.stats.association.ScreenResult;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.designs.Moderation;
import org.sparsift.stats.models.ModelOptions;

/** One replicate of a user's features with planted signals. Features are known by their rows. */
public interface Planted {
  /**
   * How a method tests the features.
   *
   * @param moderation null for what a job would choose
   */
  record Test(ModelOptions model, @Nullable Moderation moderation) {}

  /** The scores of each trait, and the degrees of freedom of their tests. */
  record Scored(List<Scores> byTrait, double df, boolean moderated) {
    static Scored of(FittedModel fitted, List<Scores> byTrait) {
      String trait = byTrait.get(0).trait();
      double df = fitted.testDf(trait);
      return new Scored(byTrait, df, df > fitted.residualDf(trait));
    }
  }

  List<Trait> traits();

  MappedFeatures features();

  /** The rows that were given an effect. */
  int[] causes();

  /** Whether a row surely has no effect. */
  boolean isNull(int row);

  /** How many false findings there are for each one that is seen among the surely null rows. */
  double falsePerSeen();

  /** The null model of the first trait. */
  FittedModel fit(Test test);

  Scored score(Test test);

  /** Each row's true effect on the first trait, in the units of a linear model's estimate. */
  double[] trueEffects(Test test);

  /**
   * Whether a null row is found at a family-wise level.
   *
   * @param whole gives the screen of all the features
   */
  boolean makesFamilyWiseError(
      Screen screen, FittedModel fitted, double level, Supplier<ScreenResult> whole);

  /** The share of some findings that is false, or an unbiased estimate of it; 0 for none. */
  default double falseShare(int[] found) {
    return falsePerSeen()
        * (double) IntStream.of(found).filter(this::isNull).count()
        / Math.max(1, found.length);
  }

  /** The share of the causes that meet a condition; NaN if there are none. */
  default double shareOfCauses(IntPredicate condition) {
    return (double) IntStream.of(causes()).filter(condition).count() / causes().length;
  }
}
