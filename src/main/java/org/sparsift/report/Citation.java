package org.sparsift.report;

/** The works that a {@link MethodsParagraph} may cite. */
enum Citation {
  DCOE(
      "Jeng and Hu 2022",
      "Jeng XJ, Hu Y (2022). Weak signal inclusion under sparsity and dependence. Manuscript, North"
          + " Carolina State University."),
  BONUS(
      "Yang et al.",
      "Yang CY, Lei L, Ho N, Fithian W. BONuS: multiple multivariate testing with a data-adaptive"
          + " test statistic. Undated manuscript."),
  LASS(
      "Gang et al.",
      "Gang B, Shi Y, Sun W. A locally adaptive shrinkage approach to false selection rate control"
          + " in high-dimensional classification. Undated manuscript."),
  PANDA(
      "Fang et al.",
      "Fang EX, Mei Y, Shi Y, Xu Q, Zhao T. Pivotal estimation of linear discriminant analysis in"
          + " high dimensions. Undated manuscript."),
  EMPIRICAL_BAYES_FCR(
      "Zhao",
      "Zhao Z. Decision approach and empirical Bayes FCR-controlling interval for mixed prior"
          + " model. Undated manuscript."),
  FDR(
      "Benjamini and Hochberg 1995",
      "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and"
          + " powerful approach to multiple testing. Journal of the Royal Statistical Society B 57,"
          + " 289-300."),
  FDR_UNDER_DEPENDENCE(
      "Benjamini and Yekutieli 2001",
      "Benjamini Y, Yekutieli D (2001). The control of the false discovery rate in multiple testing"
          + " under dependency. Annals of Statistics 29, 1165-1188."),
  Q_VALUES(
      "Storey 2002",
      "Storey JD (2002). A direct approach to false discovery rates. Journal of the Royal"
          + " Statistical Society B 64, 479-498."),
  MAX_T(
      "Westfall and Young 1993",
      "Westfall PH, Young SS (1993). Resampling-based multiple testing. Wiley."),
  BOUNDS(
      "Blanchard et al. 2020",
      "Blanchard G, Neuvial P, Roquain E (2020). Post hoc confidence bounds on false positives"
          + " using reference families. Annals of Statistics 48, 1281-1303."),
  COUNT_FILTER(
      "Chen et al. 2016",
      "Chen Y, Lun ATL, Smyth GK (2016). From reads to genes to pathways. F1000Research 5, 1438."),
  SIMES(
      "Simes 1986",
      "Simes RJ (1986). An improved Bonferroni procedure for multiple tests of significance."
          + " Biometrika 73, 751-754."),
  EXACT_MIXED_MODEL(
      "Zhou and Stephens 2012",
      "Zhou X, Stephens M (2012). Genome-wide efficient mixed-model analysis for association"
          + " studies. Nature Genetics 44, 821-824."),
  ITERATIVE_MIXED_MODEL(
      "Loh et al. 2015",
      "Loh PR, et al. (2015). Efficient Bayesian mixed-model analysis increases association power"
          + " in large cohorts. Nature Genetics 47, 284-290."),
  TMM(
      "Robinson and Oshlack 2010",
      "Robinson MD, Oshlack A (2010). A scaling normalization method for differential expression"
          + " analysis of RNA-seq data. Genome Biology 11, R25."),
  MODERATION(
      "Smyth 2004",
      "Smyth GK (2004). Linear models and empirical Bayes methods for assessing differential"
          + " expression in microarray experiments. Statistical Applications in Genetics and"
          + " Molecular Biology 3, article 3."),
  SADDLEPOINT(
      "Dey et al. 2017",
      "Dey R, Schmidt EM, Abecasis GR, Lee S (2017). A fast and accurate algorithm to test for"
          + " binary phenotypes and its application to PheWAS. American Journal of Human Genetics"
          + " 101, 37-49."),
  TFCE(
      "Smith and Nichols 2009",
      "Smith SM, Nichols TE (2009). Threshold-free cluster enhancement. NeuroImage 44, 83-98."),
  FCR(
      "Benjamini and Yekutieli 2005",
      "Benjamini Y, Yekutieli D (2005). False discovery rate-adjusted multiple confidence intervals"
          + " for selected parameters. Journal of the American Statistical Association 100,"
          + " 71-93."),
  ADAPTIVE_SHRINKAGE(
      "Stephens 2017",
      "Stephens M (2017). False discovery rates: a new deal. Biostatistics 18, 275-294."),
  SIMULTANEOUS(
      "Qiu and Hwang 2007",
      "Qiu J, Hwang JT (2007). Sharp simultaneous intervals for the means of selected populations"
          + " with application to microarray data analysis. Biometrics 63, 767-776."),
  LPD(
      "Cai and Liu 2011",
      "Cai TT, Liu W (2011). A direct estimation approach to sparse linear discriminant analysis."
          + " Journal of the American Statistical Association 106, 1566-1577."),
  ADALDA(
      "Cai and Zhang 2019",
      "Cai TT, Zhang L (2019). High dimensional linear discriminant analysis: optimality, adaptive"
          + " algorithm and missing data. Journal of the Royal Statistical Society B 81, 675-705.");

  private final String brief;
  private final String full;

  Citation(String brief, String full) {
    this.brief = brief;
    this.full = full;
  }

  String brief() {
    return brief;
  }

  String full() {
    return full;
  }
}
