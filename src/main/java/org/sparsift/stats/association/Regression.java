package org.sparsift.stats.association;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.stats.testing.Sidedness;

/**
 * Tests each feature against each trait by least squares, adjusted for the covariates.
 *
 * <p>With r the correlation of trait and feature once the intercept and the covariates are removed
 * from both, t = r sqrt(df / (1 - r^2)) on df = n - covariate columns - 2. For two groups and no
 * covariates that is the pooled two-sample t. It assumes independent samples with equal error
 * variance. A sample that lacks the trait or a covariate is left out for that trait; a feature's
 * missing values become its mean over the analysed samples.
 */
@DefaultSerializer(JavaSerializer.class)
public final class Regression implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int samples;
  private final List<String> traits;
  private final List<Design> designs;
  private final Settings settings;

  record Settings(Sidedness sidedness, FeatureFilter filter) implements Serializable {}

  private Regression(int samples, List<String> traits, List<Design> designs, Settings settings) {
    this.samples = samples;
    this.traits = traits;
    this.designs = designs;
    this.settings = settings;
  }

  /** A two-sided regression for one trait. */
  public static Regression of(Trait trait, Covariate... covariates) {
    return of(List.of(trait), List.of(covariates));
  }

  /**
   * A two-sided regression for several traits, which are scored in one pass.
   *
   * @throws InputException if a trait is constant, or the covariates are constant or collinear
   */
  public static Regression of(List<Trait> traits, List<Covariate> covariates) {
    List<String> names = traits.stream().map(Trait::name).toList();
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw new InputException("Name at least one trait, and each only once.");
    }
    int samples = traits.get(0).values.length;
    covariates.forEach(
        covariate ->
            requireSamples(Words.quote(covariate.name()), covariate.values.length, samples));
    Map<BitSet, List<Trait>> bySamples = new LinkedHashMap<>();
    for (Trait trait : traits) {
      requireSamples(Words.quote(trait.name()), trait.values.length, samples);
      bySamples.computeIfAbsent(complete(trait, covariates), key -> new ArrayList<>()).add(trait);
    }
    List<Design> designs = new ArrayList<>();
    List<Covariate> shared = List.copyOf(covariates);
    long values = 0;
    for (Map.Entry<BitSet, List<Trait>> group : bySamples.entrySet()) {
      Design design = new Design(group.getValue(), shared, group.getKey().stream().toArray());
      designs.add(values > CovariateBasis.MOST_KEPT_VALUES ? design.compact(shared) : design);
      values += design.basis.size();
    }
    return new Regression(samples, names, designs, new Settings(Sidedness.TWO, FeatureFilter.NONE));
  }

  public Regression withSidedness(Sidedness sidedness) {
    return with(new Settings(sidedness, settings.filter()));
  }

  /** Sets aside variants whose minor allele frequency in the analysed samples is below this. */
  public Regression withMinMaf(double frequency) {
    return withFilter(settings.filter().withMinMaf(frequency));
  }

  /** Sets aside features that are missing in more than this share of the analysed samples. */
  public Regression withMaxMissing(double share) {
    return withFilter(settings.filter().withMaxMissing(share));
  }

  @Internal
  public Regression withFilter(FeatureFilter filter) {
    return with(new Settings(settings.sidedness(), filter));
  }

  public List<String> traits() {
    return traits;
  }

  public Sidedness sidedness() {
    return settings.sidedness();
  }

  /** How many samples have both this trait and every covariate. */
  public int analysedSamples(String trait) {
    return designOf(trait).samples.length;
  }

  /**
   * Scores features whose samples are in the order of the traits' values.
   *
   * @return one result a trait, in the order of {@link #traits}
   * @throws InputException if {@link #withMinMaf} was set and the features are measurements
   */
  public List<Scores> score(FeatureBlock features) {
    return scoreMapped(MappedFeatures.unplaced(features));
  }

  List<Scores> scoreMapped(MappedFeatures mapped) {
    FeatureBlock features = mapped.values();
    requireSamples("Each feature", features.samples(), samples);
    if (settings.filter().minMaf() > 0 && !features.countsAlleles()) {
      throw new InputException(
          "A least minor allele frequency was set, but these features are measurements. Give"
              + " genotypes by ofAlleleCounts or ofDosages, or leave out withMinMaf.");
    }
    Map<String, Scores> byTrait = new HashMap<>();
    for (Design design : designs) {
      BlockScorer.score(design.expanded(), mapped, settings)
          .forEach(scores -> byTrait.put(scores.trait(), scores));
    }
    return traits.stream().map(trait -> Objects.requireNonNull(byTrait.get(trait))).toList();
  }

  /** One design for each set of samples that some trait has. All but the first may be compact. */
  @Internal
  public List<Design> designs() {
    return designs;
  }

  int samples() {
    return samples;
  }

  @Internal
  public static void requireSamples(String what, int length, int samples) {
    if (length != samples) {
      throw new InputException(
          what + " has " + length + " values, but the trait has " + samples + ".");
    }
  }

  private Regression with(Settings changed) {
    return new Regression(samples, traits, designs, changed);
  }

  Design designOf(String trait) {
    return designs.stream()
        .filter(design -> design.traits.stream().anyMatch(member -> member.name().equals(trait)))
        .findFirst()
        .orElseThrow(() -> new InputException("There is no trait " + Words.quote(trait) + "."));
  }

  static BitSet complete(Trait trait, List<Covariate> covariates) {
    BitSet used = new BitSet();
    IntStream.range(0, trait.values.length)
        .filter(sample -> !Double.isNaN(trait.values[sample]))
        .filter(
            sample ->
                covariates.stream().noneMatch(covariate -> Double.isNaN(covariate.values[sample])))
        .forEach(used::set);
    return used;
  }
}
