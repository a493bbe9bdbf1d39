package org.sparsift.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sparsift.Build;
import org.sparsift.Words;

/** What a run did, as a paragraph for a paper, with the works that it cites. */
public final class MethodsParagraph {
  private final Map<String, Object> options;
  private final Map<String, Object> figures;
  private final List<String> sentences = new ArrayList<>();
  private final Set<Citation> cited = new LinkedHashSet<>();

  /** Takes the options and the figures by their keys in summary.json. */
  public MethodsParagraph(
      String job, long seed, Map<String, Object> options, Map<String, Object> figures) {
    this.options = options;
    this.figures = figures;
    say("The analysis used Sparsift " + Build.version() + " (" + job + "), with the seed " + seed);
    switch (job) {
      case "score" -> model();
      case "screen" -> screen();
      case "bonus" -> bonus();
      case "intervals" -> intervals();
      case "train" -> train();
      case "classify" -> abstention();
      default -> simulation();
    }
  }

  public String text() {
    return String.join(" ", sentences);
  }

  public List<String> references() {
    return cited.stream().map(Citation::full).sorted().toList();
  }

  private void model() {
    if (!figures.containsKey("model")) {
      return;
    }
    if (figure("values").equals("counts")) {
      say(
          "Features with under about 10 reads in too many samples were left out "
              + cite(Citation.COUNT_FILTER)
              + ", and counts were normalised to log2 counts per million by TMM "
              + cite(Citation.TMM));
    }
    String model = figure("model");
    say(
        (option("one_sample").equals("true")
                ? "Each feature's mean was tested" + inSamples() + " by a "
                : "Each feature was tested"
                    + (option("trait").isEmpty() ? "" : " against " + option("trait"))
                    + inSamples()
                    + " with a ")
            + switch (model) {
              case "mixed" -> "linear mixed model";
              case "logistic" -> "logistic score test";
              case "logistic-mixed" -> "logistic mixed model's score test";
              default -> "linear model";
            }
            + (model.startsWith("logistic")
                ? ", with saddlepoint tails " + cite(Citation.SADDLEPOINT)
                : "")
            + adjustments());
    if (model.endsWith("mixed")) {
      say(
          "The kinship left out the tested variant's chromosome, and the "
              + figure("solver")
              + " solver was used "
              + cite(
                  figure("solver").equals("exact")
                      ? Citation.EXACT_MIXED_MODEL
                      : Citation.ITERATIVE_MIXED_MODEL));
    }
    design();
    filters();
  }

  private void design() {
    if (option("inverse_normal").equals("true")) {
      say("The trait was first replaced by its normal scores");
    }
    if (options.get("contrast") instanceof List<?> contrast && contrast.size() == 2) {
      say("Effects are for " + contrast.get(0) + " against " + contrast.get(1));
    } else if (figures.get("groups") instanceof List<?> groups && groups.size() == 2) {
      say("Effects are for " + groups.get(1) + " against " + groups.get(0));
    }
    if (figures.get("variance_trend") instanceof Boolean trend) {
      say(
          "Variances were moderated by empirical Bayes, towards "
              + (trend ? "a trend in the mean " : "one value ")
              + cite(Citation.MODERATION));
    }
  }

  private String inSamples() {
    return figures.get("samples") instanceof Number ? " in " + figure("samples") + " samples" : "";
  }

  private String adjustments() {
    List<String> terms = new ArrayList<>();
    if (!option("blocks").isEmpty()) {
      terms.add("the blocks of " + option("blocks"));
    }
    if (!option("covariates").isEmpty()) {
      terms.add(option("covariates"));
    }
    if (figures.get("component_eigenvalues") instanceof List<?> components) {
      terms.add(Words.count(components.size(), "principal component"));
    }
    return terms.isEmpty() ? "" : ", adjusted for " + String.join(" and ", terms);
  }

  private void filters() {
    List<String> limits = new ArrayList<>();
    List.of(
            List.of("min_maf", "0", "a minor allele frequency below "),
            List.of("mac", "0", "a minor allele count below "),
            List.of("max_missing", "1", "a missing share above "),
            List.of("hwe", "0", "a Hardy-Weinberg p-value below "),
            List.of("mach_r2_filter", "0", "an imputation r2 below "))
        .forEach(
            filter -> {
              String limit = option(filter.get(0));
              if (!limit.isEmpty() && !limit.equals(filter.get(1))) {
                limits.add(filter.get(2) + limit);
              }
            });
    if (!limits.isEmpty()) {
      say("Features with " + String.join(" or ", limits) + " were not tested");
    }
  }

  private void screen() {
    model();
    say(
        "Tests were "
            + (option("sided").equals("two") ? "two-sided" : "one-sided")
            + ", and the false discovery rate was controlled at "
            + option("fdr")
            + " "
            + cite(
                switch (option("fdr_method")) {
                  case "by" -> Citation.FDR_UNDER_DEPENDENCE;
                  case "storey" -> Citation.Q_VALUES;
                  default -> Citation.FDR;
                }));
    String draws = figure("null_draws");
    String source = figure("null");
    say(
        switch (source) {
          case "independence" ->
              "The null distribution assumed independent tests, and family-wise p-values are"
                  + " Sidak's";
          default ->
              "Family-wise p-values are by max-T "
                  + cite(Citation.MAX_T)
                  + ", from "
                  + draws
                  + switch (source) {
                    case "sign_flips" -> " sign flips";
                    case "correlation" -> " normal draws with the tests' correlation";
                    case "draws" -> " given null draws";
                    default ->
                        figure("model").startsWith("logistic")
                            ? " draws of the cases"
                            : " permutations";
                  }
                  + withinGroups();
        });
    say(
        "Candidates were retained by dual control of errors (DCOE), aiming at a false negative"
            + " proportion of "
            + option("fnp")
            + " "
            + cite(Citation.DCOE));
    if (figures.containsKey("true_at_least")) {
      say(
          "Simultaneous lower bounds on the number of real signals were computed at a confidence of"
              + " "
              + option("confidence")
              + " "
              + cite(Citation.BOUNDS));
    }
    loci();
    if (figures.containsKey("ld_blocks")) {
      say("A block's p-value combined those of its variants " + cite(Citation.SIMES));
    }
    if (figures.containsKey("cluster_statistic")) {
      String statistic = figure("cluster_statistic");
      say(
          "Clusters of voxels were tested at a family-wise error rate of 0.05 by "
              + (statistic.equals("tfce")
                  ? "threshold-free cluster enhancement " + cite(Citation.TFCE)
                  : "their " + statistic + ", formed at p < " + figure("cluster_forming_p"))
              + ", with "
              + figure("voxel_neighbours")
              + " neighbours to a voxel");
    }
  }

  private String withinGroups() {
    String groups =
        Stream.of(option("blocks"), option("strata"))
            .filter(column -> !column.isEmpty())
            .distinct()
            .collect(Collectors.joining(" and "));
    return groups.isEmpty() ? "" : " within each " + groups;
  }

  private void loci() {
    if (figures.containsKey("ld_blocks")) {
      say(
          "For loci, the genome was cut into "
              + figure("ld_blocks")
              + " blocks"
              + (option("ld_blocks").isEmpty()
                  ? " of " + figure("ld_block_size") + " base pairs"
                  : "")
              + ", and the false discovery rate was controlled over those");
    }
  }

  private void bonus() {
    model();
    boolean byBlocks = figures.containsKey("ld_blocks");
    say(
        (byBlocks
                ? "The traits were tested jointly in blocks of variants, by an extension of BONuS "
                : "The statistics of each feature were tested jointly by BONuS ")
            + cite(Citation.BONUS)
            + " at a false discovery rate of "
            + option("fdr")
            + ", with the test statistic '"
            + figure("statistic")
            + "'");
    loci();
    if (byBlocks) {
      say(
          figure("linkage").equals("distance")
              ? "Each chromosome was scored by a statistic that was learned on others, and a"
                  + " block's p-value combined those of its variants "
                  + cite(Citation.SIMES)
              : "Each block competed against synthetic copies that have its linkage but no signal");
    }
  }

  private void intervals() {
    say(
        figure("selected")
            + " of "
            + figure("tested")
            + " effects were selected "
            + figure("selection")
            + ", and given intervals "
            + (option("select").startsWith("loci") ? "aiming at" : "with")
            + " a false coverage rate of "
            + option("fcr")
            + " "
            + cite(Citation.FCR));
    switch (figure("method")) {
      case "mixture" ->
          say(
              "They rest on an empirical Bayes prior that is a mixture of normal distributions "
                  + cite(Citation.ADAPTIVE_SHRINKAGE));
      case "eb", "zhao" ->
          say(
              "They rest on an empirical Bayes spike-and-slab prior "
                  + cite(Citation.EMPIRICAL_BAYES_FCR));
      case "qiu-hwang" ->
          say("They are simultaneous empirical Bayes intervals " + cite(Citation.SIMULTANEOUS));
      default -> say("No prior was used");
    }
  }

  private void train() {
    String method = figure("method");
    boolean asInPaper = option("paper").equals("true");
    say(
        "A linear discriminant was trained on "
            + figure("samples")
            + " samples by "
            + switch (method) {
              case "lass" -> (asInPaper ? "LASS " : "a modified LASS ") + cite(Citation.LASS);
              case "panda" -> "PANDA " + cite(Citation.PANDA);
              case "lpd" -> "LPD " + cite(Citation.LPD);
              default -> "AdaLDA " + cite(Citation.ADALDA);
            }
            + ", and uses "
            + figure("features_used")
            + " of "
            + figure("features")
            + " features");
    if (!figure("features_screened").equals(figure("features"))) {
      say(
          "The fit was limited to the "
              + figure("features_screened")
              + " features with the largest t or F statistics");
    }
    if (method.equals("lass") && !asInPaper) {
      say(
          "The shrinkage was by t statistics, and the precision matrix was "
              + switch (option("precision")) {
                case "diagonal" -> "diagonal";
                case "aclime" -> "estimated by ACLIME";
                default -> "estimated by the graphical lasso";
              });
    }
    say(
        switch (option("calibration").isEmpty() && asInPaper ? "none" : option("calibration")) {
          case "none" -> "The scores were not calibrated";
          case "conformal" -> "A third of the samples were held out for conformal calibration";
          default -> "The scores were calibrated on held-out folds";
        });
    say("The error was estimated by " + option("folds") + "-fold cross-validation");
  }

  private void simulation() {
    switch (figure("planted_in")) {
      case "genotypes" -> say("Traits with known causes were planted on the study's own genotypes");
      case "matrix" ->
          say(
              "Labels were assigned to the study's own samples at random, within any blocks, and"
                  + " known effects were then added to the features chosen as causes");
      default -> {}
    }
    say(
        "Each scenario was simulated "
            + figure("replicates")
            + " times, and means are given with their Monte Carlo errors");
  }

  private void abstention() {
    say(
        "Samples were classified by a trained linear discriminant, and doubtful ones were left"
            + " undecided, aiming at a false selection rate of "
            + option("fsr")
            + " within each class "
            + cite(Citation.LASS));
  }

  private void say(String sentence) {
    sentences.add(sentence + ".");
  }

  private String cite(Citation work) {
    cited.add(work);
    return "(" + work.brief() + ")";
  }

  private String option(String key) {
    return text(options.getOrDefault(key, ""));
  }

  private String figure(String key) {
    Object value = figures.getOrDefault(key, "");
    return value instanceof Double number ? Words.number(number) : text(value);
  }

  private static String text(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(MethodsParagraph::text).collect(Collectors.joining(", "));
    }
    return value instanceof Integer || value instanceof Long
        ? Words.count(((Number) value).longValue())
        : Words.value(value);
  }
}
