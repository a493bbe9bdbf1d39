package org.sparsift;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Rewords a message for a caller of the library. Messages are written once, and their remedies name
 * the flags of the jobs. This puts the method that does the same in each flag's place.
 */
@Internal
public final class LibraryWording {
  /** Phrases that need more than a new name, with what they become. They are tried in order. */
  private static final List<Map.Entry<String, String>> PHRASES =
      List.of(
          Map.entry("=NAME --column", "=NAME and --column"),
          Map.entry("--column (\\w+)=NAME", "withColumn(\"$1\", NAME)"),
          Map.entry("--decimal point or --decimal comma", "withDecimalMark"),
          Map.entry("--null-covariance identity", "withNullCovariance(\"identity\")"),
          Map.entry("--null-covariance FILE", "withNullCovariance(FILE)"),
          Map.entry("--select top:K", "withTopSelection"),
          Map.entry("--select bh", "withFdrSelection"),
          Map.entry("--select loci", "withLocusSelection"),
          Map.entry("--choose double", "withChoice(DOUBLE)"),
          Map.entry("--model logistic-mixed", "withModel(LOGISTIC_MIXED)"),
          Map.entry("--model logistic", "withModel(LOGISTIC)"),
          Map.entry("--model mixed", "withModel(MIXED)"),
          Map.entry("--model linear", "withModel(LINEAR)"),
          Map.entry("--kernel float", "withKernel(FLOAT)"),
          Map.entry("--values counts", "withValues(COUNTS)"),
          Map.entry("--values measurements", "withValues(MEASUREMENTS)"),
          Map.entry("--moderate trend", "withModeration(TREND)"),
          Map.entry("--moderate none", "withModeration(NONE)"),
          Map.entry("--trait and --blocks", "a trait and withBlocks"),
          Map.entry("--solver exact", "withSolver(EXACT)"),
          Map.entry("--solver iterative", "withSolver(ITERATIVE)"),
          Map.entry("--pcs (\\d+)", "withPcs($1)"),
          Map.entry("--method mixture", "withMethod(MIXTURE)"),
          Map.entry("--learner pca or --learner gaussian-em", "withLearner(PCA or GAUSSIAN_EM)"),
          Map.entry("--statistic p or --statistic z", "withStatistic(P or Z)"),
          Map.entry(
              "--orientation features-in-rows or --orientation samples-in-rows",
              "Features.withOrientation"),
          Map.entry("--orientation samples-in-rows", "Features.withOrientation(SAMPLES_IN_ROWS)"),
          Map.entry("--only (\\d+):(\\d+)", "withOnly($1, $2)"),
          Map.entry("--conf spark.jars=FILE", "the setting spark.jars"),
          Map.entry("screen --stats", "ScreenAnalysis"));

  /** The flags that are not named as their methods are. */
  private static final Map<String, String> RENAMED =
      Map.ofEntries(
          Map.entry("stats", "Statistics"),
          Map.entry("counts", "ofCounts"),
          Map.entry("label", "the label"),
          Map.entry("out", "Output"),
          Map.entry("overwrite", "Output.withOverwrite"),
          Map.entry("id-column", "Samples.withIdColumn"),
          Map.entry("sheet", "Samples.withSheet"),
          Map.entry("feature-column", "Features.withFeatureColumn"),
          Map.entry("orientation", "Features.withOrientation"),
          Map.entry("bgen-sample", "Features.withBgenSample"),
          Map.entry("remove", "Features.withRemove"),
          Map.entry("dosage", "Features.withDosage"),
          Map.entry("images", "Features.ofImages"),
          Map.entry("samples", "Samples"),
          Map.entry("one-sample", "ofOneSample"),
          Map.entry("moderate", "withModeration"),
          Map.entry("sided", "withSidedness"),
          Map.entry("no-loci", "Loci.none"),
          Map.entry("ld", "Loci.withLd"),
          Map.entry("ld-blocks", "Loci.withLdBlocks"),
          Map.entry("ld-block-size", "Loci.withLdBlockSize"),
          Map.entry("clump-p1", "Loci.withClumpP1"),
          Map.entry("clump-p2", "Loci.withClumpP2"),
          Map.entry("clump-kb", "Loci.withClumpKb"),
          Map.entry("clump-r2", "Loci.withClumpR2"),
          Map.entry("set", "withSetting"),
          Map.entry("paper", "asInPaper"),
          Map.entry("thin", "withThinning"),
          Map.entry("derandomize", "withDerandomization"),
          Map.entry("drop-ambiguous", "withoutAmbiguous"),
          Map.entry("allow-dependence", "withDependenceAllowed"));

  /** The flags whose method is "with" and their own name, as --min-maf's is withMinMaf. */
  private static final Set<String> REGULAR =
      Set.of(
          "blocks",
          "bound-level",
          "categorical",
          "cluster-p",
          "clusters",
          "confidence",
          "connectivity",
          "contrast",
          "column",
          "correlation",
          "covariates",
          "df",
          "fcr",
          "fdr",
          "fnp",
          "inverse-normal",
          "join-on",
          "kinship-features",
          "model",
          "pcs",
          "solver",
          "keep",
          "mask",
          "mac",
          "hwe",
          "mach-r2-filter",
          "max-missing",
          "min-maf",
          "null-covariance",
          "null-draws",
          "only",
          "partitions",
          "proportions",
          "rank",
          "reference",
          "refits",
          "replicates",
          "resume",
          "sets",
          "statistic",
          "strata",
          "synthetic-ratio",
          "term",
          "tests",
          "trait",
          "values");

  private static final Pattern FLAG =
      Pattern.compile("(?<![^\\s(])--([a-z][a-z0-9]*(?:-[a-z0-9]+)*)");

  /** A user's own text, as {@link Words#quote} gives it. An apostrophe in a word opens none. */
  private static final Pattern QUOTED = Pattern.compile("(?<![^\\s(])'.*?'(?![\\p{L}\\d])");

  private LibraryWording() {}

  public static String of(String message) {
    StringBuilder reworded = new StringBuilder();
    int done = 0;
    for (MatchResult quoted : QUOTED.matcher(message).results().toList()) {
      reworded.append(replaceFlags(message.substring(done, quoted.start()))).append(quoted.group());
      done = quoted.end();
    }
    return reworded.append(replaceFlags(message.substring(done))).toString();
  }

  public static Diagnostic of(Diagnostic diagnostic) {
    return diagnostic.withMessage(of(diagnostic.message())).withRemedy(of(diagnostic.remedy()));
  }

  public static InputException of(InputException fault) {
    String message = String.valueOf(fault.getMessage());
    String reworded = of(message);
    return reworded.equals(message) ? fault : new InputException(reworded, fault);
  }

  private static String replaceFlags(String text) {
    if (!text.contains("--")) {
      return text;
    }
    String replaced = text;
    for (Map.Entry<String, String> phrase : PHRASES) {
      replaced = replaced.replaceAll(phrase.getKey(), phrase.getValue());
    }
    return FLAG.matcher(replaced).replaceAll(flag -> method(flag.group(1)));
  }

  /** A flag of another program, such as PLINK's --make-bed, stays as it is. */
  private static String method(String flag) {
    return REGULAR.contains(flag)
        ? Stream.of(flag.split("-", -1))
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining("", "with", ""))
        : RENAMED.getOrDefault(flag, "--" + flag);
  }
}
