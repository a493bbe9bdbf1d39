package org.sparsift.stats.lda;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.stats.lda.Replicates.Reference;
import org.sparsift.stats.parallel.Workers;

/**
 * The targets are means of 50 replicates by an independent NumPy implementation, and the papers'.
 */
@Tag("slow")
class SimulationsTest {
  private static final int REPLICATES = Integer.getInteger("replicates", 6);

  /**
   * The paper gives no standard deviations. Those here are of the exact risk over 50 replicates of
   * a second NumPy implementation, with all 500 features and with the top 200.
   */
  @ParameterizedTest
  @CsvSource({
    "1,false,14.78,14.36,.514,.495,79",
    "2,false,15.98,15.38,.266,.268,74",
    "3,false,22.93,22.77,.222,.232,42",
    "1,true,.20,.15,.020,.013,",
    "2,true,.23,.20,.022,.016,",
    "3,true,1.32,.92,.088,.066,"
  })
  void lassMeetsItsErrorsAndItsLevel(
      int model,
      boolean dense,
      double paper,
      double target,
      double deviation,
      double screenedDeviation,
      Double power) {
    Function<Random, NormalClasses> models =
        models(model == 3, random -> NormalClasses.ofLass(model, dense, random));
    Replicates runs =
        Replicates.of(
            REPLICATES,
            random -> {
              NormalClasses classes = models.apply(random);
              double[][] training = classes.draw(800, random);
              double[][] batch = classes.draw(2000, random);
              return IntStream.of(500, 200)
                  .mapToObj(
                      top ->
                          Trainer.of(Method.LASS)
                              .withTop(top)
                              .train(training, NormalClasses.labels(800))
                              .classifier())
                  .flatMapToDouble(
                      lass -> {
                        double[] rates =
                            Replicates.rates(
                                lass.decide(batch, FsrRule.atLevel(0.1)),
                                NormalClasses.labels(2000));
                        return DoubleStream.of(
                            percentWrong(classes, lass),
                            50 * (rates[0] + rates[1]),
                            100 * rates[2]);
                      })
                  .toArray();
            });
    // The targets are for all 500 features; the last three figures are with the default screening.
    runs.assertNear(0, new Reference(target, deviation, 50), 0.005);
    runs.assertBelow(3, paper, screenedDeviation);
    if (power != null) {
      FsrNoise noise = FsrNoise.of(target / 100, 0.1, 800, 2000);
      // The reference's own rates were from 9.7% to 10.4%.
      runs.assertNear(1, new Reference(10, noise.rate(), 50), 0.4);
      runs.assertNear(4, new Reference(10, noise.rate(), 50), 0.4);
      runs.assertNear(2, new Reference(power, noise.power(), 50), 0.5);
    }
  }

  /**
   * The standard deviations are from the second NumPy implementation too. It has the printed
   * shrinkage, but the graphical lasso in place of ACLIME.
   */
  @ParameterizedTest
  @CsvSource({
    "1,false,14.27,.578",
    "2,false,15.39,.447",
    "3,false,22.74,.334",
    "1,true,.19,.045",
    "2,true,.30,.051",
    "3,true,1.19,.179"
  })
  void lassAsInThePaperMeetsItsErrors(int model, boolean dense, double target, double deviation) {
    Function<Random, NormalClasses> models =
        models(model == 3, random -> NormalClasses.ofLass(model, dense, random));
    Replicates.of(
            REPLICATES,
            random -> {
              NormalClasses classes = models.apply(random);
              Discriminant rule =
                  new Lass(Precision.ACLIME, true, 500)
                      .fit(
                          labelled(classes.draw(800, random)),
                          IntStream.range(0, 800).toArray(),
                          Workers.inThisThread())
                      .get(0);
              return new double[] {
                100 * classes.risk(rule.features(), rule.weights(), rule.intercept())
              };
            })
        .assertNear(0, new Reference(target, deviation, 50), 0.005);
  }

  /**
   * As in the paper, lambda is tuned on a validation set as large as the training set. The standard
   * deviations are those of the PANDA paper's Table 3, at s = 5 and p = 400.
   */
  @ParameterizedTest
  @CsvSource({
    "ar1,LPD,.2089,.0074",
    "ar1,ADALDA,.2090,.0068",
    "ar1,PANDA,.2061,.0069",
    "sparse,LPD,.1046,.0046",
    "sparse,ADALDA,.1045,.0029",
    "sparse,PANDA,.1032,.0033",
    "diagonal,LPD,.0332,.0028",
    "diagonal,ADALDA,.0319,.0018",
    "diagonal,PANDA,.0320,.0026"
  })
  void theSparseMethodsMeetTheirRisks(
      String model, Method method, double target, double deviation) {
    Function<Random, NormalClasses> models =
        models(model.equals("diagonal"), random -> NormalClasses.ofPanda(model, 400, random));
    SparseLda sparse = new SparseLda(method, 20, false, 400);
    TrainingData.Split split =
        new TrainingData.Split(
            IntStream.range(0, 400).toArray(), IntStream.range(400, 800).toArray());
    Replicates.of(
            REPLICATES,
            random -> {
              NormalClasses classes = models.apply(random);
              TrainingData data = labelled(classes.draw(800, random));
              double lambda =
                  SparseLda.bestLambda(
                      sparse.heldOutErrors(data, List.of(split), Workers.inThisThread()).get(0));
              Discriminant rule = sparse.fit(data, split.training(), 1, lambda, true);
              return new double[] {classes.risk(rule.features(), rule.weights(), rule.intercept())};
            })
        .assertNear(0, new Reference(target, deviation, 50), 0.00005);
  }

  /**
   * A random model is drawn anew for each replicate, so that the mean does not rest on one draw.
   */
  private static Function<Random, NormalClasses> models(
      boolean random, Function<Random, NormalClasses> draw) {
    NormalClasses fixed = draw.apply(new Random(1));
    return random ? draw : unused -> fixed;
  }

  private static TrainingData labelled(double[][] samples) {
    return new TrainingData(
        NormalClasses.transposed(samples), NormalClasses.labels(samples.length), 2);
  }

  private static double percentWrong(NormalClasses classes, Classifier classifier) {
    Classifier.Parts parts = classifier.parts();
    return 100 * classes.risk(parts.features(), parts.weights()[1], parts.intercepts()[1]);
  }
}
