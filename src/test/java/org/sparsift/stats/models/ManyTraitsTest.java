package org.sparsift.stats.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.stats.association.AssociationModel;
import org.sparsift.stats.association.Covariate;
import org.sparsift.stats.association.FeatureBlock;
import org.sparsift.stats.association.FeatureFilter;
import org.sparsift.stats.association.FittedModel;
import org.sparsift.stats.association.LinearModel;
import org.sparsift.stats.association.MappedFeatures;
import org.sparsift.stats.association.Scores;
import org.sparsift.stats.association.Trait;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.testing.Samples;

/** Traits that each lack other samples. The reference is each trait fitted on its own. */
@Tag("slow")
class ManyTraitsTest {
  private static final int SAMPLES = 30_000;
  private static final int NUMERIC = 20;
  private static final int TRAITS = 16;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theyShareTheCovariatesAndScoreAsTheyDoAlone(boolean logistic) throws IOException {
    Random random = new Random(1);
    List<Covariate> covariates = new ArrayList<>();
    for (int k = 0; k < NUMERIC; k++) {
      covariates.add(Covariate.numeric("c" + k, random.doubles(SAMPLES, 1000, 1001 + k).toArray()));
    }
    // The last trait lacks the whole of the first centre, and so has one column fewer.
    covariates.add(
        Covariate.groups(
            "centre", IntStream.range(0, SAMPLES).mapToObj(i -> "centre " + i / 10_000).toList()));
    double[][] features = {Samples.noise(random, SAMPLES), Samples.noise(random, SAMPLES)};
    List<Trait> traits = new ArrayList<>();
    for (int t = 0; t < TRAITS; t++) {
      int absent = t == TRAITS - 1 ? 10_000 : t + 1;
      traits.add(
          Trait.of(
              "t" + t,
              IntStream.range(0, SAMPLES)
                  .mapToDouble(
                      i ->
                          i < absent
                              ? Double.NaN
                              : random.nextGaussian() + 0.1 * features[0][i] > 1 ? 1 : 0)
                  .toArray()));
    }
    AssociationModel model = logistic ? new LogisticModel(null) : new LinearModel();
    MappedFeatures block = MappedFeatures.unplaced(FeatureBlock.ofRows(features));

    FittedModel all = fit(model, traits, covariates);

    List<Scores> found = all.score(block);
    for (int t : new int[] {0, TRAITS - 2, TRAITS - 1}) {
      Scores alone = fit(model, List.of(traits.get(t)), covariates).score(block).get(0);
      for (int j = 0; j < features.length; j++) {
        assertThat(found.get(t).logP(j)).isCloseTo(alone.logP(j), within(1e-8));
        assertThat(found.get(t).beta(j)).isCloseTo(alone.beta(j), within(1e-10));
      }
    }
    long oneBasis = 8L * SAMPLES * (NUMERIC + 2);
    long each = bytes(all) - bytes(fit(model, traits.subList(0, TRAITS - 1), covariates));
    assertThat(each).isLessThan(oneBasis / 4);
  }

  private static FittedModel fit(
      AssociationModel model, List<Trait> traits, List<Covariate> covariates) {
    return model.fit(
        new AssociationModel.Request(traits, covariates, Sidedness.TWO, FeatureFilter.NONE));
  }

  private static long bytes(FittedModel model) throws IOException {
    CountingOutputStream counter = new CountingOutputStream(OutputStream.nullOutputStream());
    try (ObjectOutputStream out = new ObjectOutputStream(counter)) {
      out.writeObject(model);
    }
    return counter.getByteCount();
  }
}
