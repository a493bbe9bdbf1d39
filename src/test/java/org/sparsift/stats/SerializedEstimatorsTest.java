package org.sparsift.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sparsift.numeric.Vectors;
import org.sparsift.stats.bonus.Bonus;
import org.sparsift.stats.bonus.Candidate;
import org.sparsift.stats.bonus.Discoveries;
import org.sparsift.stats.bonus.Fit;
import org.sparsift.stats.bonus.GaussianNull;
import org.sparsift.stats.bonus.Learner;
import org.sparsift.stats.bonus.Learners;
import org.sparsift.stats.bonus.MultinomialNull;
import org.sparsift.stats.bonus.NullModel;
import org.sparsift.stats.interval.Effects;
import org.sparsift.stats.interval.FcrIntervals;
import org.sparsift.stats.interval.IntervalMethod;
import org.sparsift.stats.interval.Intervals;
import org.sparsift.stats.interval.Prior;
import org.sparsift.stats.interval.Selector;
import org.sparsift.stats.testing.Correlation;
import org.sparsift.stats.testing.FdrMethod;
import org.sparsift.stats.testing.Findings;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.Tiering;

/**
 * Spark sends an estimator to a task, and its result back, by Java serialization. The reference for
 * each copy is the original, which it must match to the last bit.
 */
class SerializedEstimatorsTest {
  private static final int ROWS = 600;
  private static final int SIGNALS = 80;
  private static final int TRAITS = 3;
  private static final double[][] Z = zScores();
  private static final double[] FIRST_TRAIT = Stream.of(Z).mapToDouble(row -> row[0]).toArray();
  private static final GaussianNull INDEPENDENT = GaussianNull.identity(TRAITS);
  private static final Bonus BONUS = Bonus.atLevel(0.1).withSeed(7);

  @Test
  void bonusKeepsItsSettings() throws Exception {
    Bonus bonus = BONUS.withSyntheticRatio(2).withEstimator(Bonus.Estimator.BH).withRefits(1);
    assertCopyAgrees(bonus, Z, INDEPENDENT);
    assertCopyAgrees(BONUS.withDerandomization(2), Z, GaussianNull.estimate(Z));
  }

  @Test
  void bonusKeepsBuiltInLearners() throws Exception {
    assertCopyAgrees(
        BONUS.withLearners(Learners.pca(), Learners.gaussianEm(1), Learners.gaussianMixture()),
        Z,
        INDEPENDENT);
  }

  @Test
  void bonusKeepsANullModelsOwnLearnersAfterTheyHaveRun() throws Exception {
    assertCopyAgrees(
        BONUS.withLearners(INDEPENDENT.learners().toArray(new Learner[0])), Z, INDEPENDENT);
  }

  @Test
  void doubleBonusStillListsChiSquareOnce() throws Exception {
    Bonus bonus =
        BONUS.withChoice(Bonus.Choice.DOUBLE).withLearners(Learners.chiSquare(), Learners.pca(1));
    assertThat(copy(bonus).test(Z, INDEPENDENT).candidates())
        .extracting(Candidate::name)
        .containsExactly("chi-square", "PCA, rank 1", "min-p ensemble");
  }

  @Test
  void bonusKeepsALambdaLearner() throws Exception {
    double[] direction = {1, 1, 1};
    Learner fixed = pool -> List.of(Fit.of("sum", row -> Vectors.dot(direction, row)));
    assertCopyAgrees(BONUS.withLearners(fixed), Z, INDEPENDENT);
  }

  @Test
  void aLearnerThatStaysInItsJvmMayCaptureAnything() {
    Optional<String> unserializable = Optional.of("first trait");
    Learner local = pool -> List.of(Fit.of(unserializable.orElseThrow(), row -> row[0]));
    assertThat(BONUS.withLearners(local).test(Z, INDEPENDENT).statistic()).isEqualTo("first trait");
  }

  @Test
  void bonusKeepsTheLearnerForCounts() throws Exception {
    Random random = new Random(2);
    MultinomialNull uniform = MultinomialNull.uniform(TRAITS);
    MultinomialNull skewed = MultinomialNull.of(3, 1, 1);
    double[][] counts = new double[ROWS][TRAITS];
    for (int row = 0; row < ROWS; row++) {
      (row < SIGNALS ? skewed : uniform).draw(new double[] {60}, random, counts[row]);
    }
    assertCopyAgrees(BONUS.withLearners(Learners.multinomialEm()), counts, uniform);
  }

  @Test
  void builtInFitsScoreAlike() throws Exception {
    List<Fit> fits = new ArrayList<>();
    Learner recording =
        pool -> {
          Stream.of(
                  Learners.chiSquare(),
                  Learners.pca(1),
                  Learners.gaussianEm(1),
                  Learners.gaussianMixture())
              .forEach(learner -> fits.addAll(learner.fit(pool)));
          return fits;
        };
    BONUS.withLearners(recording).test(Z, INDEPENDENT);
    assertThat(fits).hasSize(4);
    for (Fit fit : fits) {
      assertThat(copy(fit).statistic().score(Z[0])).isEqualTo(fit.statistic().score(Z[0]));
    }
  }

  @Test
  void intervalsAndTheirInputsSurvive() throws Exception {
    // Unequal errors on few degrees of freedom make the fit hold a distribution of the errors too.
    double[] errors = new Random(3).doubles(ROWS, 0.5, 2).toArray();
    double[] estimates =
        IntStream.range(0, ROWS).mapToDouble(row -> FIRST_TRAIT[row] * errors[row]).toArray();
    Effects effects = Effects.of(estimates, errors).withDegreesOfFreedom(30);
    Selector selector = Selector.top(20);
    FcrIntervals plain = FcrIntervals.atLevel(0.05);
    for (FcrIntervals procedure :
        List.of(
            plain,
            plain.withMethod(IntervalMethod.BY),
            plain.withMethod(IntervalMethod.MIXTURE),
            plain.withPrior(new Prior(0.1, 9, Prior.Scaling.PROPORTIONAL)))) {
      Intervals original = procedure.estimate(effects, selector);
      Intervals copied = copy(copy(procedure).estimate(copy(effects), copy(selector)));
      assertThat(copied.intervals()).hasSize(20).isEqualTo(original.intervals());
      assertThat(copied.rows()).isEqualTo(original.rows());
      assertThat(copied.fit().prior()).isEqualTo(original.fit().prior());
      assertThat(copied.fit().mixture()).isEqualTo(original.fit().mixture());
      assertThat(copied.fit().reason()).isEqualTo(original.fit().reason());
    }
  }

  @Test
  void findingsAndTheirInputsSurvive() throws Exception {
    Random random = new Random(4);
    double[][] identity = new double[ROWS][ROWS];
    IntStream.range(0, ROWS).forEach(row -> identity[row][row] = 1);
    PValues pValues = PValues.ofZScores(FIRST_TRAIT, Sidedness.TWO);
    Tiering tiering = Tiering.withDefaults().withFdrMethod(FdrMethod.STOREY).withBoundLevel(0.2);
    for (NullDraws draws :
        List.of(
            NullDraws.independent(ROWS, 50, 1),
            NullDraws.of(
                Stream.generate(() -> PValues.of(random.doubles(ROWS).toArray()))
                    .limit(50)
                    .toList()),
            copy(Correlation.of(identity)).nullDraws(50, Sidedness.TWO, 1))) {
      Findings original = tiering.apply(pValues, draws);
      Findings copied = copy(copy(tiering).apply(copy(pValues), copy(draws)));
      assertThat(copied.discoveries()).isPositive().isEqualTo(original.discoveries());
      assertThat(copied.retention().count()).isEqualTo(original.retention().count());
      assertThat(copied.bounds().signalProportion(pValues))
          .isEqualTo(original.retention().signalProportion());
      for (int rank = 1; rank <= ROWS; rank++) {
        double logP = pValues.logAt(rank);
        assertThat(copied.decisions().tier(logP)).isEqualTo(original.decisions().tier(logP));
        assertThat(copied.decisions().fwerPValue(logP))
            .isEqualTo(original.decisions().fwerPValue(logP));
      }
    }
  }

  private static void assertCopyAgrees(Bonus bonus, double[][] rows, NullModel model)
      throws Exception {
    Discoveries original = bonus.test(rows, model);
    Discoveries copied = copy(copy(bonus).test(rows, copy(model)));
    assertThat(original.count()).isPositive();
    assertThat(copied)
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(original);
  }

  private static double[][] zScores() {
    Random random = new Random(1);
    double[][] z = new double[ROWS][TRAITS];
    for (int row = 0; row < ROWS; row++) {
      double shared = row < SIGNALS ? 4 * random.nextGaussian() : 0;
      Arrays.setAll(z[row], trait -> shared + random.nextGaussian());
    }
    return z;
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return (T) in.readObject();
    }
  }
}
